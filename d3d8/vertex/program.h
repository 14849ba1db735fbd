/* A program for the executor: a game's vertex shader, or one that we generate. */
#ifndef D3D8SW_VERTEX_PROGRAM_H
#define D3D8SW_VERTEX_PROGRAM_H

#include "vertex/kernel_cache.h"

struct program {
    struct vs_program *code; /* NULL for no program */
    uint32_t *tokens;
    size_t token_count;
    output_shape written;
    bool is_generated;
    struct cached_program *cached; /* NULL until its first draw; then it owns code and tokens */
};

/* Takes over the tokens, and the code that was decoded from them. */
void program_init(struct program *program, struct vs_program *code, uint32_t *tokens);

/* Takes over tokens that we generated, or NULL if there was no memory for them. Such a program
 * shares no kernels, since its tokens alone do not say how it reads a vertex format. */
HRESULT program_init_generated(struct program *program, uint32_t *tokens, size_t count);
void program_release(struct program *program);

/* NULL if there is none yet. A kernel lasts until another is added or run. */
struct kernel *program_find_kernel(struct program *program, uint64_t inputs, output_shape shape);

/* Compiles one, unless an equal program has it. Only the inputs of the layout are read. */
HRESULT program_add_kernel(struct kernel_cache *cache, struct program *program, uint64_t inputs,
                           const struct vs_layout *layout, output_shape shape,
                           struct kernel **added);

#endif
