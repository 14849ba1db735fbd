/* Turns the game's vertices into the host's: by running a kernel, or by copying them. */
#ifndef D3D8SW_DRAW_VERTEX_SOURCE_H
#define D3D8SW_DRAW_VERTEX_SOURCE_H

#include "draw/call.h"

/* What draws have done, for the HUD. */
struct draw_totals {
    uint64_t draws, vertices_shaded;
    bool is_timed;
    int64_t shading_time; /* in nanoseconds */
};

struct vertex_source {
    struct host_format format; /* of what it writes */
    const struct vertex_format *input;
    const struct vs_stream *streams;

    struct kernel *kernel; /* NULL to copy */
    const union vs_vector *constants;
    struct draw_totals *totals;

    bool keeps_layout; /* the vertices are copied as they lie, not packed */
};

void vertex_source_init_copy(struct vertex_source *source, const struct draw_call *call);

/* Writes `count` vertices: those that `numbers` lists or, if it is NULL, those from `first` on.
 * What lies outside a stream reads as zeros. */
void vertex_source_write(const struct vertex_source *source, uint32_t first,
                         const uint32_t *numbers, uint32_t count, void *output);

#endif
