#include "draw/resident.h"

#include "host/draw.h"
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
    draw->index_count = count;
    draw->index_buffer = run->host_indices;
    draw->first_index = run->host_first_index;
    draw->loose_indices = run->host_indices ? NULL : run->indices;
    return !draw->loose_indices ||
           (run->index_size == sizeof(uint16_t) && count <= MAX_UPLOADED_INDICES);
}

bool resident_draw(struct host *host, const struct draw_call *call)
{
    const struct primitives *run = &call->run;
    const uint32_t index_count = (uint32_t)primitives_index_count(run->type, run->count);
    const uint32_t span = call->range.highest - call->range.lowest + 1;
    struct resident_draw draw;

    if (!suits_host(host_caps(host), call) || !find_streams(call, min(span, index_count), &draw) ||
        !find_indices(run, index_count, &draw))
        return false;
    draw.format =
        (struct host_format){.declaration = call->format->in_place, .fvf = call->format->fvf};
    draw.used_streams = call->format->streams;
    draw.type = run->type;
    draw.base_vertex = run->base_vertex;
    draw.lowest_index = call->range.lowest;
    draw.vertex_count = span;
    host_draw_resident(host, &draw);
    return true;
}
