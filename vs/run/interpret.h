/* The reference interpreter. */
#ifndef VS_INTERPRET_H
#define VS_INTERPRET_H

#include <d3d8sw/vs_run.h>

/* Shades the vertices at positions [start, end) of the batch. */
void vs_interpret(const struct vs_program *program, const struct vs_layout *layout,
                  const struct vs_batch *batch, uint32_t start, uint32_t end);

/* The value that a `def` gives the constant, or NULL. */
const union vs_vector *vs_defined_constant(const struct vs_program *program, uint32_t index);

#endif
