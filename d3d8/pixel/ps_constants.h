/* Giving each value that a shader reads from a constant, modifier and all, a register to itself. */
#ifndef D3D8SW_PS_CONSTANTS_H
#define D3D8SW_PS_CONSTANTS_H

#include "pixel/ps_program.h"

/* Whether the values that the instructions before `end` read fit in the registers and their read
 * ports. */
bool ps_constants_fit(const struct ps_program *program, size_t end);

/* Leaves no constant with a modifier; or changes nothing, and returns false. */
bool ps_place_constants(struct ps_program *program, struct ps_derived_constants *derived);

#endif
