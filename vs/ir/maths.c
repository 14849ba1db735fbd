#include "maths.h"

#include "run/arithmetic.h"

#include <math.h>

ir_value ir_negate(struct ir *ir, ir_value a)
{
    if (ir->nodes[a].opcode == IR_NEGATE)
        return ir->nodes[a].arguments[0];
    return ir_binary(ir, IR_NEGATE, a, ir_bits(ir, VS_SIGN_BIT));
}

static bool is_square(const struct ir_node *node)
{
    return node->opcode == IR_MUL && node->arguments[0] == node->arguments[1];
}

/* The squared length of a vector, as rsq mostly gets. */
static bool is_sum_of_squares(const struct ir *ir, ir_value value)
{
    const struct ir_node *node = &ir->nodes[value];

    for (int i = 0; i < 3 && node->opcode == IR_ADD && is_square(&ir->nodes[node->arguments[1]]);
         i++)
        node = &ir->nodes[node->arguments[0]];
    return is_square(node);
}

ir_value ir_magnitude(struct ir *ir, ir_value a)
{
    if (is_sum_of_squares(ir, a))
        return a;
    return ir_binary(ir, IR_ABSOLUTE, a, ir_bits(ir, ~VS_SIGN_BIT));
}

/* Assemblers write `sub` as a sum with a negated source. */
ir_value ir_sum(struct ir *ir, ir_value a, ir_value b)
{
    if (ir->nodes[b].opcode == IR_NEGATE)
        return ir_binary(ir, IR_SUB, a, ir->nodes[b].arguments[0]);
    if (ir->nodes[a].opcode == IR_NEGATE)
        return ir_binary(ir, IR_SUB, b, ir->nodes[a].arguments[0]);
    return ir_binary(ir, IR_ADD, a, b);
}

ir_value ir_careful_multiply(struct ir *ir, ir_value a, ir_value b)
{
    ir_value zero = ir_float(ir, 0);
    ir_value a_is_zero = ir_binary(ir, IR_EQ, a, zero);
    ir_value by_zero = ir_binary(ir, IR_OR, a_is_zero, ir_binary(ir, IR_EQ, b, zero));
    ir_value product = ir_binary(ir, IR_MUL, a, b);
    ir_value is_nan = ir_binary(ir, IR_EITHER_NAN, product, product);
    return ir_binary(ir, IR_AND_NOT, ir_binary(ir, IR_AND, is_nan, by_zero), product);
}

ir_value ir_select(struct ir *ir, ir_value mask, ir_value if_set, ir_value if_clear)
{
    if (ir->has_avx2)
        return ir_add(ir,
                      &(struct ir_node){.opcode = IR_BLEND, .arguments = {if_clear, if_set, mask}});
    ir_value set = ir_binary(ir, IR_AND, if_set, mask);
    return ir_binary(ir, IR_OR, set, ir_binary(ir, IR_AND_NOT, mask, if_clear));
}

ir_value ir_clamp(struct ir *ir, ir_value a, float lowest, float highest)
{
    ir_value raised = ir_binary(ir, IR_MAX, ir_float(ir, lowest), a);
    return ir_binary(ir, IR_MIN, ir_float(ir, highest), raised);
}

ir_value ir_saturate(struct ir *ir, ir_value a)
{
    ir_value positive = ir_binary(ir, IR_LT, ir_float(ir, 0), a);
    return ir_binary(ir, IR_AND, positive, ir_binary(ir, IR_MIN, a, ir_float(ir, 1)));
}

/* a + b * c, with two roundings. */
static ir_value add_product(struct ir *ir, ir_value a, ir_value b, ir_value c)
{
    return ir_binary(ir, IR_ADD, a, ir_binary(ir, IR_MUL, b, c));
}

static ir_value linear(struct ir *ir, float constant, float slope, ir_value x)
{
    ir_value start = ir_float(ir, constant);
    return add_product(ir, start, x, ir_float(ir, slope));
}

ir_value ir_round_nearest(struct ir *ir, ir_value a)
{
    if (ir->has_avx2)
        return ir_unary(ir, IR_ROUND, a);
    ir_value size = ir_magnitude(ir, a);
    ir_value limit = ir_float(ir, VS_WHOLE_FROM);
    ir_value rounder = ir_binary(ir, IR_AND, ir_binary(ir, IR_LT, size, limit), limit);
    ir_value whole = ir_binary(ir, IR_SUB, ir_binary(ir, IR_ADD, size, rounder), rounder);
    return ir_binary(ir, IR_OR, whole, ir_binary(ir, IR_XOR, size, a));
}

ir_value ir_round_down(struct ir *ir, ir_value a)
{
    if (ir->has_avx2)
        return ir_unary(ir, IR_FLOOR, a);
    ir_value nearest = ir_round_nearest(ir, a);
    ir_value went_up = ir_binary(ir, IR_LT, a, nearest);
    return ir_binary(ir, IR_SUB, nearest, ir_binary(ir, IR_AND, went_up, ir_float(ir, 1)));
}

ir_value ir_exponential(struct ir *ir, ir_value a)
{
    ir_value x = ir_clamp(ir, a, VS_EXP_LOWEST, VS_EXP_HIGHEST);
    ir_value whole = ir_round_down(ir, x);
    ir_value f = ir_binary(ir, IR_SUB, x, whole);
    ir_value f2 = ir_binary(ir, IR_MUL, f, f);
    ir_value middle = linear(ir, VS_EXP_C2, VS_EXP_C3, f);
    ir_value high = add_product(ir, middle, f2, linear(ir, VS_EXP_C4, VS_EXP_C5, f));
    ir_value power = add_product(ir, linear(ir, 1, VS_EXP_C1, f), f2, high);
    ir_value exponent =
        ir_binary(ir, IR_ADD, whole, ir_float(ir, VS_WHOLE_FROM + VS_EXPONENT_BIAS));
    return ir_binary(ir, IR_MUL, power,
                     ir_with_immediate(ir, IR_SHIFT_LEFT, exponent, VS_FRACTION_WIDTH));
}

ir_value ir_logarithm_of_positive(struct ir *ir, ir_value a)
{
    ir_value one = ir_float(ir, 1);
    ir_value finite = ir_binary(ir, IR_LT, a, ir_float(ir, INFINITY));
    ir_value shifted = ir_binary(ir, IR_INT_ADD, a, ir_bits(ir, -VS_SQRT_HALF_BITS));
    ir_value fraction = ir_binary(ir, IR_AND, shifted, ir_bits(ir, VS_FRACTION_BITS));
    ir_value m = ir_binary(ir, IR_INT_ADD, fraction, ir_bits(ir, VS_SQRT_HALF_BITS));
    ir_value below = ir_binary(ir, IR_SUB, m, one);
    ir_value z = ir_binary(ir, IR_DIV, below, ir_binary(ir, IR_ADD, m, one));
    ir_value whole = ir_with_immediate(ir, IR_SHIFT_RIGHT_SIGNED, shifted, VS_FRACTION_WIDTH);
    /* The series is finite, so an infinity or a NaN put here comes through the sum. */
    ir_value exponent = ir_select(ir, finite, ir_unary(ir, IR_TO_FLOAT, whole), a);
    ir_value z2 = ir_binary(ir, IR_MUL, z, z);
    ir_value first = ir_binary(ir, IR_MUL, z, ir_float(ir, VS_LOG_C1));
    ir_value z3 = ir_binary(ir, IR_MUL, z, z2);
    ir_value series = add_product(ir, first, z3, linear(ir, VS_LOG_C3, VS_LOG_C5, z2));
    return ir_binary(ir, IR_ADD, exponent, series);
}

ir_value ir_logarithm(struct ir *ir, ir_value a)
{
    ir_value log = ir_logarithm_of_positive(ir, ir_magnitude(ir, a));
    ir_value is_zero = ir_binary(ir, IR_EQ, a, ir_float(ir, 0));
    return ir_select(ir, is_zero, ir_float(ir, -INFINITY), log);
}

/* x86 compares only signed integers. */
ir_value ir_unsigned_less(struct ir *ir, ir_value a, ir_value b)
{
    ir_value sign = ir_bits(ir, VS_SIGN_BIT);
    ir_value signed_a = ir_binary(ir, IR_XOR, a, sign);
    return ir_binary(ir, IR_INT_GT, ir_binary(ir, IR_XOR, b, sign), signed_a);
}

ir_value ir_shuffle(struct ir *ir, ir_value a, unsigned a0, unsigned a1, ir_value b, unsigned b0,
                    unsigned b1)
{
    return ir_add(ir, &(struct ir_node){.opcode = IR_SHUFFLE,
                                        .immediate = a0 | a1 << 2 | b0 << 4 | b1 << 6,
                                        .arguments = {a, b}});
}

void ir_transpose(struct ir *ir, const ir_value in[4], ir_value out[4])
{
    ir_value low01 = ir_binary(ir, IR_UNPACK_LOW, in[0], in[1]);
    ir_value high01 = ir_binary(ir, IR_UNPACK_HIGH, in[0], in[1]);
    ir_value low23 = ir_binary(ir, IR_UNPACK_LOW, in[2], in[3]);
    ir_value high23 = ir_binary(ir, IR_UNPACK_HIGH, in[2], in[3]);

    out[0] = ir_shuffle(ir, low01, 0, 1, low23, 0, 1);
    out[1] = ir_shuffle(ir, low01, 2, 3, low23, 2, 3);
    out[2] = ir_shuffle(ir, high01, 0, 1, high23, 0, 1);
    out[3] = ir_shuffle(ir, high01, 2, 3, high23, 2, 3);
}
