/* The ranges of indices that draws have used, for as long as their buffers do not change. All zeros
 * is an empty cache. */
#ifndef D3D8SW_DRAW_RANGE_CACHE_H
#define D3D8SW_DRAW_RANGE_CACHE_H

#include "draw/primitives.h"
#include "resource/buffer.h"

enum { RANGE_CACHE_BITS = 10 };

struct range_cache {
    struct cached_range {
        const void *indices;
        uint32_t length, version;
        struct index_range range;
    } slots[1 << RANGE_CACHE_BITS];
};

/* primitives_range, for a whole draw from an index buffer. */
static inline struct index_range range_cache_find(struct range_cache *cache,
                                                  const struct primitives *run)
{
    const uint32_t length = (uint32_t)primitives_index_count(run->type, run->count);
    const uint32_t hash = ((uint32_t)(uintptr_t)run->indices + length) * 0x9e3779b1u;
    struct cached_range *slot = &cache->slots[hash >> (32 - RANGE_CACHE_BITS)];

    if (!buffer_writes_are_tracked(run->buffer))
        return primitives_range(run);
    if (slot->indices != run->indices || slot->length != length ||
        slot->version != run->buffer->version)
        *slot = (struct cached_range){run->indices, length, run->buffer->version,
                                      primitives_range(run)};
    return slot->range;
}

#endif
