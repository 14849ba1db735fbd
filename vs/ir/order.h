/* Two ways to reorder the nodes of the loop. Each takes a list in which a node comes after its
 * arguments, reorders it in place, and returns false without memory. */
#ifndef VS_IR_ORDER_H
#define VS_IR_ORDER_H

#include "ir.h"

/* Keeps few values live: follows the list, but takes a node early if that ends a value's life. */
bool ir_order_for_registers(const struct ir *ir, ir_value *list, uint32_t count);

struct ir_pace {
    uint32_t nodes_per_cycle; /* that the order aims for */
    uint32_t slack;           /* cycles of waiting that it leaves to the CPU */
};

/* Follows the list, but fills the waits of long chains (rsq, lit, a0) with work that lies too far
 * ahead for the CPU to find. */
bool ir_order_for_latency(const struct ir *ir, ir_value *list, uint32_t count, struct ir_pace pace);

#endif
