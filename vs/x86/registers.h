/* Keeps each value in a vector register, in a slot of the stack frame, or in both. When registers
 * run out, one whose next use is far away goes to its slot. */
#ifndef VS_X86_REGISTERS_H
#define VS_X86_REGISTERS_H

#include "call.h"
#include "encode.h"
#include "ir/schedule.h"

/* This register always points at the struct x86_call. */
#define X86_CALL X86_BX
#define X86_CALL_FIELD(field) x86_memory(X86_CALL, offsetof(struct x86_call, field))

enum { X86_MAX_VECTOR_REGISTERS = 16 };

struct x86_value {
    uint32_t next_use; /* a place in the schedule */
    uint32_t slot;
    uint8_t reg;
    bool in_register, in_slot;
    bool addresses; /* its lanes are read one by one, from its slot */
    bool lasts;     /* hoisted, and used in the loop or another segment: it keeps its slot */
    bool kept;      /* the same, and its slot lies after the call, not on the stack */
};

struct x86_registers {
    struct x86_code *code;
    const struct ir *ir;
    const struct ir_schedule *schedule;
    struct x86_value *values;
    uint32_t (*later_uses)[IR_MAX_ARGUMENTS]; /* by place: when each argument is used next */
    ir_value holders[X86_MAX_VECTOR_REGISTERS];
    uint32_t place;  /* of the node in hand */
    unsigned count;  /* those past it are pinned */
    unsigned unused; /* a bit for each register */
    uint32_t *unused_slots;
    uint32_t unused_slot_count, slot_count, kept_count;
};

/* Returns false without memory. Either way, x86_registers_destroy() must follow. */
bool x86_registers_init(struct x86_registers *registers, struct x86_code *code, const struct ir *ir,
                        const struct ir_schedule *schedule, unsigned count);
void x86_registers_destroy(struct x86_registers *registers);

/* `keep` has a bit for each register that the instruction already relies on. */
unsigned x86_in_register(struct x86_registers *registers, ir_value value, unsigned keep);
struct x86_operand x86_in_slot(struct x86_registers *registers, ir_value value);
struct x86_operand x86_anywhere(const struct x86_registers *registers, ir_value value);

/* The value must be in its slot, or have no later use. */
void x86_drop_register(struct x86_registers *registers, ir_value value);

struct x86_operand x86_slot_of(const struct x86_registers *registers, ir_value value);

/* The steps of one node, in order. Between the last two comes its instruction. */
void x86_use_arguments(struct x86_registers *registers, uint32_t place);
unsigned x86_define(struct x86_registers *registers, ir_value value, unsigned liked, unsigned keep);
void x86_finish_node(struct x86_registers *registers, uint32_t place);

/* Empties every register. The values that still matter must be in their slots. */
void x86_forget_registers(struct x86_registers *registers);

/* Then, for a loop that needs few registers: takes one away for the caller, or gives all that can
 * be spared to hoisted values for good. */
unsigned x86_pin_register(struct x86_registers *registers);
void x86_pin_values(struct x86_registers *registers);

size_t x86_frame_size(const struct x86_registers *registers);

/* The bytes of the call, and of the kept values after it. */
size_t x86_call_size(const struct x86_registers *registers);

#endif
