/* What the parts of the lowering share. */
#ifndef VS_IR_LOWERING_H
#define VS_IR_LOWERING_H

#include "lower.h"
#include "maths.h"
#include "program/program.h"

struct ir_vector {
    ir_value lanes[4];
};

/* The constants that one lane of a0 reaches until it is next written. */
struct address_reach {
    bool known;
    int32_t lowest, highest; /* offsets from a0 */
};

struct lowering {
    struct ir *ir;
    const struct vs_program *program;
    const struct vs_layout *layout;
    enum ir_manner manner;
    size_t instruction;

    struct ir_vector inputs[VS_MAX_INPUTS];
    struct ir_vector temporaries[VS_MAX_TEMPORARIES];
    struct ir_vector outputs[VS_MAX_OUTPUTS];
    struct ir_vector address;
    struct address_reach reach[4];
};

static inline struct ir_vector ir_vector_literal(struct ir *ir, const union vs_vector *value)
{
    struct ir_vector vector;
    for (int i = 0; i < 4; i++)
        vector.lanes[i] = ir_bits(ir, value->bits[i]);
    return vector;
}

/* ---- inputs.c ---- */

/* `size` bytes (4, 8 or 16) for the vertex in one lane. A stream takes no offsets. */
ir_value lower_load(struct ir *ir, uint32_t base, ir_value offsets, uint32_t lane, uint32_t start,
                    uint32_t size);

/* The part of a vertex, or of a table's entry, that one load takes. */
struct ir_window {
    uint32_t start, size;
};

/* The widest window that holds the word and ends within the extent, as far on as it can lie. */
struct ir_window lower_place_window(uint32_t word, uint32_t extent);
bool lower_window_holds(struct ir_window window, uint32_t word);

/* The window of one vertex in each quad. */
ir_value lower_load_quads(struct ir *ir, uint32_t base, ir_value offsets, uint32_t lane,
                          struct ir_window window);

/* The window of every vertex, as one value for each word. */
struct ir_vector lower_gather(struct ir *ir, uint32_t base, ir_value offsets, uint32_t start,
                              uint32_t size);

void lower_inputs(struct lowering *lowering);

/* ---- constants.c ---- */

struct ir_vector lower_constant(struct lowering *lowering, const struct vs_source *source, int row);

/* ---- outputs.c ---- */

/* Returns false if an output cannot be had in the IR's shape. */
bool lower_outputs(struct lowering *lowering);

/* ---- by_vertex.c ---- */

/* The four components, with a vertex in each quad; or 0 if they are not worked out alike. */
ir_value lower_by_vertex(struct lowering *lowering, const struct ir_vector *components);

#endif
