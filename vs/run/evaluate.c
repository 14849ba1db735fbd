#include "evaluate.h"

#include "arithmetic.h"

#include <math.h>
#include <xmmintrin.h>

union lane {
    float f;
    uint32_t bits;
};

static uint32_t bits_of(float x)
{
    return (union lane){.f = x}.bits;
}

static float float_of(uint32_t bits)
{
    return (union lane){.bits = bits}.f;
}

static float magnitude(float x)
{
    return float_of(bits_of(x) & ~VS_SIGN_BIT);
}

/* MXCSR already does this. Doing it explicitly keeps the compiler from turning a choice between two
 * lanes into minss or maxss, which would flush the chosen lane as well. */
static float flushed(uint32_t bits)
{
    return float_of(bits & VS_EXPONENT_BITS ? bits : 0);
}

static bool less(uint32_t a, uint32_t b)
{
    return flushed(a) < flushed(b);
}

static bool at_least(uint32_t a, uint32_t b)
{
    return flushed(a) >= flushed(b);
}

/* Zero times anything is zero, as on the hardware of the day. */
static float multiply(float a, float b)
{
    float product = a * b;
    return isnan(product) && (a == 0 || b == 0) ? 0 : product;
}

static float dot(const union vs_vector *a, const union vs_vector *b, int lanes)
{
    float sum = multiply(a->f[0], b->f[0]);
    for (int i = 1; i < lanes; i++)
        sum += multiply(a->f[i], b->f[i]);
    return sum;
}

/* NaN stays NaN. */
static float clamp(float x, float lowest, float highest)
{
    if (x < lowest)
        return lowest;
    return x > highest ? highest : x;
}

/* A tie goes to the even number. */
static float round_nearest(float x)
{
    if (!(magnitude(x) < VS_WHOLE_FROM))
        return x;
    float whole = (magnitude(x) + VS_WHOLE_FROM) - VS_WHOLE_FROM;
    return float_of(bits_of(whole) | (bits_of(x) & VS_SIGN_BIT));
}

static float round_down(float x)
{
    float nearest = round_nearest(x);
    return x < nearest ? nearest - 1 : nearest;
}

static float square_root(float x)
{
    return _mm_cvtss_f32(_mm_sqrt_ss(_mm_set_ss(x)));
}

static float exponential(float x)
{
    x = clamp(x, VS_EXP_LOWEST, VS_EXP_HIGHEST);
    float whole = round_down(x);
    float f = x - whole;
    float f2 = f * f;
    float high = (VS_EXP_C2 + VS_EXP_C3 * f) + f2 * (VS_EXP_C4 + VS_EXP_C5 * f);
    float power = (1 + VS_EXP_C1 * f) + f2 * high;
    uint32_t exponent = bits_of(whole + (VS_WHOLE_FROM + VS_EXPONENT_BIAS));
    return power * float_of(exponent << VS_FRACTION_WIDTH);
}

static float logarithm(float x)
{
    x = magnitude(x);
    if (x == 0)
        return -INFINITY;
    if (!(x < INFINITY))
        return x;
    uint32_t shifted = bits_of(x) - VS_SQRT_HALF_BITS;
    float exponent = (float)((int32_t)shifted >> VS_FRACTION_WIDTH);
    float m = float_of((shifted & VS_FRACTION_BITS) + VS_SQRT_HALF_BITS);
    float z = (m - 1) / (m + 1);
    float z2 = z * z;
    return exponent + (VS_LOG_C1 * z + (z * z2) * (VS_LOG_C3 + VS_LOG_C5 * z2));
}

static union vs_vector vector(float x, float y, float z, float w)
{
    return (union vs_vector){.f = {x, y, z, w}};
}

static union vs_vector replicate(float x)
{
    return vector(x, x, x, x);
}

static union vs_vector exponential_parts(float s)
{
    float finite = clamp(s, -VS_WHOLE_FROM, VS_WHOLE_FROM);
    float whole = round_down(finite);
    return vector(exponential(whole), finite - whole, exponential(s), 1);
}

static union vs_vector logarithm_parts(float s)
{
    float log = logarithm(s);
    if (!(magnitude(log) < INFINITY))
        return vector(log, isnan(log) ? log : 1, log, 1);
    int32_t biased = (int32_t)(bits_of(magnitude(s)) >> VS_FRACTION_WIDTH);
    float mantissa = float_of((bits_of(s) & VS_FRACTION_BITS) | VS_ONE_BITS);
    return vector((float)(biased - VS_EXPONENT_BIAS), mantissa, log, 1);
}

static union vs_vector light(const union vs_vector *a)
{
    union vs_vector result = vector(1, 0, 0, 1);
    if (!less(0, a->bits[0]))
        return result;
    result.bits[1] = a->bits[0];
    if (less(0, a->bits[1])) {
        float power = clamp(a->f[3], -VS_LIT_POWER_LIMIT, VS_LIT_POWER_LIMIT);
        result.f[2] = exponential(multiply(power, logarithm(a->f[1])));
    }
    return result;
}

static union vs_vector distance(const union vs_vector *a, const union vs_vector *b)
{
    uint32_t product = bits_of(multiply(a->f[1], b->f[1]));
    return (union vs_vector){.bits = {VS_ONE_BITS, product, a->bits[2], b->bits[3]}};
}

static union vs_vector transform(enum vs_opcode opcode, const struct vs_operands *in, int columns)
{
    union vs_vector result = {0};
    for (int row = 0; row < vs_opcodes[opcode].matrix_rows; row++)
        result.f[row] = dot(&in->a, &in->rows[row], columns);
    return result;
}

/* The instructions that treat each lane alike. Those that only choose a lane keep its bits. */
static uint32_t evaluate_lane(const struct vs_instruction *instruction, union lane a, union lane b,
                              union lane c)
{
    switch (instruction->opcode) {
    case VS_OP_MOV:
        return instruction->destination.file == VS_FILE_ADDRESS ? bits_of(round_down(a.f)) : a.bits;
    case VS_OP_MOVA:
        return bits_of(round_nearest(a.f));
    case VS_OP_ADD:
        return bits_of(a.f + b.f);
    case VS_OP_SUB:
        return bits_of(a.f - b.f);
    case VS_OP_MUL:
        return bits_of(multiply(a.f, b.f));
    case VS_OP_MAD:
        return bits_of(multiply(a.f, b.f) + c.f);
    case VS_OP_FRC:
        return bits_of(a.f - round_down(a.f));
    case VS_OP_MIN:
        return less(a.bits, b.bits) ? a.bits : b.bits;
    case VS_OP_MAX:
        return at_least(a.bits, b.bits) ? a.bits : b.bits;
    case VS_OP_SLT:
        return less(a.bits, b.bits) ? VS_ONE_BITS : 0;
    case VS_OP_SGE:
        return at_least(a.bits, b.bits) ? VS_ONE_BITS : 0;
    case VS_OP_LT:
        return less(a.bits, b.bits) ? UINT32_MAX : 0;
    case VS_OP_ULT:
        return a.bits < b.bits ? UINT32_MAX : 0;
    case VS_OP_AND:
        return a.bits & b.bits;
    case VS_OP_MOVC:
        return a.bits ? b.bits : c.bits;
    default:
        return 0;
    }
}

static union vs_vector evaluate_lanes(const struct vs_instruction *instruction,
                                      const struct vs_operands *in)
{
    union vs_vector result;
    for (int i = 0; i < 4; i++)
        result.bits[i] =
            evaluate_lane(instruction, (union lane){.bits = in->a.bits[i]},
                          (union lane){.bits = in->b.bits[i]}, (union lane){.bits = in->c.bits[i]});
    return result;
}

static union vs_vector evaluate(enum vs_profile profile, const struct vs_instruction *instruction,
                                const struct vs_operands *in)
{
    float s = in->a.f[3];
    bool in_parts = profile <= VS_PROFILE_1_1;

    switch (instruction->opcode) {
    case VS_OP_RCP:
        return replicate(s == 0 ? INFINITY : 1 / s);
    case VS_OP_RSQ:
        return replicate(1 / square_root(magnitude(s)));
    case VS_OP_EXP:
        return replicate(exponential(s));
    case VS_OP_LOG:
        return replicate(logarithm(s));
    case VS_OP_EXPP:
        return in_parts ? exponential_parts(s) : replicate(exponential(s));
    case VS_OP_LOGP:
        return in_parts ? logarithm_parts(s) : replicate(logarithm(s));
    case VS_OP_DP3:
        return replicate(dot(&in->a, &in->b, 3));
    case VS_OP_DP4:
        return replicate(dot(&in->a, &in->b, 4));
    case VS_OP_M3X2:
    case VS_OP_M3X3:
    case VS_OP_M3X4:
        return transform(instruction->opcode, in, 3);
    case VS_OP_M4X3:
    case VS_OP_M4X4:
        return transform(instruction->opcode, in, 4);
    case VS_OP_LIT:
        return light(&in->a);
    case VS_OP_DST:
        return distance(&in->a, &in->b);
    default:
        return evaluate_lanes(instruction, in);
    }
}

/* NaN gives 0. */
static uint32_t saturate(uint32_t bits)
{
    if (!less(0, bits))
        return 0;
    return less(bits, VS_ONE_BITS) ? bits : VS_ONE_BITS;
}

union vs_vector vs_evaluate(enum vs_profile profile, const struct vs_instruction *instruction,
                            const struct vs_operands *operands)
{
    union vs_vector result = evaluate(profile, instruction, operands);
    if (instruction->destination.saturate)
        for (int i = 0; i < 4; i++)
            result.bits[i] = saturate(result.bits[i]);
    return result;
}
