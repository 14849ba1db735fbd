#include "constant_cache.h"

/* No register holds anything between segments. */
enum { CONSTANTS = X86_AX, BITS = X86_CX, ALL_SAME = 0, ONE_CONSTANT = 1 };

/* A copy takes a whole slot, in which any second quad is zero, as it is after a load. */
static uint32_t copy_size(const struct x86_generator *generator)
{
    return generator->registers.ir->lanes * (uint32_t)sizeof(float);
}

static struct x86_operand copy_at(uint32_t distance)
{
    struct x86_operand copy = vs_x86_memory(X86_CALL, 0);

    copy.displacement = -(int32_t)distance;
    return copy;
}

static void load_constant(struct x86_code *code, unsigned reg, const struct ir_segment *group,
                          unsigned left)
{
    size_t number = group->first_register + (unsigned)__builtin_ctz(left);

    vs_x86_vector(code, X86_MOVUPS_128, reg, 0,
                  vs_x86_memory(CONSTANTS, number * sizeof(union vs_vector)), 0);
}

/* Returns the jump that is taken if the group's constants equal their copies. */
static size_t emit_comparison(struct x86_generator *generator, const struct ir_segment *group,
                              uint32_t distance)
{
    struct x86_code *code = generator->code;
    unsigned reg = ALL_SAME;

    for (unsigned left = group->registers_read; left; left &= left - 1, reg = ONE_CONSTANT) {
        distance += copy_size(generator);
        load_constant(code, reg, group, left);
        vs_x86_vector(code, X86_PCMPEQD, reg, reg, copy_at(distance), 0);
        if (reg != ALL_SAME)
            vs_x86_vector(code, X86_ANDPS, ALL_SAME, ALL_SAME, vs_x86_direct(reg), 0);
    }
    vs_x86_vector(code, X86_MOVMSKPS, BITS, 0, vs_x86_direct(ALL_SAME), 0);
    vs_x86_general(code, X86_CMP_IMMEDIATE, X86_DWORD, 0, vs_x86_direct(BITS),
                   (1 << generator->registers.ir->lanes) - 1);
    return vs_x86_jump_forward(code, X86_IF_ZERO);
}

/* Returns the jump past the group's work. */
static size_t emit_group_check(struct x86_generator *generator, const struct ir_segment *group,
                               uint32_t *distance)
{
    struct x86_code *code = generator->code;

    vs_x86_general(code, X86_MOV, X86_POINTER, CONSTANTS,
                   X86_CALL_FIELD(bases[IR_BASE_CONSTANTS].start), 0);
    vs_x86_general(code, X86_CMP_IMMEDIATE, X86_DWORD, 0, X86_CALL_FIELD(cache_state),
                   X86_CACHE_EMPTY);
    size_t to_work = vs_x86_jump_forward(code, X86_IF_CARRY);
    size_t to_copying = vs_x86_jump_forward(code, X86_IF_ZERO);
    size_t past = emit_comparison(generator, group, *distance);

    vs_x86_patch_jump(code, to_copying);
    for (unsigned left = group->registers_read; left; left &= left - 1) {
        *distance += copy_size(generator);
        load_constant(code, ONE_CONSTANT, group, left);
        vs_x86_vector(code, X86_STORE_MOVAPS, ONE_CONSTANT, 0, copy_at(*distance), 0);
    }
    vs_x86_patch_jump(code, to_work);
    if (group->feeds_multi_group)
        vs_x86_general(code, X86_MOV_IMMEDIATE, X86_DWORD, 0, X86_CALL_FIELD(multi_group_dirty),
                       true);
    return past;
}

static size_t skip_if(struct x86_code *code, struct x86_operand field, int32_t value)
{
    vs_x86_general(code, X86_CMP_IMMEDIATE, X86_DWORD, 0, field, value);
    return vs_x86_jump_forward(code, X86_IF_ZERO);
}

uint32_t vs_x86_emit_segments(struct x86_generator *generator)
{
    const struct ir_segments *segments = &generator->registers.schedule->segments;
    struct x86_code *code = generator->code;
    uint32_t distance = 0;

    for (uint32_t i = 0; i < segments->count; i++) {
        const struct ir_segment *segment = &segments->list[i];
        size_t past;

        if (segment->kind == IR_SEGMENT_GROUP) {
            past = emit_group_check(generator, segment, &distance);
        } else if (segment->kind == IR_SEGMENT_LITERALS) {
            past = skip_if(code, X86_CALL_FIELD(cache_state), X86_CACHE_VALID);
        } else {
            past = skip_if(code, X86_CALL_FIELD(multi_group_dirty), false);
            vs_x86_general(code, X86_MOV_IMMEDIATE, X86_DWORD, 0, X86_CALL_FIELD(multi_group_dirty),
                           false);
        }
        vs_x86_emit_nodes(generator, segment->end);
        vs_x86_patch_jump(code, past);
        vs_x86_invalidate_registers(generator);
    }
    return distance;
}
