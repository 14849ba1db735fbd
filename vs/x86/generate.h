/* From scheduled IR to a function that loops over vertices. */
#ifndef VS_X86_GENERATE_H
#define VS_X86_GENERATE_H

#include "encode.h"
#include "ir/schedule.h"

/* Every vertex that `indices` names must lie inside every stream in use, less than 4 GB on. */
struct x86_call {
    const uint32_t *indices;
    void *output;
    uint32_t count; /* at least one turn of the loop; the last turn overlaps the one before */
    const void *bases[IR_BASE_COUNT];
    uint32_t strides[VS_MAX_STREAMS];
};

/* One convention for each bitness, whatever the system's is: the compiler saves what Windows
 * expects to be kept. */
#ifdef __x86_64__
#define X86_CONVENTION __attribute__((sysv_abi))
#else
#define X86_CONVENTION __attribute__((regparm(1)))
#endif

/* Returns how many vertices it finished before it gave up, or at least call->count. */
typedef uint32_t X86_CONVENTION x86_function(const struct x86_call *call);

struct x86_loop {
    uint32_t vertices; /* in one turn */
    uint32_t output_stride;
    unsigned vector_registers;
};

/* Appends the function to the code, which may then be moved, and sets *entry to its start.
 * Returns VS_ERROR_LIMIT if it would need too much stack. */
enum vs_status x86_generate(struct x86_code *code, const struct ir *ir,
                            const struct ir_schedule *schedule, const struct x86_loop *loop,
                            size_t *entry);

#endif
