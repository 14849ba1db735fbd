/* Skinning reads matrix rows as c[a0.x+n], which takes a gather and a transpose. But neighbouring
 * vertices often have the same bones. For a block that shares its rows, a second copy of the loop's
 * body broadcasts each word instead. */
#ifndef VS_IR_SHARED_ROWS_H
#define VS_IR_SHARED_ROWS_H

#include "ir.h"

/* Adds an IR_BRANCH_IF_SHARED that tells such blocks from others, if the loop reads any rows. The
 * live nodes must be marked, and stay so. */
void vs_ir_add_shared_rows_branch(struct ir *ir);

/* Writes that copy of `loop` to `body`, and returns its length. `copies` must be zeroed, with an
 * element for each value; it is left mapping each value to its copy. */
uint32_t vs_ir_copy_for_shared_rows(struct ir *ir, const ir_value *loop, uint32_t count,
                                    ir_value *copies, ir_value *body);

#endif
