/* Picks out the vertices that scattered indices name, each once, and numbers them from 0. */
#ifndef D3D8SW_DRAW_VERTEX_REMAP_H
#define D3D8SW_DRAW_VERTEX_REMAP_H

#include <stdint.h>

enum { REMAP_MAX_VERTICES = 0xffff }; /* what 16-bit indices reach */

struct vertex_remap {
    int bits; /* of the part of `places` in use */
    uint32_t count;
    uint32_t vertices[REMAP_MAX_VERTICES];
    uint16_t places[1 << 17]; /* a hash table: 1 + a place in `vertices`, or 0 */
};

/* Begins an empty list, which will get at least one vertex and no more than `most`. */
void vertex_remap_begin(struct vertex_remap *remap, uint32_t most);

/* Lists the vertices that are new, and turns each index into its vertex's place in the list. */
void vertex_remap_add(struct vertex_remap *remap, uint32_t *indices, uint32_t count);

#endif
