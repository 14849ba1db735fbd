/* Packing: stores each shaded vertex in pieces of up to 16 bytes, whatever outputs they span. */
#include "lowering.h"

#include <stdlib.h>

enum { WORD = 4 };

struct word {
    uint32_t offset;
    ir_value value;
    uint32_t left_in_slot; /* this word included */
};

static const enum ir_opcode stores_by_words[] = {
    [1] = IR_STORE_4, [2] = IR_STORE_8, [4] = IR_STORE_16};

static void store(struct lowering *lowering, enum ir_opcode opcode, ir_value value, uint32_t lane,
                  uint32_t offset)
{
    vs_ir_with_immediate(lowering->ir, opcode, value,
                         lane * lowering->layout->output_stride + offset);
}

static ir_value quad_of(struct ir *ir, ir_value value, uint32_t lane)
{
    return lane < 4 ? value : vs_ir_unary(ir, IR_SECOND_QUAD, value);
}

static void store_one(struct lowering *lowering, const struct word *word)
{
    struct ir *ir = lowering->ir;

    for (uint32_t lane = 0; lane < ir->lanes; lane++) {
        ir_value quad = quad_of(ir, word->value, lane);
        ir_value first = lane % 4 ? vs_ir_shuffle(ir, quad, lane % 4, 0, quad, 0, 0) : quad;
        store(lowering, IR_STORE_4, first, lane, word->offset);
    }
}

static void store_two(struct lowering *lowering, const struct word *words)
{
    struct ir *ir = lowering->ir;

    for (uint32_t lane = 0; lane < ir->lanes; lane += 2) {
        enum ir_opcode unpack = lane % 4 ? IR_UNPACK_HIGH : IR_UNPACK_LOW;
        ir_value pairs =
            quad_of(ir, vs_ir_binary(ir, unpack, words[0].value, words[1].value), lane);
        store(lowering, IR_STORE_8, pairs, lane, words->offset);
        store(lowering, IR_STORE_8_HIGH, pairs, lane + 1, words->offset);
    }
}

static void store_four(struct lowering *lowering, const struct word *words)
{
    ir_value components[4], vertices[4];

    for (int i = 0; i < 4; i++)
        components[i] = words[i].value;
    vs_ir_transpose(lowering->ir, components, vertices);
    for (uint32_t lane = 0; lane < lowering->ir->lanes; lane++)
        store(lowering, lane < 4 ? IR_STORE_16 : IR_STORE_16_HIGH, vertices[lane % 4], lane,
              words->offset);
}

static void store_soa(struct lowering *lowering, const struct word *words, uint32_t count)
{
    if (count == 4)
        store_four(lowering, words);
    else if (count == 2)
        store_two(lowering, words);
    else
        store_one(lowering, words);
}

/* The input whose first floats, untouched, are the rest of the slot; or NULL. */
static const struct vs_input *copied_input(const struct lowering *lowering,
                                           const struct word *words)
{
    uint32_t fetched = lowering->layout->from_streams & lowering->program->info.inputs_read;

    for (; fetched && words->left_in_slot != 3; fetched &= fetched - 1) {
        int n = __builtin_ctz(fetched);
        const struct vs_input *input = &lowering->layout->inputs[n];
        uint32_t floats = input->type <= VS_INPUT_FLOAT4 ? vs_input_size(input->type) / WORD : 0;
        uint32_t same = 0;

        while (same < floats && same < words->left_in_slot &&
               words[same].value == lowering->inputs[n].lanes[same])
            same++;
        if (same == words->left_in_slot)
            return input;
    }
    return NULL;
}

/* Texture coordinates mostly pass straight through, and then need no shuffling. */
static void copy(struct lowering *lowering, const struct vs_input *input, const struct word *words)
{
    for (uint32_t lane = 0; lane < lowering->ir->block; lane++) {
        ir_value bytes = vs_lower_load(lowering->ir, input->stream, 0, lane, input->offset,
                                       words->left_in_slot * WORD);
        store(lowering, stores_by_words[words->left_in_slot], bytes, lane, words->offset);
    }
}

static bool store_aos(struct lowering *lowering, const struct word *words, uint32_t count)
{
    struct ir_vector components;

    for (uint32_t i = 0; i < 4; i++)
        components.lanes[i] = words[i % count].value;
    ir_value quads = vs_lower_aos(lowering, &components);
    if (!quads)
        return false;

    store(lowering, stores_by_words[count], quads, 0, words->offset);
    if (lowering->ir->block == 2 && count == 4)
        store(lowering, IR_STORE_16_HIGH, quads, 1, words->offset);
    else if (lowering->ir->block == 2)
        store(lowering, stores_by_words[count], vs_ir_unary(lowering->ir, IR_SECOND_QUAD, quads), 1,
              words->offset);
    return true;
}

/* Stores some of the words at the start of the list, and returns how many, or 0 if it cannot. */
static uint32_t store_piece(struct lowering *lowering, const struct word *words, size_t count)
{
    const struct vs_input *input = copied_input(lowering, words);
    uint32_t size = 4;

    if (input) {
        copy(lowering, input, words);
        return words->left_in_slot;
    }
    while (size > count || words[size - 1].offset != words->offset + (size - 1) * WORD)
        size /= 2;
    if (!vs_ir_is_aos(lowering->ir)) {
        store_soa(lowering, words, size);
        return size;
    }
    while (size && !store_aos(lowering, words, size))
        size /= 2;
    return size;
}

static int by_offset(const void *a, const void *b)
{
    return (int)((const struct word *)a)->offset - (int)((const struct word *)b)->offset;
}

bool vs_lower_outputs(struct lowering *lowering)
{
    struct word words[VS_MAX_OUTPUTS * 4];
    size_t count = 0;

    for (int n = 0; n < VS_MAX_OUTPUTS; n++) {
        const struct vs_output_slot *slot = &lowering->layout->outputs[n];
        for (uint32_t i = 0; i < slot->lanes; i++)
            words[count++] = (struct word){slot->offset + i * WORD, lowering->outputs[n].lanes[i],
                                           slot->lanes - i};
    }
    qsort(words, count, sizeof(*words), by_offset);

    lowering->ir->schedule_early = true;
    size_t done = 0;
    for (uint32_t stored = 1; stored && done < count; done += stored)
        stored = store_piece(lowering, &words[done], count - done);
    lowering->ir->schedule_early = false;
    return done == count;
}
