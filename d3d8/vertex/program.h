/* A program for the executor, whether a game's or ours, and the kernels compiled from it. */
#ifndef D3D8SW_VERTEX_PROGRAM_H
#define D3D8SW_VERTEX_PROGRAM_H

#include <d3d8sw/vs_run.h>

#include "base/api.h"

struct host_format;
struct kernel_cache;

/* How many lanes of each output a vertex has: four bits for each enum vs_output. */
typedef uint64_t output_shape;

#define SHAPE_OF(output, lanes) ((output_shape)(lanes) << 4 * (output))

struct program {
    struct vs_program *code; /* NULL for no program */
    uint32_t *tokens;
    size_t token_count;
    output_shape written;
    struct kernel *kernels;
};

/* A program for one layout of inputs and one shape of outputs. */
struct kernel {
    uint64_t inputs; /* what tells its layout of inputs from the program's others */
    output_shape shape;
    struct vs_prepared *prepared;
    const struct host_format *host_format; /* found by the first draw */
    struct program *program;
    struct kernel *sibling, *newer, *older;
    struct kernel_cache *cache;
    struct vs_kernel *code;
    struct vs_layout layout;
};

/* Kernels by when they last ran. Only so many are kept, since each takes address space, and games
 * create thousands of shaders. All zeros is an empty cache. */
struct kernel_cache {
    struct kernel *newest, *oldest;
    size_t count;
    enum vs_executor announced;
};

/* Takes over both, which must be one another's. */
void program_init(struct program *program, struct vs_program *code, uint32_t *tokens);

/* Takes over tokens of our own making, or NULL if there was no memory for them. */
HRESULT program_init_generated(struct program *program, uint32_t *tokens, size_t count);
void program_release(struct program *program);

/* A kernel lasts until the next is added. NULL if there is none. */
struct kernel *program_find_kernel(struct program *program, uint64_t inputs, output_shape shape);

/* Only the inputs of the layout are read. */
HRESULT program_add_kernel(struct kernel_cache *cache, struct program *program, uint64_t inputs,
                           const struct vs_layout *layout, output_shape shape,
                           struct kernel **added);

#endif
