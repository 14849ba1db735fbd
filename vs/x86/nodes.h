/* Instruction selection: the x86 code for each node of the IR. */
#ifndef VS_X86_NODES_H
#define VS_X86_NODES_H

#include "addresses.h"

struct x86_generator {
    struct x86_code *code;
    struct x86_registers registers;
    struct x86_addresses addresses;
    size_t exit;              /* the epilogue, where a bail-out jumps */
    unsigned nan_accumulator; /* the register that IR_ACCUMULATE_NAN sets lanes of */
    size_t branch;            /* the jump to the second body */

    /* The current node. */
    uint32_t position;
    ir_value value;
    const struct ir_node *node;
};

/* For a jump target, where no register's content is known. */
static inline void vs_x86_invalidate_registers(struct x86_generator *generator)
{
    vs_x86_addresses_invalidate(&generator->addresses);
    vs_x86_free_registers(&generator->registers);
}

/* Emits the schedule from the current node up to `end`. */
void vs_x86_emit_nodes(struct x86_generator *generator, uint32_t end);

#endif
