/* The device's methods for the screen itself: mode, raster, gamma, cursor and front buffer. */
#include "host/display.h"
#include "api/device.h"
#include "api/methods.h"
#include "base/call.h"
#include "base/gamma_ramp.h"
#include "resource/copy.h"
#include "resource/surface.h"
#include "screen/gdi_gamma.h"
#include "screen/layout.h"

HRESULT METHOD device_GetDisplayMode(IDirect3DDevice8 *iface, D3DDISPLAYMODE *mode)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    if (!mode)
        return INVALID("the mode pointer is null");
    const HRESULT result = host_display_mode(device->host, mode);
    if (SUCCEEDED(result))
        screen_amend_mode(device->player.screen.monitor, mode);
    return result;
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
    struct device *device = device_from(iface);

    ENTER("flags %#lx", flags);
    /* In real full screen the ramp is the host's to judge. */
    if (!ramp || (!device->player.screen.host_is_full_screen && !gamma_ramp_check(ramp)))
        return;
    gdi_gamma_note(ramp);
    host_set_gamma(device->swap_chain->host, flags, ramp);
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
    const POINT place = screen_point_to_real((POINT){(LONG)x, (LONG)y});
    host_move_cursor(device_from(iface)->host, place.x, place.y, flags);
}

BOOL METHOD device_ShowCursor(IDirect3DDevice8 *iface, BOOL show)
{
    ENTER("%d", show);
    return host_show_cursor(device_from(iface)->host, show);
}

/* In a window the front buffer is the monitor's whole desktop, with the picture somewhere on it. */
static HRESULT read_desktop(struct device *device, struct image *target)
{
    const RECT area = monitor_info(device->player.screen.monitor).rcMonitor;
    HWND window = device->swap_chain->window;

    if (!IsWindow(window))
        return INVALID("the window has been destroyed");
    const RECT place = rect_relative_to(screen_game_client(window), rect_origin(area));
    if (target->host && host_image_describe(target->host)->pool == D3DPOOL_SYSTEMMEM &&
        size_equals((SIZE){(LONG)target->width, (LONG)target->height}, rect_size(area)))
        host_read_desktop(target->host);
    return copy_picture(host_swap_chain_front_buffer(device->swap_chain->host), target, &place);
}

HRESULT METHOD device_GetFrontBuffer(IDirect3DDevice8 *iface, IDirect3DSurface8 *to)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)to);
    struct image *target = surface_find(&device->resources, to);
    if (!target || target->locked || target->resource.pool == D3DPOOL_DEFAULT ||
        target->format_code != D3DFMT_A8R8G8B8)
        return INVALID("it needs an unlocked A8R8G8B8 surface in system memory");
    if (device->needs_reset)
        return REFUSE(D3DERR_DEVICELOST, "the device waits for a Reset");
    if (!device->is_full_screen)
        return read_desktop(device, target);

    const struct image *screen = device->swap_chain->back_buffers[0];
    if (target->width < screen->width || target->height < screen->height)
        return INVALID("the surface is smaller than the screen's %ux%u", screen->width,
                       screen->height);
    return copy_picture(host_swap_chain_front_buffer(device->swap_chain->host), target,
                        &(RECT){0, 0, (LONG)screen->width, (LONG)screen->height});
}
