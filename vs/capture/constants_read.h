/* Which constants a draw reads, for a profile with too many to store them all. */
#ifndef VS_CAPTURE_CONSTANTS_READ_H
#define VS_CAPTURE_CONSTANTS_READ_H

#include <d3d8sw/vs_run.h>

/* `read` has a flag for each of the program's constants. Both only set flags. */
void vs_mark_named_constants(const struct vs_program *program, bool *read);

/* Those that one vertex reaches through a0. */
void vs_mark_relative_constants(const struct vs_program *program,
                                const union vs_vector inputs[VS_MAX_INPUTS],
                                const union vs_vector *constants, bool *read);

#endif
