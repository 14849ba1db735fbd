/* Where a vertex's elements lie, before and after the program. */
#include "registers.h"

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
