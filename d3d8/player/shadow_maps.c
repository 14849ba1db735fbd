#include "player/shadow_maps.h"

#include "device/device.h"
#include "resource/texture.h"

/* The largest depth of the stage's texture, or 0 if it holds no depths. */
static float depth_range(const struct device *device, DWORD stage)
{
    const struct texture *texture = (struct texture *)device->state.textures[stage].resource;

    if (!texture || texture->images[0].format->kind != FORMAT_DEPTH)
        return 0;
    switch (texture->images[0].format_code) {
    case D3DFMT_D15S1:
        return 0x1p15f - 1;
    case D3DFMT_D16:
    case D3DFMT_D16_LOCKABLE:
        return 0x1p16f - 1;
    case D3DFMT_D32:
        return 0x1p32f;
    default:
        return 0x1p24f - 1;
    }
}

/* The stage after a shadow map holds the light's own pattern, which is projected with it. */
static bool is_divided(const struct device *device, DWORD stage)
{
    return device->player.settings->shadow_divide &&
           (depth_range(device, stage) || (stage && depth_range(device, stage - 1)));
}

static HRESULT send_stage(struct device *device, DWORD stage)
{
    const float range = device->player.settings->shadow_scale ? depth_range(device, stage) : 0;
    const float scale[4] = {1, 1, range ? 1 / range : 1, 1};
    D3DMATRIX matrix = device->state.transforms[D3DTS_TEXTURE0 + stage];
    DWORD flags = device->state.stages[stage][D3DTSS_TEXTURETRANSFORMFLAGS];

    if (range && (flags & ~(DWORD)D3DTTFF_PROJECTED) == D3DTTFF_DISABLE) {
        matrix = (D3DMATRIX){._11 = 1, ._22 = 1, ._33 = 1, ._44 = 1};
        flags |= D3DTTFF_COUNT4;
    }
    if (is_divided(device, stage) && (flags == D3DTTFF_DISABLE || flags == D3DTTFF_COUNT4))
        flags |= D3DTTFF_PROJECTED;
    /* In this one case the third coordinate is the divisor, and no depth. */
    if (flags != (D3DTTFF_COUNT3 | D3DTTFF_PROJECTED))
        for (size_t row = 0; row < 4; row++)
            matrix.m[row][2] *= scale[2];

    HRESULT result = IDirect3DDevice9_SetVertexShaderConstantF(device->host, stage, scale, 1);
    if (SUCCEEDED(result))
        result = IDirect3DDevice9_SetTransform(device->host, D3DTS_TEXTURE0 + stage, &matrix);
    if (SUCCEEDED(result))
        result = IDirect3DDevice9_SetTextureStageState(device->host, stage,
                                                       D3DTSS_TEXTURETRANSFORMFLAGS, flags);
    return result;
}

HRESULT shadow_maps_amend_state(struct device *device, enum state_kind kind, UINT index)
{
    if (kind == STATE_STAGE && index % STAGE_STATES == D3DTSS_TEXTURETRANSFORMFLAGS)
        return send_stage(device, index / STAGE_STATES);
    if (kind == STATE_TRANSFORM && index >= D3DTS_TEXTURE0 && index <= D3DTS_TEXTURE7)
        return send_stage(device, index - D3DTS_TEXTURE0);
    if (kind != STATE_TEXTURE)
        return D3D_OK;

    const HRESULT result = send_stage(device, index);
    return SUCCEEDED(result) && index + 1 < TEXTURE_STAGES ? send_stage(device, index + 1) : result;
}
