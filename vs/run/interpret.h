/* The reference interpreter. */
#ifndef VS_INTERPRET_H
#define VS_INTERPRET_H

#include <d3d8sw/vs_run.h>

/* Shades one vertex from the batch's streams and constants into `output`. */
void vs_interpret_vertex(const struct vs_program *program, const struct vs_layout *layout,
                         const struct vs_batch *batch, uint64_t vertex, uint8_t *output);

/* The value that a `def` gives the constant, or NULL. */
const union vs_vector *vs_defined_constant(const struct vs_program *program, uint32_t index);

#endif
