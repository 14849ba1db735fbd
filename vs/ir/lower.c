/* The instructions, in the order and with the roundings of run/evaluate.c. */
#include "lowering.h"

#include "run/arithmetic.h"
#include "run/layout.h"

#include <math.h>

/* ---- Operands ---- */

static struct ir_vector read_register(struct lowering *lowering, const struct vs_source *source,
                                      int row)
{
    switch (source->file) {
    case VS_FILE_TEMPORARY:
        return lowering->temporaries[source->index + row];
    case VS_FILE_INPUT:
        return lowering->inputs[source->index + row];
    case VS_FILE_CONSTANT:
        return vs_lower_constant(lowering, source, row);
    case VS_FILE_ADDRESS:
        return lowering->address;
    case VS_FILE_OUTPUT:
        return lowering->outputs[source->index + row];
    default:
        return vs_ir_vector_literal(lowering->ir, &source->immediate);
    }
}

static struct ir_vector read_source(struct lowering *lowering, const struct vs_source *source,
                                    int row)
{
    struct ir_vector stored = read_register(lowering, source, row);
    struct ir_vector value;

    for (int i = 0; i < 4; i++) {
        value.lanes[i] = stored.lanes[source->swizzle[i]];
        if (source->absolute)
            value.lanes[i] = vs_ir_magnitude(lowering->ir, value.lanes[i]);
        if (source->negate)
            value.lanes[i] = vs_ir_negate(lowering->ir, value.lanes[i]);
    }
    return value;
}

static void write_lane(struct lowering *lowering, const struct vs_destination *destination,
                       int lane, ir_value value)
{
    if (destination->saturate)
        value = vs_ir_saturate(lowering->ir, value);
    switch (destination->file) {
    case VS_FILE_ADDRESS:
        lowering->address.lanes[lane] = value;
        lowering->range[lane].known = false;
        break;
    case VS_FILE_OUTPUT:
        lowering->outputs[destination->index].lanes[lane] = value;
        break;
    default:
        lowering->temporaries[destination->index].lanes[lane] = value;
    }
}

/* ---- Products ---- */

static ir_value multiply(struct lowering *lowering, ir_value a, ir_value b)
{
    struct ir *ir = lowering->ir;

    if (a == b)
        return vs_ir_binary(ir, IR_MUL, a, b);
    /* In AoS both paths start from the same nodes, and aos.c makes the loop's products exact. */
    if (vs_ir_is_aos(ir) ? ir->nodes[a].hoisted && ir->nodes[b].hoisted
                         : lowering->path == IR_EXACT_PATH)
        return vs_ir_exact_multiply(ir, a, b);
    return vs_ir_binary(ir, IR_FAST_MUL, a, b);
}

static bool is_one(const struct ir *ir, ir_value value)
{
    return ir->nodes[value].opcode == IR_LITERAL && ir->nodes[value].immediate == VS_ONE_BITS;
}

/* A product that goes into a sum. Multiplying by 1 only flushes a denormal, as the sum will. */
static ir_value term(struct lowering *lowering, ir_value a, ir_value b)
{
    if (is_one(lowering->ir, a))
        return b;
    return is_one(lowering->ir, b) ? a : multiply(lowering, a, b);
}

static ir_value dot(struct lowering *lowering, const struct ir_vector *a, const struct ir_vector *b,
                    int lanes)
{
    ir_value sum = term(lowering, a->lanes[0], b->lanes[0]);

    for (int i = 1; i < lanes; i++)
        sum = vs_ir_sum(lowering->ir, sum, term(lowering, a->lanes[i], b->lanes[i]));
    return sum;
}

/* Reads each row just before its use, so that few values are live at once. */
static struct ir_vector transform(struct lowering *lowering,
                                  const struct vs_instruction *instruction,
                                  const struct ir_vector *a, int columns)
{
    struct ir_vector result = {0};

    for (int i = 0; i < vs_opcodes[instruction->opcode].matrix_rows; i++) {
        struct ir_vector row = read_source(lowering, &instruction->sources[1], i);
        result.lanes[i] = dot(lowering, a, &row, columns);
    }
    return result;
}

/* ---- Instructions whose lanes differ ---- */

static struct ir_vector replicate(ir_value value)
{
    return (struct ir_vector){{value, value, value, value}};
}

static struct ir_vector exponential_parts(struct ir *ir, ir_value s)
{
    ir_value finite = vs_ir_clamp(ir, s, -VS_WHOLE_FROM, VS_WHOLE_FROM);
    ir_value whole = vs_ir_round_down(ir, finite);
    struct ir_vector parts = replicate(vs_ir_float(ir, 1));

    parts.lanes[0] = vs_ir_exponential(ir, whole);
    parts.lanes[1] = vs_ir_binary(ir, IR_SUB, finite, whole);
    parts.lanes[2] = vs_ir_exponential(ir, s);
    return parts;
}

static struct ir_vector logarithm_parts(struct ir *ir, ir_value s)
{
    ir_value one = vs_ir_float(ir, 1), log = vs_ir_logarithm(ir, s);
    ir_value size = vs_ir_magnitude(ir, log);
    ir_value ordinary = vs_ir_binary(ir, IR_LT, size, vs_ir_float(ir, INFINITY));
    ir_value biased =
        vs_ir_with_immediate(ir, IR_SHIFT_RIGHT, vs_ir_magnitude(ir, s), VS_FRACTION_WIDTH);
    ir_value exponent =
        vs_ir_binary(ir, IR_INT_ADD, biased, vs_ir_bits(ir, (uint32_t)-VS_EXPONENT_BIAS));
    ir_value fraction = vs_ir_binary(ir, IR_AND, s, vs_ir_bits(ir, VS_FRACTION_BITS));
    ir_value mantissa = vs_ir_binary(ir, IR_OR, fraction, one);
    struct ir_vector parts = {{0, 0, log, one}};

    parts.lanes[0] = vs_ir_select(ir, ordinary, vs_ir_unary(ir, IR_TO_FLOAT, exponent), log);
    parts.lanes[1] = vs_ir_select(ir, ordinary, mantissa, vs_ir_binary(ir, IR_MIN, one, size));
    return parts;
}

static ir_value to_power(struct lowering *lowering, ir_value base, ir_value power)
{
    struct ir *ir = lowering->ir;

    if (lowering->path == IR_FAST_PATH && !vs_ir_is_aos(ir))
        return vs_ir_fast_power(ir, base, power);
    return vs_ir_exponential(ir, multiply(lowering, power, vs_ir_logarithm_of_positive(ir, base)));
}

static struct ir_vector light(struct lowering *lowering, const struct ir_vector *a)
{
    struct ir *ir = lowering->ir;
    struct ir_vector result = replicate(vs_ir_float(ir, 1));
    ir_value zero = vs_ir_float(ir, 0);
    ir_value facing = vs_ir_binary(ir, IR_LT, zero, a->lanes[0]);
    ir_value shining = vs_ir_binary(ir, IR_AND, facing, vs_ir_binary(ir, IR_LT, zero, a->lanes[1]));

    result.lanes[1] = vs_ir_binary(ir, IR_AND, facing, a->lanes[0]);
    ir_value power = vs_ir_clamp(ir, a->lanes[3], -VS_LIT_POWER_LIMIT, VS_LIT_POWER_LIMIT);
    result.lanes[2] = vs_ir_binary(ir, IR_AND, shining, to_power(lowering, a->lanes[1], power));
    return result;
}

static struct ir_vector distance(struct lowering *lowering, const struct ir_vector *a,
                                 const struct ir_vector *b)
{
    ir_value product = multiply(lowering, a->lanes[1], b->lanes[1]);
    return (struct ir_vector){{vs_ir_float(lowering->ir, 1), product, a->lanes[2], b->lanes[3]}};
}

static ir_value reciprocal(struct ir *ir, ir_value value)
{
    return vs_ir_binary(ir, IR_DIV, vs_ir_float(ir, 1), value);
}

/* ---- Instructions that treat each lane alike ---- */

static ir_value one_where(struct ir *ir, ir_value mask)
{
    return vs_ir_binary(ir, IR_AND, mask, vs_ir_float(ir, 1));
}

static ir_value lower_lane(struct lowering *lowering, const struct vs_instruction *instruction,
                           ir_value a, ir_value b, ir_value c)
{
    struct ir *ir = lowering->ir;

    switch (instruction->opcode) {
    case VS_OP_MOV:
        return instruction->destination.file == VS_FILE_ADDRESS ? vs_ir_round_down(ir, a) : a;
    case VS_OP_MOVA:
        return vs_ir_round_nearest(ir, a);
    case VS_OP_ADD:
        return vs_ir_sum(ir, a, b);
    case VS_OP_SUB:
        return vs_ir_binary(ir, IR_SUB, a, b);
    case VS_OP_MUL:
        return multiply(lowering, a, b);
    case VS_OP_MAD:
        return vs_ir_sum(ir, term(lowering, a, b), c);
    case VS_OP_FRC:
        return vs_ir_binary(ir, IR_SUB, a, vs_ir_round_down(ir, a));
    case VS_OP_MIN:
        return vs_ir_select(ir, vs_ir_binary(ir, IR_LT, a, b), a, b);
    case VS_OP_MAX:
        return vs_ir_select(ir, vs_ir_binary(ir, IR_LE, b, a), a, b);
    case VS_OP_SLT:
        return one_where(ir, vs_ir_binary(ir, IR_LT, a, b));
    case VS_OP_SGE:
        return one_where(ir, vs_ir_binary(ir, IR_LE, b, a));
    case VS_OP_LT:
        return vs_ir_binary(ir, IR_LT, a, b);
    case VS_OP_ULT:
        return vs_ir_unsigned_less(ir, a, b);
    case VS_OP_AND:
        return vs_ir_binary(ir, IR_AND, a, b);
    case VS_OP_MOVC:
        return vs_ir_select(ir, vs_ir_binary(ir, IR_INT_EQ, a, vs_ir_bits(ir, 0)), c, b);
    default:
        return vs_ir_bits(ir, 0);
    }
}

static struct ir_vector lower_lanes(struct lowering *lowering,
                                    const struct vs_instruction *instruction,
                                    const struct ir_vector in[VS_MAX_SOURCES])
{
    struct ir_vector result = {0};

    for (int i = 0; i < 4; i++)
        if (instruction->destination.mask >> i & 1)
            result.lanes[i] =
                lower_lane(lowering, instruction, in[0].lanes[i], in[1].lanes[i], in[2].lanes[i]);
    return result;
}

/* ---- Programs ---- */

static struct ir_vector lower_result(struct lowering *lowering,
                                     const struct vs_instruction *instruction,
                                     const struct ir_vector in[VS_MAX_SOURCES])
{
    struct ir *ir = lowering->ir;
    ir_value s = in[0].lanes[3];
    bool in_parts = lowering->program->info.profile <= VS_PROFILE_1_1;

    switch (instruction->opcode) {
    case VS_OP_RCP: /* the sum turns -0 into +0 */
        return replicate(reciprocal(ir, vs_ir_binary(ir, IR_ADD, s, vs_ir_float(ir, 0))));
    case VS_OP_RSQ:
        return replicate(reciprocal(ir, vs_ir_unary(ir, IR_SQRT, vs_ir_magnitude(ir, s))));
    case VS_OP_EXP:
        return replicate(vs_ir_exponential(ir, s));
    case VS_OP_LOG:
        return replicate(vs_ir_logarithm(ir, s));
    case VS_OP_EXPP:
        return in_parts ? exponential_parts(ir, s) : replicate(vs_ir_exponential(ir, s));
    case VS_OP_LOGP:
        return in_parts ? logarithm_parts(ir, s) : replicate(vs_ir_logarithm(ir, s));
    case VS_OP_DP3:
        return replicate(dot(lowering, &in[0], &in[1], 3));
    case VS_OP_DP4:
        return replicate(dot(lowering, &in[0], &in[1], 4));
    case VS_OP_M3X2:
    case VS_OP_M3X3:
    case VS_OP_M3X4:
        return transform(lowering, instruction, &in[0], 3);
    case VS_OP_M4X3:
    case VS_OP_M4X4:
        return transform(lowering, instruction, &in[0], 4);
    case VS_OP_LIT:
        return light(lowering, &in[0]);
    case VS_OP_DST:
        return distance(lowering, &in[0], &in[1]);
    default:
        return lower_lanes(lowering, instruction, in);
    }
}

static void lower_instruction(struct lowering *lowering, const struct vs_instruction *instruction)
{
    struct ir_vector in[VS_MAX_SOURCES] = {0};

    if (instruction->opcode == VS_OP_NOP)
        return;
    for (int i = 0; i < vs_opcodes[instruction->opcode].sources; i++)
        in[i] = read_source(lowering, &instruction->sources[i], 0);

    struct ir_vector result = lower_result(lowering, instruction, in);
    for (int i = 0; i < 4; i++)
        if (instruction->destination.mask >> i & 1)
            write_lane(lowering, &instruction->destination, i, result.lanes[i]);
}

static void set_starting_values(struct lowering *lowering)
{
    lowering->address = replicate(vs_ir_float(lowering->ir, 0));
    for (int n = 0; n < VS_MAX_TEMPORARIES; n++)
        lowering->temporaries[n] = lowering->address;
    for (uint32_t n = 0; n < VS_MAX_OUTPUTS; n++) {
        union vs_vector unwritten = vs_output_default(lowering->program->info.profile, n);
        lowering->outputs[n] = vs_ir_vector_literal(lowering->ir, &unwritten);
    }
}

bool vs_ir_lower(struct ir *ir, const struct vs_program *program, const struct vs_layout *layout,
                 enum ir_path path)
{
    struct lowering lowering = {.ir = ir, .program = program, .layout = layout, .path = path};

    set_starting_values(&lowering);
    vs_lower_inputs(&lowering);
    for (; lowering.instruction < program->instruction_count; lowering.instruction++)
        lower_instruction(&lowering, &program->instructions[lowering.instruction]);
    return vs_lower_outputs(&lowering);
}
