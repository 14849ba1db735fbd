#include "generate.h"

#include "keep.h"

enum { MAX_FRAME_SIZE = 65536, FRAME_ALIGNMENT = 32, PAGE_SIZE = 4096 };

/* Those that the conventions of call.h want kept. */
static const uint8_t saved_registers[] = {X86_BX, X86_BP, X86_SI, X86_DI};
static const uint8_t saved_registers_64[] = {X86_BX, X86_BP, 12, 13};
enum { SAVED_COUNT = 4 };

static const uint8_t *to_save(const struct x86_code *code)
{
    return code->is_64_bit ? saved_registers_64 : saved_registers;
}

static void emit_exit(struct x86_code *code)
{
    if (code->avx && !code->narrow)
        x86_vzeroupper(code);
    x86_general(code, X86_MOV, X86_DWORD, X86_AX, X86_CALL_FIELD(positions[0]), 0);
    x86_general(code, X86_MOV, X86_POINTER, X86_SP, X86_CALL_FIELD(stack), 0);
    for (int i = SAVED_COUNT; i--;)
        x86_pop(code, to_save(code)[i]);
    x86_return(code);
}

static void emit_finish(struct x86_code *code, size_t exit)
{
    x86_general(code, X86_MOV_IMMEDIATE, X86_DWORD, 0, X86_CALL_FIELD(positions[0]),
                (int32_t)X86_FINISHED);
    x86_jump_back(code, X86_ALWAYS, exit);
}

/* AX holds a turn's position. Stores it, and the position of the block after it. That is never
 * past the last whole block, so the last turn overlaps the one before. */
static void emit_positions(struct x86_code *code, int32_t lanes)
{
    x86_general(code, X86_STORE, X86_DWORD, X86_AX, X86_CALL_FIELD(positions[0]), 0);
    x86_general(code, X86_ADD_IMMEDIATE, X86_DWORD, 0, x86_direct(X86_AX), lanes);
    x86_general(code, X86_CMP, X86_DWORD, X86_AX, X86_CALL_FIELD(last), 0);
    x86_general(code, X86_CMOVA, X86_DWORD, X86_AX, X86_CALL_FIELD(last), 0);
    x86_general(code, X86_STORE, X86_DWORD, X86_AX, X86_CALL_FIELD(positions[1]), 0);
}

static void emit_turn(struct x86_generator *generator, size_t top, uint32_t end)
{
    struct x86_code *code = generator->code;

    x86_emit_nodes(generator, end);
    x86_general(code, X86_MOV, X86_DWORD, X86_AX, X86_CALL_FIELD(positions[1]), 0);
    x86_general(code, X86_CMP, X86_DWORD, X86_AX, X86_CALL_FIELD(positions[0]), 0);
    x86_jump_back(code, X86_IF_NOT_ZERO, top);
    emit_finish(code, generator->exit);
}

static void emit_loop(struct x86_generator *generator)
{
    const struct ir_schedule *schedule = generator->registers.schedule;
    struct x86_code *code = generator->code;

    x86_general(code, X86_MOV_IMMEDIATE, X86_DWORD, 0, x86_direct(X86_AX), 0);
    size_t top = code->size;
    emit_positions(code, (int32_t)generator->registers.ir->lanes);
    if (schedule->second_body) {
        emit_turn(generator, top, schedule->second_body);
        x86_start_afresh(generator);
        x86_land(code, generator->fork);
    }
    emit_turn(generator, top, schedule->count);
}

/* Turns a number of the list into its vertex's offset. */
static void emit_listed_offset(struct x86_generator *generator, unsigned reg,
                               struct x86_operand number, struct x86_operand stride)
{
    x86_general(generator->code, X86_MOV, X86_DWORD, reg, number, 0);
    x86_general(generator->code, X86_CMP, X86_DWORD, reg, X86_CALL_FIELD(reach), 0);
    x86_jump_back(generator->code, X86_IF_NO_CARRY, generator->exit);
    x86_general(generator->code, X86_IMUL, X86_DWORD, reg, stride, 0);
}

/* Points at a turn's first vertex, with the way to its second in place of the stride. */
static void emit_listed_pointers(struct x86_generator *generator, struct x86_pointers at,
                                 unsigned list, uint32_t stream)
{
    struct x86_code *code = generator->code;
    struct x86_operand stride = x86_stride_field(stream);

    emit_listed_offset(generator, at.vertex, x86_memory(list, 0), stride);
    if (generator->registers.ir->block == 2) {
        emit_listed_offset(generator, at.stride, x86_memory(list, sizeof(uint32_t)), stride);
        x86_general(code, X86_SUB, X86_POINTER, at.stride, x86_direct(at.vertex), 0);
    }
    x86_general(code, X86_ADD, X86_POINTER, at.vertex, x86_start_field(stream), 0);
}

/* By vertex, a turn is so short that working out its addresses would take a third of it. */
static void emit_pointer_loop(struct x86_generator *generator, const struct x86_loop *loop)
{
    struct x86_code *code = generator->code;
    struct x86_pointers at = x86_pin_pointers(&generator->addresses, loop->stream);
    struct x86_operand left = x86_direct(at.counter), output = x86_direct(at.output);
    int32_t block = (int32_t)generator->registers.ir->block, size = (int32_t)loop->output_stride;
    unsigned notes = generator->nan_notes = x86_pin_register(&generator->registers);
    bool listed = loop->walk == X86_BY_LIST;
    unsigned list = listed ? x86_pin_spare(&generator->addresses) : 0;
    const int32_t number_size = sizeof(uint32_t);

    if (listed)
        x86_general(code, X86_MOV, X86_POINTER, list, X86_CALL_FIELD(list), 0);
    x86_vector(code, X86_XORPS, notes, notes, x86_direct(notes), 0);
    x86_pin_values(&generator->registers);
    x86_general(code, X86_MOV, X86_DWORD, at.counter, X86_CALL_FIELD(last), 0);
    size_t to_top = x86_jump_forward(code, X86_ALWAYS);

    /* An odd count ends with a turn that steps back by one vertex. */
    size_t step_back = code->size;
    if (listed)
        x86_general(code, X86_ADD_IMMEDIATE, X86_POINTER, 0, x86_direct(list), -number_size);
    else
        x86_general(code, X86_SUB, X86_POINTER, at.vertex, x86_direct(at.stride), 0);
    x86_general(code, X86_ADD_IMMEDIATE, X86_POINTER, 0, output, -size);
    x86_general(code, X86_MOV_IMMEDIATE, X86_DWORD, 0, left, 0);

    x86_land(code, to_top);
    size_t top = code->size;
    if (listed)
        emit_listed_pointers(generator, at, list, loop->stream);
    x86_emit_nodes(generator, generator->registers.schedule->count);
    if (listed)
        x86_general(code, X86_ADD_IMMEDIATE, X86_POINTER, 0, x86_direct(list), block * number_size);
    else
        x86_general(code, X86_LEA, X86_POINTER, at.vertex,
                    x86_indexed(at.vertex, at.stride, block == 2, 0), 0);
    x86_general(code, X86_ADD_IMMEDIATE, X86_POINTER, 0, output, block * size);
    x86_general(code, X86_ADD_IMMEDIATE, X86_DWORD, 0, left, -block);
    x86_jump_back(code, X86_IF_CARRY, top);
    x86_general(code, X86_CMP_IMMEDIATE, X86_DWORD, 0, left, -block);
    x86_jump_back(code, X86_IF_NOT_ZERO, step_back);

    x86_vector(code, X86_MOVMSKPS, at.counter, 0, x86_direct(notes), 0);
    x86_general(code, X86_TEST, X86_DWORD, at.counter, left, 0);
    x86_jump_back(code, X86_IF_NOT_ZERO, generator->exit);
    emit_finish(code, generator->exit);
}

static void emit_body(struct x86_generator *generator, const struct x86_loop *loop)
{
    if (loop->walk == X86_FEW) {
        x86_emit_nodes(generator, generator->registers.schedule->count);
        emit_finish(generator->code, generator->exit);
        return;
    }
    x86_emit_nodes(generator, generator->registers.schedule->loop_start);
    x86_start_afresh(generator);
    if (ir_is_by_vertex(generator->registers.ir))
        emit_pointer_loop(generator, loop);
    else
        emit_loop(generator);
}

static void emit_entry(struct x86_code *code, size_t frame_size, size_t body)
{
    struct x86_operand stack = x86_direct(X86_SP);

    for (int i = 0; i < SAVED_COUNT; i++)
        x86_push(code, to_save(code)[i]);
    x86_general(code, X86_MOV, X86_POINTER, X86_CALL, x86_direct(code->is_64_bit ? X86_DI : X86_AX),
                0);
    x86_general(code, X86_STORE, X86_POINTER, X86_SP, X86_CALL_FIELD(stack), 0);
    x86_general(code, X86_MOV_IMMEDIATE, X86_DWORD, 0, X86_CALL_FIELD(positions[0]), 0);
    x86_general(code, X86_AND_IMMEDIATE, X86_POINTER, 0, stack, -FRAME_ALIGNMENT);

    /* Windows grows a stack only when its pages are touched in order. */
    for (size_t left = frame_size, step; left; left -= step) {
        step = left < PAGE_SIZE ? left : PAGE_SIZE;
        x86_general(code, X86_ADD_IMMEDIATE, X86_POINTER, 0, stack, -(int32_t)step);
        x86_general(code, X86_MOV, X86_DWORD, X86_AX, x86_memory(X86_SP, 0), 0);
    }
    x86_jump_back(code, X86_ALWAYS, body);
}

/* The exit comes first and the entry last, so that the jumps to the exit go to a known place and
 * the frame's size is known in time. */
enum vs_status x86_generate(struct x86_code *code, const struct ir *ir,
                            const struct ir_schedule *schedule, const struct x86_loop *loop,
                            struct x86_generated *generated)
{
    struct x86_generator generator = {.code = code, .exit = code->size};
    enum vs_status status = VS_ERROR_MEMORY;

    if (x86_registers_init(&generator.registers, code, ir, schedule, loop->registers) &&
        x86_addresses_init(&generator.addresses, &generator.registers, loop->output_stride,
                           loop->walk)) {
        emit_exit(code);
        size_t body = code->size;
        x86_start_afresh(&generator);
        generated->room.before_call = x86_emit_segments(&generator);
        emit_body(&generator, loop);

        size_t frame_size = x86_frame_size(&generator.registers);
        size_t call_size = x86_call_size(&generator.registers);
        generated->room.from_call = (uint32_t)call_size;
        generated->entry = code->size;
        emit_entry(code, frame_size, body);
        if (!code->failed)
            status = frame_size + call_size > MAX_FRAME_SIZE ? VS_ERROR_LIMIT : VS_OK;
    }
    x86_addresses_destroy(&generator.addresses);
    x86_registers_destroy(&generator.registers);
    return status;
}
