/* The device's methods for the screen itself: its mode, the raster, gamma and the cursor. */
#include "base/call.h"
#include "device.h"

HRESULT WINAPI device_GetDisplayMode(IDirect3DDevice8 *iface, D3DDISPLAYMODE *mode)
{
    ENTER("%p", (void *)iface);
    if (!mode)
        return INVALID("the mode pointer is null");
    if (device_from(iface)->player.window.handle) {
        *mode = device_from(iface)->player.window.mode;
        return D3D_OK;
    }
    return HOST(IDirect3DDevice9_GetDisplayMode(device_from(iface)->host, 0, mode));
}

HRESULT WINAPI device_GetRasterStatus(IDirect3DDevice8 *iface, D3DRASTER_STATUS *status)
{
    ENTER("%p", (void *)iface);
    if (!status)
        return INVALID("the status pointer is null");
    return HOST(IDirect3DDevice9_GetRasterStatus(device_from(iface)->host, 0, status));
}

void WINAPI device_SetGammaRamp(IDirect3DDevice8 *iface, DWORD flags, const D3DGAMMARAMP *ramp)
{
    ENTER("flags %#lx", flags);
    if (ramp)
        IDirect3DDevice9_SetGammaRamp(device_from(iface)->host, 0, flags, ramp);
}

void WINAPI device_GetGammaRamp(IDirect3DDevice8 *iface, D3DGAMMARAMP *ramp)
{
    ENTER("%p", (void *)iface);
    if (ramp)
        IDirect3DDevice9_GetGammaRamp(device_from(iface)->host, 0, ramp);
}

HRESULT WINAPI device_SetCursorProperties(IDirect3DDevice8 *iface, UINT x, UINT y,
                                          IDirect3DSurface8 *bitmap)
{
    struct device *device = device_from(iface);

    ENTER("hot spot (%u, %u), %p", x, y, (void *)bitmap);
    const struct image *image = surface_find(device, bitmap);
    if (!image || !image->host.any || image->locked || image->format_code != D3DFMT_A8R8G8B8)
        return INVALID("the cursor must be an unlocked A8R8G8B8 surface of this device");
    return HOST(IDirect3DDevice9_SetCursorProperties(device->host, x, y, image->host.surface));
}

void WINAPI device_SetCursorPosition(IDirect3DDevice8 *iface, UINT x, UINT y, DWORD flags)
{
    ENTER("(%u, %u), flags %#lx", x, y, flags);
    IDirect3DDevice9_SetCursorPosition(device_from(iface)->host, (int)x, (int)y, flags);
}

BOOL WINAPI device_ShowCursor(IDirect3DDevice8 *iface, BOOL show)
{
    ENTER("%d", show);
    return IDirect3DDevice9_ShowCursor(device_from(iface)->host, show);
}
