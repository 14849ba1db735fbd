/* Allocation of the vector registers. A value is in a register, in a spill slot, or in both. When
 * registers run out, one whose next use is far away is spilled. */
#ifndef VS_X86_REGISTERS_H
#define VS_X86_REGISTERS_H

#include "call.h"
#include "encode.h"
#include "ir/schedule.h"

/* This register always points at the struct x86_call. */
#define X86_CALL X86_BX
#define X86_CALL_FIELD(field) vs_x86_memory(X86_CALL, offsetof(struct x86_call, field))

enum { X86_MAX_VECTOR_REGISTERS = 16 };

struct x86_value {
    uint32_t next_use; /* a position in the schedule */
    uint32_t slot;
    uint8_t reg;
    bool in_register, in_slot;
    bool addresses;  /* holds offsets, which loads read from its slot one by one */
    bool persistent; /* hoisted, and used by the loop or another segment: its slot is not reused */
    bool cached;     /* persistent, with its slot after struct x86_call and not on the stack */
};

struct x86_registers {
    struct x86_code *code;
    const struct ir *ir;
    const struct ir_schedule *schedule;
    struct x86_value *values;
    uint32_t (*later_uses)[IR_MAX_ARGUMENTS]; /* by position: each argument's next use */
    ir_value holders[X86_MAX_VECTOR_REGISTERS];
    uint32_t position; /* of the current node */
    unsigned count;    /* allocatable registers; higher ones are pinned */
    unsigned unused;   /* a bit for each register */
    uint32_t *unused_slots;
    uint32_t unused_slot_count, slot_count, cached_count;
};

/* Returns false if out of memory. Either way, vs_x86_registers_destroy() must follow. */
bool vs_x86_registers_init(struct x86_registers *registers, struct x86_code *code,
                           const struct ir *ir, const struct ir_schedule *schedule, unsigned count);
void vs_x86_registers_destroy(struct x86_registers *registers);

/* A value as an operand: loaded into a register, spilled to its slot, or wherever it is now. `keep`
 * has a bit for each register that must not be evicted. */
unsigned vs_x86_in_register(struct x86_registers *registers, ir_value value, unsigned keep);
struct x86_operand vs_x86_in_slot(struct x86_registers *registers, ir_value value);
struct x86_operand vs_x86_anywhere(const struct x86_registers *registers, ir_value value);

/* The value must be in its slot, or have no later use. */
void vs_x86_drop_register(struct x86_registers *registers, ir_value value);

struct x86_operand vs_x86_slot_of(const struct x86_registers *registers, ir_value value);

/* Call these in order for each node, and emit its instruction between the last two. `preferred` and
 * `keep` are masks of registers. */
void vs_x86_use_arguments(struct x86_registers *registers, uint32_t position);
unsigned vs_x86_define(struct x86_registers *registers, ir_value value, unsigned preferred,
                       unsigned keep);
void vs_x86_finish_node(struct x86_registers *registers, uint32_t position);

/* Empties every register. The values that still matter must be in their slots. */
void vs_x86_free_registers(struct x86_registers *registers);

/* For a loop that needs few registers, after vs_x86_free_registers(). The first reserves a register
 * for the caller. The second loads hoisted values into all that can be spared, for the whole loop.
 */
unsigned vs_x86_pin_register(struct x86_registers *registers);
void vs_x86_pin_values(struct x86_registers *registers);

size_t vs_x86_frame_size(const struct x86_registers *registers);

/* The size of struct x86_call, plus the cached values after it. */
size_t vs_x86_call_size(const struct x86_registers *registers);

#endif
