/* The general registers, as a cache of the parts of addresses. Any part can be worked out again
 * from the call and the frame, so none is ever saved. */
#ifndef VS_X86_ADDRESSES_H
#define VS_X86_ADDRESSES_H

#include "registers.h"

/* The fields of one of the call's bases. */
struct x86_operand x86_start_field(uint32_t base);
struct x86_operand x86_stride_field(uint32_t base);

/* A base and an index for each of two quads. */
enum { X86_PARTS = 4 };

struct x86_addresses {
    const struct x86_registers *registers;
    uint32_t output_stride;
    enum x86_walk walk;
    uint32_t (*later_uses)[X86_PARTS]; /* by place: when each part is used next */
    unsigned usable;                   /* a bit for each register */
    uint32_t parts[16], next_uses[16];
};

/* Returns false without memory. Either way, x86_addresses_destroy() must follow. */
bool x86_addresses_init(struct x86_addresses *addresses, const struct x86_registers *registers,
                        uint32_t output_stride, enum x86_walk walk);
void x86_addresses_destroy(struct x86_addresses *addresses);

/* Empties the cache, where code is entered from more than one place. */
void x86_addresses_forget(struct x86_addresses *addresses);

struct x86_pointers {
    unsigned vertex, stride, output, counter;
};

/* Sets up registers for the first vertex of one stream and of the output, and a spare one. From
 * now on they are the caller's to advance. */
struct x86_pointers x86_pin_pointers(struct x86_addresses *addresses, uint32_t stream);

/* Another register that stays the caller's. */
unsigned x86_pin_spare(struct x86_addresses *addresses);

/* The memory that the node at this place reads or writes. `quad` is 1 for the second half of
 * IR_LOAD_QUADS. It holds until the next call. */
struct x86_operand x86_address(struct x86_addresses *addresses, uint32_t place, unsigned quad);

/* A register for any use, until the next call. */
unsigned x86_scratch(struct x86_addresses *addresses);

#endif
