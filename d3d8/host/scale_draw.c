#include "host/scale_draw.h"

#include <string.h>

#include "host/buffer.h"
#include "host/call.h"
#include "host/pass_through.h"
#include "host/ring.h"
#include "host/scale.h"
#include "host/sprite.h"
#include "host/submit.h"

enum { MOST_LANES = 64, TRIANGLES_AT_ONCE = 1024 };

struct job {
    struct host *host;
    struct host_batch *batch;
    bool is_transformed;
    struct vs_output_slot slots[VS_OUTPUT_NAMED_COUNT];
    struct sprite_space space;
};

static uint16_t place_slot(struct vs_output_slot *slot, uint16_t offset, uint16_t lanes)
{
    *slot = (struct vs_output_slot){offset, lanes};
    return (uint16_t)(offset + lanes * sizeof(float));
}

static void lay_out_fvf(DWORD fvf, struct vs_output_slot slots[VS_OUTPUT_NAMED_COUNT])
{
    static const uint16_t coordinate_lanes[] = {2, 3, 4, 1};
    const DWORD sets = (fvf & D3DFVF_TEXCOUNT_MASK) >> D3DFVF_TEXCOUNT_SHIFT;
    uint16_t offset = place_slot(&slots[VS_OUTPUT_POSITION], 0, 4);

    offset += fvf & D3DFVF_NORMAL ? 3 * sizeof(float) : 0;
    offset = place_slot(&slots[VS_OUTPUT_POINT_SIZE], offset, !!(fvf & D3DFVF_PSIZE));
    offset = place_slot(&slots[VS_OUTPUT_COLOR0], offset, !!(fvf & D3DFVF_DIFFUSE));
    offset = place_slot(&slots[VS_OUTPUT_COLOR1], offset, !!(fvf & D3DFVF_SPECULAR));
    for (DWORD set = 0; set < min(sets, HOST_STAGES); set++)
        offset = place_slot(&slots[VS_OUTPUT_TEXCOORD0 + set], offset,
                            coordinate_lanes[fvf >> (16 + 2 * set) & 3]);
}

/* `direction` is that of clip space, against the screen's. */
static struct sprite_axis make_axis(const struct job *job, struct host_ratio ratio, DWORD start,
                                    DWORD extent, float direction)
{
    const LONG large_start = scale_edge(ratio, (LONG)start);
    const float half = (float)extent / 2;
    const float large_half = (float)(scale_edge(ratio, (LONG)(start + extent)) - large_start) / 2;
    const float gain = large_half / half;

    if (job->is_transformed)
        return (struct sprite_axis){0,    1, 0, 1, gain, (float)large_start - gain * (float)start,
                                    ratio};
    return (struct sprite_axis){(float)start + half,
                                half * direction,
                                (float)large_start + large_half,
                                large_half * direction,
                                1,
                                0,
                                ratio};
}

static bool start_job(struct job *job)
{
    const struct host *host = job->host;
    const struct host_format *format = &job->batch->format;
    const D3DVIEWPORT9 *viewport = &host->shadow.viewport;

    job->is_transformed = format_is_transformed(format);
    if (job->is_transformed)
        lay_out_fvf(format->fvf, job->slots);
    else if (!format->shader || !pass_through_slots(host, format->shader, job->slots))
        return false;
    if (!viewport->Width || !viewport->Height || job->slots[VS_OUTPUT_POSITION].lanes < 4 ||
        format->stride > MOST_LANES * sizeof(float))
        return false;
    job->space.position_lane = job->slots[VS_OUTPUT_POSITION].offset / sizeof(float);
    job->space.axes[0] = make_axis(job, host->options.scale.x, viewport->X, viewport->Width, 1);
    job->space.axes[1] = make_axis(job, host->options.scale.y, viewport->Y, viewport->Height, -1);
    return true;
}

static float *vertex_at(const struct job *job, uint32_t number)
{
    return (float *)(void *)(job->batch->vertices + (size_t)number * job->batch->format.stride);
}

static const float *corner_at(const struct job *job, uint32_t place)
{
    return vertex_at(job, job->batch->indexed ? job->batch->indices[place] : place);
}

/* The size is that of what the host samples, which may be a twin. */
static void describe_stage(const struct host *host, DWORD stage, struct sprite_texture *texture)
{
    IDirect3DBaseTexture9 *object = NULL;
    D3DSURFACE_DESC top;

    if (FAILED(CALL_CHECKED(IDirect3DDevice9_GetTexture(host->device, stage, &object))) || !object)
        return;
    if (IDirect3DBaseTexture9_GetType(object) == D3DRTYPE_TEXTURE &&
        SUCCEEDED(
            CALL_CHECKED(IDirect3DTexture9_GetLevelDesc((IDirect3DTexture9 *)object, 0, &top)))) {
        texture->size[0] = (float)top.Width;
        texture->size[1] = (float)top.Height;
        texture->blends_magnified = host->shadow.samplers[stage][D3DSAMP_MAGFILTER] > D3DTEXF_POINT;
        texture->blends_minified = host->shadow.samplers[stage][D3DSAMP_MINFILTER] > D3DTEXF_POINT;
    }
    HOST_RELEASE(object);
}

static void find_textures(struct job *job)
{
    const struct host *host = job->host;

    for (DWORD set = 0; set < HOST_STAGES; set++) {
        const struct vs_output_slot slot = job->slots[VS_OUTPUT_TEXCOORD0 + set];
        if (slot.lanes < 2)
            continue;
        struct sprite_texture *texture = &job->space.textures[job->space.texture_count++];
        texture->first_lane = slot.offset / sizeof(float);
        for (DWORD stage = 0; stage < HOST_STAGES && texture->size[0] == 0; stage++) {
            const uint64_t *states = host->shadow.stages[stage];
            if (host->bound.textures[stage] && states[D3DTSS_TEXCOORDINDEX] == set &&
                !(states[D3DTSS_TEXTURETRANSFORMFLAGS] & D3DTTFF_PROJECTED))
                describe_stage(host, stage, texture);
        }
    }
}

/* A wall that faces the eye is as level as a menu, but has a w of its own, and writes depths. */
static bool is_flat(const struct job *job, uint32_t triangle)
{
    const uint64_t *render = job->host->shadow.render;
    const float *first = corner_at(job, 3 * triangle) + job->space.position_lane;

    if (first[3] != 1 &&
        (!job->is_transformed || (job->host->bound.depth && render[D3DRS_ZENABLE] &&
                                  render[D3DRS_ZWRITEENABLE] && first[2] > 0)))
        return false;
    for (uint32_t i = 1; i < 3; i++) {
        const float *other = corner_at(job, 3 * triangle + i) + job->space.position_lane;
        if (other[2] != first[2] || other[3] != first[3])
            return false;
    }
    return true;
}

static void write_triangle(const struct job *job, uint32_t triangle, BYTE *output)
{
    const size_t stride = job->batch->format.stride;
    float lanes[3][MOST_LANES];

    for (uint32_t i = 0; i < 3; i++)
        memcpy(lanes[i], corner_at(job, 3 * triangle + i), stride);
    if (is_flat(job, triangle))
        sprite_fit(&job->space, (float *[]){lanes[0], lanes[1], lanes[2]});
    else
        for (size_t i = 0; i < 3; i++)
            sprite_scale_position(&job->space, lanes[i]);
    for (size_t i = 0; i < 3; i++)
        memcpy(output + i * stride, lanes[i], stride);
}

/* Without indices: tiles that share a corner each want it for themselves. */
static HRESULT send_triangles(const struct job *job, uint32_t first, uint32_t count)
{
    struct host *host = job->host;
    struct host_ring *ring = &host->vertex_ring;
    const UINT stride = job->batch->format.stride;
    struct submission draw = {D3DPT_TRIANGLELIST, count, .vertex_count = 3 * count};
    void *output;

    HRESULT result = ring_reserve(host, ring, stride, draw.vertex_count, &draw.first_vertex);
    if (SUCCEEDED(result))
        result = ring_lock(ring, draw.first_vertex * stride, draw.vertex_count * stride, &output);
    if (FAILED(result))
        return result;
    for (uint32_t i = 0; i < count; i++)
        write_triangle(job, first + i, (BYTE *)output + (size_t)i * 3 * stride);
    result = host_buffer_unlock(&ring->buffer);
    return FAILED(result) ? result : submit_from_ring(host, &job->batch->format, &draw);
}

static bool send_if_any_is_flat(struct job *job)
{
    struct host_batch *batch = job->batch;
    const uint32_t count = (batch->indexed ? batch->index_count : batch->vertex_count) / 3;
    uint32_t triangle = 0;

    while (triangle < count && !is_flat(job, triangle))
        triangle++;
    if (triangle == count)
        return false;
    batch->vertex_count = batch->index_count = 0;
    find_textures(job);
    for (uint32_t done = 0; done < count; done += TRIANGLES_AT_ONCE) {
        if (FAILED(send_triangles(job, done, min(count - done, TRIANGLES_AT_ONCE))))
            break;
    }
    return true;
}

/* The shadow keeps the game's sizes. */
static void send_point_sizes(const struct host *host, float gain)
{
    static const D3DRENDERSTATETYPE states[] = {D3DRS_POINTSIZE, D3DRS_POINTSIZE_MIN,
                                                D3DRS_POINTSIZE_MAX};

    for (size_t i = 0; i < COUNT_OF(states); i++) {
        const uint64_t bits = host->shadow.render[states[i]];
        const float size = min(float_from_bits((DWORD)bits) * gain, host->caps.MaxPointSize);
        if (bits != UINT64_MAX)
            CALL_CHECKED(
                IDirect3DDevice9_SetRenderState(host->device, states[i], float_bits(size)));
    }
}

/* A point goes to the middle of the twin's pixels that stand for the game's. */
static void grow_point(const struct job *job, float *vertex, float gain)
{
    const struct vs_output_slot size = job->slots[VS_OUTPUT_POINT_SIZE];
    float *position = vertex + job->space.position_lane;

    sprite_scale_position(&job->space, vertex);
    for (size_t axis = 0; axis < 2; axis++) {
        const struct sprite_axis *along = &job->space.axes[axis];
        const float pixels = ((float)along->ratio.large / (float)along->ratio.own - 1) / 2;
        position[axis] += pixels / along->large_unit * (job->is_transformed ? 1 : position[3]);
    }
    if (size.lanes)
        vertex[size.offset / sizeof(float)] *= gain;
}

static void send_points(const struct job *job)
{
    struct host *host = job->host;
    struct host_batch *batch = job->batch;
    const float gain = (float)host->options.scale.y.large / (float)host->options.scale.y.own;
    struct submission draw = {D3DPT_POINTLIST, batch->vertex_count,
                              .vertex_count = batch->vertex_count};

    batch->vertex_count = batch->index_count = 0;
    for (uint32_t i = 0; i < draw.vertex_count; i++)
        grow_point(job, vertex_at(job, i), gain);
    if (FAILED(ring_append(host, &host->vertex_ring, batch->format.stride, draw.vertex_count,
                           batch->vertices, &draw.first_vertex)))
        return;
    send_point_sizes(host, gain);
    submit_from_ring(host, &batch->format, &draw);
    send_point_sizes(host, 1);
}

bool scale_draw_batch(struct host *host)
{
    struct job job = {.host = host, .batch = &host->batch};

    if (!start_job(&job))
        return false;
    if (job.batch->type == D3DPT_POINTLIST) {
        send_points(&job);
        return true;
    }
    if (job.batch->type == D3DPT_TRIANGLELIST && send_if_any_is_flat(&job))
        return true;
    for (uint32_t i = 0; job.is_transformed && i < job.batch->vertex_count; i++)
        sprite_scale_position(&job.space, vertex_at(&job, i));
    return false;
}
