/* The arithmetic behind ps_derive_constants(). */
#ifndef D3D8SW_PS_DERIVE_H
#define D3D8SW_PS_DERIVE_H

#include "pixel/ps_program.h"

/* Whether half of the result of an instruction that reads three constants lies within a constant's
 * range, while they are in [0, 1]. */
bool ps_can_fold(const struct ps_instruction *instruction);

struct ps_folded ps_fold(const struct ps_instruction *instruction);

#endif
