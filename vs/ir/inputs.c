/* Fetching: loads each vertex in windows of up to 16 bytes, whatever elements they span. */
#include "lowering.h"

#include "run/layout.h"

enum { WORD = 4, QUAD = 16 };

static ir_value load(struct ir *ir, enum ir_opcode opcode, uint32_t base, ir_value offsets,
                     uint32_t lane, uint32_t start)
{
    return vs_ir_add(ir, &(struct ir_node){.opcode = (uint8_t)opcode,
                                           .base = (uint8_t)base,
                                           .lane = (uint8_t)lane,
                                           .immediate = start,
                                           .arguments = {offsets}});
}

ir_value vs_lower_load(struct ir *ir, uint32_t base, ir_value offsets, uint32_t lane,
                       uint32_t start, uint32_t size)
{
    static const enum ir_opcode by_words[] = {[1] = IR_LOAD_4, [2] = IR_LOAD_8, [4] = IR_LOAD_16};
    return load(ir, by_words[size / WORD], base, offsets, lane, start);
}

ir_value vs_lower_load_quads(struct ir *ir, uint32_t base, ir_value offsets, uint32_t lane,
                             struct ir_window window)
{
    if (ir->lanes == 8 && window.size == QUAD)
        return load(ir, IR_LOAD_QUADS, base, offsets, lane, window.start);
    ir_value first = vs_lower_load(ir, base, offsets, lane, window.start, window.size);
    if (ir->lanes == 4)
        return first;
    return vs_ir_binary(
        ir, IR_JOIN_QUADS, first,
        vs_lower_load(ir, base, offsets, lane + ir->block / 2, window.start, window.size));
}

struct ir_vector vs_lower_gather(struct ir *ir, uint32_t base, ir_value offsets, uint32_t start,
                                 uint32_t size)
{
    ir_value vertices[4];
    struct ir_vector words;

    for (uint32_t lane = 0; lane < 4; lane++)
        vertices[lane] =
            vs_lower_load_quads(ir, base, offsets, lane, (struct ir_window){start, size});
    vs_ir_transpose(ir, vertices, words.lanes);
    return words;
}

struct ir_window vs_lower_place_window(uint32_t word, uint32_t extent)
{
    uint32_t before = word / WORD * WORD, after = (extent - word) / WORD * WORD;
    uint32_t size = QUAD;

    while (size > before + after)
        size /= 2;
    return (struct ir_window){.start = size <= after ? word : word - (size - after), .size = size};
}

bool vs_lower_window_holds(struct ir_window window, uint32_t word)
{
    return word >= window.start && word < window.start + window.size &&
           (word - window.start) % WORD == 0;
}

static ir_value unsigned_byte(struct ir *ir, ir_value word, uint32_t byte)
{
    if (byte > 0)
        word = vs_ir_with_immediate(ir, IR_SHIFT_RIGHT, word, 8 * byte);
    if (byte < 3)
        word = vs_ir_binary(ir, IR_AND, word, vs_ir_bits(ir, 0xff));
    return vs_ir_unary(ir, IR_TO_FLOAT, word);
}

/* A byte left in its place is divided by as much more, which gives the same quotient. */
static ir_value normalised_byte(struct ir *ir, ir_value word, uint32_t byte)
{
    if (byte == 3)
        return vs_ir_binary(ir, IR_DIV, unsigned_byte(ir, word, byte), vs_ir_float(ir, 255));
    uint32_t mask = 0xffu << 8 * byte;
    ir_value in_place =
        vs_ir_unary(ir, IR_TO_FLOAT, vs_ir_binary(ir, IR_AND, word, vs_ir_bits(ir, mask)));
    return vs_ir_binary(ir, IR_DIV, in_place, vs_ir_float(ir, (float)mask));
}

static ir_value signed_short(struct ir *ir, ir_value word, uint32_t half)
{
    if (half == 0)
        word = vs_ir_with_immediate(ir, IR_SHIFT_LEFT, word, 16);
    return vs_ir_unary(ir, IR_TO_FLOAT, vs_ir_with_immediate(ir, IR_SHIFT_RIGHT_SIGNED, word, 16));
}

/* Sets the lanes that word `number` of an element feeds. */
static void expand_word(struct ir *ir, enum vs_input_type type, uint32_t number, ir_value word,
                        struct ir_vector *value)
{
    static const uint32_t blue_first[4] = {2, 1, 0, 3};

    switch (type) {
    case VS_INPUT_COLOR:
        for (uint32_t i = 0; i < 4; i++)
            value->lanes[i] = normalised_byte(ir, word, blue_first[i]);
        break;
    case VS_INPUT_UBYTE4:
        for (uint32_t i = 0; i < 4; i++)
            value->lanes[i] = unsigned_byte(ir, word, i);
        break;
    case VS_INPUT_SHORT2:
    case VS_INPUT_SHORT4:
        for (uint32_t i = 0; i < 2; i++)
            value->lanes[2 * number + i] = signed_short(ir, word, i);
        break;
    default:
        value->lanes[number] = word;
    }
}

/* Of the inputs in the set, the one that comes first in the vertex. */
static int first_input(const struct vs_layout *layout, uint32_t set)
{
    int first = __builtin_ctz(set);

    for (; set; set &= set - 1)
        if (layout->inputs[__builtin_ctz(set)].offset < layout->inputs[first].offset)
            first = __builtin_ctz(set);
    return first;
}

static void lower_stream(struct lowering *lowering, uint32_t stream)
{
    const struct vs_layout *layout = lowering->layout;
    uint32_t left = vs_layout_inputs_of(layout, lowering->program->info.inputs_read, stream);
    uint32_t extent = vs_layout_extent(layout, left);
    struct ir_window window = {0};
    struct ir_vector words = {0};

    while (left) {
        int n = first_input(layout, left);
        const struct vs_input *input = &layout->inputs[n];

        for (uint32_t number = 0; number < vs_input_size(input->type) / WORD; number++) {
            uint32_t word = input->offset + number * WORD;
            if (!vs_lower_window_holds(window, word)) {
                window = vs_lower_place_window(word, extent);
                words = vs_lower_gather(lowering->ir, stream, 0, window.start, window.size);
            }
            expand_word(lowering->ir, input->type, number,
                        words.lanes[(word - window.start) / WORD], &lowering->inputs[n]);
        }
        left &= ~(1u << n);
    }
}

void vs_lower_inputs(struct lowering *lowering)
{
    struct ir_vector unfed = vs_ir_vector_literal(lowering->ir, &vs_input_default);

    for (int n = 0; n < VS_MAX_INPUTS; n++)
        lowering->inputs[n] = unfed;
    for (uint32_t stream = 0; stream < VS_MAX_STREAMS; stream++)
        lower_stream(lowering, stream);
}
