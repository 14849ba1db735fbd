/* Computes the outputs of a very short shader in AoS form, with a whole vertex in each quad.
 *
 * Where four components come from the same operations, as the rows of m4x4 do, one operation on a
 * quad does all four with the same roundings (SLP vectorisation), and nothing is transposed. */
#include "lowering.h"

#include "run/arithmetic.h"
#include "run/layout.h"

/* Shared values are visited once for each use, so this is what bounds the time. */
enum { MAX_VISITS = 256 };

struct packer {
    struct lowering *lowering;
    uint32_t visits;
};

/* Whether the components are constants that lie `step` bytes apart. */
static bool constants_in_step(const struct ir *ir, const struct ir_vector *components,
                              uint32_t step)
{
    uint32_t first = ir->nodes[components->lanes[0]].immediate;

    for (uint32_t i = 0; i < 4; i++) {
        const struct ir_node *node = &ir->nodes[components->lanes[i]];
        if (node->opcode != IR_CONSTANT || node->immediate != first + i * step)
            return false;
    }
    return true;
}

/* A whole register and a matrix's column take few loads, which counts in a short draw. */
static ir_value pack_hoisted(struct ir *ir, const struct ir_vector *components)
{
    uint32_t first = ir->nodes[components->lanes[0]].immediate, column = 0;
    struct ir_vector rows = *components;
    ir_value columns[4];

    if (constants_in_step(ir, components, 4))
        return vs_ir_with_immediate(ir, IR_CONSTANT_QUAD, 0, first);
    if (constants_in_step(ir, components, 16)) {
        column = first % 16 / 4;
        for (uint32_t i = 0; i < 4; i++)
            rows.lanes[i] = vs_ir_with_immediate(ir, IR_CONSTANT_QUAD, 0, (first / 16 + i) * 16);
    }
    vs_ir_transpose(ir, rows.lanes, columns);
    return columns[column];
}

static ir_value bits_by_lane(struct ir *ir, const union vs_vector *bits)
{
    struct ir_vector components = vs_ir_vector_literal(ir, bits);
    return pack_hoisted(ir, &components);
}

/* The given words of the input's element, or 0 if no one load holds them. */
static ir_value load_words(const struct lowering *lowering, const struct vs_input *input,
                           const unsigned words[4])
{
    const struct vs_layout *layout = lowering->layout;
    uint32_t extent =
        vs_layout_extent(layout, layout->from_streams & lowering->program->info.inputs_read);
    struct ir_window window = vs_lower_place_window(input->offset, extent);
    unsigned lanes[4];

    if (!vs_lower_window_holds(window, input->offset + 4 * words[0]))
        window = vs_lower_place_window(input->offset + 4 * words[0], extent);
    for (int i = 0; i < 4; i++) {
        if (!vs_lower_window_holds(window, input->offset + 4 * words[i]))
            return 0;
        lanes[i] = (input->offset + 4 * words[i] - window.start) / 4;
    }
    ir_value loaded = vs_lower_load_quads(lowering->ir, input->stream, 0, 0, window);
    return vs_ir_shuffle(lowering->ir, loaded, lanes[0], lanes[1], loaded, lanes[2], lanes[3]);
}

/* Each lane keeps its byte where it lies, and divides that place out along with the 255. The top
 * byte would convert as a negative number, so it is moved down by 2^31 and back. */
static ir_value load_color(const struct lowering *lowering, const struct vs_input *input,
                           const unsigned lanes[4])
{
    static const unsigned shifts[4] = {16, 8, 0, 24}, first_word[4] = {0};
    union vs_vector flips, masks, lifts, scales;
    struct ir *ir = lowering->ir;

    for (int i = 0; i < 4; i++) {
        masks.bits[i] = 0xffu << shifts[lanes[i]];
        flips.bits[i] = masks.bits[i] & VS_SIGN_BIT;
        lifts.f[i] = flips.bits[i] ? 0x1p31f : 0;
        scales.f[i] = 255.0f * (float)(1 << shifts[lanes[i]]);
    }
    ir_value word = load_words(lowering, input, first_word);
    ir_value byte = vs_ir_binary(ir, IR_AND, word, bits_by_lane(ir, &masks));
    byte = vs_ir_unary(ir, IR_TO_FLOAT, vs_ir_binary(ir, IR_XOR, byte, bits_by_lane(ir, &flips)));
    byte = vs_ir_binary(ir, IR_ADD, byte, bits_by_lane(ir, &lifts));
    return vs_ir_binary(ir, IR_DIV, byte, bits_by_lane(ir, &scales));
}

/* Whether each component is a lane that the stream feeds to v<n>, and which. */
static bool find_lanes(const struct lowering *lowering, int n, const struct ir_vector *components,
                       unsigned lanes[4])
{
    for (int i = 0; i < 4; i++) {
        for (lanes[i] = 0; lanes[i] < 4; lanes[i]++)
            if (lowering->inputs[n].lanes[lanes[i]] == components->lanes[i])
                break;
        if (lanes[i] == 4 || lowering->ir->nodes[components->lanes[i]].opcode == IR_LITERAL)
            return false;
    }
    return true;
}

static ir_value pack_input(const struct lowering *lowering, const struct ir_vector *components)
{
    for (int n = 0; n < VS_MAX_INPUTS; n++) {
        const struct vs_input *input = &lowering->layout->inputs[n];
        unsigned lanes[4];

        if (input->type > VS_INPUT_COLOR || !find_lanes(lowering, n, components, lanes))
            continue;
        return input->type == VS_INPUT_COLOR ? load_color(lowering, input, lanes)
                                             : load_words(lowering, input, lanes);
    }
    return 0;
}

static bool alike(const struct ir *ir, const struct ir_vector *components)
{
    const struct ir_node *first = &ir->nodes[components->lanes[0]];

    for (int i = 1; i < 4; i++)
        if (ir->nodes[components->lanes[i]].opcode != first->opcode ||
            ir->nodes[components->lanes[i]].immediate != first->immediate)
            return false;
    return first->opcode >= IR_FIRST_LANEWISE && first->opcode <= IR_LAST_LANEWISE;
}

static bool all_hoisted(const struct ir *ir, const struct ir_vector *components)
{
    for (int i = 0; i < 4; i++)
        if (!ir->nodes[components->lanes[i]].hoisted)
            return false;
    return true;
}

/* The four components of a vertex in each quad, or 0. */
static ir_value pack(struct packer *packer, const struct ir_vector *components)
{
    struct ir *ir = packer->lowering->ir;

    if (++packer->visits > MAX_VISITS)
        return 0;
    if (all_hoisted(ir, components))
        return pack_hoisted(ir, components);
    ir_value input = pack_input(packer->lowering, components);
    if (input || !alike(ir, components))
        return input;

    struct ir_node node = ir->nodes[components->lanes[0]];
    for (int n = 0; n < IR_MAX_ARGUMENTS && node.arguments[n]; n++) {
        struct ir_vector arguments;

        for (int i = 0; i < 4; i++)
            arguments.lanes[i] = ir->nodes[components->lanes[i]].arguments[n];
        node.arguments[n] = pack(packer, &arguments);
        if (!node.arguments[n])
            return 0;
    }
    if (node.opcode == IR_FAST_MUL && packer->lowering->path == IR_EXACT_PATH)
        return vs_ir_exact_multiply(ir, node.arguments[0], node.arguments[1]);
    return vs_ir_add(ir, &node);
}

ir_value vs_lower_aos(struct lowering *lowering, const struct ir_vector *components)
{
    return pack(&(struct packer){.lowering = lowering}, components);
}
