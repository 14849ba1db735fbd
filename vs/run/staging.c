#include "staging.h"

#include <emmintrin.h>
#include <string.h>

#define INLINE static inline __attribute__((always_inline))

INLINE void move(uint8_t *to, const uint8_t *from, size_t piece)
{
    /* In 32 bits the compiler's memcpy goes word by word. */
    if (piece == 16)
        _mm_storeu_si128((__m128i *)(void *)to, _mm_loadu_si128((const void *)from));
    else if (piece == 8)
        _mm_storel_epi64((__m128i *)(void *)to, _mm_loadl_epi64((const void *)from));
    else
        memcpy(to, from, piece);
}

/* With a constant `moves` this is far quicker than a call to memcpy; 0 calls memcpy. The last piece
 * may overlap the one before. It goes first, so that store forwarding can serve each later load
 * from a single store. */
INLINE void copy(uint8_t *to, const uint8_t *from, size_t size, size_t piece, size_t moves)
{
    if (!moves) {
        memcpy(to, from, size);
        return;
    }
    move(to + size - piece, from + size - piece, piece);
#pragma GCC unroll 4
    for (size_t i = 0; i + 1 < moves; i++)
        move(to + i * piece, from + i * piece, piece);
}

INLINE bool stage_by_moves(const struct vs_batch *batch, const struct vs_stream *stream,
                           uint32_t extent, uint32_t count, uint8_t *to, size_t piece, size_t moves)
{
    const struct vs_vertex_range range = vs_stream_range(stream, batch->first, extent);
    const uint32_t *indices = batch->indices;
    const uint32_t stride = stream->stride, given = batch->count;
    const uint8_t *first_staged = to;
    bool exact = true;
    uint32_t i = 0;

    for (; indices && i < given && indices[i] < range.count; i++, to += extent)
        copy(to, range.first + (size_t)indices[i] * stride, extent, piece, moves);
    for (; !indices && i < given && i < range.count; i++, to += extent)
        copy(to, range.first + (size_t)i * stride, extent, piece, moves);
    /* From the first vertex that is out of range, each is checked. */
    for (; i < given; i++, to += extent) {
        uint64_t vertex = vs_batch_vertex(batch, i);

        if (vs_stream_holds(stream, vertex, extent)) {
            copy(to, (const uint8_t *)stream->data + (size_t)vertex * stride, extent, piece, moves);
        } else {
            memset(to, 0, extent);
            exact &= !vs_stream_truncates(stream, vertex, extent);
        }
    }
    for (; i < count; i++, to += extent)
        copy(to, first_staged, extent, piece, moves);
    return exact;
}

bool vs_copy_to_staging(const struct vs_batch *batch, const struct vs_stream *stream,
                        uint32_t extent, uint32_t count, uint8_t *to)
{
    if (extent <= 8)
        return stage_by_moves(batch, stream, extent, count, to, 4, 2);
    if (extent <= 16)
        return stage_by_moves(batch, stream, extent, count, to, 8, 2);
    if (extent <= 32)
        return stage_by_moves(batch, stream, extent, count, to, 16, 2);
    if (extent <= 48)
        return stage_by_moves(batch, stream, extent, count, to, 16, 3);
    if (extent <= 64)
        return stage_by_moves(batch, stream, extent, count, to, 16, 4);
    return stage_by_moves(batch, stream, extent, count, to, 0, 0);
}
