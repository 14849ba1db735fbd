/* Seeded random programs, layouts and values. */
#ifndef TEST_RANDOM_H
#define TEST_RANDOM_H

#include "program/program.h"

#include <d3d8sw/vs_run.h>

struct random {
    uint64_t state;
    uint32_t edges_in_1000; /* how many values are NaN, infinite, denormal and the like */
};

struct random random_seeded(uint64_t seed);
uint32_t random_below(struct random *random, uint32_t limit);
bool random_one_in(struct random *random, uint32_t n);
uint32_t random_float_bits(struct random *random);

/* Moves v<number> to the register with that number in the file. */
struct vs_instruction move_input(enum vs_register_file file, uint32_t number);

/* Any profile, and every instruction and operand form that the profile has. The caller frees it. */
struct vs_program *random_program(struct random *random, size_t instructions);

void random_inputs(struct random *random, struct vs_layout *layout);
void random_outputs(struct random *random, const struct vs_program *program,
                    struct vs_layout *layout);

#endif
