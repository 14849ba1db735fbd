#include "host/upscale/fit_job.h"

#include <string.h>

#include "base/fvf.h"
#include "host/internal/device.h"
#include "host/internal/objects.h"
#include "host/upscale/scale.h"

static struct vs_output_slot slot_of(const struct vs_input *element)
{
    if (!element)
        return (struct vs_output_slot){0};
    return (struct vs_output_slot){element->offset,
                                   (uint16_t)(element->type - VS_INPUT_FLOAT1 + 1)};
}

/* Gives the floats of a pre-transformed vertex the names of a shader's outputs. */
static void find_fvf_slots(DWORD fvf, struct vs_output_slot slots[VS_OUTPUT_NAMED_COUNT])
{
    struct vs_layout layout;

    fvf_decode(fvf, &layout);
    slots[VS_OUTPUT_POSITION] = slot_of(fvf_element(&layout, FIXED_INPUT_POSITION));
    slots[VS_OUTPUT_POINT_SIZE] = slot_of(fvf_element(&layout, FIXED_INPUT_POINT_SIZE));
    for (uint32_t set = 0; set < HOST_STAGES; set++)
        slots[VS_OUTPUT_TEXCOORD0 + set] =
            slot_of(fvf_element(&layout, FIXED_INPUT_TEXCOORD0 + set));
}

/* The viewport alone upscales clip space, and puts the game's pixel n on the first of the pixels
 * that stand for it. `direction` is that of clip space, against the screen's. */
static struct sprite_axis make_axis(bool is_transformed, struct host_ratio ratio, DWORD start,
                                    DWORD extent, float direction)
{
    const float first = (float)scale_edge(ratio, (LONG)start), half = (float)extent / 2;
    const float upscaled_half = ((float)scale_edge(ratio, (LONG)(start + extent)) - first) / 2;
    const float gain = upscaled_half / half;

    if (is_transformed)
        return (struct sprite_axis){0, 1, 0, 1, gain, first - gain * (float)start, ratio};
    return (struct sprite_axis){(float)start + half,
                                half * direction,
                                first + upscaled_half,
                                upscaled_half * direction,
                                1,
                                0,
                                ratio};
}

static void describe_texture(const struct state_cache *cache, DWORD set,
                             struct sprite_texture *described)
{
    for (DWORD stage = 0; stage < HOST_STAGES; stage++) {
        const struct host_texture *texture = cache->textures[stage];
        const uint64_t *states = cache->values.words.stages[stage];
        const uint64_t *sampler = cache->values.words.samplers[stage];

        if (!texture || texture->desc.type != D3DRTYPE_TEXTURE ||
            states[D3DTSS_TEXCOORDINDEX] != set ||
            (states[D3DTSS_TEXTURETRANSFORMFLAGS] & D3DTTFF_PROJECTED))
            continue;
        described->size[0] = (float)texture->desc.width;
        described->size[1] = (float)texture->desc.height;
        described->is_upscaled = cache->texture_objects[stage] != texture->any;
        described->blends_magnified = sampler[D3DSAMP_MAGFILTER] > D3DTEXF_POINT;
        described->blends_minified = sampler[D3DSAMP_MINFILTER] > D3DTEXF_POINT;
        return;
    }
}

bool fit_job_init(struct fit_job *job, struct host *host)
{
    static const struct host_scale one_to_one = {{1, 1}, {1, 1}};
    struct upscaler *upscaler = host->upscaler;
    const struct host_scale *scale = upscaler->is_upscaled ? &upscaler->scale : &one_to_one;
    const struct host_format *format = &upscaler->draw.format;
    const D3DVIEWPORT9 *viewport = &host->bound.viewport;
    const bool is_transformed = !format->declaration;
    struct vs_output_slot fvf_slots[VS_OUTPUT_NAMED_COUNT];
    const struct vs_output_slot *slots = is_transformed ? fvf_slots : format->declaration->slots;
    struct sprite_space *space = &job->space;

    job->host = host;
    job->draw = &upscaler->draw;
    job->is_transformed = is_transformed;
    if (is_transformed)
        find_fvf_slots(format->fvf, fvf_slots);
    if (!viewport->Width || !viewport->Height || slots[VS_OUTPUT_POSITION].lanes < 4 ||
        format->stride > MAX_VERTEX_LANES * sizeof(float))
        return false;

    job->size_lane =
        slots[VS_OUTPUT_POINT_SIZE].lanes ? slots[VS_OUTPUT_POINT_SIZE].offset / sizeof(float) : 0;
    space->position_lane = slots[VS_OUTPUT_POSITION].offset / sizeof(float);
    space->axes[0] = make_axis(is_transformed, scale->x, viewport->X, viewport->Width, 1);
    space->axes[1] = make_axis(is_transformed, scale->y, viewport->Y, viewport->Height, -1);
    space->texture_count = 0;
    for (DWORD set = 0; set < HOST_STAGES; set++) {
        const struct vs_output_slot slot = slots[VS_OUTPUT_TEXCOORD0 + set];

        if (slot.lanes < 2)
            continue;
        struct sprite_texture *texture = &space->textures[space->texture_count++];

        *texture = (struct sprite_texture){.first_lane = slot.offset / sizeof(float)};
        describe_texture(&host->cache, set, texture);
    }
    return true;
}

void fit_job_divide_by_w(const struct fit_job *job, float *vertex)
{
    float *position = vertex + job->space.position_lane;

    for (size_t axis = 0; !job->is_transformed && axis < 2; axis++)
        position[axis] /= position[3];
}

void fit_job_multiply_by_w(const struct fit_job *job, float *vertex)
{
    float *position = vertex + job->space.position_lane;

    for (size_t axis = 0; !job->is_transformed && axis < 2; axis++)
        position[axis] *= position[3];
}

void fit_job_centre(const struct fit_job *job, float *vertex)
{
    sprite_scale_position(&job->space, vertex);
    for (size_t axis = 0; axis < 2; axis++) {
        const struct sprite_axis *along = &job->space.axes[axis];

        vertex[job->space.position_lane + axis] +=
            (scale_factor(along->ratio) - 1) / 2 / along->upscaled_unit;
    }
}

void fit_job_record(const struct fit_job *job)
{
    const struct unfitted_draw *draw = job->draw;
    const struct batch_room room =
        batch_add(job->host, &draw->format, draw->type, draw->vertex_count, draw->index_count);

    memcpy(room.vertices, draw->vertices, (size_t)draw->vertex_count * draw->format.stride);
    for (uint32_t i = 0; i < draw->index_count; i++)
        room.indices[i] = (uint16_t)(room.first_vertex + draw->indices[i]);
}
