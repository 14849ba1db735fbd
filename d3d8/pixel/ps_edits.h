/* Changes to one step (an instruction or a co-issued pair) that leave its result alone. Each
 * returns false, and may have corrupted the program, if it does not apply. None checks that D3D9
 * accepts the outcome. */
#ifndef D3D8SW_PS_EDITS_H
#define D3D8SW_PS_EDITS_H

#include "pixel/ps_program.h"

/* Takes the modifier off a constant by algebra: a + -c is a - c, and a * -c is -a * c. */
bool ps_remove_modifier(struct ps_program *program, size_t at, unsigned operand);

struct ps_copy {
    uint8_t file, index; /* where to */
    bool modifies;       /* the mov takes over the source's modifier and selector */
};

/* Puts a mov before the step, and has the source read its result. */
bool ps_copy_source(struct ps_program *program, size_t at, unsigned operand, struct ps_copy copy);

/* These take the first instruction of a pair. */
bool ps_split_pair(struct ps_program *program, size_t first);
bool ps_swap_pair(struct ps_program *program, size_t first);

#endif
