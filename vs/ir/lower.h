/* Lowers a validated program and a layout to the IR of one loop iteration: fetch, shade, store. */
#ifndef VS_IR_LOWER_H
#define VS_IR_LOWER_H

#include "ir.h"

#include <d3d8sw/vs_run.h>

/* The fast path multiplies as IEEE does, and assumes that c[a0.x+n] is in range. It bails out of a
 * block where either was wrong. The exact path follows Direct3D's rules, and never bails out. */
enum ir_path { IR_FAST_PATH, IR_EXACT_PATH };

/* The code reads at most vs_layout_extent() bytes of each vertex.
 *
 * IR_AOS needs a program that reads one stream, and no constant through a0. It returns false if the
 * outputs cannot be computed in that shape, and does so for both paths or for neither. */
bool vs_ir_lower(struct ir *ir, const struct vs_program *program, const struct vs_layout *layout,
                 enum ir_path path);

/* Makes the code bail out of a block in which a live IR_FAST_MUL gave a NaN. Marks the live nodes.
 */
void vs_ir_add_nan_checks(struct ir *ir);

/* Whether the code has an IR_BAIL_OUT_IF or an IR_ACCUMULATE_NAN. */
bool vs_ir_may_bail_out(const struct ir *ir);

/* Whether the code loads from IR_BASE_DEFINITIONS, the table of `def` constants for relative
 * addressing. It has a mask for each constant, set if the program defines it, and then a value for
 * each. */
bool vs_ir_needs_definitions(const struct vs_program *program);

#endif
