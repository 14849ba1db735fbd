/* FVF codes. */
#ifndef D3D8SW_VERTEX_FVF_H
#define D3D8SW_VERTEX_FVF_H

#include <d3d8sw/vs_run.h>

#include "base/api.h"

/* Where an FVF code puts things. An offset of 0 means that the vertex lacks the element. */
struct fvf_layout {
    UINT size;
    UINT point_size, diffuse, specular;
    UINT texcoords[8], texcoord_lanes[8];
};

/* A shader's handle is odd. */
static inline bool fvf_is_valid(DWORD fvf)
{
    return !(fvf & 1) && (fvf & D3DFVF_TEXCOUNT_MASK) <= D3DFVF_TEX8;
}

static inline bool fvf_is_transformed(DWORD fvf)
{
    return (fvf & D3DFVF_XYZB5) == D3DFVF_XYZRHW;
}

/* False for a code with more than eight sets of texture coordinates. */
bool fvf_lay_out(DWORD fvf, struct fvf_layout *layout);

/* The elements by D3DVSDE_* register. There are none without a position. */
void fvf_inputs(DWORD fvf, struct vs_layout *inputs);

#endif
