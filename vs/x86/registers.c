#include "registers.h"
#include "ir/workspace.h"

#define NEVER UINT32_MAX

enum { WORKING_REGISTERS = 3, STORE_COST = 16 /* in positions; found by measuring */ };

static void find_uses(struct x86_registers *registers)
{
    const struct ir_schedule *schedule = registers->schedule;
    struct x86_value *values = registers->values;

    for (ir_value value = 0; value < registers->ir->count; value++)
        values[value] = (struct x86_value){.next_use = NEVER};
    for (uint32_t position = schedule->count; position--;) {
        const struct ir_node *nodes = registers->ir->nodes;
        const ir_value *arguments = nodes[schedule->order[position]].arguments;

        for (int i = 0; i < IR_MAX_ARGUMENTS; i++)
            registers->later_uses[position][i] = values[arguments[i]].next_use;
        for (int i = 0; i < IR_MAX_ARGUMENTS && arguments[i]; i++) {
            const struct ir_node *user = &nodes[schedule->order[position]],
                                 *used = &nodes[arguments[i]];
            struct x86_value *state = &values[arguments[i]];

            state->next_use = position;
            state->addresses |= vs_ir_is_load(user);
            state->cached |= used->segment && used->segment != user->segment;
            state->persistent |=
                state->cached || (position >= schedule->loop_start && used->hoisted);
        }
    }
}

bool vs_x86_registers_init(struct x86_registers *registers, struct x86_code *code,
                           const struct ir *ir, const struct ir_schedule *schedule, unsigned count)
{
    *registers = (struct x86_registers){
        .code = code,
        .ir = ir,
        .schedule = schedule,
        .values = vs_workspace_malloc(ir->count * sizeof(*registers->values)),
        .later_uses = vs_workspace_malloc(ir->count * sizeof(*registers->later_uses)),
        .count = count,
        .unused = (1u << count) - 1,
        .unused_slots = vs_workspace_malloc(ir->count * sizeof(*registers->unused_slots)),
    };
    if (!registers->values || !registers->later_uses || !registers->unused_slots)
        return false;
    find_uses(registers);
    return true;
}

void vs_x86_registers_destroy(struct x86_registers *registers)
{
    vs_workspace_free(registers->values);
    vs_workspace_free(registers->later_uses);
    vs_workspace_free(registers->unused_slots);
}

static size_t slot_offset(const struct x86_registers *registers, uint32_t slot)
{
    return sizeof(float) * registers->ir->lanes * slot;
}

size_t vs_x86_frame_size(const struct x86_registers *registers)
{
    return slot_offset(registers, registers->slot_count);
}

size_t vs_x86_call_size(const struct x86_registers *registers)
{
    return sizeof(struct x86_call) + slot_offset(registers, registers->cached_count);
}

struct x86_operand vs_x86_slot_of(const struct x86_registers *registers, ir_value value)
{
    size_t offset = slot_offset(registers, registers->values[value].slot);

    if (registers->values[value].cached)
        return vs_x86_memory(X86_CALL, sizeof(struct x86_call) + offset);
    return vs_x86_memory(X86_SP, offset);
}

struct x86_operand vs_x86_in_slot(struct x86_registers *registers, ir_value value)
{
    struct x86_value *state = &registers->values[value];
    bool stored = state->in_slot;

    if (!stored && state->cached)
        state->slot = registers->cached_count++;
    else if (!stored)
        state->slot = registers->unused_slot_count
                          ? registers->unused_slots[--registers->unused_slot_count]
                          : registers->slot_count++;
    state->in_slot = true;

    struct x86_operand slot = vs_x86_slot_of(registers, value);
    if (!stored)
        vs_x86_vector(registers->code, X86_STORE_MOVAPS, state->reg, 0, slot, 0);
    return slot;
}

struct x86_operand vs_x86_anywhere(const struct x86_registers *registers, ir_value value)
{
    const struct x86_value *state = &registers->values[value];

    if (state->in_register)
        return vs_x86_direct(state->reg);
    return vs_x86_slot_of(registers, value);
}

void vs_x86_drop_register(struct x86_registers *registers, ir_value value)
{
    struct x86_value *state = &registers->values[value];

    if (state->in_register && state->reg >= registers->count)
        return;
    if (state->in_register)
        registers->unused |= 1u << state->reg;
    state->in_register = false;
}

/* A value that is in its slot already needs no store, and can often be used from there. */
static uint64_t eviction_score(const struct x86_registers *registers, ir_value value)
{
    const struct x86_value *state = &registers->values[value];
    uint64_t distance = state->next_use - registers->position;

    return state->in_slot ? 2 * distance + STORE_COST : distance;
}

static void evict(struct x86_registers *registers, unsigned keep)
{
    uint64_t best = 0;
    ir_value victim = 0;

    for (unsigned reg = 0; reg < registers->count; reg++) {
        uint64_t score = eviction_score(registers, registers->holders[reg]);

        if (!(keep >> reg & 1) && score >= best) {
            best = score;
            victim = registers->holders[reg];
        }
    }
    vs_x86_in_slot(registers, victim);
    vs_x86_drop_register(registers, victim);
}

unsigned vs_x86_define(struct x86_registers *registers, ir_value value, unsigned preferred,
                       unsigned keep)
{
    if (!(registers->unused & ~keep))
        evict(registers, keep);

    unsigned open = registers->unused & ~keep;
    unsigned reg = (unsigned)__builtin_ctz(open & preferred ? open & preferred : open);
    registers->unused &= ~(1u << reg);
    registers->holders[reg] = value;
    registers->values[value].reg = (uint8_t)reg;
    registers->values[value].in_register = true;
    return reg;
}

unsigned vs_x86_in_register(struct x86_registers *registers, ir_value value, unsigned keep)
{
    struct x86_operand where = vs_x86_anywhere(registers, value);

    if (!where.is_memory)
        return where.base;
    unsigned reg = vs_x86_define(registers, value, 0, keep);
    vs_x86_vector(registers->code, X86_MOVAPS, reg, 0, where, 0);
    return reg;
}

void vs_x86_use_arguments(struct x86_registers *registers, uint32_t position)
{
    const ir_value *arguments =
        registers->ir->nodes[registers->schedule->order[position]].arguments;

    for (int i = 0; i < IR_MAX_ARGUMENTS && arguments[i]; i++) {
        registers->values[arguments[i]].next_use = registers->later_uses[position][i];
        if (registers->later_uses[position][i] == NEVER)
            vs_x86_drop_register(registers, arguments[i]);
    }
}

/* Slots are freed only here, or a value evicted for the result could land on an operand. */
void vs_x86_finish_node(struct x86_registers *registers, uint32_t position)
{
    ir_value value = registers->schedule->order[position];
    const ir_value *arguments = registers->ir->nodes[value].arguments;

    for (int i = 0; i < IR_MAX_ARGUMENTS && arguments[i]; i++) {
        struct x86_value *state = &registers->values[arguments[i]];
        if (state->next_use == NEVER && state->in_slot && !state->persistent) {
            state->in_slot = false;
            registers->unused_slots[registers->unused_slot_count++] = state->slot;
        }
    }
    registers->position = position + 1;
    if (registers->values[value].persistent || registers->values[value].addresses)
        vs_x86_in_slot(registers, value);
    if (registers->values[value].addresses)
        vs_x86_drop_register(registers, value);
}

void vs_x86_free_registers(struct x86_registers *registers)
{
    for (unsigned reg = 0; reg < registers->count; reg++)
        if (!(registers->unused >> reg & 1))
            vs_x86_drop_register(registers, registers->holders[reg]);
}

unsigned vs_x86_pin_register(struct x86_registers *registers)
{
    registers->count--;
    registers->unused &= ~(1u << registers->count);
    return registers->count;
}

void vs_x86_pin_values(struct x86_registers *registers)
{
    const struct ir_schedule *schedule = registers->schedule;

    for (uint32_t position = schedule->loop_start; position < schedule->count; position++) {
        const ir_value *arguments = registers->ir->nodes[schedule->order[position]].arguments;

        for (int i = 0; i < IR_MAX_ARGUMENTS && registers->count > WORKING_REGISTERS; i++) {
            struct x86_value *state = &registers->values[arguments[i]];
            if (!state->persistent || state->in_register)
                continue;
            state->reg = (uint8_t)vs_x86_pin_register(registers);
            state->in_register = true;
            vs_x86_vector(registers->code, X86_MOVAPS, state->reg, 0,
                          vs_x86_slot_of(registers, arguments[i]), 0);
        }
    }
}
