/* Showing a run, instruction by instruction. `tokens` are those of the registers' program. */
#ifndef VSTOOL_TRACE_H
#define VSTOOL_TRACE_H

#include "registers.h"

void print_step(const struct registers *registers, const uint32_t *tokens,
                const struct vs_step *step);

/* Interprets the program, prints each step, and leaves the registers as they were. */
void print_trace(const struct registers *registers, const uint32_t *tokens);

#endif
