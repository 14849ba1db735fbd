/* Operations that take several nodes. Each mirrors its namesake in run/evaluate.c, bit for bit. */
#ifndef VS_IR_MATHS_H
#define VS_IR_MATHS_H

#include "ir.h"

ir_value ir_negate(struct ir *ir, ir_value a);
ir_value ir_magnitude(struct ir *ir, ir_value a);
ir_value ir_sum(struct ir *ir, ir_value a, ir_value b);

/* Zero times anything is zero. */
ir_value ir_careful_multiply(struct ir *ir, ir_value a, ir_value b);

ir_value ir_select(struct ir *ir, ir_value mask, ir_value if_set, ir_value if_clear);
ir_value ir_clamp(struct ir *ir, ir_value a, float lowest, float highest);
ir_value ir_saturate(struct ir *ir, ir_value a);
ir_value ir_round_nearest(struct ir *ir, ir_value a);
ir_value ir_round_down(struct ir *ir, ir_value a);
ir_value ir_exponential(struct ir *ir, ir_value a);
ir_value ir_logarithm(struct ir *ir, ir_value a);

/* Gives some finite number where a <= 0. */
ir_value ir_logarithm_of_positive(struct ir *ir, ir_value a);

ir_value ir_unsigned_less(struct ir *ir, ir_value a, ir_value b);

/* Lanes a0 and a1 of a, then lanes b0 and b1 of b. */
ir_value ir_shuffle(struct ir *ir, ir_value a, unsigned a0, unsigned a1, ir_value b, unsigned b0,
                    unsigned b1);

/* Turns four components of four vertices into four vertices of four components, or back. */
void ir_transpose(struct ir *ir, const ir_value in[4], ir_value out[4]);

#endif
