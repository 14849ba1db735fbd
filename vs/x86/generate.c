#include "generate.h"

#include "constant_cache.h"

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
        vs_x86_vzeroupper(code);
    vs_x86_general(code, X86_MOV, X86_DWORD, X86_AX, X86_CALL_FIELD(block_starts[0]), 0);
    vs_x86_general(code, X86_MOV, X86_POINTER, X86_SP, X86_CALL_FIELD(stack), 0);
    for (int i = SAVED_COUNT; i--;)
        vs_x86_pop(code, to_save(code)[i]);
    vs_x86_return(code);
}

static void emit_finish(struct x86_code *code, size_t exit)
{
    vs_x86_general(code, X86_MOV_IMMEDIATE, X86_DWORD, 0, X86_CALL_FIELD(block_starts[0]),
                   (int32_t)X86_FINISHED);
    vs_x86_jump_back(code, X86_ALWAYS, exit);
}

/* AX holds this block's first vertex. Stores it, and that of the next block. That is never past
 * `last`, so the final iteration overlaps the one before. */
static void emit_block_starts(struct x86_code *code, int32_t lanes)
{
    vs_x86_general(code, X86_STORE, X86_DWORD, X86_AX, X86_CALL_FIELD(block_starts[0]), 0);
    vs_x86_general(code, X86_ADD_IMMEDIATE, X86_DWORD, 0, vs_x86_direct(X86_AX), lanes);
    vs_x86_general(code, X86_CMP, X86_DWORD, X86_AX, X86_CALL_FIELD(last), 0);
    vs_x86_general(code, X86_CMOVA, X86_DWORD, X86_AX, X86_CALL_FIELD(last), 0);
    vs_x86_general(code, X86_STORE, X86_DWORD, X86_AX, X86_CALL_FIELD(block_starts[1]), 0);
}

static void emit_iteration(struct x86_generator *generator, size_t top, uint32_t end)
{
    struct x86_code *code = generator->code;

    vs_x86_emit_nodes(generator, end);
    vs_x86_general(code, X86_MOV, X86_DWORD, X86_AX, X86_CALL_FIELD(block_starts[1]), 0);
    vs_x86_general(code, X86_CMP, X86_DWORD, X86_AX, X86_CALL_FIELD(block_starts[0]), 0);
    vs_x86_jump_back(code, X86_IF_NOT_ZERO, top);
    emit_finish(code, generator->exit);
}

static void emit_loop(struct x86_generator *generator)
{
    const struct ir_schedule *schedule = generator->registers.schedule;
    struct x86_code *code = generator->code;

    vs_x86_general(code, X86_MOV_IMMEDIATE, X86_DWORD, 0, vs_x86_direct(X86_AX), 0);
    size_t top = code->size;
    emit_block_starts(code, (int32_t)generator->registers.ir->lanes);
    if (schedule->join) {
        vs_x86_emit_nodes(generator, schedule->second_body);
        size_t to_join = vs_x86_jump_forward(code, X86_ALWAYS);
        vs_x86_invalidate_registers(generator);
        vs_x86_patch_jump(code, generator->branch);
        vs_x86_emit_nodes(generator, schedule->join);
        vs_x86_invalidate_registers(generator);
        vs_x86_patch_jump(code, to_join);
    } else if (schedule->second_body) {
        emit_iteration(generator, top, schedule->second_body);
        vs_x86_invalidate_registers(generator);
        vs_x86_patch_jump(code, generator->branch);
    }
    emit_iteration(generator, top, schedule->count);
}

/* Checks an index, and turns it into its vertex's offset. */
static void emit_indexed_offset(struct x86_generator *generator, unsigned reg,
                                struct x86_operand number, struct x86_operand stride)
{
    vs_x86_general(generator->code, X86_MOV, X86_DWORD, reg, number, 0);
    vs_x86_general(generator->code, X86_CMP, X86_DWORD, reg, X86_CALL_FIELD(range), 0);
    vs_x86_jump_back(generator->code, X86_IF_NO_CARRY, generator->exit);
    vs_x86_general(generator->code, X86_IMUL, X86_DWORD, reg, stride, 0);
}

/* Points at the block's first vertex, with the distance to its second in place of the stride. */
static void emit_indexed_pointers(struct x86_generator *generator, struct x86_pointers at,
                                  unsigned indices, uint32_t stream)
{
    struct x86_code *code = generator->code;
    struct x86_operand stride = vs_x86_stride_field(stream);

    emit_indexed_offset(generator, at.vertex, vs_x86_memory(indices, 0), stride);
    if (generator->registers.ir->block == 2) {
        emit_indexed_offset(generator, at.stride, vs_x86_memory(indices, sizeof(uint32_t)), stride);
        vs_x86_general(code, X86_SUB, X86_POINTER, at.stride, vs_x86_direct(at.vertex), 0);
    }
    vs_x86_general(code, X86_ADD, X86_POINTER, at.vertex, vs_x86_start_field(stream), 0);
}

/* An AoS iteration is so short that computing its addresses would take a third of it. */
static void emit_pointer_loop(struct x86_generator *generator, const struct x86_loop *loop)
{
    struct x86_code *code = generator->code;
    struct x86_pointers at = vs_x86_pin_pointers(&generator->addresses, loop->stream);
    struct x86_operand left = vs_x86_direct(at.counter), output = vs_x86_direct(at.output);
    int32_t block = (int32_t)generator->registers.ir->block, size = (int32_t)loop->output_stride;
    unsigned accumulator = generator->nan_accumulator = vs_x86_pin_register(&generator->registers);
    bool indexed = loop->access == X86_INDEXED;
    unsigned indices = indexed ? vs_x86_pin_spare(&generator->addresses) : 0;
    const int32_t number_size = sizeof(uint32_t);

    if (indexed)
        vs_x86_general(code, X86_MOV, X86_POINTER, indices, X86_CALL_FIELD(indices), 0);
    vs_x86_vector(code, X86_XORPS, accumulator, accumulator, vs_x86_direct(accumulator), 0);
    vs_x86_pin_values(&generator->registers);
    vs_x86_general(code, X86_MOV, X86_DWORD, at.counter, X86_CALL_FIELD(last), 0);
    size_t to_top = vs_x86_jump_forward(code, X86_ALWAYS);

    /* An odd count ends with an iteration that steps back by one vertex. */
    size_t step_back = code->size;
    if (indexed)
        vs_x86_general(code, X86_ADD_IMMEDIATE, X86_POINTER, 0, vs_x86_direct(indices),
                       -number_size);
    else
        vs_x86_general(code, X86_SUB, X86_POINTER, at.vertex, vs_x86_direct(at.stride), 0);
    vs_x86_general(code, X86_ADD_IMMEDIATE, X86_POINTER, 0, output, -size);
    vs_x86_general(code, X86_MOV_IMMEDIATE, X86_DWORD, 0, left, 0);

    vs_x86_patch_jump(code, to_top);
    size_t top = code->size;
    if (indexed)
        emit_indexed_pointers(generator, at, indices, loop->stream);
    vs_x86_emit_nodes(generator, generator->registers.schedule->count);
    if (indexed)
        vs_x86_general(code, X86_ADD_IMMEDIATE, X86_POINTER, 0, vs_x86_direct(indices),
                       block * number_size);
    else
        vs_x86_general(code, X86_LEA, X86_POINTER, at.vertex,
                       vs_x86_indexed(at.vertex, at.stride, block == 2, 0), 0);
    vs_x86_general(code, X86_ADD_IMMEDIATE, X86_POINTER, 0, output, block * size);
    vs_x86_general(code, X86_ADD_IMMEDIATE, X86_DWORD, 0, left, -block);
    vs_x86_jump_back(code, X86_IF_CARRY, top);
    vs_x86_general(code, X86_CMP_IMMEDIATE, X86_DWORD, 0, left, -block);
    vs_x86_jump_back(code, X86_IF_NOT_ZERO, step_back);

    vs_x86_vector(code, X86_MOVMSKPS, at.counter, 0, vs_x86_direct(accumulator), 0);
    vs_x86_general(code, X86_TEST, X86_DWORD, at.counter, left, 0);
    vs_x86_jump_back(code, X86_IF_NOT_ZERO, generator->exit);
    emit_finish(code, generator->exit);
}

static void emit_body(struct x86_generator *generator, const struct x86_loop *loop)
{
    if (loop->access == X86_SMALL_BATCH) {
        vs_x86_emit_nodes(generator, generator->registers.schedule->count);
        emit_finish(generator->code, generator->exit);
        return;
    }
    vs_x86_emit_nodes(generator, generator->registers.schedule->loop_start);
    vs_x86_invalidate_registers(generator);
    if (vs_ir_is_aos(generator->registers.ir))
        emit_pointer_loop(generator, loop);
    else
        emit_loop(generator);
}

static void emit_entry(struct x86_code *code, size_t frame_size, size_t body)
{
    struct x86_operand stack = vs_x86_direct(X86_SP);

    for (int i = 0; i < SAVED_COUNT; i++)
        vs_x86_push(code, to_save(code)[i]);
    vs_x86_general(code, X86_MOV, X86_POINTER, X86_CALL,
                   vs_x86_direct(code->is_64_bit ? X86_DI : X86_AX), 0);
    vs_x86_general(code, X86_STORE, X86_POINTER, X86_SP, X86_CALL_FIELD(stack), 0);
    vs_x86_general(code, X86_MOV_IMMEDIATE, X86_DWORD, 0, X86_CALL_FIELD(block_starts[0]), 0);
    vs_x86_general(code, X86_AND_IMMEDIATE, X86_POINTER, 0, stack, -FRAME_ALIGNMENT);

    /* Windows grows a stack only when its pages are touched in order. */
    for (size_t left = frame_size, step; left; left -= step) {
        step = left < PAGE_SIZE ? left : PAGE_SIZE;
        vs_x86_general(code, X86_ADD_IMMEDIATE, X86_POINTER, 0, stack, -(int32_t)step);
        vs_x86_general(code, X86_MOV, X86_DWORD, X86_AX, vs_x86_memory(X86_SP, 0), 0);
    }
    vs_x86_jump_back(code, X86_ALWAYS, body);
}

/* The exit comes first and the entry last, so that the jumps to the exit go to a known place and
 * the frame's size is known in time. */
enum vs_status vs_x86_generate(struct x86_code *code, const struct ir *ir,
                               const struct ir_schedule *schedule, const struct x86_loop *loop,
                               struct x86_generated *generated)
{
    struct x86_generator generator = {.code = code, .exit = code->size};
    enum vs_status status = VS_ERROR_MEMORY;

    if (vs_x86_registers_init(&generator.registers, code, ir, schedule, loop->registers) &&
        vs_x86_addresses_init(&generator.addresses, &generator.registers, loop->output_stride,
                              loop->access)) {
        emit_exit(code);
        size_t body = code->size;
        vs_x86_invalidate_registers(&generator);
        generated->storage.before_call = vs_x86_emit_segments(&generator);
        emit_body(&generator, loop);

        size_t frame_size = vs_x86_frame_size(&generator.registers);
        size_t call_size = vs_x86_call_size(&generator.registers);
        generated->storage.from_call = (uint32_t)call_size;
        generated->entry = code->size;
        emit_entry(code, frame_size, body);
        if (!code->failed)
            status = frame_size + call_size > MAX_FRAME_SIZE ? VS_ERROR_LIMIT : VS_OK;
    }
    vs_x86_addresses_destroy(&generator.addresses);
    vs_x86_registers_destroy(&generator.registers);
    return status;
}
