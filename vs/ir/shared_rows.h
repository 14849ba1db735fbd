/* Neighbouring vertices often have the same bones. Where a whole block does, a second body of the
 * loop broadcasts each word of a row, and transposes nothing. */
#ifndef VS_IR_SHARED_ROWS_H
#define VS_IR_SHARED_ROWS_H

#include "ir.h"

/* Adds an IR_FORK that tells such blocks from others, if the loop reads any rows. The live nodes
 * must be marked, and stay so. */
void ir_add_fork(struct ir *ir);

/* Copies the loop's nodes for the second body, and returns how many that has. `copies` is zeroed,
 * has room for each value, and is left with each one's copy. */
uint32_t ir_copy_for_shared_rows(struct ir *ir, const ir_value *loop, uint32_t count,
                                 ir_value *copies, ir_value *body);

#endif
