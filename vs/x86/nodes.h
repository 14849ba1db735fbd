/* The instructions for each node of the IR. */
#ifndef VS_X86_NODES_H
#define VS_X86_NODES_H

#include "addresses.h"

struct x86_generator {
    struct x86_code *code;
    struct x86_registers registers;
    struct x86_addresses addresses;
    size_t exit;        /* where code goes that gives up */
    unsigned nan_notes; /* the register that IR_NOTE_NAN sets lanes of */
    size_t fork;        /* the jump to the second body */

    /* The node in hand. */
    uint32_t place;
    ir_value value;
    const struct ir_node *node;
};

/* Code that more than one way leads to finds nothing in a register. */
static inline void x86_start_afresh(struct x86_generator *generator)
{
    x86_addresses_forget(&generator->addresses);
    x86_forget_registers(&generator->registers);
}

/* Emits the schedule from the node in hand up to `end`. */
void x86_emit_nodes(struct x86_generator *generator, uint32_t end);

#endif
