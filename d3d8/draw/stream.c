#include "stream.h"

#include <string.h>

#include "base/call.h"
#include "device/device.h"
#include "inspect/capture.h"
#include "resource/buffer.h"

/* Vertices that no index uses, but that cost less to shade than to pick out. */
enum { TOLERATED_GAPS = 8 };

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
    if (!room.first_vertex && !run->first && run->buffer && run->index_size == 2 &&
        run->type == job->type)
        job->device->batch.origin = (struct index_origin){
            run->buffer, buffer_index_number(run->buffer, run->indices), lowest};
}

/* The run's vertex numbers, in the scratch memory. */
static uint32_t *list_numbers(const struct job *job, const struct primitives *run)
{
    uint32_t *numbers = job->device->scratch.indices;

    primitives_expand(run, job->type, numbers);
    for (uint32_t i = 0, count = index_count_of(job, run); i < count; i++)
        numbers[i] += run->base_vertex;
    return numbers;
}

static void add_scattered(const struct job *job, const struct primitives *run)
{
    struct picker *picker = &job->device->scratch.picker;
    const struct host_format *format = &job->source->format;
    const uint32_t index_count = index_count_of(job, run);
    uint32_t *numbers = list_numbers(job, run);

    /* D3D9 draws no indexed points. */
    if (job->type == D3DPT_POINTLIST) {
        const struct batch_room room = batch_add(job->device, format, job->type, index_count, 0);
        vertex_source_write(job->source, 0, numbers, index_count, room.vertices);
        return;
    }

    picker_start(picker, index_count);
    picker_pick(picker, numbers, index_count);
    const struct batch_room room =
        batch_add(job->device, format, job->type, picker->count, index_count);
    vertex_source_write(job->source, 0, picker->vertices, picker->count, room.vertices);
    for (uint32_t i = 0; i < index_count; i++)
        room.indices[i] = (uint16_t)(room.first_vertex + numbers[i]);
}

static uint32_t ring_capacity(const struct host_format *format)
{
    return min(VERTEX_RING_SIZE / format->stride, PICKER_MAX_VERTICES);
}

/* Extends a draw's vertices in the ring to `needed`: those that `numbers` lists or, if it is NULL,
 * those from `first` on. */
static HRESULT extend_vertices(const struct job *job, struct ring_draw *draw, uint32_t first,
                               const uint32_t *numbers, uint32_t needed)
{
    const struct host_format *format = &job->source->format;
    struct ring *ring = &job->device->batch.vertex_rings[format->in_software];
    const uint32_t written = draw->vertex_count;
    void *output;

    if (needed <= written)
        return D3D_OK;
    const HRESULT result = ring_lock(ring, (draw->first_vertex + written) * format->stride,
                                     (needed - written) * format->stride, &output);
    if (FAILED(result))
        return result;
    vertex_source_write(job->source, first + written, numbers ? numbers + written : NULL,
                        needed - written, output);
    draw->vertex_count = needed;
    return ring_unlock(ring);
}

/* As many primitives after the first `done` as have at most this many indices. */
static struct primitives slice_of(const struct job *job, const struct primitives *run,
                                  uint32_t done, uint32_t most_indices)
{
    struct primitives slice = *run;

    slice.first += done;
    slice.count = min(primitives_in(job->type, most_indices) & ~1u, run->count - done);
    return slice;
}

/* Draws a slice whose vertices are in the ring. `places` are its indices or, if that is NULL, its
 * own less `lowest`. */
static HRESULT draw_slice(const struct job *job, struct ring_draw *draw,
                          const struct primitives *slice, const uint32_t *places, uint32_t lowest)
{
    const struct host_format *format = &job->source->format;
    struct ring *ring = &job->device->batch.index_rings[format->in_software];
    const uint32_t count = index_count_of(job, slice);
    const UINT size = sizeof(uint16_t);
    void *output;

    HRESULT result = ring_reserve(job->device, ring, size, count, &draw->first_index);
    if (SUCCEEDED(result))
        result = ring_lock(ring, draw->first_index * size, count * size, &output);
    if (FAILED(result))
        return result;
    if (places) {
        for (uint32_t i = 0; i < count; i++)
            ((uint16_t *)output)[i] = (uint16_t)places[i];
    } else {
        primitives_narrow(slice, job->type, 0 - lowest, output, job->device->scratch.indices);
    }
    result = ring_unlock(ring);
    draw->primitive_count = slice->count;
    return FAILED(result) ? result : batch_draw_from_rings(job->device, format, draw);
}

/* Writes straight into the ring, and only as far as each slice of the primitives needs, so that
 * the host draws one slice while we shade the next. */
static HRESULT draw_large_range(const struct job *job, const struct primitives *run,
                                uint32_t lowest, uint32_t vertex_count)
{
    const struct host_format *format = &job->source->format;
    struct ring *ring = &job->device->batch.vertex_rings[format->in_software];
    struct ring_draw draw = {.type = job->type, .indexed = true};

    batch_flush(job->device);
    HRESULT result =
        ring_reserve(job->device, ring, format->stride, vertex_count, &draw.first_vertex);
    for (uint32_t done = 0; SUCCEEDED(result) && done < run->count; done += draw.primitive_count) {
        const struct primitives slice = slice_of(job, run, done, BATCH_INDICES);
        const uint32_t needed = min(primitives_range(&slice).highest - lowest + 1, vertex_count);
        result = extend_vertices(job, &draw, run->base_vertex + lowest, NULL, needed);
        if (SUCCEEDED(result))
            result = draw_slice(job, &draw, &slice, NULL, lowest);
    }
    return result;
}

/* The same for scattered indices. The list of vertices begins anew only when the ring is full. */
static HRESULT draw_large_scattered(const struct job *job, const struct primitives *run)
{
    const struct host_format *format = &job->source->format;
    struct ring *ring = &job->device->batch.vertex_rings[format->in_software];
    struct picker *picker = &job->device->scratch.picker;
    struct ring_draw draw = {.type = job->type, .indexed = true};
    uint32_t room = 0;
    HRESULT result = D3D_OK;

    batch_flush(job->device);
    for (uint32_t done = 0; SUCCEEDED(result) && done < run->count; done += draw.primitive_count) {
        const struct primitives slice = slice_of(job, run, done, batch_vertex_capacity(format));
        const uint32_t index_count = index_count_of(job, &slice);
        if (draw.vertex_count + index_count > room) {
            room = min(index_count_of(job, run), ring_capacity(format));
            result = ring_reserve(job->device, ring, format->stride, room, &draw.first_vertex);
            if (FAILED(result))
                return result;
            picker_start(picker, room);
            draw.vertex_count = 0;
        }
        uint32_t *places = list_numbers(job, &slice);
        picker_pick(picker, places, index_count);
        result = extend_vertices(job, &draw, 0, picker->vertices, picker->count);
        if (SUCCEEDED(result))
            result = draw_slice(job, &draw, &slice, places, 0);
    }
    ring_give_back(ring, (room - draw.vertex_count) * format->stride);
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
    if (dense && !sequential && span <= ring_capacity(format))
        return draw_large_range(job, run, range.lowest, (uint32_t)span);
    if (index_count <= capacity) {
        add_scattered(job, run);
        return D3D_OK;
    }
    if (!dense && job->type != D3DPT_POINTLIST)
        return draw_large_scattered(job, run);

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
