/* Operations that take several nodes. Each gives the same bits as its counterpart in
 * run/evaluate.c. */
#ifndef VS_IR_MATHS_H
#define VS_IR_MATHS_H

#include "ir.h"

ir_value vs_ir_negate(struct ir *ir, ir_value a);
ir_value vs_ir_magnitude(struct ir *ir, ir_value a);
ir_value vs_ir_sum(struct ir *ir, ir_value a, ir_value b);

/* Direct3D's product: zero times anything, infinity and NaN too, is zero. */
ir_value vs_ir_exact_multiply(struct ir *ir, ir_value a, ir_value b);

ir_value vs_ir_select(struct ir *ir, ir_value mask, ir_value if_set, ir_value if_clear);
ir_value vs_ir_clamp(struct ir *ir, ir_value a, float lowest, float highest);
ir_value vs_ir_saturate(struct ir *ir, ir_value a);
ir_value vs_ir_round_nearest(struct ir *ir, ir_value a);
ir_value vs_ir_round_down(struct ir *ir, ir_value a);
ir_value vs_ir_exponential(struct ir *ir, ir_value a);
ir_value vs_ir_logarithm(struct ir *ir, ir_value a);

/* Gives some finite number where a <= 0. */
ir_value vs_ir_logarithm_of_positive(struct ir *ir, ir_value a);

/* 2^(power * log2(base)) for the fast path, which bails out where the base is not finite. */
ir_value vs_ir_fast_power(struct ir *ir, ir_value base, ir_value power);

ir_value vs_ir_unsigned_less(struct ir *ir, ir_value a, ir_value b);

/* Lanes a0 and a1 of a, then lanes b0 and b1 of b. */
ir_value vs_ir_shuffle(struct ir *ir, ir_value a, unsigned a0, unsigned a1, ir_value b, unsigned b0,
                       unsigned b1);

/* Turns four components of four vertices into four vertices of four components, or back. */
void vs_ir_transpose(struct ir *ir, const ir_value in[4], ir_value out[4]);

#endif
