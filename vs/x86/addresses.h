/* Allocation of the general registers. They cache the parts of addresses: bases, strides and
 * indices. Any part can be recomputed from struct x86_call and the stack frame, so none is spilled.
 */
#ifndef VS_X86_ADDRESSES_H
#define VS_X86_ADDRESSES_H

#include "registers.h"

/* x86_call.bases[base].start and .stride, as memory operands. */
struct x86_operand vs_x86_start_field(uint32_t base);
struct x86_operand vs_x86_stride_field(uint32_t base);

/* A base and an index for each of two quads. */
enum { X86_PARTS = 4 };

struct x86_addresses {
    const struct x86_registers *registers;
    uint32_t output_stride;
    enum x86_access access;
    uint32_t (*later_uses)[X86_PARTS]; /* by position in the schedule: each part's next use */
    unsigned usable;                   /* a bit for each register */
    uint32_t parts[16], next_uses[16];
};

/* Returns false if out of memory. Either way, vs_x86_addresses_destroy() must follow. */
bool vs_x86_addresses_init(struct x86_addresses *addresses, const struct x86_registers *registers,
                           uint32_t output_stride, enum x86_access access);
void vs_x86_addresses_destroy(struct x86_addresses *addresses);

/* Empties the cache, at a jump target. */
void vs_x86_addresses_invalidate(struct x86_addresses *addresses);

struct x86_pointers {
    unsigned vertex, stride, output, counter;
};

/* Reserves registers for a loop that advances its own pointers. They are loaded with the stream's
 * first vertex, its stride and the output; `counter` is left unset. */
struct x86_pointers vs_x86_pin_pointers(struct x86_addresses *addresses, uint32_t stream);

/* Reserves one more register. */
unsigned vs_x86_pin_spare(struct x86_addresses *addresses);

/* The memory operand of the node at this position in the schedule, valid until the next call.
 * `quad` is 1 for the second half of IR_LOAD_QUADS. */
struct x86_operand vs_x86_address(struct x86_addresses *addresses, uint32_t position,
                                  unsigned quad);

/* A register for any use, until the next call. */
unsigned vs_x86_scratch(struct x86_addresses *addresses);

#endif
