#include "draw/resident.h"

#include "host/resident_draw.h"
#include "resource/buffer.h"

static bool suits_host(const D3DCAPS9 *caps, const struct draw_call *call)
{
    const struct primitives *run = &call->run;
    const uint32_t last_vertex = run->base_vertex + call->range.highest;

    if (last_vertex < run->base_vertex || run->count > caps->MaxPrimitiveCount ||
        (run->indices &&
         (run->type == D3DPT_POINTLIST || call->range.highest > caps->MaxVertexIndex)))
        return false;
    for (uint32_t left = call->format->streams; left; left &= left - 1) {
        const int number = __builtin_ctz(left);
        const struct vs_stream *stream = &call->streams[number];
        const uint32_t extent = call->format->extents[number];
        if (!stride_suits_host(stream->stride, extent) ||
            (uint64_t)last_vertex * stream->stride + extent > stream->size)
            return false;
    }
    return true;
}

static bool find_streams(const struct draw_call *call, uint32_t vertex_count,
                         struct resident_draw *draw)
{
    bool all = true;

    /* Asks of every buffer, since asking is what brings one to the host. */
    for (uint32_t left = call->format->streams; left; left &= left - 1) {
        const int stream = __builtin_ctz(left);
        const uint32_t stride = draw->streams[stream].stride = call->streams[stream].stride;
        draw->streams[stream].buffer = buffer_on_host(
            (struct buffer *)call->buffers[stream].resource, (uint64_t)vertex_count * stride);
        all = all && draw->streams[stream].buffer;
    }
    return all;
}

static bool find_indices(const struct primitives *run, uint32_t count, struct resident_draw *draw)
{
    draw->index_buffer = NULL;
    draw->loose_indices = NULL;
    draw->first_index = 0;
    if (!run->indices)
        return true;

    draw->index_buffer = buffer_on_host(run->buffer, (uint64_t)count * run->index_size);
    if (draw->index_buffer)
        draw->first_index = buffer_index_number(run->buffer, run->indices);
    else if (run->index_size == sizeof(uint16_t) && count <= RESIDENT_LOOSE_INDICES)
        draw->loose_indices = run->indices;
    return draw->index_buffer || draw->loose_indices;
}

HRESULT resident_draw(struct host *host, const struct draw_call *call)
{
    const struct primitives *run = &call->run;
    const uint32_t index_count = (uint32_t)primitives_index_count(run->type, run->count);
    const uint32_t span = call->range.highest - call->range.lowest + 1;
    struct resident_draw draw;

    if (!suits_host(&host->caps, call) || !find_streams(call, min(span, index_count), &draw) ||
        !find_indices(run, index_count, &draw))
        return S_FALSE;
    draw.format =
        (struct host_format){.declaration = call->format->in_place, .fvf = call->format->fvf};
    draw.used_streams = call->format->streams;
    draw.type = run->type;
    draw.primitive_count = run->count;
    draw.base_vertex = run->base_vertex;
    draw.lowest_index = call->range.lowest;
    draw.vertex_count = span;
    return host_draw_resident(host, &draw);
}
