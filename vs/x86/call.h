/* How compiled code is called. */
#ifndef VS_X86_CALL_H
#define VS_X86_CALL_H

#include "ir/ir.h"

/* These keep every offset within 31 bits. */
enum { X86_MAX_VERTICES = 16384, X86_MAX_STRIDE = 65536 };

/* The code checks no bounds: vertices 0 to last + the lanes of a block must all be there. */
struct x86_call {
    uint32_t last; /* where the last block starts; it may overlap the one before */
    void *output;

    /* The code's own: where this turn's block and the next start, and the caller's stack. */
    uint32_t positions[2];
    void *stack;

    struct {
        const void *start;
        uint32_t stride;
    } bases[IR_BASE_COUNT];
};

/* One convention for each bitness, whatever the system's is: the compiler saves what Windows
 * expects to be kept. */
#ifdef __x86_64__
#define X86_CONVENTION __attribute__((sysv_abi))
#else
#define X86_CONVENTION __attribute__((regparm(1)))
#endif

#define X86_FINISHED UINT32_MAX

/* Returns X86_FINISHED, or how many vertices it finished before it gave up. */
typedef uint32_t X86_CONVENTION x86_function(struct x86_call *call);

#endif
