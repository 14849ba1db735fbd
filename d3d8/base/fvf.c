#include "base/fvf.h"

enum {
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

uint32_t fvf_decode(uint32_t fvf, struct vs_layout *layout)
{
    static const uint8_t texcoord_types[] = {VS_INPUT_FLOAT2, VS_INPUT_FLOAT3, VS_INPUT_FLOAT4,
                                             VS_INPUT_FLOAT1};
    const uint32_t position = fvf & FVF_POSITION_MASK, sets = fvf_texcoord_count(fvf);
    const uint32_t betas = position >= FVF_XYZB1 ? (position - FVF_XYZB1) / 2 + 1 : 0;
    /* A fifth beta cannot be a weight. */
    const bool indexed = betas == 5 || (betas && (fvf & FVF_LASTBETA_UBYTE4));
    uint32_t size = 0;

    *layout = (struct vs_layout){0};
    if (sets > FVF_MAX_TEXCOORDS)
        return 0;
    if (position)
        append(layout, &size, FIXED_INPUT_POSITION,
               fvf_is_transformed(fvf) ? VS_INPUT_FLOAT4 : VS_INPUT_FLOAT3);
    if (betas > indexed)
        append(layout, &size, FIXED_INPUT_WEIGHTS, VS_INPUT_FLOAT1 + betas - indexed - 1);
    if (indexed)
        append(layout, &size, FIXED_INPUT_INDICES, VS_INPUT_UBYTE4);
    if (fvf & FVF_NORMAL)
        append(layout, &size, FIXED_INPUT_NORMAL, VS_INPUT_FLOAT3);
    if (fvf & FVF_PSIZE)
        append(layout, &size, FIXED_INPUT_POINT_SIZE, VS_INPUT_FLOAT1);
    if (fvf & FVF_DIFFUSE)
        append(layout, &size, FIXED_INPUT_DIFFUSE, VS_INPUT_COLOR);
    if (fvf & FVF_SPECULAR)
        append(layout, &size, FIXED_INPUT_SPECULAR, VS_INPUT_COLOR);
    for (uint32_t set = 0; set < sets; set++)
        append(layout, &size, FIXED_INPUT_TEXCOORD0 + set,
               texcoord_types[fvf >> (16 + 2 * set) & 3]);
    return size;
}
