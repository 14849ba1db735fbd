/* The device's methods for the screen itself: its mode, the raster, gamma and the cursor. */
#include "host/display.h"
#include "api/device.h"
#include "api/methods.h"
#include "base/call.h"
#include "resource/surface.h"

HRESULT METHOD device_GetDisplayMode(IDirect3DDevice8 *iface, D3DDISPLAYMODE *mode)
{
    ENTER("%p", (void *)iface);
    if (!mode)
        return INVALID("the mode pointer is null");
    if (device_from(iface)->player.mode.Width) {
        *mode = device_from(iface)->player.mode;
        return D3D_OK;
    }
    return host_display_mode(device_from(iface)->host, mode);
}

HRESULT METHOD device_GetRasterStatus(IDirect3DDevice8 *iface, D3DRASTER_STATUS *status)
{
    ENTER("%p", (void *)iface);
    if (!status)
        return INVALID("the status pointer is null");
    return host_raster_status(device_from(iface)->host, status);
}

void METHOD device_SetGammaRamp(IDirect3DDevice8 *iface, DWORD flags, const D3DGAMMARAMP *ramp)
{
    ENTER("flags %#lx", flags);
    if (ramp)
        host_set_gamma(device_from(iface)->swap_chain->host, flags, ramp);
}

void METHOD device_GetGammaRamp(IDirect3DDevice8 *iface, D3DGAMMARAMP *ramp)
{
    ENTER("%p", (void *)iface);
    if (ramp)
        host_get_gamma(device_from(iface)->swap_chain->host, ramp);
}

HRESULT METHOD device_SetCursorProperties(IDirect3DDevice8 *iface, UINT x, UINT y,
                                          IDirect3DSurface8 *bitmap)
{
    struct device *device = device_from(iface);

    ENTER("hot spot (%u, %u), %p", x, y, (void *)bitmap);
    const struct image *image = surface_find(&device->resources, bitmap);
    if (!image || !image->host || image->locked || image->format_code != D3DFMT_A8R8G8B8)
        return INVALID("the cursor must be an unlocked A8R8G8B8 surface of this device");
    return host_set_cursor(device->host, x, y, image->host);
}

void METHOD device_SetCursorPosition(IDirect3DDevice8 *iface, UINT x, UINT y, DWORD flags)
{
    ENTER("(%u, %u), flags %#lx", x, y, flags);
    const POINT place =
        player_on_cursor_moved(&device_from(iface)->player, (POINT){(LONG)x, (LONG)y});
    host_move_cursor(device_from(iface)->host, place.x, place.y, flags);
}

BOOL METHOD device_ShowCursor(IDirect3DDevice8 *iface, BOOL show)
{
    ENTER("%d", show);
    return host_show_cursor(device_from(iface)->host, show);
}
