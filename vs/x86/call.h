/* The ABI between dispatch.c and the JIT's code. */
#ifndef VS_X86_CALL_H
#define VS_X86_CALL_H

#include "ir/ir.h"

/* These keep every offset within 31 bits. */
enum { X86_MAX_VERTICES = 16384, X86_MAX_STRIDE = 65536 };

/* How a function finds its vertices. Only X86_INDEXED checks bounds. */
enum x86_access {
    X86_SEQUENTIAL,  /* vertices 0 up to `last` + one block */
    X86_INDEXED,     /* AoS: as many from `indices`; bails out at an index >= `range` */
    X86_SMALL_BATCH, /* SoA: the one block that `small_batch` lists */
};

enum { X86_SMALL_BATCH_LANES = 4 };

enum x86_cache_state {
    X86_NO_CACHE, /* there is no storage before the call: compute everything */
    X86_CACHE_EMPTY,
    X86_CACHE_VALID, /* the storage is as this function last left it */
};

enum { X86_CALL_ALIGNMENT = 32 };

/* A function's arguments. The fast path also uses the memory around this struct: after it are the
 * values computed from constants alone, and before it are copies of those constants, to detect
 * changes. */
struct x86_call {
    _Alignas(X86_CALL_ALIGNMENT)
        uint32_t last; /* where the last block starts; it may overlap the one before */
    void *output;
    enum x86_cache_state cache_state;

    /* Scratch for the compiled code. */
    uint32_t block_starts[2]; /* the first vertices of this block and the next */
    void *stack;
    uint32_t multi_group_dirty;

    const uint32_t *indices;
    uint32_t range;

    /* For each lane, its vertex in the streams and in the output. Lanes may repeat. */
    struct {
        uint32_t from, to;
    } small_batch[X86_SMALL_BATCH_LANES];

    struct {
        const void *start;
        uint32_t stride;
    } bases[IR_BASE_COUNT];
};

/* The bytes that a function needs before its struct x86_call, and from that struct's start. */
struct x86_storage {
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

/* Returns X86_FINISHED, or how many vertices it finished before it bailed out. */
typedef uint32_t X86_CONVENTION x86_function(struct x86_call *call);

#endif
