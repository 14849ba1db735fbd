/* A device's kernels: programs as the JIT compiled them, each for one layout of inputs and outputs.
 *
 * Compiled code takes address space, so only so many kernels are compiled at once. Further ones
 * start on the interpreter, and replace a compiled one when they have shaded enough vertices to pay
 * for compiling. The victim is random: least-recently-used eviction would miss on every draw of a
 * frame that needs one kernel more than the cache holds. */
#ifndef D3D8SW_VERTEX_KERNEL_CACHE_H
#define D3D8SW_VERTEX_KERNEL_CACHE_H

#include <d3d8sw/vs_run.h>

#include "base/api.h"
#include "base/map.h"

struct host_format;

enum {
    MAX_COMPILED_KERNELS = 1024,
    MAX_INTERPRETED_KERNELS = 4096,
    MAX_DELETED_PROGRAMS = 32,
};

/* How many lanes of each output a vertex has: four bits for each enum vs_output. */
typedef uint64_t output_shape;

#define SHAPE_OF(output, lanes) ((output_shape)(lanes) << 4 * (output))

/* A program with its kernels. All of a game's shaders that have the same tokens share one. */
struct cached_program {
    struct kernel *last_used; /* or NULL */
    struct map kernels;       /* by a hash of their inputs and shape */
    struct vs_program *code;
    uint32_t *tokens;
    size_t token_count;
    uint64_t hash;
    bool is_shared; /* it is in kernel_cache.shared */
    uint32_t references;
    struct kernel_cache *cache;
};

struct kernel {
    uint64_t inputs; /* a hash of the vertex format that it reads */
    output_shape shape;
    bool is_interpreted; /* for want of room in the cache */
    struct vs_prepared *prepared;
    const struct host_format *host_format; /* found by the first draw */
    struct vs_layout layout;

    struct cached_program *program;
    struct vs_kernel *code;
    uint64_t interpreted_vertices;
    uint32_t slot; /* in the cache's array for its kind */
};

/* All zeros is an empty cache. */
struct kernel_cache {
    struct map shared; /* struct cached_program, by the hash of its tokens */
    uint32_t compiled_count, interpreted_count, deleted_count;
    uint32_t seed;
    enum vs_executor announced;

    /* Some games create and delete their shaders in every frame, so a few stay referenced here. */
    struct cached_program *deleted[MAX_DELETED_PROGRAMS];
    struct kernel *compiled[MAX_COMPILED_KERNELS], *interpreted[MAX_INTERPRETED_KERNELS];
};

/* Returns a reference, and takes over `code` and `tokens`. With `may_share` it may be to an equal
 * program, and then they are freed. NULL if memory ran out: both are then still the caller's. */
struct cached_program *kernel_cache_add_program(struct kernel_cache *cache, struct vs_program *code,
                                                uint32_t *tokens, bool may_share);
void cached_program_release(struct cached_program *program);

/* NULL if there is none. A kernel lasts until another is added or run. */
struct kernel *cached_program_find_kernel(struct cached_program *program, uint64_t inputs,
                                          output_shape shape);

/* Adds one that was not found. Only the inputs of the layout are read. */
HRESULT cached_program_add_kernel(struct cached_program *program, uint64_t inputs,
                                  const struct vs_layout *layout, output_shape shape,
                                  struct kernel **added);

void kernel_run(struct kernel *kernel, const struct vs_batch *batch);

/* Call it once every program has been released. */
void kernel_cache_clear(struct kernel_cache *cache);

#endif
