#include "state/state.h"

#include <stddef.h>
#include <string.h>

#include "base/call.h"

enum { STAGE_ITEMS = TEXTURE_STAGES * STAGE_STATES };

#define ITEMS(member, type, count) offsetof(struct state, member), sizeof(type), count

static const struct {
    const char *name;
    size_t offset, size, count;
    bool is_marked;
} kinds[STATE_KINDS] = {
    [STATE_RENDER] = {"render state", ITEMS(render, DWORD, RENDER_STATES), true},
    [STATE_STAGE] = {"stage state", ITEMS(stages, DWORD, STAGE_ITEMS), true},
    [STATE_TEXTURE] = {"texture stage", ITEMS(textures, struct binding, TEXTURE_STAGES), true},
    [STATE_TRANSFORM] = {"transform", ITEMS(transforms, D3DMATRIX, TRANSFORMS), true},
    [STATE_VIEWPORT] = {"viewport", ITEMS(viewport, D3DVIEWPORT8, 1), true},
    [STATE_MATERIAL] = {"material", ITEMS(material, D3DMATERIAL8, 1), true},
    [STATE_LIGHT] = {"light", offsetof(struct light, parameters), sizeof(D3DLIGHT8), 0, true},
    [STATE_LIGHT_ENABLE] = {"light", offsetof(struct light, enabled), sizeof(BOOL), 0, true},
    [STATE_CLIP_PLANE] = {"clip plane", ITEMS(clip_planes, union vs_vector, CLIP_PLANES), true},
    [STATE_VERTEX_SHADER] = {"vertex shader", ITEMS(vertex_shader, DWORD, 1), false},
    [STATE_VERTEX_CONSTANT] = {"constant", ITEMS(vertex_constants, union vs_vector, VS_1_CONSTANTS),
                               false},
    [STATE_STREAM] = {"stream", ITEMS(streams, struct binding, VS_MAX_STREAMS), false},
    [STATE_INDICES] = {"index buffer", ITEMS(indices, struct binding, 1), false},
    [STATE_PIXEL_SHADER] = {"pixel shader", ITEMS(pixel_shader, DWORD, 1), true},
    [STATE_PIXEL_CONSTANT] = {"constant", ITEMS(pixel_constants, union vs_vector, PIXEL_CONSTANTS),
                              true},
    [STATE_PALETTE] = {"palette", ITEMS(palette, UINT, 1), false},
};

const char *state_kind_name(enum state_kind kind)
{
    return kinds[kind].name;
}

size_t state_size(enum state_kind kind)
{
    return kinds[kind].size;
}

bool state_holds_resource(enum state_kind kind)
{
    return kind == STATE_TEXTURE || kind == STATE_STREAM || kind == STATE_INDICES;
}

void *state_item(struct state *state, enum state_kind kind, UINT index)
{
    if (kind == STATE_LIGHT || kind == STATE_LIGHT_ENABLE) {
        BYTE *light = map_get(&state->lights, index);
        return light ? light + kinds[kind].offset : NULL;
    }
    if (index >= kinds[kind].count)
        return NULL;
    return (BYTE *)state + kinds[kind].offset + index * kinds[kind].size;
}

HRESULT state_get(struct state *state, enum state_kind kind, UINT index, void *value)
{
    const void *item = state_item(state, kind, index);

    if (!item)
        return INVALID_UNLOGGED;
    if (!value)
        return INVALID("the pointer for the %s is null", kinds[kind].name);
    memcpy(value, item, kinds[kind].size);
    return D3D_OK;
}

static void enable_light(struct state *state, struct light *light, BOOL enabled)
{
    if (enabled && !light->enabled) {
        light->previous = state->last_enabled;
        light->next = NULL;
        *(light->previous ? &light->previous->next : &state->first_enabled) = light;
        state->last_enabled = light;
        state->enabled_lights++;
    } else if (!enabled && light->enabled) {
        *(light->previous ? &light->previous->next : &state->first_enabled) = light->next;
        *(light->next ? &light->next->previous : &state->last_enabled) = light->previous;
        state->enabled_lights--;
    }
    light->enabled = enabled;
}

static void change_binding(struct binding *item, const void *value)
{
    struct binding binding;

    memcpy(&binding, value, sizeof(binding));
    state_change_binding(item, binding);
}

void state_change(struct state *state, enum state_kind kind, UINT index, const void *value)
{
    void *item = state_item(state, kind, index);
    const bool is_light = kind == STATE_LIGHT || kind == STATE_LIGHT_ENABLE;

    if (same_words(item, value, kinds[kind].size))
        return;
    if (kinds[kind].is_marked)
        dirty_set(&state->dirty, is_light ? STATE_LIGHT : kind, is_light ? 0 : index);

    if (kind == STATE_LIGHT_ENABLE)
        enable_light(state, CONTAINING_RECORD(item, struct light, enabled), *(const BOOL *)value);
    else if (state_holds_resource(kind))
        change_binding(item, value);
    else
        memcpy(item, value, kinds[kind].size);
}

HRESULT state_ensure_light(struct state *state, DWORD index)
{
    if (map_get(&state->lights, index))
        return D3D_OK;
    if (state->lights.count >= MAX_LIGHTS)
        return REFUSE(E_OUTOFMEMORY, "a device has at most %d lights", MAX_LIGHTS);

    struct light *light = malloc(sizeof(*light));
    if (!light || !map_add(&state->lights, index, light)) {
        free(light);
        return NO_MEMORY();
    }
    *light = (struct light){
        .parameters = {.Type = D3DLIGHT_DIRECTIONAL,
                       .Diffuse = {1, 1, 1, 0},
                       .Direction = {0, 0, 1}},
    };
    return D3D_OK;
}

void state_invalidate_all(struct state *state)
{
    for (enum state_kind kind = 0; kind < STATE_KINDS; kind++) {
        for (UINT i = 0; kinds[kind].is_marked && i < kinds[kind].count; i++)
            dirty_set(&state->dirty, kind, i);
    }
    dirty_set(&state->dirty, STATE_LIGHT, 0);
}

void state_release(struct state *state)
{
    for (enum state_kind kind = 0; kind < STATE_KINDS; kind++) {
        for (UINT i = 0; state_holds_resource(kind) && i < kinds[kind].count; i++)
            state_change_binding(state_item(state, kind, i), (struct binding){0});
    }
    state->first_enabled = state->last_enabled = NULL;
    state->enabled_lights = 0;
    map_clear(&state->lights, free);
}
