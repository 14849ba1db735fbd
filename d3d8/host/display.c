#include "host/display.h"

#include "host/internal/call.h"
#include "host/internal/device.h"
#include "host/upscale/locations.h"

HRESULT host_display_mode(struct host *host, D3DDISPLAYMODE *mode)
{
    if (host->is_down)
        return host_adapter_current_mode(host->adapter, mode);
    return CALL_CHECKED(IDirect3DDevice9_GetDisplayMode(host->device, 0, mode));
}

HRESULT host_raster_status(struct host *host, D3DRASTER_STATUS *status)
{
    return CALL_CHECKED_IF_UP(host, IDirect3DDevice9_GetRasterStatus(host->device, 0, status));
}

HRESULT host_set_cursor(struct host *host, UINT x, UINT y, const struct host_image *bitmap)
{
    return CALL_CHECKED_IF_UP(
        host, IDirect3DDevice9_SetCursorProperties(host->device, x, y, bitmap->surface));
}

void host_move_cursor(struct host *host, int x, int y, DWORD flags)
{
    if (!host->is_down)
        CALL_VOID(IDirect3DDevice9_SetCursorPosition(host->device, x, y, flags));
}

BOOL host_show_cursor(struct host *host, BOOL show)
{
    return !host->is_down && CALL_OR(FALSE, IDirect3DDevice9_ShowCursor(host->device, show));
}

HRESULT host_read_desktop(struct host_image *target)
{
    const struct image_view view = image_prepare(target, IMAGE_MODIFY, NULL);

    return CALL_CHECKED_IF_UP(
        target->host, IDirect3DDevice9_GetFrontBufferData(target->host->device, 0, view.surface));
}
