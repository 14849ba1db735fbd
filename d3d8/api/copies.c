/* The device's methods that copy pixels. */
#include "api/device.h"
#include "api/methods.h"
#include "base/call.h"
#include "base/game_memory.h"
#include "host/display.h"
#include "host/image.h"
#include "resource/copy.h"
#include "resource/surface.h"
#include "resource/update_texture.h"

HRESULT METHOD device_CopyRects(IDirect3DDevice8 *iface, IDirect3DSurface8 *from, const RECT *rects,
                                UINT count, IDirect3DSurface8 *to, const POINT *points)
{
    const struct resources *resources = &device_from(iface)->resources;

    ENTER("%p to %p, %u rectangles", (void *)from, (void *)to, count);
    if (rects && count &&
        (!game_memory_is_readable(rects, (uint64_t)count * sizeof(*rects)) ||
         (points && !game_memory_is_readable(points, (uint64_t)count * sizeof(*points)))))
        return INVALID("%u rectangles or points cannot be read", count);
    return copy_rects(surface_find(resources, from), rects, count, surface_find(resources, to),
                      points);
}

HRESULT METHOD device_UpdateTexture(IDirect3DDevice8 *iface, IDirect3DBaseTexture8 *from,
                                    IDirect3DBaseTexture8 *to)
{
    const struct resources *resources = &device_from(iface)->resources;

    ENTER("%p to %p", (void *)from, (void *)to);
    return texture_update((struct texture *)resource_find(resources, from, RESOURCE_TEXTURE),
                          (struct texture *)resource_find(resources, to, RESOURCE_TEXTURE));
}

/* In a window the front buffer is the monitor's whole desktop, with the picture somewhere on it. */
static HRESULT read_desktop(struct device *device, struct image *target)
{
    MONITORINFO monitor = {.cbSize = sizeof(monitor)};
    HWND window = device->swap_chain->window;
    const RECT *area = &monitor.rcMonitor;
    RECT place;

    if (!GetMonitorInfoW(host_adapter_monitor(host_get_adapter(device->host)), &monitor) ||
        !GetClientRect(window, &place))
        return INVALID("the window has been destroyed");
    MapWindowPoints(window, NULL, (POINT *)&place, 2);
    OffsetRect(&place, -area->left, -area->top);
    if (target->host && host_image_describe(target->host)->pool == D3DPOOL_SYSTEMMEM &&
        (LONG)target->width == area->right - area->left &&
        (LONG)target->height == area->bottom - area->top)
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
