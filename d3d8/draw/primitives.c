#include "draw/primitives.h"

#include <emmintrin.h>
#include <string.h>

enum { LANES = sizeof(__m128i) / sizeof(uint16_t) };

static uint32_t start_of(const struct primitives *run)
{
    return run->first * primitive_shapes[run->type].step;
}

static uint32_t length_of(const struct primitives *run)
{
    return (uint32_t)primitives_index_count(run->type, run->count);
}

/* A later run of a fan starts with the fan's hub in place of its own first index. */
static bool borrows_hub(const struct primitives *run)
{
    return run->type == D3DPT_TRIANGLEFAN && run->first;
}

static uint32_t index_at(const struct primitives *run, uint32_t position)
{
    if (!run->indices)
        return position;
    if (run->index_size == 2)
        return ((const uint16_t *)run->indices)[position];
    return ((const uint32_t *)run->indices)[position];
}

static void widen(struct index_range *range, uint32_t index)
{
    range->lowest = min(range->lowest, index);
    range->highest = max(range->highest, index);
}

static uint16_t least_word(__m128i words)
{
    words = _mm_min_epi16(words, _mm_srli_si128(words, 8));
    words = _mm_min_epi16(words, _mm_srli_si128(words, 4));
    return (uint16_t)_mm_cvtsi128_si32(_mm_min_epi16(words, _mm_srli_si128(words, 2)));
}

/* SSE2 compares only signed words, so each index has its top bit turned for the while. */
static void widen_by_words(struct index_range *range, const uint16_t *indices, uint32_t count)
{
    const __m128i top_bit = _mm_set1_epi16(INT16_MIN);
    __m128i lowest = _mm_set1_epi16(INT16_MAX), highest = top_bit;

    for (uint32_t i = 0; i < count; i += LANES) {
        const void *block = indices + min(i, count - LANES);
        const __m128i words = _mm_xor_si128(_mm_loadu_si128(block), top_bit);
        lowest = _mm_min_epi16(lowest, words);
        highest = _mm_max_epi16(highest, words);
    }
    /* The highest is the lowest of the complements. */
    widen(range, least_word(lowest) ^ 0x8000u);
    widen(range, least_word(_mm_xor_si128(highest, _mm_set1_epi16(-1))) ^ 0x7fffu);
}

OUT_OF_LINE struct index_range primitives_range(const struct primitives *run)
{
    const uint32_t start = start_of(run), length = length_of(run);
    const uint32_t first = index_at(run, borrows_hub(run) ? 0 : start);
    struct index_range range = {first, first};

    if (!run->indices) {
        range.highest = start + length - 1;
    } else if (run->index_size == 2 && length > LANES) {
        widen_by_words(&range, (const uint16_t *)run->indices + start + 1, length - 1);
    } else {
        for (uint32_t i = 1; i < length; i++)
            widen(&range, index_at(run, start + i));
    }
    return range;
}

bool primitives_are_sequential(const struct primitives *run, D3DPRIMITIVETYPE type)
{
    return !run->indices && type == run->type && !borrows_hub(run);
}

void primitives_expand(const struct primitives *run, D3DPRIMITIVETYPE type, uint32_t *indices)
{
    const uint32_t start = start_of(run);

    if (type == run->type) {
        for (uint32_t i = 0, length = length_of(run); i < length; i++)
            indices[i] = index_at(run, start + i);
        if (borrows_hub(run))
            indices[0] = index_at(run, 0);
        return;
    }

    /* Each triangle keeps its winding, and starts with the vertex that flat shading takes. */
    for (uint32_t at = start; at < start + run->count; at++, indices += 3) {
        const bool fan = run->type == D3DPT_TRIANGLEFAN;
        const uint32_t odd = at & 1;
        indices[0] = index_at(run, fan ? at + 1 : at);
        indices[1] = index_at(run, fan ? at + 2 : at + 1 + odd);
        indices[2] = index_at(run, fan ? 0 : at + 2 - odd);
    }
}

void primitives_list_vertices(const struct primitives *run, D3DPRIMITIVETYPE type,
                              uint32_t *numbers)
{
    const uint32_t count = (uint32_t)primitives_index_count(type, run->count);

    primitives_expand(run, type, numbers);
    for (uint32_t i = 0; i < count; i++)
        numbers[i] += run->base_vertex;
}

void primitives_narrow(const struct primitives *run, D3DPRIMITIVETYPE type, uint32_t shift,
                       uint16_t *indices, uint32_t *scratch)
{
    const uint32_t count = (uint32_t)primitives_index_count(type, run->count);

    if (run->indices && run->index_size == 2 && type == run->type && !borrows_hub(run) &&
        count >= LANES) {
        const uint16_t *from = (const uint16_t *)run->indices + start_of(run);
        const __m128i shifts = _mm_set1_epi16((int16_t)shift);
        for (uint32_t i = 0; i < count; i += LANES) {
            const uint32_t at = min(i, count - LANES);
            _mm_storeu_si128((void *)(indices + at),
                             _mm_add_epi16(_mm_loadu_si128((const void *)(from + at)), shifts));
        }
        return;
    }
    primitives_expand(run, type, scratch);
    for (uint32_t i = 0; i < count; i++)
        indices[i] = (uint16_t)(scratch[i] + shift);
}
