/* The device's methods for transforms, lighting, the viewport and clipping. */
#include "api/methods.h"
#include "api/set_state.h"
#include "api/target.h"
#include "base/call.h"

HRESULT METHOD device_SetTransform(IDirect3DDevice8 *iface, D3DTRANSFORMSTATETYPE state,
                                   const D3DMATRIX *matrix)
{
    struct device *device = device_from(iface);

    ENTER("%u", state);
    if (device->recording || (UINT)state >= TRANSFORMS || !matrix)
        return device_set_state(device, STATE_TRANSFORM, state, matrix);
    state_change_transform(&device->state, state, matrix);
    return D3D_OK;
}

HRESULT METHOD device_GetTransform(IDirect3DDevice8 *iface, D3DTRANSFORMSTATETYPE state,
                                   D3DMATRIX *matrix)
{
    ENTER("%u", state);
    return state_get(&device_from(iface)->state, STATE_TRANSFORM, state, matrix);
}

HRESULT METHOD device_MultiplyTransform(IDirect3DDevice8 *iface, D3DTRANSFORMSTATETYPE state,
                                        const D3DMATRIX *matrix)
{
    struct device *device = device_from(iface);
    D3DMATRIX product = {0};

    ENTER("%u", state);
    const D3DMATRIX *current = state_item(&device->state, STATE_TRANSFORM, state);
    if (!current || !matrix)
        return INVALID("there is no transform %u, or the matrix is null", state);
    for (size_t row = 0; row < 4; row++) {
        for (size_t k = 0; k < 4; k++) {
            for (size_t column = 0; column < 4; column++)
                product.m[row][column] += matrix->m[row][k] * current->m[k][column];
        }
    }
    /* Windows does not record this one. */
    state_change(&device->state, STATE_TRANSFORM, state, &product);
    return D3D_OK;
}

/* One that starts inside the target is cut to it if the player has asked for that. */
static bool fit_viewport(const struct device *device, D3DVIEWPORT8 *viewport)
{
    const D3DVIEWPORT8 whole = target_viewport(device);

    if (viewport->X > whole.Width || viewport->Y > whole.Height)
        return false;
    const DWORD width = whole.Width - viewport->X, height = whole.Height - viewport->Y;
    if (viewport->Width <= width && viewport->Height <= height)
        return true;
    if (!device->player.settings->mend_viewport || !width || !height)
        return false;
    viewport->Width = min(viewport->Width, width);
    viewport->Height = min(viewport->Height, height);
    return true;
}

HRESULT METHOD device_SetViewport(IDirect3DDevice8 *iface, const D3DVIEWPORT8 *viewport)
{
    struct device *device = device_from(iface);

    ENTER("%p", (const void *)viewport);
    if (!viewport)
        return INVALID("the viewport is null");

    D3DVIEWPORT8 kept = *viewport;
    /* A recorded viewport may be meant for another target. */
    if (!device->recording && !fit_viewport(device, &kept))
        return INVALID("%lux%lu at (%lu, %lu) leaves a target of %lux%lu", kept.Width, kept.Height,
                       kept.X, kept.Y, target_viewport(device).Width,
                       target_viewport(device).Height);
    /* Windows leaves no range of depths empty. */
    if (kept.MinZ >= kept.MaxZ)
        kept.MaxZ = kept.MinZ + 0.001f;
    return device_set_state(device, STATE_VIEWPORT, 0, &kept);
}

HRESULT METHOD device_GetViewport(IDirect3DDevice8 *iface, D3DVIEWPORT8 *viewport)
{
    ENTER("%p", (void *)iface);
    return state_get(&device_from(iface)->state, STATE_VIEWPORT, 0, viewport);
}

HRESULT METHOD device_SetMaterial(IDirect3DDevice8 *iface, const D3DMATERIAL8 *material)
{
    ENTER("%p", (const void *)material);
    return device_set_state(device_from(iface), STATE_MATERIAL, 0, material);
}

HRESULT METHOD device_GetMaterial(IDirect3DDevice8 *iface, D3DMATERIAL8 *material)
{
    ENTER("%p", (void *)iface);
    return state_get(&device_from(iface)->state, STATE_MATERIAL, 0, material);
}

HRESULT METHOD device_SetLight(IDirect3DDevice8 *iface, DWORD index, const D3DLIGHT8 *light)
{
    struct device *device = device_from(iface);

    ENTER("%lu", index);
    if (!light)
        return INVALID("the light is null");
    if (!light_has_type(light))
        IGNORED("a light of type %u, which stays dark", light->Type);
    else if (light->Type != D3DLIGHT_DIRECTIONAL &&
             (light->Attenuation0 < 0 || light->Attenuation1 < 0 || light->Attenuation2 < 0))
        return INVALID("the light's attenuation is negative");
    const HRESULT result = state_ensure_light(&device->state, index);
    return FAILED(result) ? result : device_set_state(device, STATE_LIGHT, index, light);
}

HRESULT METHOD device_GetLight(IDirect3DDevice8 *iface, DWORD index, D3DLIGHT8 *light)
{
    ENTER("%lu", index);
    return state_get(&device_from(iface)->state, STATE_LIGHT, index, light);
}

HRESULT METHOD device_LightEnable(IDirect3DDevice8 *iface, DWORD index, BOOL enable)
{
    struct device *device = device_from(iface);
    const BOOL as_windows_reports_it = enable ? 128 : 0;

    ENTER("%lu, %d", index, enable);
    const HRESULT result = state_ensure_light(&device->state, index);
    if (FAILED(result))
        return result;
    return device_set_state(device, STATE_LIGHT_ENABLE, index, &as_windows_reports_it);
}

HRESULT METHOD device_GetLightEnable(IDirect3DDevice8 *iface, DWORD index, BOOL *enabled)
{
    ENTER("%lu", index);
    return state_get(&device_from(iface)->state, STATE_LIGHT_ENABLE, index, enabled);
}

HRESULT METHOD device_SetClipPlane(IDirect3DDevice8 *iface, DWORD index, const float *plane)
{
    ENTER("%lu", index);
    return device_set_state(device_from(iface), STATE_CLIP_PLANE, index, plane);
}

HRESULT METHOD device_GetClipPlane(IDirect3DDevice8 *iface, DWORD index, float *plane)
{
    ENTER("%lu", index);
    return state_get(&device_from(iface)->state, STATE_CLIP_PLANE, index, plane);
}

HRESULT METHOD device_SetClipStatus(IDirect3DDevice8 *iface, const D3DCLIPSTATUS8 *status)
{
    ENTER("%p", (const void *)status);
    if (!status)
        return INVALID("the status is null");
    device_from(iface)->clip_status = *status;
    return D3D_OK;
}

HRESULT METHOD device_GetClipStatus(IDirect3DDevice8 *iface, D3DCLIPSTATUS8 *status)
{
    ENTER("%p", (void *)iface);
    if (!status)
        return INVALID("the status pointer is null");
    *status = device_from(iface)->clip_status;
    return D3D_OK;
}
