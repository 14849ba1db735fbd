/* The device's methods for render states, texture stages and bound resources. */
#include "api/methods.h"
#include "api/object.h"
#include "api/set_state.h"
#include "base/call.h"
#include "host/state.h"

HRESULT METHOD device_SetRenderState(IDirect3DDevice8 *iface, D3DRENDERSTATETYPE state, DWORD value)
{
    struct device *device = device_from(iface);

    ENTER("%u, %#lx", state, value);
    if (device->recording || (UINT)state >= RENDER_STATES)
        return device_set_state(device, STATE_RENDER, state, &value);
    state_change_word(&device->state, STATE_RENDER, state, &device->state.render[state], value);
    /* This one acts at once, on the texture that is set. */
    if (state == D3DRS_POINTSIZE && value == POINT_SIZE_RESOLVES_DEPTH && !device->needs_reset)
        pipeline_resolve_depth(&device->pipeline);
    return D3D_OK;
}

HRESULT METHOD device_GetRenderState(IDirect3DDevice8 *iface, D3DRENDERSTATETYPE state,
                                     DWORD *value)
{
    ENTER("%u", state);
    return state_get(&device_from(iface)->state, STATE_RENDER, state, value);
}

HRESULT METHOD device_SetTextureStageState(IDirect3DDevice8 *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE state, DWORD value)
{
    struct device *device = device_from(iface);
    const UINT index = stage * STAGE_STATES + state;

    ENTER("stage %lu, %u, %#lx", stage, state, value);
    /* Windows checks neither number. */
    if (stage >= TEXTURE_STAGES || (UINT)state >= STAGE_STATES) {
        IGNORED("states of stages past the %dth, or with numbers past %d", TEXTURE_STAGES,
                STAGE_STATES - 1);
        return D3D_OK;
    }
    if (device->recording)
        return device_set_state(device, STATE_STAGE, index, &value);
    state_change_word(&device->state, STATE_STAGE, index, &device->state.stages[stage][state],
                      value);
    return D3D_OK;
}

HRESULT METHOD device_GetTextureStageState(IDirect3DDevice8 *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE state, DWORD *value)
{
    ENTER("stage %lu, %u", stage, state);
    if (stage >= TEXTURE_STAGES || (UINT)state >= STAGE_STATES)
        return INVALID_UNLOGGED;
    return state_get(&device_from(iface)->state, STATE_STAGE, stage * STAGE_STATES + state, value);
}

/* Games bind what they have released, and Windows does not notice; here that binds nothing. */
static struct resource *resource_to_bind(const struct device *device, const void *pointer,
                                         enum resource_kind kind, const char *name)
{
    struct resource *resource = pointer ? resource_find(&device->resources, pointer, kind) : NULL;

    if (pointer && !resource)
        IGNORED("binding a %s that is not a live one of this device; none is bound", name);
    return resource;
}

static HRESULT get_binding(struct device *device, enum state_kind kind, UINT index, void **resource,
                           UINT *number)
{
    struct binding binding;

    if (!resource)
        return INVALID("the result pointer is null");
    *resource = NULL;
    const HRESULT result = state_get(&device->state, kind, index, &binding);
    if (FAILED(result))
        return result;
    *resource = resource_add_public_ref(binding.resource);
    if (number)
        *number = (UINT)binding.number;
    return D3D_OK;
}

HRESULT METHOD device_SetTexture(IDirect3DDevice8 *iface, DWORD stage,
                                 IDirect3DBaseTexture8 *texture)
{
    struct device *device = device_from(iface);

    ENTER("stage %lu, %p", stage, (void *)texture);
    if (stage >= TEXTURE_STAGES) {
        if (texture)
            IGNORED("textures of stages past the %dth", TEXTURE_STAGES);
        return D3D_OK;
    }
    const struct binding binding = {resource_to_bind(device, texture, RESOURCE_TEXTURE, "texture"),
                                    0};
    return device_set_state(device, STATE_TEXTURE, stage, &binding);
}

HRESULT METHOD device_GetTexture(IDirect3DDevice8 *iface, DWORD stage,
                                 IDirect3DBaseTexture8 **texture)
{
    ENTER("stage %lu", stage);
    return get_binding(device_from(iface), STATE_TEXTURE, stage, (void **)texture, NULL);
}

HRESULT METHOD device_SetStreamSource(IDirect3DDevice8 *iface, UINT stream,
                                      IDirect3DVertexBuffer8 *buffer, UINT stride)
{
    struct device *device = device_from(iface);

    ENTER("stream %u, %p, stride %u", stream, (void *)buffer, stride);
    /* Unbinding keeps the stride. */
    if (!buffer && stream < VS_MAX_STREAMS)
        stride = (UINT)device->state.streams[stream].number;
    const struct binding binding = {
        resource_to_bind(device, buffer, RESOURCE_VERTEX_BUFFER, "vertex buffer"), stride};
    return device_set_state(device, STATE_STREAM, stream, &binding);
}

HRESULT METHOD device_GetStreamSource(IDirect3DDevice8 *iface, UINT stream,
                                      IDirect3DVertexBuffer8 **buffer, UINT *stride)
{
    ENTER("stream %u", stream);
    return get_binding(device_from(iface), STATE_STREAM, stream, (void **)buffer, stride);
}

HRESULT METHOD device_SetIndices(IDirect3DDevice8 *iface, IDirect3DIndexBuffer8 *buffer,
                                 UINT base_vertex)
{
    struct device *device = device_from(iface);

    ENTER("%p, base vertex %u", (void *)buffer, base_vertex);
    const struct binding binding = {
        resource_to_bind(device, buffer, RESOURCE_INDEX_BUFFER, "index buffer"), base_vertex};
    return device_set_state(device, STATE_INDICES, 0, &binding);
}

HRESULT METHOD device_GetIndices(IDirect3DDevice8 *iface, IDirect3DIndexBuffer8 **buffer,
                                 UINT *base_vertex)
{
    ENTER("%p", (void *)iface);
    return get_binding(device_from(iface), STATE_INDICES, 0, (void **)buffer, base_vertex);
}

HRESULT METHOD device_ValidateDevice(IDirect3DDevice8 *iface, DWORD *passes)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    if (!passes)
        return INVALID("the result pointer is null");
    if (device->needs_reset)
        return REFUSE(D3DERR_DEVICELOST, "the device waits for a Reset");

    pipeline_apply_dirty_state(&device->pipeline);
    const HRESULT result = host_validate_state(device->host, passes);
    if (result != D3DERR_UNSUPPORTEDTEXTUREFILTER && result != D3DERR_CONFLICTINGTEXTUREFILTER)
        return result;
    /* D3D8 draws with the nearest filter, and says nothing. */
    *passes = 1;
    return D3D_OK;
}
