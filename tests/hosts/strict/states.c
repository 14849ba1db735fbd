/* Setting state. */
#include "states.h"

#include "devices.h"
#include "hooks.h"
#include "report.h"
#include "resource_info.h"

enum {
    STAGES = 8,
    PIXEL_SAMPLERS = 16,
    PIXEL_CONSTANTS = 224,
    SOFTWARE_VERTEX_CONSTANTS = 8192,
    WORLD_MATRICES = 256,
};

struct range {
    DWORD first, last;
};

/* The gaps hold, among others, the states that Direct3D 8 had and 9 moved or dropped. */
static const struct range render_states[] = {
    {D3DRS_ZENABLE, D3DRS_SHADEMODE},
    {D3DRS_ZWRITEENABLE, D3DRS_LASTPIXEL},
    {D3DRS_SRCBLEND, D3DRS_DESTBLEND},
    {D3DRS_CULLMODE, D3DRS_SPECULARENABLE},
    {D3DRS_FOGCOLOR, D3DRS_FOGDENSITY},
    {D3DRS_RANGEFOGENABLE, D3DRS_RANGEFOGENABLE},
    {D3DRS_STENCILENABLE, D3DRS_TEXTUREFACTOR},
    {D3DRS_WRAP0, D3DRS_LIGHTING},
    {D3DRS_AMBIENT, D3DRS_NORMALIZENORMALS},
    {D3DRS_DIFFUSEMATERIALSOURCE, D3DRS_EMISSIVEMATERIALSOURCE},
    {D3DRS_VERTEXBLEND, D3DRS_CLIPPLANEENABLE},
    {D3DRS_POINTSIZE, D3DRS_PATCHEDGESTYLE},
    {D3DRS_DEBUGMONITORTOKEN, D3DRS_COLORWRITEENABLE},
    {D3DRS_TWEENFACTOR, D3DRS_ANTIALIASEDLINEENABLE},
    {D3DRS_MINTESSELLATIONLEVEL, D3DRS_DEPTHBIAS},
    {D3DRS_WRAP8, D3DRS_BLENDOPALPHA},
};
static const struct range stage_states[] = {
    {D3DTSS_COLOROP, D3DTSS_TEXCOORDINDEX},
    {D3DTSS_BUMPENVLSCALE, D3DTSS_TEXTURETRANSFORMFLAGS},
    {D3DTSS_COLORARG0, D3DTSS_RESULTARG},
    {D3DTSS_CONSTANT, D3DTSS_CONSTANT},
};
static const struct range stages[] = {{0, STAGES - 1}};
static const struct range sampler_states[] = {{D3DSAMP_ADDRESSU, D3DSAMP_DMAPOFFSET}};
static const struct range samplers[] = {
    {0, PIXEL_SAMPLERS - 1},
    {D3DDMAPSAMPLER, D3DVERTEXTEXTURESAMPLER3},
};
static const struct range transforms[] = {
    {D3DTS_VIEW, D3DTS_PROJECTION},
    {D3DTS_TEXTURE0, D3DTS_TEXTURE7},
    {D3DTS_WORLD, D3DTS_WORLDMATRIX(WORLD_MATRICES - 1)},
};

static HRESULT check_number(DWORD number, const struct range *ranges, size_t count,
                            const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (number >= ranges[i].first && number <= ranges[i].last)
            return D3D_OK;
    return refuse(RULE_STATE_NUMBER, "%lu is none of the %s", number, name);
}

#define DEMAND_ONE_OF(ranges, number) TRY(check_number(number, ranges, ARRAYSIZE(ranges), #ranges))

static HRESULT check_value(DWORD value, DWORD first, DWORD last)
{
    if (value >= first && value <= last)
        return D3D_OK;
    return refuse(RULE_STATE_VALUE, "%#lx is not from %lu to %lu", value, first, last);
}

static HRESULT check_render_value(D3DRENDERSTATETYPE state, DWORD value)
{
    switch (state) {
    case D3DRS_ZENABLE:
        return check_value(value, D3DZB_FALSE, D3DZB_USEW);
    case D3DRS_FILLMODE:
        return check_value(value, D3DFILL_POINT, D3DFILL_SOLID);
    case D3DRS_SHADEMODE:
        return check_value(value, D3DSHADE_FLAT, D3DSHADE_PHONG);
    case D3DRS_SRCBLEND:
    case D3DRS_DESTBLEND:
        return check_value(value, D3DBLEND_ZERO, D3DBLEND_INVBLENDFACTOR);
    case D3DRS_BLENDOP:
        return check_value(value, D3DBLENDOP_ADD, D3DBLENDOP_MAX);
    case D3DRS_CULLMODE:
        return check_value(value, D3DCULL_NONE, D3DCULL_CCW);
    case D3DRS_ZFUNC:
    case D3DRS_ALPHAFUNC:
    case D3DRS_STENCILFUNC:
        return check_value(value, D3DCMP_NEVER, D3DCMP_ALWAYS);
    case D3DRS_STENCILFAIL:
    case D3DRS_STENCILZFAIL:
    case D3DRS_STENCILPASS:
        return check_value(value, D3DSTENCILOP_KEEP, D3DSTENCILOP_DECR);
    case D3DRS_FOGTABLEMODE:
    case D3DRS_FOGVERTEXMODE:
        return check_value(value, D3DFOG_NONE, D3DFOG_LINEAR);
    case D3DRS_DIFFUSEMATERIALSOURCE:
    case D3DRS_SPECULARMATERIALSOURCE:
    case D3DRS_AMBIENTMATERIALSOURCE:
    case D3DRS_EMISSIVEMATERIALSOURCE:
        return check_value(value, D3DMCS_MATERIAL, D3DMCS_COLOR2);
    case D3DRS_VERTEXBLEND:
        return value < D3DVBF_TWEENING ? check_value(value, D3DVBF_DISABLE, D3DVBF_3WEIGHTS)
                                       : check_value(value, D3DVBF_TWEENING, D3DVBF_0WEIGHTS);
    default:
        return D3D_OK;
    }
}

static HRESULT check_stage_value(D3DTEXTURESTAGESTATETYPE state, DWORD value)
{
    switch (state) {
    case D3DTSS_COLOROP:
    case D3DTSS_ALPHAOP:
        return check_value(value, D3DTOP_DISABLE, D3DTOP_LERP);
    case D3DTSS_COLORARG0:
    case D3DTSS_COLORARG1:
    case D3DTSS_COLORARG2:
    case D3DTSS_ALPHAARG0:
    case D3DTSS_ALPHAARG1:
    case D3DTSS_ALPHAARG2:
        return check_value(value & ~(DWORD)(D3DTA_COMPLEMENT | D3DTA_ALPHAREPLICATE), D3DTA_DIFFUSE,
                           D3DTA_CONSTANT);
    case D3DTSS_RESULTARG:
        DEMAND(STATE_VALUE, value == D3DTA_CURRENT || value == D3DTA_TEMP);
        return D3D_OK;
    case D3DTSS_TEXCOORDINDEX:
        TRY(check_value(LOWORD(value), 0, STAGES - 1));
        return check_value(HIWORD(value), 0, HIWORD(D3DTSS_TCI_SPHEREMAP));
    case D3DTSS_TEXTURETRANSFORMFLAGS:
        return check_value(value & ~(DWORD)D3DTTFF_PROJECTED, D3DTTFF_DISABLE, D3DTTFF_COUNT4);
    default:
        return D3D_OK;
    }
}

static HRESULT check_sampler_value(D3DSAMPLERSTATETYPE state, DWORD value)
{
    if (state <= D3DSAMP_ADDRESSW)
        return check_value(value, D3DTADDRESS_WRAP, D3DTADDRESS_MIRRORONCE);
    if (state >= D3DSAMP_MAGFILTER && state <= D3DSAMP_MIPFILTER)
        return check_value(value, D3DTEXF_NONE, D3DTEXF_GAUSSIANQUAD);
    return D3D_OK;
}

static DWORD last_render_states[D3DRS_BLENDOPALPHA + 1];

unsigned long states_last_render_state(unsigned state)
{
    return state < ARRAYSIZE(last_render_states) ? last_render_states[state] : 0;
}

HRESULT WINAPI device_set_render_state(IDirect3DDevice9 *device, D3DRENDERSTATETYPE state,
                                       DWORD value)
{
    DEMAND_ONE_OF(render_states, state);
    TRY(check_render_value(state, value));
    last_render_states[state] = value;
    return REAL(device, SetRenderState, state, value);
}

HRESULT WINAPI device_set_texture_stage_state(IDirect3DDevice9 *device, DWORD stage,
                                              D3DTEXTURESTAGESTATETYPE state, DWORD value)
{
    DEMAND_ONE_OF(stages, stage);
    DEMAND_ONE_OF(stage_states, state);
    TRY(check_stage_value(state, value));
    return REAL(device, SetTextureStageState, stage, state, value);
}

HRESULT WINAPI device_set_sampler_state(IDirect3DDevice9 *device, DWORD sampler,
                                        D3DSAMPLERSTATETYPE state, DWORD value)
{
    DEMAND_ONE_OF(samplers, sampler);
    DEMAND_ONE_OF(sampler_states, state);
    TRY(check_sampler_value(state, value));
    return REAL(device, SetSamplerState, sampler, state, value);
}

HRESULT WINAPI device_set_transform(IDirect3DDevice9 *device, D3DTRANSFORMSTATETYPE state,
                                    const D3DMATRIX *matrix)
{
    DEMAND_ONE_OF(transforms, state);
    return REAL(device, SetTransform, state, matrix);
}

HRESULT WINAPI device_set_texture(IDirect3DDevice9 *device, DWORD sampler,
                                  IDirect3DBaseTexture9 *texture)
{
    DEMAND_ONE_OF(samplers, sampler);
    if (texture) {
        const D3DPOOL pool = texture_describe(texture, 0).Pool;
        DEMAND(TEXTURE_POOL, pool != D3DPOOL_SCRATCH);
        if (pool == D3DPOOL_SYSTEMMEM)
            DEMAND(TEXTURE_POOL, device_of(device)->caps.DevCaps & D3DDEVCAPS_TEXTURESYSTEMMEMORY);
    }
    return REAL(device, SetTexture, sampler, texture);
}

HRESULT WINAPI device_set_stream_source(IDirect3DDevice9 *device, UINT stream,
                                        IDirect3DVertexBuffer9 *buffer, UINT offset, UINT stride)
{
    DEMAND(STATE_NUMBER, stream < device_of(device)->caps.MaxStreams);
    return REAL(device, SetStreamSource, stream, buffer, offset, stride);
}

HRESULT WINAPI device_set_vertex_shader_constant_f(IDirect3DDevice9 *device, UINT first,
                                                   const float *values, UINT count)
{
    const struct device *known = device_of(device);
    const UINT limit = known->creation.BehaviorFlags & D3DCREATE_HARDWARE_VERTEXPROCESSING
                           ? known->caps.MaxVertexShaderConst
                           : SOFTWARE_VERTEX_CONSTANTS;
    DEMAND(STATE_NUMBER, first <= limit && count <= limit - first);
    return REAL(device, SetVertexShaderConstantF, first, values, count);
}

HRESULT WINAPI device_set_pixel_shader_constant_f(IDirect3DDevice9 *device, UINT first,
                                                  const float *values, UINT count)
{
    DEMAND(STATE_NUMBER, first <= PIXEL_CONSTANTS && count <= PIXEL_CONSTANTS - first);
    return REAL(device, SetPixelShaderConstantF, first, values, count);
}

HRESULT WINAPI device_set_software_vertex_processing(IDirect3DDevice9 *device, BOOL software)
{
    const DWORD forbidding =
        software ? D3DCREATE_HARDWARE_VERTEXPROCESSING : D3DCREATE_SOFTWARE_VERTEXPROCESSING;
    DEMAND(PROCESSING_MODE, !(device_of(device)->creation.BehaviorFlags & forbidding));
    return REAL(device, SetSoftwareVertexProcessing, software);
}

HRESULT WINAPI device_set_render_target(IDirect3DDevice9 *device, DWORD index,
                                        IDirect3DSurface9 *target)
{
    DEMAND(STATE_NUMBER, index < device_of(device)->caps.NumSimultaneousRTs);
    DEMAND(TARGET_USAGE, target || index);
    if (target)
        DEMAND(TARGET_USAGE, surface_describe(target).is.Usage & D3DUSAGE_RENDERTARGET);
    return REAL(device, SetRenderTarget, index, target);
}

HRESULT WINAPI device_set_depth_stencil_surface(IDirect3DDevice9 *device, IDirect3DSurface9 *depth)
{
    if (depth)
        DEMAND(TARGET_USAGE, surface_describe(depth).is.Usage & D3DUSAGE_DEPTHSTENCIL);
    return REAL(device, SetDepthStencilSurface, depth);
}
