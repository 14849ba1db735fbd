#include "host/resident_draw.h"

#include "base/primitive_types.h"
#include "host/batch.h"
#include "host/bindings.h"
#include "host/ring.h"
#include "host/submit.h"

_Static_assert(RESIDENT_LOOSE_INDICES * sizeof(uint16_t) <= INDEX_RING_SIZE, "they fit the ring");

HRESULT host_draw_resident(struct host *host, const struct resident_draw *draw)
{
    struct submission submission = {
        .type = draw->type,
        .primitive_count = draw->primitive_count,
        .first_vertex = draw->base_vertex + draw->lowest_index,
        .vertex_count = draw->vertex_count,
        .indices = draw->index_buffer ? draw->index_buffer->indices : NULL,
        .first_index = draw->first_index,
        .lowest_index = draw->lowest_index,
    };
    HRESULT result = D3D_OK;

    batch_flush(host);
    if (draw->loose_indices) {
        result = ring_append(host, &host->index_ring, sizeof(uint16_t),
                             (UINT)primitives_index_count(draw->type, draw->primitive_count),
                             draw->loose_indices, &submission.first_index);
        submission.indices = host->index_ring.buffer.indices;
    }
    for (uint32_t left = draw->used_streams; SUCCEEDED(result) && left; left &= left - 1) {
        const UINT stream = (UINT)__builtin_ctz(left);
        result = bindings_set_stream(host, stream, draw->streams[stream].buffer->vertices,
                                     draw->streams[stream].stride);
    }
    return FAILED(result) ? result : submit(host, &draw->format, &submission);
}
