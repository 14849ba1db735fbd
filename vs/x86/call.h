/* How compiled code is called. */
#ifndef VS_X86_CALL_H
#define VS_X86_CALL_H

#include "ir/ir.h"

/* These keep every offset within 31 bits. */
enum { X86_MAX_VERTICES = 16384, X86_MAX_STRIDE = 65536 };

/* Which vertices a function takes. */
enum x86_walk {
    X86_IN_ORDER, /* 0 to last + a block, which must all be there */
    X86_BY_LIST,  /* by vertex: as many, but of `list`. It gives up on a number not below `reach` */
    X86_FEW,      /* by component: the one block in `few`, which must all be there */
};

enum { X86_FEW_LANES = 4 };

enum x86_keeping {
    X86_KEEP_NOTHING, /* there is no room before the call */
    X86_START_KEEPING,
    X86_KEPT, /* the room is as this function last left it */
};

enum { X86_CALL_ALIGNMENT = 32 };

/* Hasty code keeps the values that depend on constants alone in the room after its call, and copies
 * of those constants in the room before it. */
struct x86_call {
    _Alignas(X86_CALL_ALIGNMENT)
        uint32_t last; /* where the last block starts; it may overlap the one before */
    void *output;
    enum x86_keeping keeping;

    /* The code's own. */
    uint32_t positions[2]; /* where this turn's block and the next start */
    void *stack;
    uint32_t many_are_stale;

    const uint32_t *list;
    uint32_t reach;

    /* For each lane, its vertex in the streams and in the output. Lanes may repeat. */
    struct {
        uint32_t from, to;
    } few[X86_FEW_LANES];

    struct {
        const void *start;
        uint32_t stride;
    } bases[IR_BASE_COUNT];
};

/* Bytes. */
struct x86_room {
    uint32_t before_call, from_call;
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
