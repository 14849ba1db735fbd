/* Reading constants, by number and through a0. */
#include "lowering.h"

#include "run/arithmetic.h"
#include "run/interpret.h"

enum { REGISTER_SHIFT = 4, REGISTER_SIZE = 1 << REGISTER_SHIFT };

bool vs_ir_needs_definitions(const struct vs_program *program)
{
    return program->info.reads_relative && program->definition_count;
}

static struct ir_vector read_by_number(struct lowering *lowering, uint32_t index)
{
    const union vs_vector *defined = vs_defined_constant(lowering->program, index);
    struct ir_vector value;

    if (defined)
        return vs_ir_vector_literal(lowering->ir, defined);
    for (uint32_t i = 0; i < 4; i++)
        value.lanes[i] =
            vs_ir_with_immediate(lowering->ir, IR_CONSTANT, 0, index * REGISTER_SIZE + i * 4);
    return value;
}

static void widen_range(struct address_range *range, const struct vs_instruction *instruction,
                        uint8_t lane)
{
    const struct vs_opcode_info *info = &vs_opcodes[instruction->opcode];

    for (int i = 0; i < info->sources; i++) {
        const struct vs_source *source = &instruction->sources[i];
        int32_t last = source->index + (i == 1 && info->matrix_rows ? info->matrix_rows - 1 : 0);

        if (!source->relative || source->address_lane != lane)
            continue;
        if (source->index < range->lowest)
            range->lowest = source->index;
        if (last > range->highest)
            range->highest = last;
    }
}

static struct address_range find_range(struct lowering *lowering, uint8_t lane)
{
    const struct vs_program *program = lowering->program;
    struct address_range *range = &lowering->range[lane];

    if (range->known)
        return *range;
    *range = (struct address_range){.known = true, .lowest = INT32_MAX, .highest = INT32_MIN};
    for (size_t i = lowering->instruction; i < program->instruction_count; i++) {
        const struct vs_destination *destination = &program->instructions[i].destination;

        widen_range(range, &program->instructions[i], lane);
        if (destination->file == VS_FILE_ADDRESS && destination->mask >> lane & 1)
            break;
    }
    return *range;
}

/* Byte offsets of c[a0 + offset]. Sets *outside where that is not one of the first `count`, and
 * there gives c0's. The check is ult, with the sign bit's flip folded into the sum. */
static ir_value bounded_offsets(struct ir *ir, ir_value whole, int32_t offset, uint32_t count,
                                ir_value *outside)
{
    ir_value index =
        vs_ir_binary(ir, IR_INT_ADD, whole, vs_ir_bits(ir, (uint32_t)offset ^ VS_SIGN_BIT));

    *outside = vs_ir_binary(ir, IR_INT_GT, index, vs_ir_bits(ir, (count - 1) ^ VS_SIGN_BIT));
    return vs_ir_with_immediate(ir, IR_SHIFT_LEFT, vs_ir_binary(ir, IR_AND_NOT, *outside, index),
                                REGISTER_SHIFT);
}

static void apply_definitions(struct ir *ir, ir_value offsets, uint32_t count,
                              struct ir_vector *value)
{
    ir_value defined = vs_lower_gather(ir, IR_BASE_DEFINITIONS, offsets, 0, REGISTER_SIZE).lanes[0];
    struct ir_vector own =
        vs_lower_gather(ir, IR_BASE_DEFINITIONS, offsets, count * REGISTER_SIZE, REGISTER_SIZE);

    for (int i = 0; i < 4; i++)
        value->lanes[i] = vs_ir_select(ir, defined, own.lanes[i], value->lanes[i]);
}

static struct ir_vector read_exact(struct lowering *lowering, ir_value address, int32_t offset)
{
    struct ir *ir = lowering->ir;
    uint32_t count = lowering->program->info.constant_count;
    ir_value whole = vs_ir_unary(ir, IR_TO_INT, address);
    ir_value outside, offsets = bounded_offsets(ir, whole, offset, count, &outside);
    struct ir_vector value = vs_lower_gather(ir, IR_BASE_CONSTANTS, offsets, 0, REGISTER_SIZE);

    if (vs_ir_needs_definitions(lowering->program))
        apply_definitions(ir, offsets, count, &value);
    for (int i = 0; i < 4; i++)
        value.lanes[i] = vs_ir_binary(ir, IR_AND_NOT, outside, value.lanes[i]);
    return value;
}

/* The fast path: one bounds check and one vector of offsets serve every read through this value of
 * a0. */
static struct ir_vector read_unchecked(struct ir *ir, ir_value address, int32_t offset,
                                       int32_t lowest, uint32_t count)
{
    ir_value whole = vs_ir_unary(ir, IR_TO_INDEX, address);
    ir_value outside, offsets = bounded_offsets(ir, whole, lowest, count, &outside);

    vs_ir_unary(ir, IR_BAIL_OUT_IF, outside);

    uint32_t start = (uint32_t)(offset - lowest) * REGISTER_SIZE;
    struct ir_vector row = vs_lower_gather(ir, IR_BASE_CONSTANTS, offsets, start, REGISTER_SIZE);
    for (uint32_t i = 0; i < 4; i++) {
        ir_value shared = vs_ir_add(ir, &(struct ir_node){.opcode = IR_LOAD_SHARED,
                                                          .base = IR_BASE_CONSTANTS,
                                                          .immediate = start + 4 * i,
                                                          .arguments = {offsets}});
        ir->nodes[row.lanes[i]].if_shared = shared;
    }
    return row;
}

struct ir_vector vs_lower_constant(struct lowering *lowering, const struct vs_source *source,
                                   int row)
{
    uint32_t count = lowering->program->info.constant_count;
    int32_t offset = source->index + row;

    if (!source->relative)
        return read_by_number(lowering, (uint32_t)offset);

    ir_value address = lowering->address.lanes[source->address_lane];
    if (lowering->path == IR_FAST_PATH && !vs_ir_needs_definitions(lowering->program)) {
        struct address_range range = find_range(lowering, source->address_lane);
        uint32_t span = (uint32_t)(range.highest - range.lowest);
        if (span < count)
            return read_unchecked(lowering->ir, address, offset, range.lowest, count - span);
    }
    return read_exact(lowering, address, offset);
}
