#include "maths.h"

#include "run/arithmetic.h"

#include <math.h>

ir_value vs_ir_negate(struct ir *ir, ir_value a)
{
    if (ir->nodes[a].opcode == IR_NEGATE)
        return ir->nodes[a].arguments[0];
    return vs_ir_binary(ir, IR_NEGATE, a, vs_ir_bits(ir, VS_SIGN_BIT));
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

ir_value vs_ir_magnitude(struct ir *ir, ir_value a)
{
    if (is_sum_of_squares(ir, a))
        return a;
    return vs_ir_binary(ir, IR_ABSOLUTE, a, vs_ir_bits(ir, ~VS_SIGN_BIT));
}

/* Assemblers write `sub` as a sum with a negated source. */
ir_value vs_ir_sum(struct ir *ir, ir_value a, ir_value b)
{
    if (ir->nodes[b].opcode == IR_NEGATE)
        return vs_ir_binary(ir, IR_SUB, a, ir->nodes[b].arguments[0]);
    if (ir->nodes[a].opcode == IR_NEGATE)
        return vs_ir_binary(ir, IR_SUB, b, ir->nodes[a].arguments[0]);
    return vs_ir_binary(ir, IR_ADD, a, b);
}

ir_value vs_ir_exact_multiply(struct ir *ir, ir_value a, ir_value b)
{
    ir_value zero = vs_ir_float(ir, 0);
    ir_value a_is_zero = vs_ir_binary(ir, IR_EQ, a, zero);
    ir_value by_zero = vs_ir_binary(ir, IR_OR, a_is_zero, vs_ir_binary(ir, IR_EQ, b, zero));
    ir_value product = vs_ir_binary(ir, IR_MUL, a, b);
    ir_value is_nan = vs_ir_binary(ir, IR_EITHER_NAN, product, product);
    return vs_ir_binary(ir, IR_AND_NOT, vs_ir_binary(ir, IR_AND, is_nan, by_zero), product);
}

ir_value vs_ir_select(struct ir *ir, ir_value mask, ir_value if_set, ir_value if_clear)
{
    if (ir->has_avx2)
        return vs_ir_add(
            ir, &(struct ir_node){.opcode = IR_BLEND, .arguments = {if_clear, if_set, mask}});
    ir_value set = vs_ir_binary(ir, IR_AND, if_set, mask);
    return vs_ir_binary(ir, IR_OR, set, vs_ir_binary(ir, IR_AND_NOT, mask, if_clear));
}

ir_value vs_ir_clamp(struct ir *ir, ir_value a, float lowest, float highest)
{
    ir_value raised = vs_ir_binary(ir, IR_MAX, vs_ir_float(ir, lowest), a);
    return vs_ir_binary(ir, IR_MIN, vs_ir_float(ir, highest), raised);
}

ir_value vs_ir_saturate(struct ir *ir, ir_value a)
{
    ir_value positive = vs_ir_binary(ir, IR_LT, vs_ir_float(ir, 0), a);
    return vs_ir_binary(ir, IR_AND, positive, vs_ir_binary(ir, IR_MIN, a, vs_ir_float(ir, 1)));
}

/* a + b * c, with two roundings. */
static ir_value add_product(struct ir *ir, ir_value a, ir_value b, ir_value c)
{
    return vs_ir_binary(ir, IR_ADD, a, vs_ir_binary(ir, IR_MUL, b, c));
}

static ir_value linear(struct ir *ir, float constant, float slope, ir_value x)
{
    ir_value start = vs_ir_float(ir, constant);
    return add_product(ir, start, x, vs_ir_float(ir, slope));
}

ir_value vs_ir_round_nearest(struct ir *ir, ir_value a)
{
    if (ir->has_avx2)
        return vs_ir_unary(ir, IR_ROUND, a);
    ir_value size = vs_ir_magnitude(ir, a);
    ir_value limit = vs_ir_float(ir, VS_WHOLE_FROM);
    ir_value rounder = vs_ir_binary(ir, IR_AND, vs_ir_binary(ir, IR_LT, size, limit), limit);
    ir_value whole = vs_ir_binary(ir, IR_SUB, vs_ir_binary(ir, IR_ADD, size, rounder), rounder);
    return vs_ir_binary(ir, IR_OR, whole, vs_ir_binary(ir, IR_XOR, size, a));
}

ir_value vs_ir_round_down(struct ir *ir, ir_value a)
{
    if (ir->has_avx2)
        return vs_ir_unary(ir, IR_FLOOR, a);
    ir_value nearest = vs_ir_round_nearest(ir, a);
    ir_value went_up = vs_ir_binary(ir, IR_LT, a, nearest);
    return vs_ir_binary(ir, IR_SUB, nearest, vs_ir_binary(ir, IR_AND, went_up, vs_ir_float(ir, 1)));
}

static ir_value exponential_of_clamped(struct ir *ir, ir_value x)
{
    ir_value whole = vs_ir_round_down(ir, x);
    ir_value f = vs_ir_binary(ir, IR_SUB, x, whole);
    ir_value f2 = vs_ir_binary(ir, IR_MUL, f, f);
    ir_value middle = linear(ir, VS_EXP_C2, VS_EXP_C3, f);
    ir_value high = add_product(ir, middle, f2, linear(ir, VS_EXP_C4, VS_EXP_C5, f));
    ir_value power = add_product(ir, linear(ir, 1, VS_EXP_C1, f), f2, high);
    ir_value exponent =
        vs_ir_binary(ir, IR_ADD, whole, vs_ir_float(ir, VS_WHOLE_FROM + VS_EXPONENT_BIAS));
    return vs_ir_binary(ir, IR_MUL, power,
                        vs_ir_with_immediate(ir, IR_SHIFT_LEFT, exponent, VS_FRACTION_WIDTH));
}

ir_value vs_ir_exponential(struct ir *ir, ir_value a)
{
    return exponential_of_clamped(ir, vs_ir_clamp(ir, a, VS_EXP_LOWEST, VS_EXP_HIGHEST));
}

/* log2 is the sum of these, and both are finite whatever the argument is. */
struct logarithm_terms {
    ir_value exponent, series;
};

static struct logarithm_terms logarithm_terms(struct ir *ir, ir_value a)
{
    ir_value one = vs_ir_float(ir, 1);
    ir_value shifted = vs_ir_binary(ir, IR_INT_ADD, a, vs_ir_bits(ir, -VS_SQRT_HALF_BITS));
    ir_value fraction = vs_ir_binary(ir, IR_AND, shifted, vs_ir_bits(ir, VS_FRACTION_BITS));
    ir_value m = vs_ir_binary(ir, IR_INT_ADD, fraction, vs_ir_bits(ir, VS_SQRT_HALF_BITS));
    ir_value below = vs_ir_binary(ir, IR_SUB, m, one);
    ir_value z = vs_ir_binary(ir, IR_DIV, below, vs_ir_binary(ir, IR_ADD, m, one));
    ir_value whole = vs_ir_with_immediate(ir, IR_SHIFT_RIGHT_SIGNED, shifted, VS_FRACTION_WIDTH);
    ir_value exponent = vs_ir_unary(ir, IR_TO_FLOAT, whole);
    ir_value z2 = vs_ir_binary(ir, IR_MUL, z, z);
    ir_value first = vs_ir_binary(ir, IR_MUL, z, vs_ir_float(ir, VS_LOG_C1));
    ir_value z3 = vs_ir_binary(ir, IR_MUL, z, z2);
    ir_value series = add_product(ir, first, z3, linear(ir, VS_LOG_C3, VS_LOG_C5, z2));
    return (struct logarithm_terms){exponent, series};
}

ir_value vs_ir_logarithm_of_positive(struct ir *ir, ir_value a)
{
    struct logarithm_terms terms = logarithm_terms(ir, a);
    ir_value finite = vs_ir_binary(ir, IR_LT, a, vs_ir_float(ir, INFINITY));
    return vs_ir_binary(ir, IR_ADD, vs_ir_select(ir, finite, terms.exponent, a), terms.series);
}

/* base - base is +0, or NaN if the base is not finite. So one check, of the product, finds every
 * special case, and the clamp need not keep NaN: its limits can stay in memory. */
ir_value vs_ir_fast_power(struct ir *ir, ir_value base, ir_value power)
{
    struct logarithm_terms terms = logarithm_terms(ir, base);
    ir_value exponent =
        vs_ir_binary(ir, IR_ADD, terms.exponent, vs_ir_binary(ir, IR_SUB, base, base));
    ir_value log = vs_ir_binary(ir, IR_ADD, exponent, terms.series);
    ir_value product = vs_ir_binary(ir, IR_FAST_MUL, power, log);
    ir_value raised = vs_ir_binary(ir, IR_MAX, product, vs_ir_float(ir, VS_EXP_LOWEST));
    return exponential_of_clamped(
        ir, vs_ir_binary(ir, IR_MIN, raised, vs_ir_float(ir, VS_EXP_HIGHEST)));
}

ir_value vs_ir_logarithm(struct ir *ir, ir_value a)
{
    ir_value log = vs_ir_logarithm_of_positive(ir, vs_ir_magnitude(ir, a));
    ir_value is_zero = vs_ir_binary(ir, IR_EQ, a, vs_ir_float(ir, 0));
    return vs_ir_select(ir, is_zero, vs_ir_float(ir, -INFINITY), log);
}

/* x86 compares only signed integers. */
ir_value vs_ir_unsigned_less(struct ir *ir, ir_value a, ir_value b)
{
    ir_value sign = vs_ir_bits(ir, VS_SIGN_BIT);
    ir_value signed_a = vs_ir_binary(ir, IR_XOR, a, sign);
    return vs_ir_binary(ir, IR_INT_GT, vs_ir_binary(ir, IR_XOR, b, sign), signed_a);
}

ir_value vs_ir_shuffle(struct ir *ir, ir_value a, unsigned a0, unsigned a1, ir_value b, unsigned b0,
                       unsigned b1)
{
    return vs_ir_add(ir, &(struct ir_node){.opcode = IR_SHUFFLE,
                                           .immediate = a0 | a1 << 2 | b0 << 4 | b1 << 6,
                                           .arguments = {a, b}});
}

void vs_ir_transpose(struct ir *ir, const ir_value in[4], ir_value out[4])
{
    ir_value low01 = vs_ir_binary(ir, IR_UNPACK_LOW, in[0], in[1]);
    ir_value high01 = vs_ir_binary(ir, IR_UNPACK_HIGH, in[0], in[1]);
    ir_value low23 = vs_ir_binary(ir, IR_UNPACK_LOW, in[2], in[3]);
    ir_value high23 = vs_ir_binary(ir, IR_UNPACK_HIGH, in[2], in[3]);

    out[0] = vs_ir_shuffle(ir, low01, 0, 1, low23, 0, 1);
    out[1] = vs_ir_shuffle(ir, low01, 2, 3, low23, 2, 3);
    out[2] = vs_ir_shuffle(ir, high01, 0, 1, high23, 0, 1);
    out[3] = vs_ir_shuffle(ir, high01, 2, 3, high23, 2, 3);
}
