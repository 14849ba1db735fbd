/* Runs each compiled executor beside the interpreter. */
#ifndef TEST_COMPARE_H
#define TEST_COMPARE_H

#include "random.h"

struct variant {
    const char *name;
    enum vs_executor executor;
    unsigned registers;
};

enum { MAX_VARIANTS = 5 };

/* Those that this process can run, the interpreter first. Returns how many. */
size_t list_variants(struct variant variants[MAX_VARIANTS]);

/* Aborts unless the kernel is made, and for the executor that was asked for. */
struct vs_kernel *kernel_for(const struct vs_program *program, const struct vs_layout *layout,
                             const struct variant *variant);

/* Tries several random batches of at most `most_vertices`, in buffers that touch guard pages.
 * Prints the first difference. */
bool executors_agree(struct random *random, const struct vs_program *program,
                     const struct vs_layout *layout, uint32_t most_vertices);

/* The same for a program and layout made from the seed. */
bool executors_agree_on_seed(uint64_t seed, uint32_t most_instructions, uint32_t most_vertices);

#endif
