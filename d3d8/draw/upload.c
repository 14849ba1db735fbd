#include "draw/upload.h"

#include "host/batch.h"
#include "host/large_draw.h"
#include "host/scale_draw.h"
#include "resource/buffer.h"

/* Vertices that no index uses, but that cost less to shade than to pick out. */
enum { TOLERATED_GAPS = 8 };

/* The most triangles of an unshaded strip or fan that are worth the indices of a list. */
enum { SMALL_STRIP = 64 };

struct job {
    struct host *host;
    struct upload_scratch *scratch;
    const struct vertex_source *source;
    D3DPRIMITIVETYPE type; /* as the host draws it */
};

static uint32_t index_count_of(const struct job *job, const struct primitives *run)
{
    return (uint32_t)primitives_index_count(job->type, run->count);
}

static HOT_PATH void add_range(const struct job *job, const struct primitives *run, uint32_t lowest,
                               uint32_t vertex_count)
{
    const bool indexed = !primitives_are_sequential(run, job->type);
    const struct batch_room room =
        host_batch_add(job->host, &job->source->format, job->type, vertex_count,
                       indexed ? index_count_of(job, run) : 0);

    vertex_source_write(job->source, run->base_vertex + lowest, NULL, vertex_count, room.vertices);
    if (indexed)
        primitives_narrow(run, job->type, room.first_vertex - lowest, room.indices,
                          job->scratch->indices);
    if (!room.first_vertex && !run->first && run->buffer && run->index_size == 2 &&
        run->type == job->type)
        host_batch_set_origin(
            job->host,
            &(struct index_origin){
                buffer_on_host(run->buffer, (uint64_t)index_count_of(job, run) * sizeof(uint16_t)),
                buffer_index_number(run->buffer, run->indices), lowest});
}

static void add_scattered(const struct job *job, const struct primitives *run)
{
    struct vertex_remap *remap = &job->scratch->remap;
    const struct host_format *format = &job->source->format;
    const uint32_t index_count = index_count_of(job, run);
    uint32_t *numbers = job->scratch->indices;

    primitives_list_vertices(run, job->type, numbers);
    /* D3D9 draws no indexed points. */
    if (job->type == D3DPT_POINTLIST) {
        const struct batch_room room = host_batch_add(job->host, format, job->type, index_count, 0);
        vertex_source_write(job->source, 0, numbers, index_count, room.vertices);
        return;
    }

    vertex_remap_begin(remap, index_count);
    vertex_remap_add(remap, numbers, index_count);
    const struct batch_room room =
        host_batch_add(job->host, format, job->type, remap->count, index_count);
    vertex_source_write(job->source, 0, remap->vertices, remap->count, room.vertices);
    for (uint32_t i = 0; i < index_count; i++)
        room.indices[i] = (uint16_t)(room.first_vertex + numbers[i]);
}

/* Extends a large draw's vertices to `needed`: those that `numbers` lists or, if it is NULL, those
 * from `first` on. */
static HRESULT extend_vertices(const struct job *job, struct large_draw *draw, uint32_t first,
                               const uint32_t *numbers, uint32_t needed)
{
    const uint32_t written = draw->vertex_count;
    void *output;

    if (needed <= written)
        return D3D_OK;
    const HRESULT result = large_draw_open_vertices(draw, needed - written, &output);
    if (FAILED(result))
        return result;
    vertex_source_write(job->source, first + written, numbers ? numbers + written : NULL,
                        needed - written, output);
    return large_draw_close_vertices(draw);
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

/* Draws a slice whose vertices are written. `places` are its indices or, if that is NULL, its own
 * less `lowest`. */
static HRESULT draw_slice(const struct job *job, struct large_draw *draw,
                          const struct primitives *slice, const uint32_t *places, uint32_t lowest)
{
    const uint32_t count = index_count_of(job, slice);
    uint16_t *output;

    const HRESULT result = large_draw_open_slice(draw, count, &output);
    if (FAILED(result))
        return result;
    if (places) {
        for (uint32_t i = 0; i < count; i++)
            output[i] = (uint16_t)places[i];
    } else {
        primitives_narrow(slice, job->type, 0 - lowest, output, job->scratch->indices);
    }
    return large_draw_close_slice(draw, slice->count);
}

/* Shades only as far as each slice of the primitives needs. */
static HRESULT draw_large_range(const struct job *job, const struct primitives *run,
                                uint32_t lowest, uint32_t vertex_count)
{
    struct large_draw draw;

    HRESULT result =
        large_draw_begin(&draw, job->host, &job->source->format, job->type, vertex_count);
    for (uint32_t done = 0; SUCCEEDED(result) && done < run->count;) {
        const struct primitives slice = slice_of(job, run, done, BATCH_INDICES);
        const uint32_t needed = min(primitives_range(&slice).highest - lowest + 1, vertex_count);
        result = extend_vertices(job, &draw, run->base_vertex + lowest, NULL, needed);
        if (SUCCEEDED(result))
            result = draw_slice(job, &draw, &slice, NULL, lowest);
        done += slice.count;
    }
    return result;
}

/* The same for scattered indices. The list of vertices begins anew only when its room is full. */
static HRESULT draw_large_scattered(const struct job *job, const struct primitives *run)
{
    const struct host_format *format = &job->source->format;
    const uint32_t room = min(index_count_of(job, run), large_draw_capacity(format));
    struct vertex_remap *remap = &job->scratch->remap;
    struct large_draw draw = {0};
    HRESULT result = D3D_OK;

    for (uint32_t done = 0; SUCCEEDED(result) && done < run->count;) {
        const struct primitives slice = slice_of(job, run, done, batch_vertex_capacity(format));
        const uint32_t index_count = index_count_of(job, &slice);
        if (draw.vertex_count + index_count > draw.room) {
            result = large_draw_begin(&draw, job->host, format, job->type, room);
            if (FAILED(result))
                return result;
            vertex_remap_begin(remap, room);
        }
        uint32_t *places = job->scratch->indices;
        primitives_list_vertices(&slice, job->type, places);
        vertex_remap_add(remap, places, index_count);
        result = extend_vertices(job, &draw, 0, remap->vertices, remap->count);
        if (SUCCEEDED(result))
            result = draw_slice(job, &draw, &slice, places, 0);
        done += slice.count;
    }
    large_draw_end(&draw);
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
    const bool may_be_large = !host_needs_batch(job->host, format);
    if (may_be_large && dense && !sequential && span <= large_draw_capacity(format))
        return draw_large_range(job, run, range.lowest, (uint32_t)span);
    if (index_count <= capacity) {
        add_scattered(job, run);
        return D3D_OK;
    }
    if (may_be_large && !dense && job->type != D3DPT_POINTLIST)
        return draw_large_scattered(job, run);

    struct primitives front = *run, back = *run;
    front.count = run->count / 2 & ~1u;
    back.first += front.count;
    back.count -= front.count;
    const HRESULT result = draw_run(job, &front, primitives_range(&front));
    return FAILED(result) ? result : draw_run(job, &back, primitives_range(&back));
}

OUT_OF_LINE HRESULT upload_draw(struct host *host, struct upload_scratch *scratch,
                                const struct vertex_source *source, const struct primitives *run,
                                struct index_range range)
{
    /* Only lists merge. */
    const bool as_list =
        run->type >= D3DPT_TRIANGLESTRIP &&
        (source->kernel || run->count <= SMALL_STRIP || host_needs_batch(host, &source->format));
    const struct job job = {host, scratch, source, as_list ? D3DPT_TRIANGLELIST : run->type};

    return draw_run(&job, run, range);
}
