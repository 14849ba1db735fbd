#include "host/large_draw.h"

#include "host/batch.h"
#include "host/buffer.h"
#include "host/ring.h"
#include "host/submit.h"

uint32_t large_draw_capacity(const struct host_format *format)
{
    return min(VERTEX_RING_SIZE / format->stride, UINT16_MAX);
}

HRESULT large_draw_begin(struct large_draw *draw, struct host *host,
                         const struct host_format *format, D3DPRIMITIVETYPE type, UINT room)
{
    *draw = (struct large_draw){.host = host, .format = format, .type = type};
    batch_flush(host);
    const HRESULT result =
        ring_reserve(host, &host->vertex_ring, format->stride, room, &draw->first_vertex);
    if (SUCCEEDED(result))
        draw->room = room;
    return result;
}

HRESULT large_draw_open_vertices(struct large_draw *draw, UINT count, void **vertices)
{
    const UINT stride = draw->format->stride, first = draw->first_vertex + draw->vertex_count;

    draw->vertex_count += count;
    return ring_lock(&draw->host->vertex_ring, first * stride, count * stride, vertices);
}

HRESULT large_draw_close_vertices(const struct large_draw *draw)
{
    return host_buffer_unlock(&draw->host->vertex_ring.buffer);
}

HRESULT large_draw_open_slice(struct large_draw *draw, UINT index_count, uint16_t **indices)
{
    struct host_ring *ring = &draw->host->index_ring;
    const UINT size = sizeof(**indices);

    const HRESULT result = ring_reserve(draw->host, ring, size, index_count, &draw->first_index);
    if (FAILED(result))
        return result;
    return ring_lock(ring, draw->first_index * size, index_count * size, (void **)indices);
}

HRESULT large_draw_close_slice(const struct large_draw *draw, UINT primitive_count)
{
    const struct host_buffer *indices = &draw->host->index_ring.buffer;
    const struct submission slice = {
        .type = draw->type,
        .primitive_count = primitive_count,
        .first_vertex = draw->first_vertex,
        .vertex_count = draw->vertex_count,
        .indices = indices->indices,
        .first_index = draw->first_index,
    };

    const HRESULT result = host_buffer_unlock(indices);
    return FAILED(result) ? result : submit_from_ring(draw->host, draw->format, &slice);
}

void large_draw_end(const struct large_draw *draw)
{
    if (draw->room)
        draw->host->vertex_ring.used -= (draw->room - draw->vertex_count) * draw->format->stride;
}
