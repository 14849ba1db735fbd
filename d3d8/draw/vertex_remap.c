#include "draw/vertex_remap.h"

#include <string.h>

void vertex_remap_begin(struct vertex_remap *remap, uint32_t most)
{
    /* A small draw clears only a small table. */
    remap->bits = 32 - __builtin_clz(2 * most - 1);
    remap->count = 0;
    memset(remap->places, 0, sizeof(*remap->places) << remap->bits);
}

void vertex_remap_add(struct vertex_remap *remap, uint32_t *indices, uint32_t count)
{
    const int shift = 32 - remap->bits;
    const uint32_t mask = UINT32_MAX >> shift;
    uint32_t listed = remap->count;

    for (uint32_t i = 0; i < count; i++) {
        const uint32_t number = indices[i];
        uint32_t at = number * 0x9e3779b1u >> shift;
        while (remap->places[at] && remap->vertices[remap->places[at] - 1] != number)
            at = (at + 1) & mask;
        if (!remap->places[at]) {
            remap->vertices[listed++] = number;
            remap->places[at] = (uint16_t)listed;
        }
        indices[i] = remap->places[at] - 1u;
    }
    remap->count = listed;
}
