/* A kernel: the JIT's functions for one program and layout. ir/lower.h explains the two paths. */
#ifndef VS_KERNEL_H
#define VS_KERNEL_H

#include "code_memory.h"
#include "x86/call.h"

#include <d3d8sw/vs_run.h>

struct vs_stream_use {
    uint32_t stream;
    uint32_t extent; /* how many bytes of each vertex compiled code may read */
};

struct vs_function {
    x86_function *code; /* NULL if the kernel has none */
    struct x86_storage storage;
};

struct vs_kernel {
    const struct vs_program *program;
    struct vs_layout layout;
    enum vs_executor executor;

    /* The rest is for compiled kernels. */
    struct vs_code_memory memory;
    struct vs_function fast_path;
    struct vs_function exact_path; /* only if the fast path can bail out */
    struct vs_function direct; /* a fast path for indexed or small batches, with no staging copy */
    enum x86_access direct_access;
    uint32_t block;                             /* vertices in one iteration of either path */
    uint32_t fast_path_chunk, exact_path_chunk; /* the most vertices in one call of each */
    union vs_vector *definitions;
    struct vs_stream_use streams[VS_MAX_STREAMS];
    uint32_t stream_count;
    uint32_t vertex_size; /* the sum of the extents */
};

enum { VS_ALL_REGISTERS = sizeof(void *) == 8 ? 16 : 8 };

/* vs_kernel_create() with 8 or VS_ALL_REGISTERS registers of each kind, so that the allocation of
 * 32-bit code can be tested and timed in a 64-bit process. */
enum vs_status vs_kernel_create_limited(const struct vs_program *program,
                                        const struct vs_layout *layout, enum vs_executor executor,
                                        unsigned registers, struct vs_kernel **kernel,
                                        struct vs_error *error);

/* compile.c. Fails with VS_ERROR_MEMORY, or with another status where interpreting will do. */
enum vs_status vs_kernel_compile(struct vs_kernel *kernel, unsigned registers);

/* Each function's arguments and cache. The exact path shares the fast path's. */
struct vs_calls {
    struct x86_call *fast_path, *direct;
};

/* dispatch.c */
void vs_kernel_dispatch(const struct vs_kernel *kernel, const struct vs_batch *batch,
                        const struct vs_calls *calls);

#endif
