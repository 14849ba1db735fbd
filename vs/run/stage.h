/* Copies scattered vertices next to one another, where compiled code can take them. */
#ifndef VS_STAGE_H
#define VS_STAGE_H

#include <d3d8sw/vs_run.h>

static inline uint64_t vs_batch_vertex(const struct vs_batch *batch, uint32_t place)
{
    return (uint64_t)batch->first + (batch->indices ? batch->indices[place] : place);
}

/* Whether the stream holds the first `extent` bytes of the vertex. Always false past 2^32. */
static inline bool vs_stream_holds(const struct vs_stream *stream, uint64_t vertex, uint32_t extent)
{
    return stream->data && vertex <= UINT32_MAX &&
           (uint64_t)(uint32_t)vertex * stream->stride + extent <= stream->size;
}

/* Whether it may hold some of those bytes, but not all. */
static inline bool vs_stream_cuts(const struct vs_stream *stream, uint64_t vertex, uint32_t extent)
{
    return !vs_stream_holds(stream, vertex, extent) &&
           (vertex > UINT32_MAX || vs_stream_holds(stream, vertex, 1));
}

/* The vertices from `first` on that a stream holds, as far as 32-bit offsets reach. */
struct vs_reach {
    const uint8_t *first;
    uint32_t count;
};

static inline struct vs_reach vs_stream_reach(const struct vs_stream *stream, uint32_t first,
                                              uint32_t extent)
{
    if (!vs_stream_holds(stream, first, extent))
        return (struct vs_reach){0};

    size_t offset = (size_t)first * stream->stride, rest = stream->size - offset - extent;
    uint32_t highest = rest < UINT32_MAX ? (uint32_t)rest : UINT32_MAX - 1;
    return (struct vs_reach){(const uint8_t *)stream->data + offset,
                             stream->stride ? highest / stream->stride + 1 : UINT32_MAX};
}

/* Copies `extent` bytes of each of the batch's vertices, or zeros for one that the stream does not
 * hold, and then repeats the first up to `count`. Returns false if a vertex may have been cut. */
bool vs_stage(const struct vs_batch *batch, const struct vs_stream *stream, uint32_t extent,
              uint32_t count, uint8_t *to);

#endif
