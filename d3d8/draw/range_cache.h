/* The ranges of the indices that draws have used, for index buffers that the host has a copy of.
 * All zeros is an empty cache. */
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

/* primitives_range, for a whole draw from an index buffer. If the host has a copy of that, the run
 * is moved to the copy. */
static inline struct index_range range_cache_find(struct range_cache *cache, struct buffer *buffer,
                                                  struct primitives *run)
{
    const uint32_t length = (uint32_t)primitives_index_count(run->type, run->count);

    run->host_indices = buffer_on_host(buffer, (uint64_t)length * run->index_size);
    if (!run->host_indices)
        return primitives_range(run);
    run->host_first_index = buffer_index_number(buffer, run->indices);
    run->indices = buffer->copy.indices + (size_t)run->host_first_index * run->index_size;

    const uint32_t hash = ((uint32_t)(uintptr_t)run->indices + length) * 0x9e3779b1u;
    struct cached_range *slot = &cache->slots[hash >> (32 - RANGE_CACHE_BITS)];

    if (slot->indices != run->indices || slot->length != length || slot->version != buffer->version)
        *slot = (struct cached_range){run->indices, length, buffer->version, primitives_range(run)};
    return slot->range;
}

#endif
