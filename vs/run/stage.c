#include "stage.h"

#include <string.h>

#define INLINE static inline __attribute__((always_inline))

/* Takes a size from `piece` to twice that, as two moves that may overlap. With a constant piece
 * that is far quicker than a call to memcpy. A piece of 0 takes any size. */
INLINE void copy(uint8_t *to, const uint8_t *from, size_t size, size_t piece)
{
    memcpy(to, from, piece ? piece : size);
    memcpy(to + size - piece, from + size - piece, piece);
}

INLINE bool stage_by_pieces(const struct vs_batch *batch, const struct vs_stream *stream,
                            uint32_t extent, uint32_t count, uint8_t *to, size_t piece)
{
    const uint32_t *indices = batch->indices;
    const uint32_t stride = stream->stride, given = batch->count;
    const uint8_t *first = NULL, *first_staged = to;
    uint64_t end = 0; /* a vertex that starts this far past the first is not wholly there */
    bool exact = true;

    if (vs_stream_holds(stream, batch->first, extent)) {
        first = (const uint8_t *)stream->data + (size_t)batch->first * stride;
        end = stream->size - (size_t)batch->first * stride - extent + 1;
    }
    for (uint32_t i = 0; i < given; i++, to += extent) {
        uint64_t offset = (uint64_t)(indices ? indices[i] : i) * stride;

        if (__builtin_expect(offset < end, true)) {
            copy(to, first + offset, extent, piece);
        } else {
            memset(to, 0, extent);
            exact &= !vs_stream_cuts(stream, vs_batch_vertex(batch, i), extent);
        }
    }
    for (uint32_t i = given; i < count; i++, to += extent)
        copy(to, first_staged, extent, piece);
    return exact;
}

bool vs_stage(const struct vs_batch *batch, const struct vs_stream *stream, uint32_t extent,
              uint32_t count, uint8_t *to)
{
    if (extent <= 8)
        return stage_by_pieces(batch, stream, extent, count, to, 4);
    if (extent <= 16)
        return stage_by_pieces(batch, stream, extent, count, to, 8);
    if (extent <= 32)
        return stage_by_pieces(batch, stream, extent, count, to, 16);
    if (extent <= 64)
        return stage_by_pieces(batch, stream, extent, count, to, 32);
    return stage_by_pieces(batch, stream, extent, count, to, 0);
}
