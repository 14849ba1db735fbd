#include "host/internal/state_cache.h"

#include <string.h>

#include "host/internal/device.h"
#include "host/internal/objects.h"

void state_cache_init(struct state_cache *cache)
{
    memset(cache, 0, sizeof(*cache));
    memset(&cache->values, 0xff, sizeof(cache->values));
}

static void set_word(struct host *host, enum command_type type, UINT stage, UINT index,
                     uint64_t *cached, DWORD value)
{
    if (*cached == value)
        return;
    *cached = value;
    memcpy(command_list_append(host, type, stage, index, sizeof(value)), &value, sizeof(value));
}

void state_cache_set_render_state(struct host *host, UINT state, DWORD value)
{
    set_word(host, COMMAND_RENDER_STATE, 0, state, &host->cache.values.words.render[state], value);
}

void state_cache_set_stage_state(struct host *host, UINT stage, UINT state, DWORD value)
{
    set_word(host, COMMAND_STAGE_STATE, stage, state,
             &host->cache.values.words.stages[stage][state], value);
}

void state_cache_set_sampler_state(struct host *host, UINT stage, UINT state, DWORD value)
{
    set_word(host, COMMAND_SAMPLER_STATE, stage, state,
             &host->cache.values.words.samplers[stage][state], value);
}

void state_cache_enable_light(struct host *host, UINT slot, bool is_enabled)
{
    set_word(host, COMMAND_LIGHT_ENABLE, 0, slot, &host->cache.lights_enabled[slot], is_enabled);
}

void state_cache_set_value(struct host *host, enum command_type type, UINT index, void *cached,
                           const void *value, size_t size)
{
    if (same_words(cached, value, size))
        return;
    memcpy(cached, value, size);
    memcpy(command_list_append(host, type, 0, index, size), value, size);
}

static void record_object(struct host *host, enum command_type type, UINT stage, void *object)
{
    memcpy(command_list_append(host, type, stage, 0, sizeof(object)), &object, sizeof(object));
}

/* An object is in use while it is bound, and afterwards until the list that unbinds it is over. */
void state_cache_set_pixel_shader(struct host *host, struct host_pixel_shader *shader)
{
    struct state_cache *cache = &host->cache;

    if (cache->pixel_shader == shader)
        return;
    record_object(host, COMMAND_PIXEL_SHADER, 0, shader ? shader->object : NULL);
    if (cache->pixel_shader)
        cache->pixel_shader->last_list = host->list.serial;
    cache->pixel_shader = shader;
}

void state_cache_set_texture(struct host *host, UINT stage, struct host_texture *texture,
                             IDirect3DBaseTexture9 *object)
{
    struct state_cache *cache = &host->cache;

    if (cache->texture_objects[stage] == object)
        return;
    record_object(host, COMMAND_TEXTURE, stage, object);
    if (cache->textures[stage])
        cache->textures[stage]->last_list = host->list.serial;
    cache->textures[stage] = texture;
    cache->texture_objects[stage] = object;
}

static void note_unbound(const struct host *host, struct host_image *image)
{
    if (image)
        image->last_list = host->list.serial;
}

void state_cache_set_targets(struct host *host, struct host_image *target, struct host_image *depth,
                             struct targets_command surfaces)
{
    struct state_cache *cache = &host->cache;

    if (!same_words(&cache->target_surfaces, &surfaces, sizeof(surfaces))) {
        memcpy(command_list_append(host, COMMAND_TARGETS, 0, 0, sizeof(surfaces)), &surfaces,
               sizeof(surfaces));
        memset(&cache->values.viewport, 0xff, sizeof(cache->values.viewport));
    }
    note_unbound(host, cache->target);
    note_unbound(host, cache->depth);
    cache->target_surfaces = surfaces;
    cache->target = target;
    cache->depth = depth;
}

void state_cache_wait_for_texture(struct host_texture *texture)
{
    struct host *host = texture->host;

    for (size_t stage = 0; stage < HOST_STAGES; stage++) {
        if (host->cache.textures[stage] == texture)
            texture->last_list = host->list.serial;
    }
    command_list_submit_if_used(host, texture->last_list);
}

void state_cache_wait_for_image(struct host_image *image)
{
    struct host *host = image->host;

    if (host->cache.target == image || host->cache.depth == image)
        image->last_list = host->list.serial;
    command_list_submit_if_used(host, image->last_list);
    if (image->texture)
        state_cache_wait_for_texture(image->texture);
}

void state_cache_forget_texture(struct host_texture *texture)
{
    struct host *host = texture->host;

    for (UINT stage = 0; stage < HOST_STAGES; stage++) {
        if (host->cache.textures[stage] == texture)
            state_cache_set_texture(host, stage, NULL, NULL);
    }
    command_list_submit_if_used(host, texture->last_list);
}

/* D3D9 must always have a target, so it keeps its own reference until the next is bound. */
void state_cache_forget_image(struct host_image *image)
{
    struct state_cache *cache = &image->host->cache;

    state_cache_wait_for_image(image);
    if (cache->target != image && cache->depth != image)
        return;
    cache->target = cache->depth = NULL;
    cache->target_surfaces = (struct targets_command){0};
    replay_forget_refused(&image->host->replay, COMMAND_TARGETS, 0, 0);
}
