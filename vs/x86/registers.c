#include "registers.h"
#include "ir/workspace.h"

#define NEVER UINT32_MAX

enum { WORKING_REGISTERS = 3, STORE_COST = 16 /* in places; found by measuring */ };

static void find_uses(struct x86_registers *registers)
{
    const struct ir_schedule *schedule = registers->schedule;
    struct x86_value *values = registers->values;

    for (ir_value value = 0; value < registers->ir->count; value++)
        values[value] = (struct x86_value){.next_use = NEVER};
    for (uint32_t place = schedule->count; place--;) {
        const struct ir_node *nodes = registers->ir->nodes;
        const ir_value *arguments = nodes[schedule->order[place]].arguments;

        for (int i = 0; i < IR_MAX_ARGUMENTS; i++)
            registers->later_uses[place][i] = values[arguments[i]].next_use;
        for (int i = 0; i < IR_MAX_ARGUMENTS && arguments[i]; i++) {
            const struct ir_node *user = &nodes[schedule->order[place]],
                                 *used = &nodes[arguments[i]];
            struct x86_value *state = &values[arguments[i]];

            state->next_use = place;
            state->addresses |= ir_is_load(user);
            state->kept |= used->segment && used->segment != user->segment;
            state->lasts |= state->kept || (place >= schedule->loop_start && used->hoisted);
        }
    }
}

bool x86_registers_init(struct x86_registers *registers, struct x86_code *code, const struct ir *ir,
                        const struct ir_schedule *schedule, unsigned count)
{
    *registers = (struct x86_registers){
        .code = code,
        .ir = ir,
        .schedule = schedule,
        .values = workspace_malloc(ir->count * sizeof(*registers->values)),
        .later_uses = workspace_malloc(ir->count * sizeof(*registers->later_uses)),
        .count = count,
        .unused = (1u << count) - 1,
        .unused_slots = workspace_malloc(ir->count * sizeof(*registers->unused_slots)),
    };
    if (!registers->values || !registers->later_uses || !registers->unused_slots)
        return false;
    find_uses(registers);
    return true;
}

void x86_registers_destroy(struct x86_registers *registers)
{
    workspace_free(registers->values);
    workspace_free(registers->later_uses);
    workspace_free(registers->unused_slots);
}

static size_t slot_offset(const struct x86_registers *registers, uint32_t slot)
{
    return sizeof(float) * registers->ir->lanes * slot;
}

size_t x86_frame_size(const struct x86_registers *registers)
{
    return slot_offset(registers, registers->slot_count);
}

size_t x86_call_size(const struct x86_registers *registers)
{
    return sizeof(struct x86_call) + slot_offset(registers, registers->kept_count);
}

struct x86_operand x86_slot_of(const struct x86_registers *registers, ir_value value)
{
    size_t offset = slot_offset(registers, registers->values[value].slot);

    if (registers->values[value].kept)
        return x86_memory(X86_CALL, sizeof(struct x86_call) + offset);
    return x86_memory(X86_SP, offset);
}

struct x86_operand x86_in_slot(struct x86_registers *registers, ir_value value)
{
    struct x86_value *state = &registers->values[value];
    bool stored = state->in_slot;

    if (!stored && state->kept)
        state->slot = registers->kept_count++;
    else if (!stored)
        state->slot = registers->unused_slot_count
                          ? registers->unused_slots[--registers->unused_slot_count]
                          : registers->slot_count++;
    state->in_slot = true;

    struct x86_operand slot = x86_slot_of(registers, value);
    if (!stored)
        x86_vector(registers->code, X86_STORE_MOVAPS, state->reg, 0, slot, 0);
    return slot;
}

struct x86_operand x86_anywhere(const struct x86_registers *registers, ir_value value)
{
    const struct x86_value *state = &registers->values[value];

    if (state->in_register)
        return x86_direct(state->reg);
    return x86_slot_of(registers, value);
}

void x86_drop_register(struct x86_registers *registers, ir_value value)
{
    struct x86_value *state = &registers->values[value];

    if (state->in_register && state->reg >= registers->count)
        return;
    if (state->in_register)
        registers->unused |= 1u << state->reg;
    state->in_register = false;
}

/* A value that is in its slot already goes at no cost, and can often be used from there. */
static uint64_t fitness_to_go(const struct x86_registers *registers, ir_value value)
{
    const struct x86_value *state = &registers->values[value];
    uint64_t distance = state->next_use - registers->place;

    return state->in_slot ? 2 * distance + STORE_COST : distance;
}

static void evict(struct x86_registers *registers, unsigned keep)
{
    uint64_t best = 0;
    ir_value victim = 0;

    for (unsigned reg = 0; reg < registers->count; reg++) {
        uint64_t fitness = fitness_to_go(registers, registers->holders[reg]);

        if (!(keep >> reg & 1) && fitness >= best) {
            best = fitness;
            victim = registers->holders[reg];
        }
    }
    x86_in_slot(registers, victim);
    x86_drop_register(registers, victim);
}

unsigned x86_define(struct x86_registers *registers, ir_value value, unsigned liked, unsigned keep)
{
    if (!(registers->unused & ~keep))
        evict(registers, keep);

    unsigned open = registers->unused & ~keep;
    unsigned reg = (unsigned)__builtin_ctz(open & liked ? open & liked : open);
    registers->unused &= ~(1u << reg);
    registers->holders[reg] = value;
    registers->values[value].reg = (uint8_t)reg;
    registers->values[value].in_register = true;
    return reg;
}

unsigned x86_in_register(struct x86_registers *registers, ir_value value, unsigned keep)
{
    struct x86_operand where = x86_anywhere(registers, value);

    if (!where.is_memory)
        return where.base;
    unsigned reg = x86_define(registers, value, 0, keep);
    x86_vector(registers->code, X86_MOVAPS, reg, 0, where, 0);
    return reg;
}

void x86_use_arguments(struct x86_registers *registers, uint32_t place)
{
    const ir_value *arguments = registers->ir->nodes[registers->schedule->order[place]].arguments;

    for (int i = 0; i < IR_MAX_ARGUMENTS && arguments[i]; i++) {
        registers->values[arguments[i]].next_use = registers->later_uses[place][i];
        if (registers->later_uses[place][i] == NEVER)
            x86_drop_register(registers, arguments[i]);
    }
}

/* Slots are freed only here, or a value evicted for the result could land on an operand. */
void x86_finish_node(struct x86_registers *registers, uint32_t place)
{
    ir_value value = registers->schedule->order[place];
    const ir_value *arguments = registers->ir->nodes[value].arguments;

    for (int i = 0; i < IR_MAX_ARGUMENTS && arguments[i]; i++) {
        struct x86_value *state = &registers->values[arguments[i]];
        if (state->next_use == NEVER && state->in_slot && !state->lasts) {
            state->in_slot = false;
            registers->unused_slots[registers->unused_slot_count++] = state->slot;
        }
    }
    registers->place = place + 1;
    if (registers->values[value].lasts || registers->values[value].addresses)
        x86_in_slot(registers, value);
    if (registers->values[value].addresses)
        x86_drop_register(registers, value);
}

void x86_forget_registers(struct x86_registers *registers)
{
    for (unsigned reg = 0; reg < registers->count; reg++)
        if (!(registers->unused >> reg & 1))
            x86_drop_register(registers, registers->holders[reg]);
}

unsigned x86_pin_register(struct x86_registers *registers)
{
    registers->count--;
    registers->unused &= ~(1u << registers->count);
    return registers->count;
}

void x86_pin_values(struct x86_registers *registers)
{
    const struct ir_schedule *schedule = registers->schedule;

    for (uint32_t place = schedule->loop_start; place < schedule->count; place++) {
        const ir_value *arguments = registers->ir->nodes[schedule->order[place]].arguments;

        for (int i = 0; i < IR_MAX_ARGUMENTS && registers->count > WORKING_REGISTERS; i++) {
            struct x86_value *state = &registers->values[arguments[i]];
            if (!state->lasts || state->in_register)
                continue;
            state->reg = (uint8_t)x86_pin_register(registers);
            state->in_register = true;
            x86_vector(registers->code, X86_MOVAPS, state->reg, 0,
                       x86_slot_of(registers, arguments[i]), 0);
        }
    }
}
