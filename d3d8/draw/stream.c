#include "stream.h"

#include <string.h>

#include "base/call.h"
#include "device/device.h"
#include "inspect/capture.h"

enum {
    MAX_VERTICES = 0xffff, /* what 16-bit indices reach */
    /* Vertices that no index uses, but that cost less to shade than to pick out. */
    TOLERATED_GAPS = 8,
};

struct job {
    struct device *device;
    const struct vertex_source *source;
    D3DPRIMITIVETYPE type; /* as the host draws it */
};

static uint32_t index_count_of(const struct job *job, const struct primitives *run)
{
    return (uint32_t)primitives_index_count(job->type, run->count);
}

static void add_range(const struct job *job, const struct primitives *run, uint32_t lowest,
                      uint32_t vertex_count)
{
    const bool indexed = !primitives_are_sequential(run, job->type);
    const struct batch_room room = batch_add(job->device, &job->source->format, job->type,
                                             vertex_count, indexed ? index_count_of(job, run) : 0);

    vertex_source_write(job->source, run->base_vertex + lowest, NULL, vertex_count, room.vertices);
    if (indexed)
        primitives_narrow(run, job->type, room.first_vertex - lowest, room.indices,
                          job->device->scratch.indices);
}

/* Lists each vertex number once in scratch->vertices, and turns each index into a place there. */
static uint32_t pick_out_vertices(struct stream_scratch *scratch, uint32_t index_count)
{
    const int bits = 32 - __builtin_clz(2 * index_count - 1);
    const uint32_t mask = (1u << bits) - 1;
    uint32_t vertex_count = 0;

    memset(scratch->places, 0, sizeof(*scratch->places) << bits);
    for (uint32_t i = 0; i < index_count; i++) {
        const uint32_t number = scratch->indices[i];
        uint32_t at = number * 0x9e3779b1u >> (32 - bits);
        while (scratch->places[at] && scratch->vertices[scratch->places[at] - 1] != number)
            at = (at + 1) & mask;
        if (!scratch->places[at]) {
            scratch->vertices[vertex_count++] = number;
            scratch->places[at] = (uint16_t)vertex_count;
        }
        scratch->indices[i] = scratch->places[at] - 1u;
    }
    return vertex_count;
}

static void add_scattered(const struct job *job, const struct primitives *run)
{
    struct stream_scratch *scratch = &job->device->scratch;
    const struct host_format *format = &job->source->format;
    const uint32_t index_count = index_count_of(job, run);

    primitives_expand(run, job->type, scratch->indices);
    for (uint32_t i = 0; i < index_count; i++)
        scratch->indices[i] += run->base_vertex;

    /* D3D9 draws no indexed points. */
    if (job->type == D3DPT_POINTLIST) {
        const struct batch_room room = batch_add(job->device, format, job->type, index_count, 0);
        vertex_source_write(job->source, 0, scratch->indices, index_count, room.vertices);
        return;
    }

    const uint32_t vertex_count = pick_out_vertices(scratch, index_count);
    const struct batch_room room =
        batch_add(job->device, format, job->type, vertex_count, index_count);
    vertex_source_write(job->source, 0, scratch->vertices, vertex_count, room.vertices);
    for (uint32_t i = 0; i < index_count; i++)
        room.indices[i] = (uint16_t)(room.first_vertex + scratch->indices[i]);
}

static HRESULT write_vertices(const struct job *job, struct ring *ring, UINT place, uint32_t first,
                              uint32_t count)
{
    const UINT stride = job->source->format.stride;
    void *output;

    const HRESULT result = ring_lock(ring, place * stride, count * stride, &output);
    if (FAILED(result))
        return result;
    vertex_source_write(job->source, first, NULL, count, output);
    return ring_unlock(ring);
}

static HRESULT write_indices(const struct job *job, const struct primitives *slice, uint32_t lowest,
                             UINT *first_index)
{
    struct ring *ring = &job->device->batch.index_rings[job->source->format.in_software];
    const uint32_t count = index_count_of(job, slice);
    const UINT size = sizeof(uint16_t);
    void *output;

    HRESULT result = ring_reserve(job->device, ring, size, count, first_index);
    if (SUCCEEDED(result))
        result = ring_lock(ring, *first_index * size, count * size, &output);
    if (FAILED(result))
        return result;
    primitives_narrow(slice, job->type, 0 - lowest, output, job->device->scratch.indices);
    return ring_unlock(ring);
}

/* Writes straight into the ring, and only as far as each slice of the primitives needs, so that
 * the host draws one slice while we shade the next. */
static HRESULT draw_large_range(const struct job *job, const struct primitives *run,
                                uint32_t lowest, uint32_t vertex_count)
{
    const struct host_format *format = &job->source->format;
    struct ring *ring = &job->device->batch.vertex_rings[format->in_software];
    const uint32_t per_slice = primitives_in(job->type, BATCH_INDICES) & ~1u;
    struct ring_draw draw = {.type = job->type, .indexed = true};

    batch_flush(job->device);
    HRESULT result =
        ring_reserve(job->device, ring, format->stride, vertex_count, &draw.first_vertex);
    for (uint32_t done = 0; SUCCEEDED(result) && done < run->count; done += per_slice) {
        struct primitives slice = *run;
        slice.first += done;
        slice.count = draw.primitive_count = min(per_slice, run->count - done);

        const uint32_t written = draw.vertex_count;
        const uint32_t needed = min(primitives_range(&slice).highest - lowest + 1, vertex_count);
        if (needed > written) {
            result = write_vertices(job, ring, draw.first_vertex + written,
                                    run->base_vertex + lowest + written, needed - written);
            draw.vertex_count = needed;
        }
        if (SUCCEEDED(result))
            result = write_indices(job, &slice, lowest, &draw.first_index);
        if (SUCCEEDED(result))
            result = batch_draw_from_rings(job->device, format, &draw);
    }
    return result;
}

static HRESULT draw_run(const struct job *job, const struct primitives *run,
                        struct index_range range)
{
    const struct host_format *format = &job->source->format;
    const uint32_t capacity = batch_vertex_capacity(format);
    const uint32_t index_count = index_count_of(job, run);
    const uint64_t span = (uint64_t)range.highest - range.lowest + 1;
    const bool sequential = primitives_are_sequential(run, job->type);
    const bool dense =
        sequential || (job->type != D3DPT_POINTLIST &&
                       span <= primitives_index_count(run->type, run->count) + TOLERATED_GAPS);

    if (dense && span <= capacity && index_count <= BATCH_INDICES) {
        add_range(job, run, range.lowest, (uint32_t)span);
        return D3D_OK;
    }
    if (dense && !sequential && span <= min(VERTEX_RING_SIZE / format->stride, MAX_VERTICES))
        return draw_large_range(job, run, range.lowest, (uint32_t)span);
    if (index_count <= capacity) {
        add_scattered(job, run);
        return D3D_OK;
    }

    struct primitives front = *run, back = *run;
    front.count = run->count / 2 & ~1u;
    back.first += front.count;
    back.count -= front.count;
    const HRESULT result = draw_run(job, &front, primitives_range(&front));
    return FAILED(result) ? result : draw_run(job, &back, primitives_range(&back));
}

HRESULT stream_draw(struct device *device, const struct vertex_source *source,
                    const struct primitives *run, struct index_range range)
{
    /* Only lists merge. Fixed-function strips stay strips, since another pass may draw them from
     * the host's copy of the buffer, and must get the very same depths. */
    const bool as_list = source->shader && run->type >= D3DPT_TRIANGLESTRIP;
    const struct job job = {device, source, as_list ? D3DPT_TRIANGLELIST : run->type};

    if (device->player.settings->capture_frame)
        capture_draw(source, run);
    return draw_run(&job, run, range);
}
