/* From scheduled IR to a function that loops over vertices. */
#ifndef VS_X86_GENERATE_H
#define VS_X86_GENERATE_H

#include "call.h"
#include "encode.h"
#include "ir/schedule.h"

struct x86_loop {
    enum x86_access access;
    uint32_t output_stride;
    uint32_t stream;    /* the only one, for IR_AOS */
    unsigned registers; /* of each kind: 8 or 16 */
};

struct x86_generated {
    size_t entry;
    struct x86_storage storage;
};

/* Appends the function to the code, which is position-independent. Returns VS_ERROR_LIMIT if it
 * would need too much stack. */
enum vs_status vs_x86_generate(struct x86_code *code, const struct ir *ir,
                               const struct ir_schedule *schedule, const struct x86_loop *loop,
                               struct x86_generated *generated);

#endif
