/* From a checked program and a layout to the IR of one turn of the loop: fetch, shade, store. */
#ifndef VS_IR_LOWER_H
#define VS_IR_LOWER_H

#include "ir.h"

#include <d3d8sw/vs_run.h>

/* Hasty code multiplies as IEEE does and takes c[a0.x+n] to be in range, and gives a block up
 * where that was wrong. Careful code finishes every block. */
enum ir_manner { IR_HASTY, IR_CAREFUL };

/* Lowers one block. Of each vertex, the code reads no more than vs_layout_extent() bytes.
 *
 * IR_BY_VERTEX takes only programs that read one stream, and no constant through a0. It returns
 * false for those that do not suit it, in both manners alike. */
bool ir_lower(struct ir *ir, const struct vs_program *program, const struct vs_layout *layout,
              enum ir_manner manner);

/* Makes the code give up a block in which an IR_HASTY_MUL that matters gave a NaN, and leaves the
 * live nodes marked. */
void ir_add_nan_checks(struct ir *ir);

/* Whether the code has an IR_GIVE_UP_IF or an IR_NOTE_NAN. */
bool ir_may_give_up(const struct ir *ir);

/* Whether the code loads from IR_BASE_DEFINITIONS. That holds a mask for each constant, set where
 * the program defines it, and then a value for each. */
bool ir_needs_definitions(const struct vs_program *program);

#endif
