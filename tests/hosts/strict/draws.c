/* Draws and clears. The state is asked of the real device, so a state block cannot hide a change.
 * On a lost device they succeed and do nothing. */
#include "draws.h"

#include "devices.h"
#include "hooks.h"
#include "report.h"
#include "resource_info.h"

static DWORD render_state(IDirect3DDevice9 *device, D3DRENDERSTATETYPE state)
{
    DWORD value = 0;
    REAL(device, GetRenderState, state, &value);
    return value;
}

/* ---- The depth buffer ---- */

static bool describe_depth(IDirect3DDevice9 *device, D3DSURFACE_DESC *description)
{
    IDirect3DSurface9 *depth;
    if (FAILED(REAL(device, GetDepthStencilSurface, &depth)))
        return false;
    REAL(depth, GetDesc, description);
    REAL(depth, Release);
    return true;
}

static HRESULT check_depth_fits(IDirect3DDevice9 *device, const D3DSURFACE_DESC *depth)
{
    IDirect3DSurface9 *surface;
    D3DSURFACE_DESC target;
    TRY(REAL(device, GetRenderTarget, 0, &surface));
    REAL(surface, GetDesc, &target);
    REAL(surface, Release);
    DEMAND(DEPTH_SIZE, depth->Width >= target.Width && depth->Height >= target.Height);
    DEMAND(DEPTH_SAMPLES, depth->MultiSampleType == target.MultiSampleType &&
                              depth->MultiSampleQuality == target.MultiSampleQuality);
    return D3D_OK;
}

HRESULT WINAPI device_clear(IDirect3DDevice9 *device, DWORD count, const D3DRECT *rectangles,
                            DWORD flags, D3DCOLOR color, float z, DWORD stencil)
{
    if (flags & (D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL)) {
        D3DSURFACE_DESC depth;
        DEMAND(CLEAR_MISSING, describe_depth(device, &depth));
        if (flags & D3DCLEAR_STENCIL)
            DEMAND(CLEAR_MISSING, format_has_stencil(depth.Format));
        TRY(check_depth_fits(device, &depth));
    }
    if (device_is_lost(device))
        return D3D_OK;
    return REAL(device, Clear, count, rectangles, flags, color, z, stencil);
}

/* ---- The buffers ---- */

static HRESULT check_buffer(IDirect3DDevice9 *device, void *buffer, DWORD usage, D3DPOOL pool)
{
    DEMAND(DRAW_WHILE_LOCKED, !resource_info_get(buffer).locks);
    if (device_of(device)->creation.BehaviorFlags & D3DCREATE_MIXED_VERTEXPROCESSING &&
        REAL(device, GetSoftwareVertexProcessing))
        DEMAND(SOFTWARE_BUFFER, usage & D3DUSAGE_SOFTWAREPROCESSING || pool == D3DPOOL_SYSTEMMEM);
    return D3D_OK;
}

/* Windows lets a draw pass with no buffer in a stream, or with no indices (Wine's tests). */
static HRESULT check_stream(IDirect3DDevice9 *device, UINT stream)
{
    IDirect3DVertexBuffer9 *buffer = NULL;
    D3DVERTEXBUFFER_DESC description;
    UINT offset, stride;
    if (FAILED(REAL(device, GetStreamSource, stream, &buffer, &offset, &stride)) || !buffer)
        return D3D_OK;
    REAL(buffer, GetDesc, &description);
    const HRESULT result = check_buffer(device, buffer, description.Usage, description.Pool);
    REAL(buffer, Release);
    return result;
}

static HRESULT check_indices(IDirect3DDevice9 *device)
{
    IDirect3DIndexBuffer9 *buffer = NULL;
    D3DINDEXBUFFER_DESC description;
    if (FAILED(REAL(device, GetIndices, &buffer)) || !buffer)
        return D3D_OK;
    REAL(buffer, GetDesc, &description);
    const HRESULT result = check_buffer(device, buffer, description.Usage, description.Pool);
    REAL(buffer, Release);
    return result;
}

/* A bit for each stream that the vertex format reads. */
static HRESULT find_streams(IDirect3DDevice9 *device, DWORD *streams)
{
    IDirect3DVertexDeclaration9 *declaration = NULL;
    D3DVERTEXELEMENT9 elements[MAXD3DDECLLENGTH + 1];
    UINT count = 0;
    DWORD fvf = 0;

    REAL(device, GetFVF, &fvf);
    *streams = fvf ? 1 : 0;
    if (fvf)
        return D3D_OK;
    REAL(device, GetVertexDeclaration, &declaration);
    DEMAND(NO_VERTEX_FORMAT, declaration);
    IDirect3DVertexDeclaration9_GetDeclaration(declaration, elements, &count);
    IDirect3DVertexDeclaration9_Release(declaration);
    for (UINT i = 0; i + 1 < count; i++)
        *streams |= 1u << elements[i].Stream;
    return D3D_OK;
}

HRESULT draws_check_streams(IDirect3DDevice9 *device)
{
    DWORD streams;
    TRY(find_streams(device, &streams));
    for (; streams; streams &= streams - 1)
        TRY(check_stream(device, __builtin_ctz(streams)));
    return D3D_OK;
}

/* ---- Draws ---- */

enum { FROM_BUFFERS = 1, INDEXED = 2 };

static HRESULT check_shader_coordinates(IDirect3DDevice9 *device)
{
    IDirect3DVertexShader9 *shader = NULL;

    if (FAILED(REAL(device, GetVertexShader, &shader)) || !shader)
        return D3D_OK;
    IDirect3DVertexShader9_Release(shader);
    for (DWORD stage = 0; stage < D3DDP_MAXTEXCOORD; stage++) {
        DWORD index = stage, flags = 0;
        REAL(device, GetTextureStageState, stage, D3DTSS_TEXCOORDINDEX, &index);
        REAL(device, GetTextureStageState, stage, D3DTSS_TEXTURETRANSFORMFLAGS, &flags);
        DEMAND(SHADER_COORDINATES, index == stage);
        DEMAND(SHADER_COORDINATES, !(flags & ~(DWORD)D3DTTFF_PROJECTED));
    }
    return D3D_OK;
}

static HRESULT check_draw(IDirect3DDevice9 *device, D3DPRIMITIVETYPE type, UINT count, unsigned how)
{
    const struct device *known = device_of(device);
    D3DSURFACE_DESC depth;
    DWORD streams;

    DEMAND(DRAW_OUTSIDE_SCENE, known->in_scene);
    DEMAND(PRIMITIVES, type >= D3DPT_POINTLIST && type <= D3DPT_TRIANGLEFAN);
    DEMAND(PRIMITIVES, count <= known->caps.MaxPrimitiveCount);
    if (how == (FROM_BUFFERS | INDEXED)) {
        DEMAND(PRIMITIVES, type != D3DPT_POINTLIST);
        TRY(check_indices(device));
    }
    TRY(how & FROM_BUFFERS ? draws_check_streams(device) : find_streams(device, &streams));
    TRY(check_shader_coordinates(device));
    if ((render_state(device, D3DRS_ZENABLE) || render_state(device, D3DRS_STENCILENABLE)) &&
        describe_depth(device, &depth))
        return check_depth_fits(device, &depth);
    return D3D_OK;
}

/* Reports against d3d8to9 tell of hosts whose clip planes last for one draw. */
static HRESULT forget_clip_planes(IDirect3DDevice9 *device, HRESULT result)
{
    static const float clips_nothing[4] = {0};
    const struct device *known = device_of(device);
    const DWORD enabled = known->is_recording ? 0 : render_state(device, D3DRS_CLIPPLANEENABLE);

    for (DWORD i = 0; i < known->caps.MaxUserClipPlanes; i++)
        if (enabled >> i & 1)
            REAL(device, SetClipPlane, i, clips_nothing);
    return result;
}

#define DRAW(device, ...)                                                                          \
    (device_is_lost(device) ? D3D_OK : forget_clip_planes(device, REAL(device, __VA_ARGS__)))

HRESULT WINAPI device_draw_primitive(IDirect3DDevice9 *device, D3DPRIMITIVETYPE type, UINT first,
                                     UINT count)
{
    TRY(check_draw(device, type, count, FROM_BUFFERS));
    return DRAW(device, DrawPrimitive, type, first, count);
}

HRESULT WINAPI device_draw_indexed_primitive(IDirect3DDevice9 *device, D3DPRIMITIVETYPE type,
                                             INT base, UINT lowest, UINT vertex_count, UINT first,
                                             UINT count)
{
    TRY(check_draw(device, type, count, FROM_BUFFERS | INDEXED));
    return DRAW(device, DrawIndexedPrimitive, type, base, lowest, vertex_count, first, count);
}

HRESULT WINAPI device_draw_primitive_up(IDirect3DDevice9 *device, D3DPRIMITIVETYPE type, UINT count,
                                        const void *vertices, UINT stride)
{
    TRY(check_draw(device, type, count, 0));
    return DRAW(device, DrawPrimitiveUP, type, count, vertices, stride);
}

HRESULT WINAPI device_draw_indexed_primitive_up(IDirect3DDevice9 *device, D3DPRIMITIVETYPE type,
                                                UINT lowest, UINT vertex_count, UINT count,
                                                const void *indices, D3DFORMAT format,
                                                const void *vertices, UINT stride)
{
    TRY(check_draw(device, type, count, INDEXED));
    return DRAW(device, DrawIndexedPrimitiveUP, type, lowest, vertex_count, count, indices, format,
                vertices, stride);
}
