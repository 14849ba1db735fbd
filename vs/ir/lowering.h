/* What the parts of the lowering share. */
#ifndef VS_IR_LOWERING_H
#define VS_IR_LOWERING_H

#include "lower.h"
#include "maths.h"
#include "program/program.h"

struct ir_vector {
    ir_value lanes[4];
};

/* The offsets n of every c[a0+n] that reads one lane of a0, until that lane is next written. */
struct address_range {
    bool known;
    int32_t lowest, highest; /* offsets from a0 */
};

struct lowering {
    struct ir *ir;
    const struct vs_program *program;
    const struct vs_layout *layout;
    enum ir_path path;
    size_t instruction;

    struct ir_vector inputs[VS_MAX_INPUTS];
    struct ir_vector temporaries[VS_MAX_TEMPORARIES];
    struct ir_vector outputs[VS_MAX_OUTPUTS];
    struct ir_vector address;
    struct address_range range[4];
};

static inline struct ir_vector vs_ir_vector_literal(struct ir *ir, const union vs_vector *value)
{
    struct ir_vector vector;
    for (int i = 0; i < 4; i++)
        vector.lanes[i] = vs_ir_bits(ir, value->bits[i]);
    return vector;
}

/* ---- inputs.c ---- */

/* Loads `size` bytes (4, 8 or 16) for the vertex in one lane. `offsets` is 0 for a stream. */
ir_value vs_lower_load(struct ir *ir, uint32_t base, ir_value offsets, uint32_t lane,
                       uint32_t start, uint32_t size);

/* The part of a vertex, or of a table's entry, that one load takes. */
struct ir_window {
    uint32_t start, size;
};

/* The widest window that holds the word at byte offset `word` and ends within `extent`. It starts
 * at that word if it can. */
struct ir_window vs_lower_place_window(uint32_t word, uint32_t extent);
bool vs_lower_window_holds(struct ir_window window, uint32_t word);

/* Loads the window of one vertex into each quad. */
ir_value vs_lower_load_quads(struct ir *ir, uint32_t base, ir_value offsets, uint32_t lane,
                             struct ir_window window);

/* Loads the window of every vertex, and transposes: one value for each word. */
struct ir_vector vs_lower_gather(struct ir *ir, uint32_t base, ir_value offsets, uint32_t start,
                                 uint32_t size);

void vs_lower_inputs(struct lowering *lowering);

/* ---- constants.c ---- */

struct ir_vector vs_lower_constant(struct lowering *lowering, const struct vs_source *source,
                                   int row);

/* ---- outputs.c ---- */

/* Returns false if an output cannot be computed in the AoS shape. */
bool vs_lower_outputs(struct lowering *lowering);

/* ---- aos.c ---- */

/* Vectorises four SoA components into one AoS value. Returns 0 unless the same operations compute
 * all four. */
ir_value vs_lower_aos(struct lowering *lowering, const struct ir_vector *components);

#endif
