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
    uint32_t first_vertex; /* of this block, within the turn of the loop */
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

/* Where each vertex of the block lies in the stream. */
ir_value lower_stream_offsets(struct lowering *lowering, uint32_t stream);

/* `size` bytes (4, 8 or 16) for the vertex in one lane. */
ir_value lower_load(struct ir *ir, uint32_t base, ir_value offsets, uint32_t lane, uint32_t start,
                    uint32_t size);

/* The same for every vertex, as one value for each word. */
struct ir_vector lower_gather(struct ir *ir, uint32_t base, ir_value offsets, uint32_t start,
                              uint32_t size);

void lower_inputs(struct lowering *lowering);

/* ---- constants.c ---- */

struct ir_vector lower_constant(struct lowering *lowering, const struct vs_source *source, int row);

/* ---- outputs.c ---- */

void lower_outputs(struct lowering *lowering);

#endif
