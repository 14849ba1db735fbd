#include "trampoline.h"

#include <string.h>

#include "instruction.h"

enum { IS_64_BIT = sizeof(void *) == 8 };

void encode_jump(uint8_t bytes[JUMP_SIZE], const void *from, const void *to)
{
    const uint32_t offset = (uint32_t)((uintptr_t)to - (uintptr_t)from - JUMP_SIZE);

    bytes[0] = 0xe9;
    memcpy(bytes + 1, &offset, sizeof(offset));
}

bool is_padding(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (bytes[i] != 0xcc && bytes[i] != 0x90)
            return false;
    return true;
}

static uint8_t *emit(uint8_t *out, const void *bytes, size_t size)
{
    memcpy(out, bytes, size);
    return out + size;
}

static uint8_t *emit_jump(uint8_t *out, const uint8_t *target)
{
    static const uint8_t jump_through_next_bytes[] = {0xff, 0x25, 0, 0, 0, 0};

    if (!IS_64_BIT) {
        encode_jump(out, out, target);
        return out + JUMP_SIZE;
    }
    out = emit(out, jump_through_next_bytes, sizeof(jump_through_next_bytes));
    return emit(out, &target, sizeof(target));
}

/* A moved call becomes a push and a jump. It then returns into the function itself, where
 * unwinding and hook_is_program_code() expect it. */
static uint8_t *emit_push(uint8_t *out, const uint8_t *address)
{
    static const uint8_t store_high_half[] = {0xc7, 0x44, 0x24, 0x04};
    const uint64_t value = (uintptr_t)address;
    const uint32_t low = (uint32_t)value, high = (uint32_t)(value >> 32);

    *out++ = 0x68;
    out = emit(out, &low, sizeof(low));
    if (!IS_64_BIT)
        return out;
    out = emit(out, store_high_half, sizeof(store_high_half));
    return emit(out, &high, sizeof(high));
}

/* Returns NULL if a RIP-relative operand is out of reach from the new place. */
static uint8_t *emit_copy(uint8_t *out, const uint8_t *code, const struct instruction *instruction)
{
    uint8_t *end = emit(out, code, instruction->length);

    if (instruction->rip_relative) {
        const int64_t distance = (intptr_t)instruction->target - (intptr_t)end;
        const int32_t displacement = (int32_t)distance;
        if (displacement != distance)
            return NULL;
        emit(out + instruction->modrm_at + 1, &displacement, sizeof(displacement));
    }
    return end;
}

static uint8_t *emit_moved(uint8_t *out, const uint8_t *code, const struct instruction *instruction)
{
    uint8_t *end;

    switch (instruction->kind) {
    case INSTRUCTION_JUMP:
        return emit_jump(out, instruction->target);
    case INSTRUCTION_BRANCH:
        /* The opposite condition skips a jump that reaches anywhere. */
        end = emit_jump(out + 2, instruction->target);
        out[0] = 0x70 | (instruction->condition ^ 1);
        out[1] = (uint8_t)(end - out - 2);
        return end;
    case INSTRUCTION_CALL:
        return emit_jump(emit_push(out, code + instruction->length), instruction->target);
    case INSTRUCTION_INDIRECT_CALL:
        out = emit_push(out, code + instruction->length);
        end = emit_copy(out, code, instruction);
        out[instruction->modrm_at] = 0x25;
        return end;
    default:
        return emit_copy(out, code, instruction);
    }
}

bool trampoline_build(uint8_t trampoline[TRAMPOLINE_SIZE], const uint8_t *function, size_t size)
{
    const uint8_t *code = function, *end = function + size;
    uint8_t *out = trampoline;

    while (code < end) {
        struct instruction instruction;
        if (!instruction_decode(code, &instruction))
            return false;
        if (instruction.target >= function && instruction.target < end)
            return false;
        out = emit_moved(out, code, &instruction);
        if (!out)
            return false;
        code += instruction.length;
        if (instruction.kind == INSTRUCTION_END || instruction.kind == INSTRUCTION_JUMP)
            return code >= end || is_padding(code, (size_t)(end - code));
    }
    emit_jump(out, code);
    return true;
}
