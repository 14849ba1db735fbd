#include "vertex/fvf.h"

#include "vertex/fixed/fixed.h"

enum { D3D8_FVF_POSITION = 0xe };

static UINT place(struct fvf_layout *layout, bool present, UINT size)
{
    if (!present)
        return 0;
    layout->size += size;
    return layout->size - size;
}

bool fvf_lay_out(DWORD fvf, struct fvf_layout *layout)
{
    static const UINT position_floats[] = {0, 3, 4, 4, 5, 6, 7, 8};
    static const UINT texcoord_lanes[] = {2, 3, 4, 1};
    const UINT texcoords = (fvf & D3DFVF_TEXCOUNT_MASK) >> D3DFVF_TEXCOUNT_SHIFT;

    *layout = (struct fvf_layout){.size = position_floats[(fvf & D3D8_FVF_POSITION) >> 1] * 4};
    if (texcoords > COUNT_OF(layout->texcoords))
        return false;
    place(layout, fvf & D3DFVF_NORMAL, 12);
    layout->point_size = place(layout, fvf & D3DFVF_PSIZE, 4);
    layout->diffuse = place(layout, fvf & D3DFVF_DIFFUSE, 4);
    layout->specular = place(layout, fvf & D3DFVF_SPECULAR, 4);
    for (UINT i = 0; i < texcoords; i++) {
        layout->texcoord_lanes[i] = texcoord_lanes[fvf >> (16 + 2 * i) & 3];
        layout->texcoords[i] = place(layout, true, layout->texcoord_lanes[i] * 4);
    }
    return true;
}

void fvf_inputs(DWORD fvf, struct vs_layout *inputs)
{
    const bool is_transformed = fvf_is_transformed(fvf);

    /* A position and one weight take the same room. */
    if (is_transformed)
        fvf = (fvf & ~(DWORD)(D3D8_FVF_POSITION | D3DFVF_LASTBETA_UBYTE4)) | D3DFVF_XYZB1;
    if (!fixed_inputs_from_fvf(fvf, inputs)) {
        *inputs = (struct vs_layout){0};
    } else if (is_transformed) {
        inputs->from_streams &= ~(1u << FIXED_INPUT_WEIGHTS | 1u << FIXED_INPUT_INDICES);
        inputs->inputs[FIXED_INPUT_POSITION].type = VS_INPUT_FLOAT4;
    }
}
