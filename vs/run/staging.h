/* Gathers indexed or out-of-range vertices into a staging buffer, since the compiled loops read
 * only consecutive vertices and check no bounds. */
#ifndef VS_STAGING_H
#define VS_STAGING_H

#include <d3d8sw/vs_run.h>

static inline uint64_t vs_batch_vertex(const struct vs_batch *batch, uint32_t position)
{
    return (uint64_t)batch->first + (batch->indices ? batch->indices[position] : position);
}

/* Whether the stream holds the first `extent` bytes of the vertex. Always false past 2^32. */
static inline bool vs_stream_holds(const struct vs_stream *stream, uint64_t vertex, uint32_t extent)
{
    return stream->data && vertex <= UINT32_MAX &&
           (uint64_t)(uint32_t)vertex * stream->stride + extent <= stream->size;
}

/* Whether the stream may end inside those bytes. */
static inline bool vs_stream_truncates(const struct vs_stream *stream, uint64_t vertex,
                                       uint32_t extent)
{
    return !vs_stream_holds(stream, vertex, extent) &&
           (vertex > UINT32_MAX || vs_stream_holds(stream, vertex, 1));
}

/* The vertices from `first` on that a stream holds, as far as 32-bit offsets reach. */
struct vs_vertex_range {
    const uint8_t *first;
    uint32_t count;
};

static inline struct vs_vertex_range vs_stream_range(const struct vs_stream *stream, uint32_t first,
                                                     uint32_t extent)
{
    if (!vs_stream_holds(stream, first, extent))
        return (struct vs_vertex_range){0};

    size_t offset = (size_t)first * stream->stride, rest = stream->size - offset - extent;
    uint32_t highest = rest < UINT32_MAX ? (uint32_t)rest : UINT32_MAX - 1;
    return (struct vs_vertex_range){(const uint8_t *)stream->data + offset,
                                    stream->stride ? highest / stream->stride + 1 : UINT32_MAX};
}

/* Copies `extent` bytes of each of the batch's vertices, or zeros for one outside the stream, and
 * pads to `count` with the first. Returns false if the stream's end may have truncated a vertex. */
bool vs_copy_to_staging(const struct vs_batch *batch, const struct vs_stream *stream,
                        uint32_t extent, uint32_t count, uint8_t *to);

#endif
