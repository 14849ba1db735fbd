/* Telling the host of a state, in D3D9's words. */
#include "base/call.h"
#include "device/device.h"
#include "resource/texture.h"
#include "shader/pixel_shader.h"
#include "tables.h"

static HRESULT send_render_state(IDirect3DDevice9 *host, UINT index, DWORD value)
{
    switch (index) {
    case D3D8_RS_ZBIAS:
        /* A step is one unit of a 16-bit depth buffer, towards the eye. */
        return IDirect3DDevice9_SetRenderState(host, D3DRS_DEPTHBIAS,
                                               value ? float_bits((float)value / -65535.0f) : 0);
    case D3D8_RS_EDGEANTIALIAS:
        return IDirect3DDevice9_SetRenderState(host, D3DRS_ANTIALIASEDLINEENABLE, value);
    case D3D8_RS_LINEPATTERN:              /* D3D9 has none, and our caps say so */
    case D3D8_RS_ZVISIBLE:                 /* D3D8 never supported it */
    case D3D8_RS_SOFTWAREVERTEXPROCESSING: /* each draw sets it */
    case D3D8_RS_PATCHSEGMENTS:            /* ours to use */
        return D3D_OK;
    default:
        if (!render_state_facts[index].blocks)
            return D3D_OK;
        return IDirect3DDevice9_SetRenderState(host, index, value);
    }
}

static HRESULT send_stage_state(IDirect3DDevice9 *host, DWORD stage, UINT index, DWORD value)
{
    const struct state_facts *facts = &stage_state_facts[index];

    if (!facts->blocks)
        return D3D_OK;
    if (!facts->sampler)
        return IDirect3DDevice9_SetTextureStageState(host, stage, index, value);

    /* The cubic filters went, and a mip filter cannot be anisotropic. */
    if (index == D3D8_TSS_MAGFILTER || index == D3D8_TSS_MINFILTER)
        value = value > D3DTEXF_ANISOTROPIC ? D3DTEXF_LINEAR : value;
    else if (index == D3D8_TSS_MIPFILTER)
        value = min(value, D3DTEXF_LINEAR);
    return IDirect3DDevice9_SetSamplerState(host, stage, facts->sampler, value);
}

static HRESULT send_texture(IDirect3DDevice9 *host, DWORD stage, const struct texture *texture)
{
    const bool drawable = texture && texture->resource.pool != D3DPOOL_SCRATCH;

    return IDirect3DDevice9_SetTexture(host, stage, drawable ? texture->host.any : NULL);
}

static HRESULT send_item(struct device *device, enum state_kind kind, UINT index)
{
    IDirect3DDevice9 *host = device->host;
    const struct state *state = &device->state;
    const struct light *light;

    switch (kind) {
    case STATE_RENDER:
        return send_render_state(host, index, state->render[index]);
    case STATE_STAGE:
        return send_stage_state(host, index / STAGE_STATES, index % STAGE_STATES,
                                state->stages[index / STAGE_STATES][index % STAGE_STATES]);
    case STATE_TEXTURE:
        return send_texture(host, index, (struct texture *)state->textures[index].resource);
    case STATE_TRANSFORM:
        if (!transform_exists(index))
            return D3D_OK;
        return IDirect3DDevice9_SetTransform(host, index, &state->transforms[index]);
    case STATE_VIEWPORT:
        return IDirect3DDevice9_SetViewport(host, &state->viewport);
    case STATE_MATERIAL:
        return IDirect3DDevice9_SetMaterial(host, &state->material);
    case STATE_LIGHT:
        light = map_get(&state->lights, index);
        return IDirect3DDevice9_SetLight(host, light->host_index, &light->parameters);
    case STATE_LIGHT_ENABLE:
        light = map_get(&state->lights, index);
        return IDirect3DDevice9_LightEnable(host, light->host_index, light->enabled != 0);
    case STATE_CLIP_PLANE:
        if (index >= device->caps.MaxUserClipPlanes)
            return D3D_OK;
        return IDirect3DDevice9_SetClipPlane(host, index, state->clip_planes[index].f);
    case STATE_PIXEL_SHADER:
        return pixel_shader_send(device);
    case STATE_PIXEL_CONSTANT:
        return pixel_shader_send_constants(device);
    default:
        return D3D_OK;
    }
}

static void remember_unsent(struct state *state, enum state_kind kind, UINT index)
{
    if (state->unsent_count > MAX_UNSENT)
        return;
    for (size_t i = 0; i < state->unsent_count; i++) {
        if (state->unsent[i].kind == kind && state->unsent[i].index == index)
            return;
    }
    if (state->unsent_count < MAX_UNSENT)
        state->unsent[state->unsent_count] = (struct state_name){kind, index};
    state->unsent_count++;
}

void state_send(struct device *device, enum state_kind kind, UINT index)
{
    /* Reset sends everything, and until then the host may take no call. */
    if (device->needs_reset)
        return;

    HRESULT result = send_item(device, kind, index);
    if (SUCCEEDED(result))
        result = player_amend_state(device, kind, index);
    if (SUCCEEDED(result))
        return;
    log_refusal(__func__, result, "the host did not take state %u of kind %u", index, kind);
    remember_unsent(&device->state, kind, index);
}

void state_send_unsent(struct device *device)
{
    struct state *state = &device->state;
    const size_t count = state->unsent_count;

    if (!count)
        return;
    batch_flush(device);
    if (count > MAX_UNSENT) {
        state_send_all(device);
        return;
    }
    /* One that fails again goes back in at or before its own place. */
    state->unsent_count = 0;
    for (size_t i = 0; i < count; i++)
        state_send(device, state->unsent[i].kind, state->unsent[i].index);
}
