/* The SDK's formulas for one vertex, plainly and in double. It shares no code with the product. */
#ifndef TESTS_VERTEX_FORMULAS_H
#define TESTS_VERTEX_FORMULAS_H

#include "scene.h"

struct vector {
    double v[4];
};

struct expected {
    uint32_t outputs; /* bit n: output n is written */
    uint32_t projected;
    struct vector values[VS_OUTPUT_NAMED_COUNT];
    bool on_an_edge; /* so near a step in the light that rounding may choose either side */
};

struct expected formulas_apply(const struct scene *scene, int number);

#endif
