#include "host/state.h"

#include <string.h>

#include "host/batch.h"
#include "host/bindings.h"
#include "host/call.h"
#include "host/scale.h"

/* Whether the value is news to the host. If so, the draws that wait have been sent. */
static bool takes_word(struct host *host, uint64_t *shadow, DWORD value)
{
    if (*shadow == value)
        return false;
    batch_flush(host);
    *shadow = value;
    return true;
}

static inline bool takes_bytes(struct host *host, void *shadow, const void *value, size_t size)
{
    if (same_words(shadow, value, size))
        return false;
    batch_flush(host);
    memcpy(shadow, value, size);
    return true;
}

static HRESULT forget_if_failed(void *shadow, size_t size, HRESULT result)
{
    if (FAILED(result))
        memset(shadow, 0xff, size);
    return result;
}

#define SEND(shadow, call) forget_if_failed(shadow, sizeof(*(shadow)), CALL_CHECKED(call))

HRESULT host_set_render_state(struct host *host, D3DRENDERSTATETYPE state, DWORD value)
{
    uint64_t *shadow = &host->shadow.render[state];

    /* A game that has no multisampling may well turn this off. */
    if (state == D3DRS_MULTISAMPLEANTIALIAS && host->options.samples)
        value = TRUE;
    if (state == D3DRS_POINTSIZE && value == POINT_SIZE_RESOLVES_DEPTH)
        return D3D_OK;
    if (!takes_word(host, shadow, value))
        return D3D_OK;
    if (state == D3DRS_CLIPPLANEENABLE)
        host->bound.enabled_planes = value;
    return SEND(shadow, IDirect3DDevice9_SetRenderState(host->device, state, value));
}

HRESULT host_set_stage_state(struct host *host, DWORD stage, D3DTEXTURESTAGESTATETYPE state,
                             DWORD value)
{
    uint64_t *shadow = &host->shadow.stages[stage][state];

    if (!takes_word(host, shadow, value))
        return D3D_OK;
    return SEND(shadow, IDirect3DDevice9_SetTextureStageState(host->device, stage, state, value));
}

/* A game that asks for point sampling needs it, for text or for a table, and so keeps it. */
static DWORD with_anisotropy(const struct host *host, D3DSAMPLERSTATETYPE state, DWORD value)
{
    const DWORD degree = min(host->options.anisotropy, host->caps.MaxAnisotropy);

    if (state == D3DSAMP_MAXANISOTROPY && degree)
        return degree;
    if (state == D3DSAMP_MINFILTER && degree > 1 && value > D3DTEXF_POINT &&
        (host->caps.TextureFilterCaps & D3DPTFILTERCAPS_MINFANISOTROPIC))
        return D3DTEXF_ANISOTROPIC;
    return value;
}

HRESULT host_set_sampler_state(struct host *host, DWORD stage, D3DSAMPLERSTATETYPE state,
                               DWORD value)
{
    uint64_t *shadow = &host->shadow.samplers[stage][state];

    value = with_anisotropy(host, state, value);
    if (!takes_word(host, shadow, value))
        return D3D_OK;
    return SEND(shadow, IDirect3DDevice9_SetSamplerState(host->device, stage, state, value));
}

HRESULT host_set_texture(struct host *host, DWORD stage, const struct host_texture *texture)
{
    if (texture && texture->pool == D3DPOOL_SYSTEMMEM &&
        !(host->caps.DevCaps & D3DDEVCAPS_TEXTURESYSTEMMEMORY)) {
        IGNORED("drawing with a texture in system memory, since the host cannot");
        texture = NULL;
    }

    IDirect3DBaseTexture9 *object = texture ? texture->any : NULL;
    if (host->bound.textures[stage] == object)
        return D3D_OK;
    batch_flush(host);
    const HRESULT result = CALL_CHECKED(IDirect3DDevice9_SetTexture(
        host->device, stage, texture && texture->stand_in ? texture->stand_in : object));
    if (SUCCEEDED(result))
        host->bound.textures[stage] = object;
    return result;
}

HRESULT host_set_pixel_shader(struct host *host, const struct host_pixel_shader *shader)
{
    IDirect3DPixelShader9 *object = shader ? shader->object : NULL;

    if (host->bound.pixel_shader == object)
        return D3D_OK;
    batch_flush(host);
    const HRESULT result = CALL_CHECKED(IDirect3DDevice9_SetPixelShader(host->device, object));
    if (SUCCEEDED(result))
        host->bound.pixel_shader = object;
    return result;
}

HRESULT host_set_pixel_constants(struct host *host,
                                 const union vs_vector constants[HOST_PIXEL_CONSTANTS])
{
    if (!takes_bytes(host, host->shadow.pixel_constants, constants,
                     sizeof(host->shadow.pixel_constants)))
        return D3D_OK;
    return SEND(&host->shadow.pixel_constants,
                IDirect3DDevice9_SetPixelShaderConstantF(host->device, 0, (const float *)constants,
                                                         HOST_PIXEL_CONSTANTS));
}

HRESULT host_set_viewport(struct host *host, const D3DVIEWPORT8 *viewport)
{
    if (!takes_bytes(host, &host->shadow.viewport, viewport, sizeof(*viewport)))
        return D3D_OK;
    const D3DVIEWPORT9 scaled = scale_viewport(host, *viewport);
    return SEND(&host->shadow.viewport, IDirect3DDevice9_SetViewport(host->device, &scaled));
}

void host_set_clip_plane(struct host *host, DWORD index, const union vs_vector *plane)
{
    takes_bytes(host, &host->bound.planes[index], plane, sizeof(*plane));
}

HRESULT host_set_coordinate_scale(struct host *host, DWORD stage, const union vs_vector *scale)
{
    union vs_vector *shadow = &host->shadow.coordinate_scales[stage];

    if (!takes_bytes(host, shadow, scale, sizeof(*scale)))
        return D3D_OK;
    return SEND(shadow,
                IDirect3DDevice9_SetVertexShaderConstantF(host->device, stage, scale->f, 1));
}

HRESULT host_set_transform(struct host *host, D3DTRANSFORMSTATETYPE state, const D3DMATRIX *matrix)
{
    D3DMATRIX *shadow = &host->shadow.transforms[state];

    if (!takes_bytes(host, shadow, matrix, sizeof(*matrix)))
        return D3D_OK;
    return SEND(shadow, IDirect3DDevice9_SetTransform(host->device, state, matrix));
}

HRESULT host_set_material(struct host *host, const D3DMATERIAL8 *material)
{
    if (!takes_bytes(host, &host->shadow.material, material, sizeof(*material)))
        return D3D_OK;
    return SEND(&host->shadow.material, IDirect3DDevice9_SetMaterial(host->device, material));
}

HRESULT host_set_light(struct host *host, DWORD slot, const D3DLIGHT8 *light)
{
    D3DLIGHT9 *shadow = &host->shadow.lights[slot];
    uint64_t *enabled = &host->shadow.lights_enabled[slot];
    HRESULT result = D3D_OK;

    if (light && takes_bytes(host, shadow, light, sizeof(*light)))
        result = SEND(shadow, IDirect3DDevice9_SetLight(host->device, slot, light));
    if (SUCCEEDED(result) && takes_word(host, enabled, light != NULL))
        result = SEND(enabled, IDirect3DDevice9_LightEnable(host->device, slot, light != NULL));
    return result;
}

void host_resolve_depth(struct host *host)
{
    batch_flush(host);
    host->shadow.render[D3DRS_POINTSIZE] = UINT64_MAX;
    CALL_CHECKED(
        IDirect3DDevice9_SetRenderState(host->device, D3DRS_POINTSIZE, POINT_SIZE_RESOLVES_DEPTH));
}

HRESULT host_validate_state(struct host *host, DWORD *passes)
{
    /* D3D9 wants a vertex format first. */
    bindings_set_format(host, &(struct host_format){.fvf = D3DFVF_XYZ});
    return CALL_UNLOGGED(IDirect3DDevice9_ValidateDevice(host->device, passes));
}
