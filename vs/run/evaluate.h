/* What each instruction computes: the reference for every executor. */
#ifndef VS_EVALUATE_H
#define VS_EVALUATE_H

#include "program/program.h"

/* The sources, after swizzle and modifiers. */
struct vs_operands {
    union vs_vector a, b, c;
    union vs_vector rows[4]; /* of a matrix; b is the first */
};

/* All four lanes of the result, before the write mask. Needs FLOAT_MODE_SHADER. */
union vs_vector vs_evaluate(enum vs_profile profile, const struct vs_instruction *instruction,
                            const struct vs_operands *operands);

#endif
