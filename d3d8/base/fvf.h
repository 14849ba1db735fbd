/* FVF codes, and the registers that fixed function reads. Portable C. */
#ifndef D3D8SW_BASE_FVF_H
#define D3D8SW_BASE_FVF_H

#include <d3d8sw/vs_run.h>

/* The values are those of D3DVSDE_*. */
enum fixed_input {
    FIXED_INPUT_POSITION,
    FIXED_INPUT_WEIGHTS,
    FIXED_INPUT_INDICES,
    FIXED_INPUT_NORMAL,
    FIXED_INPUT_POINT_SIZE,
    FIXED_INPUT_DIFFUSE,
    FIXED_INPUT_SPECULAR,
    FIXED_INPUT_TEXCOORD0,
    FIXED_INPUT_POSITION2 = FIXED_INPUT_TEXCOORD0 + 8,
    FIXED_INPUT_NORMAL2,
    FIXED_INPUT_COUNT,
};

enum { FVF_MAX_TEXCOORDS = 8 };

static inline uint32_t fvf_texcoord_count(uint32_t fvf)
{
    return fvf >> 8 & 0xf;
}

/* SetVertexShader takes both FVF codes and shader handles, and a handle is odd. */
static inline bool fvf_is_valid(uint32_t fvf)
{
    return !(fvf & 1) && fvf_texcoord_count(fvf) <= FVF_MAX_TEXCOORDS;
}

/* D3DFVF_XYZRHW */
static inline bool fvf_is_transformed(uint32_t fvf)
{
    return (fvf & 0xe) == 0x4;
}

/* Sets *layout to the code's elements, all in stream 0 and with no outputs, and returns the size of
 * a vertex. Returns 0 for a code with more than eight sets of texture coordinates. */
uint32_t fvf_decode(uint32_t fvf, struct vs_layout *layout);

/* NULL if the vertex lacks that element. */
static inline const struct vs_input *fvf_element(const struct vs_layout *layout, uint32_t input)
{
    return layout->from_streams >> input & 1 ? &layout->inputs[input] : NULL;
}

#endif
