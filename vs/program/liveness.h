/* Liveness analysis: which lanes of a program's values affect its outputs. */
#ifndef VS_PROGRAM_LIVENESS_H
#define VS_PROGRAM_LIVENESS_H

#include "program.h"

/* The lanes of a source's register that go into the given lanes of the result. `row` counts the
 * registers of a matrix, and is 0 for any other source. */
uint8_t vs_lanes_read(enum vs_opcode opcode, uint32_t source, uint32_t row,
                      const uint8_t swizzle[4], uint32_t result);

/* Gives, for each instruction, the lanes of its result that reach an output. */
void vs_find_live_lanes(const struct vs_program *program, uint8_t *live);

#endif
