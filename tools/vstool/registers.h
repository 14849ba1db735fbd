/* The registers of one run of a shader: setting them, running, and printing them. */
#ifndef VSTOOL_REGISTERS_H
#define VSTOOL_REGISTERS_H

#include "options.h"

enum { ALL_LANES = 0xf };

struct registers {
    const struct vs_program *program;
    bool hex;
    union vs_vector inputs[VS_MAX_INPUTS];
    union vs_vector *constants;
    union vs_vector outputs[VS_MAX_OUTPUTS];
};

/* Each of these reports its own failure. `constants` may be NULL, for zeros. The caller frees the
 * registers, on failure too. */
bool registers_init(struct registers *registers, const struct vs_program *program,
                    const union vs_vector *constants, const struct options *options);
bool registers_set(struct registers *registers, const struct strings *sets);
bool registers_run(struct registers *registers, const struct options *options);
void registers_free(struct registers *registers);

/* The lanes in the mask, each after a space, and a line end. */
void print_lanes(const struct registers *registers, const union vs_vector *vector, uint32_t mask);

/* A line such as "oD0 = 1 0 0 0". */
void print_register(const struct registers *registers, enum vs_bank bank, uint32_t index);

/* Those that the program reads, and those that it writes. */
void print_inputs(const struct registers *registers);
void print_outputs(const struct registers *registers);

#endif
