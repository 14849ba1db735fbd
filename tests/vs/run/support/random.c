#include "random.h"

#include "program/error.h"

#include <stdlib.h>

/* Few registers, so that results feed one another. */
enum { TEMPORARIES = 6, INPUTS = 6, MAX_DEFINITIONS = 4 };

/* SplitMix64. */
static uint32_t random_bits(struct random *random)
{
    uint64_t z = random->state += 0x9e3779b97f4a7c15u;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
    z = (z ^ z >> 27) * 0x94d049bb133111ebu;
    return (uint32_t)(z >> 32);
}

struct random random_seeded(uint64_t seed)
{
    static const uint32_t edge_rates[] = {0, 0, 2, 30, 400};
    struct random random = {.state = seed};

    random.edges_in_1000 = edge_rates[random_below(&random, VS_COUNT(edge_rates))];
    return random;
}

uint32_t random_below(struct random *random, uint32_t limit)
{
    return (uint32_t)((uint64_t)random_bits(random) * limit >> 32);
}

bool random_one_in(struct random *random, uint32_t n)
{
    return random_below(random, n) == 0;
}

uint32_t random_float_bits(struct random *random)
{
    static const uint32_t edges[] = {0,          0,          1,          0x007fffff, 0x00800000,
                                     0x3f000000, 0x3f800000, 0x3fc00000, 0x42fe0000, 0x42ffffff,
                                     0x43000000, 0x4affffff, 0x4b000000, 0x4f000000, 0x7f7fffff,
                                     0x7f800000, 0x7f800000, 0x7f800001, 0x7fc00000, 0x7fffffff};
    uint32_t sign = random_bits(random) & 0x80000000u;

    if (random_below(random, 1000) < random->edges_in_1000)
        return random_one_in(random, 4) ? random_bits(random)
                                        : sign | edges[random_below(random, VS_COUNT(edges))];
    /* From 1/8 to 16; some with few bits, so that ties and equal values turn up. */
    uint32_t fraction = random_bits(random) & (random_one_in(random, 4) ? 0x600000 : 0x7fffff);
    return sign | (124 + random_below(random, 7)) << 23 | fraction;
}

static union vs_vector random_vector(struct random *random)
{
    union vs_vector value;

    for (int i = 0; i < 4; i++)
        value.bits[i] = random_float_bits(random);
    return value;
}

static unsigned model_of(enum vs_profile profile)
{
    if (profile >= VS_PROFILE_4_0)
        return VS_MODEL_4;
    if (profile >= VS_PROFILE_3_0)
        return VS_MODEL_3;
    return profile >= VS_PROFILE_2_0 ? VS_MODEL_2 : VS_MODEL_1;
}

static void random_constant(struct random *random, struct vs_program_info *info, uint32_t rows,
                            struct vs_source *source)
{
    unsigned model = model_of(info->profile);

    source->file = VS_FILE_CONSTANT;
    source->index = (int32_t)random_below(random, info->constant_count - rows + 1);
    if (model == VS_MODEL_4 || !random_one_in(random, 4))
        return;
    source->relative = info->reads_relative = true;
    source->address_lane = model == VS_MODEL_1 ? 0 : (uint8_t)random_below(random, 4);
    if (random_one_in(random, 30))
        source->index = (int32_t)random_below(random, info->constant_count + 32) - 16;
    else
        source->index = 16 + (int32_t)random_below(random, 24);
}

static struct vs_source random_source(struct random *random, struct vs_program_info *info,
                                      uint32_t rows, bool is_float)
{
    struct vs_source source = {.file = VS_FILE_TEMPORARY};
    uint32_t choice = random_below(random, 10);
    bool swizzled = random_one_in(random, 2);

    if (choice < 3) {
        random_constant(random, info, rows, &source);
    } else if (choice < 5) {
        source.file = VS_FILE_INPUT;
        source.index = (int32_t)random_below(random, INPUTS - rows + 1);
        info->inputs_read |= ((1u << rows) - 1) << source.index;
    } else if (choice == 5 && model_of(info->profile) == VS_MODEL_4) {
        source.file = VS_FILE_IMMEDIATE;
        source.immediate = random_vector(random);
    } else {
        source.index = (int32_t)random_below(random, TEMPORARIES - rows + 1);
    }
    for (uint8_t i = 0; i < 4; i++)
        source.swizzle[i] = swizzled ? (uint8_t)random_below(random, 4) : i;
    source.negate = is_float && random_one_in(random, 4);
    source.absolute = is_float && info->profile >= VS_PROFILE_3_0 && random_one_in(random, 6);
    return source;
}

static struct vs_destination random_destination(struct random *random, struct vs_program_info *info,
                                                enum vs_opcode opcode)
{
    unsigned model = model_of(info->profile), rows = vs_opcodes[opcode].matrix_rows;
    struct vs_destination destination = {VS_FILE_TEMPORARY, random_below(random, TEMPORARIES),
                                         .mask = rows ? (uint8_t)((1u << rows) - 1) : 15};

    if (random_one_in(random, 3))
        destination.mask &= (uint8_t)random_below(random, 16);
    if (opcode == VS_OP_MOVA ||
        (opcode == VS_OP_MOV && model == VS_MODEL_1 && random_one_in(random, 2)))
        return (struct vs_destination){VS_FILE_ADDRESS,
                                       .mask = model == VS_MODEL_1 ? 1 : destination.mask};
    destination.saturate =
        model >= VS_MODEL_3 && !vs_opcodes[opcode].bits_result && random_one_in(random, 8);
    if (random_one_in(random, 4)) {
        destination.file = VS_FILE_OUTPUT;
        destination.index =
            random_below(random, model == VS_MODEL_4 ? VS_MAX_OUTPUTS : VS_OUTPUT_NAMED_COUNT);
        info->lanes_written[destination.index] |= destination.mask;
    }
    return destination;
}

static struct vs_instruction random_instruction(struct random *random, struct vs_program_info *info)
{
    struct vs_instruction instruction = {0};

    do
        instruction.opcode =
            random_one_in(random, 8) ? VS_OP_MOV : random_below(random, VS_OP_COUNT);
    while (!(vs_opcodes[instruction.opcode].models & model_of(info->profile)));

    const struct vs_opcode_info *opcode = &vs_opcodes[instruction.opcode];
    if (instruction.opcode != VS_OP_NOP)
        instruction.destination = random_destination(random, info, instruction.opcode);
    for (int i = 0; i < opcode->sources; i++)
        instruction.sources[i] =
            random_source(random, info, i == 1 && opcode->matrix_rows ? opcode->matrix_rows : 1,
                          !(opcode->bits_sources >> i & 1));
    return instruction;
}

struct vs_instruction move_input(enum vs_register_file file, uint32_t number)
{
    return (struct vs_instruction){
        VS_OP_MOV,
        {file, number, .mask = 15},
        .sources = {{VS_FILE_INPUT, (int32_t)number, .swizzle = {0, 1, 2, 3}}}};
}

struct vs_program *random_program(struct random *random, size_t instructions)
{
    static const enum vs_profile profiles[] = {VS_PROFILE_1_1, VS_PROFILE_1_1,  VS_PROFILE_1_1,
                                               VS_PROFILE_2_0, VS_PROFILE_3_SW, VS_PROFILE_4_0};
    struct vs_program *program = calloc(1, sizeof(*program));

    if (!program)
        abort();
    program->instructions = calloc(TEMPORARIES + instructions, sizeof(*program->instructions));
    program->definitions = calloc(MAX_DEFINITIONS, sizeof(*program->definitions));
    if (!program->instructions || !program->definitions)
        abort();

    struct vs_program_info *info = &program->info;
    info->profile = profiles[random_below(random, VS_COUNT(profiles))];
    info->constant_count = info->profile == VS_PROFILE_3_SW ? 8192 : VS_1_CONSTANTS;
    if (random_one_in(random, 4))
        for (uint32_t i = 0; i < MAX_DEFINITIONS; i++)
            program->definitions[program->definition_count++] =
                (struct vs_definition){12 * i + random_below(random, 12), random_vector(random)};
    /* A temporary left at zero would make most results zero, infinite or NaN. */
    for (uint32_t n = 0; n < TEMPORARIES; n++) {
        if (random_one_in(random, 8))
            continue;
        program->instructions[program->instruction_count++] = move_input(VS_FILE_TEMPORARY, n);
        info->inputs_read |= 1u << n;
    }
    while (instructions--)
        program->instructions[program->instruction_count++] = random_instruction(random, info);
    return program;
}

void random_inputs(struct random *random, struct vs_layout *layout)
{
    uint32_t streams = 1 + random_below(random, 3), ends[VS_MAX_STREAMS] = {0};
    bool floats_only = random_one_in(random, 2), packed = !random_one_in(random, 4);

    layout->from_streams = 0;
    for (uint32_t n = 0; n < VS_MAX_INPUTS; n++) {
        struct vs_input *input = &layout->inputs[n];

        if (random_one_in(random, 12))
            continue;
        layout->from_streams |= 1u << n;
        input->stream = (uint8_t)(random_one_in(random, 6) ? random_below(random, VS_MAX_STREAMS)
                                                           : random_below(random, streams));
        input->type = (uint8_t)random_below(random, floats_only ? 4 : VS_INPUT_TYPE_COUNT);
        input->offset = (uint16_t)(packed ? ends[input->stream] : random_below(random, 40));
        ends[input->stream] += vs_input_size(input->type);
    }
}

void random_outputs(struct random *random, const struct vs_program *program,
                    struct vs_layout *layout)
{
    uint32_t end = 0, first = random_below(random, VS_MAX_OUTPUTS);

    for (uint32_t i = 0; i < VS_MAX_OUTPUTS; i++) {
        uint32_t n = (first + i * 7) % VS_MAX_OUTPUTS;
        bool written = vs_program_info(program)->lanes_written[n];

        layout->outputs[n] = (struct vs_output_slot){0};
        if (written == random_one_in(random, 12))
            continue;
        if (random_one_in(random, 6))
            end += 4 * random_below(random, random_one_in(random, 10) ? 200 : 4);
        layout->outputs[n].offset = (uint16_t)end;
        layout->outputs[n].lanes =
            (uint16_t)(random_one_in(random, 2) ? 4 : 1 + random_below(random, 4));
        end += 4u * layout->outputs[n].lanes;
    }
    layout->output_stride = end + (random_one_in(random, 4) ? 4 : 0);
}
