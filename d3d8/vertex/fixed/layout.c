/* Where a vertex's elements lie, before and after the program. */
#include "registers.h"

enum {
    FVF_XYZ = 0x2,
    FVF_XYZRHW = 0x4,
    FVF_XYZB1 = 0x6,
    FVF_POSITION_MASK = 0xe,
    FVF_NORMAL = 0x10,
    FVF_PSIZE = 0x20,
    FVF_DIFFUSE = 0x40,
    FVF_SPECULAR = 0x80,
    FVF_LASTBETA_UBYTE4 = 0x1000,
};

static void append(struct vs_layout *layout, uint32_t *size, uint32_t input, uint32_t type)
{
    layout->from_streams |= 1u << input;
    layout->inputs[input] = (struct vs_input){0, (uint8_t)type, (uint16_t)*size};
    *size += vs_input_size(type);
}

uint32_t fixed_inputs_from_fvf(uint32_t fvf, struct vs_layout *inputs)
{
    static const uint8_t texcoord_types[] = {VS_INPUT_FLOAT2, VS_INPUT_FLOAT3, VS_INPUT_FLOAT4,
                                             VS_INPUT_FLOAT1};
    const uint32_t position = fvf & FVF_POSITION_MASK, sets = fvf >> 8 & 0xf;
    const uint32_t betas = position >= FVF_XYZB1 ? (position - FVF_XYZB1) / 2 + 1 : 0;
    /* A fifth beta cannot be a weight. */
    const bool indexed = betas == 5 || (betas && (fvf & FVF_LASTBETA_UBYTE4));
    uint32_t size = 0;

    *inputs = (struct vs_layout){0};
    if (position < FVF_XYZ || position == FVF_XYZRHW || sets > FIXED_STAGES)
        return 0;
    append(inputs, &size, FIXED_INPUT_POSITION, VS_INPUT_FLOAT3);
    if (betas > indexed)
        append(inputs, &size, FIXED_INPUT_WEIGHTS, VS_INPUT_FLOAT1 + betas - indexed - 1);
    if (indexed)
        append(inputs, &size, FIXED_INPUT_INDICES, VS_INPUT_UBYTE4);
    if (fvf & FVF_NORMAL)
        append(inputs, &size, FIXED_INPUT_NORMAL, VS_INPUT_FLOAT3);
    if (fvf & FVF_PSIZE)
        append(inputs, &size, FIXED_INPUT_POINT_SIZE, VS_INPUT_FLOAT1);
    if (fvf & FVF_DIFFUSE)
        append(inputs, &size, FIXED_INPUT_DIFFUSE, VS_INPUT_COLOR);
    if (fvf & FVF_SPECULAR)
        append(inputs, &size, FIXED_INPUT_SPECULAR, VS_INPUT_COLOR);
    for (uint32_t set = 0; set < sets; set++)
        append(inputs, &size, FIXED_INPUT_TEXCOORD0 + set,
               texcoord_types[fvf >> (16 + 2 * set) & 3]);
    return size;
}

static uint16_t output_lanes(const struct fixed_key *key, uint32_t output)
{
    if (!key_writes(key, output))
        return 0;
    if (output == VS_OUTPUT_FOG || output == VS_OUTPUT_POINT_SIZE)
        return 1;
    if (output < VS_OUTPUT_TEXCOORD0 || key->projected >> (output - VS_OUTPUT_TEXCOORD0) & 1)
        return 4;
    return key->stages[output - VS_OUTPUT_TEXCOORD0].lanes;
}

void fixed_lay_out(const struct fixed_key *key, const struct vs_layout *inputs,
                   struct vs_layout *layout)
{
    struct vs_layout made = {0};

    for (uint32_t input = 0; input < FIXED_INPUT_COUNT; input++) {
        if (key_reads(key, input)) {
            made.from_streams |= 1u << program_register(input);
            made.inputs[program_register(input)] = inputs->inputs[input];
        }
    }
    /* The first index is the lowest byte, whichever type the game gave them. */
    if (made.inputs[FIXED_INPUT_INDICES].type == VS_INPUT_COLOR)
        made.inputs[FIXED_INPUT_INDICES].type = VS_INPUT_UBYTE4;

    for (uint32_t output = 0; output < VS_OUTPUT_NAMED_COUNT; output++) {
        const uint16_t lanes = output_lanes(key, output);
        made.outputs[output] = (struct vs_output_slot){(uint16_t)made.output_stride, lanes};
        made.output_stride += lanes * (uint32_t)sizeof(float);
    }
    *layout = made;
}
