/* ProcessVertices. With clipping on, Windows leaves a vertex outside the frustum in clip space,
 * where Wine takes every vertex to the screen. */
#include "draws.h"
#include "hooks.h"
#include "report.h"

#include <math.h>

static UINT transformed_vertex_size(DWORD fvf)
{
    static const UINT coordinates[] = {2, 3, 4, 1};
    UINT words = 4 + __builtin_popcount(fvf & (D3DFVF_PSIZE | D3DFVF_DIFFUSE | D3DFVF_SPECULAR));
    for (UINT i = 0; i < min((fvf & D3DFVF_TEXCOUNT_MASK) >> D3DFVF_TEXCOUNT_SHIFT, 8); i++)
        words += coordinates[fvf >> (16 + 2 * i) & 3];
    return words * (UINT)sizeof(float);
}

static void unproject_if_outside(float *position, const D3DVIEWPORT9 *view)
{
    const float slack = 1e-5f; /* for the rounding of the way there and back */
    const float range = view->MaxZ - view->MinZ, w = 1 / position[3];
    const float x = (position[0] - (float)view->X) * 2 / (float)view->Width - 1;
    const float y = 1 - (position[1] - (float)view->Y) * 2 / (float)view->Height;
    const float z = range > 0 ? (position[2] - view->MinZ) / range : 0;

    if (w > 0 && fabsf(x) <= 1 + slack && fabsf(y) <= 1 + slack && z >= -slack && z <= 1 + slack)
        return;
    position[0] = x * w;
    position[1] = y * w;
    position[2] = z * w;
    position[3] = w;
}

static HRESULT unproject(IDirect3DDevice9 *device, IDirect3DVertexBuffer9 *buffer, UINT first,
                         UINT count, UINT stride)
{
    D3DVIEWPORT9 view;
    DWORD clips;
    void *vertices;

    TRY(REAL(device, GetRenderState, D3DRS_CLIPPING, &clips));
    if (!clips || !count)
        return D3D_OK;
    TRY(REAL(device, GetViewport, &view));
    TRY(REAL(buffer, Lock, first * stride, count * stride, &vertices, 0));
    for (size_t i = 0; i < count; i++)
        unproject_if_outside((float *)((char *)vertices + i * stride), &view);
    return REAL(buffer, Unlock);
}

HRESULT WINAPI device_process_vertices(IDirect3DDevice9 *device, UINT source_first, UINT first,
                                       UINT count, IDirect3DVertexBuffer9 *buffer,
                                       IDirect3DVertexDeclaration9 *declaration, DWORD flags)
{
    D3DVERTEXBUFFER_DESC to;
    DEMAND(PROCESS_TARGET, buffer);
    TRY(draws_check_streams(device));
    if (declaration)
        return REAL(device, ProcessVertices, source_first, first, count, buffer, declaration,
                    flags);

    TRY(REAL(buffer, GetDesc, &to));
    const UINT stride = transformed_vertex_size(to.FVF), room = to.Size / stride;
    DEMAND(PROCESS_TARGET, (to.FVF & D3DFVF_POSITION_MASK) == D3DFVF_XYZRHW);
    DEMAND(PROCESS_TARGET, first <= room && count <= room - first);
    TRY(REAL(device, ProcessVertices, source_first, first, count, buffer, NULL, flags));
    return real_is_wines ? unproject(device, buffer, first, count, stride) : D3D_OK;
}
