/* Primitives and their indices: which vertices a draw uses, and how to cut it or restate it. */
#ifndef D3D8SW_PRIMITIVES_H
#define D3D8SW_PRIMITIVES_H

#include "base/primitive_types.h"

struct host_buffer;

/* A run of a draw's primitives. Without indices, index n is n. */
struct primitives {
    D3DPRIMITIVETYPE type;
    uint32_t first, count; /* in a triangle strip `first` is even, which keeps the winding */
    const void *indices;
    uint32_t index_size; /* 2 or 4 */
    uint32_t base_vertex;
    struct host_buffer
        *host_indices; /* that has the same indices from `host_first_index`, or NULL */
    uint32_t host_first_index;
};

struct index_range {
    uint32_t lowest, highest;
};

/* The run must not be empty. */
struct index_range primitives_range(const struct primitives *run);

/* Whether the run, drawn as `type`, is just its vertices in order. */
bool primitives_are_sequential(const struct primitives *run, D3DPRIMITIVETYPE type);

/* All write the indices of the run drawn as `type`: its own, or a triangle list made of a strip
 * or a fan. The second adds the base vertex to each. The third adds `shift`, and keeps the low 16
 * bits. */
void primitives_expand(const struct primitives *run, D3DPRIMITIVETYPE type, uint32_t *indices);
void primitives_list_vertices(const struct primitives *run, D3DPRIMITIVETYPE type,
                              uint32_t *numbers);
void primitives_narrow(const struct primitives *run, D3DPRIMITIVETYPE type, uint32_t shift,
                       uint16_t *indices, uint32_t *scratch);

#endif
