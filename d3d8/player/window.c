#include "player/window.h"

#include "base/call.h"
#include "device/device.h"

#define ALL_FRAMES (WS_POPUP | WS_OVERLAPPEDWINDOW | WS_MAXIMIZE)
#define FIXED_FRAME (WS_CAPTION | WS_SYSMENU | WS_MINIMIZEBOX)
#define ALL_EDGES (WS_EX_DLGMODALFRAME | WS_EX_WINDOWEDGE | WS_EX_CLIENTEDGE | WS_EX_STATICEDGE)

static bool find_monitor(const struct device *device, MONITORINFO *monitor)
{
    monitor->cbSize = sizeof(*monitor);
    return GetMonitorInfoW(
        IDirect3D9_GetAdapterMonitor(device->direct3d->host, device->creation.AdapterOrdinal),
        monitor);
}

/* Centred, unless that would put the title bar out of reach. */
static RECT framed_place(const struct window *window, const RECT *area)
{
    RECT place = {0, 0, (LONG)window->mode.Width, (LONG)window->mode.Height};

    AdjustWindowRectEx(&place, FIXED_FRAME, GetMenu(window->handle) != NULL,
                       (DWORD)window->extended_style & ~(DWORD)ALL_EDGES);
    const LONG spare_width = (area->right - area->left) - (place.right - place.left);
    const LONG spare_height = (area->bottom - area->top) - (place.bottom - place.top);
    OffsetRect(&place, area->left + max(spare_width, 0) / 2 - place.left,
               area->top + max(spare_height, 0) / 2 - place.top);
    return place;
}

void window_arrange(struct device *device, const D3DPRESENT_PARAMETERS8 *parameters)
{
    const enum window_mode wanted = device->player.settings->window;
    const struct image *picture = device->swap_chain->back_buffers[0];
    struct window *window = &device->player.window;
    HWND handle =
        parameters->hDeviceWindow ? parameters->hDeviceWindow : device->creation.hFocusWindow;
    MONITORINFO monitor;

    if (window->handle != handle || parameters->Windowed)
        window_restore(window);
    if (wanted == WINDOW_GAME || parameters->Windowed || !find_monitor(device, &monitor))
        return;
    if (!window->handle)
        *window = (struct window){.handle = handle,
                                  .style = GetWindowLongW(handle, GWL_STYLE),
                                  .extended_style = GetWindowLongW(handle, GWL_EXSTYLE)};
    IDirect3DDevice9_GetDisplayMode(device->host, 0, &window->mode);
    window->mode.Width = picture->width;
    window->mode.Height = picture->height;
    window->mode.Format = format_without_alpha(picture->format_code);

    const bool framed = wanted == WINDOW_WINDOWED;
    const RECT place = framed ? framed_place(window, &monitor.rcWork) : monitor.rcMonitor;
    const DWORD style = (DWORD)GetWindowLongW(handle, GWL_STYLE) & ~(DWORD)ALL_FRAMES;
    SetWindowLongW(handle, GWL_STYLE, (LONG)(style | (framed ? FIXED_FRAME : WS_POPUP)));
    SetWindowLongW(handle, GWL_EXSTYLE, window->extended_style & ~ALL_EDGES);
    SetWindowPos(handle, HWND_NOTOPMOST, place.left, place.top, place.right - place.left,
                 place.bottom - place.top, SWP_FRAMECHANGED | SWP_SHOWWINDOW);
}

void window_restore(struct window *window)
{
    const struct window old = *window;

    window->handle = NULL;
    if (!old.handle)
        return;
    /* A title bar stays, since a game that is leaving full screen may have added it itself. */
    const DWORD style = (DWORD)GetWindowLongW(old.handle, GWL_STYLE);
    if ((style & WS_CAPTION) == WS_CAPTION)
        return;
    SetWindowLongW(old.handle, GWL_STYLE,
                   (LONG)((style & ~(DWORD)ALL_FRAMES) | ((DWORD)old.style & ALL_FRAMES)));
    SetWindowLongW(old.handle, GWL_EXSTYLE, old.extended_style);
    SetWindowPos(old.handle, NULL, 0, 0, 0, 0,
                 SWP_FRAMECHANGED | SWP_NOMOVE | SWP_NOSIZE | SWP_NOZORDER | SWP_NOACTIVATE);
}

static struct image *create_picture(struct device *device)
{
    const D3DDISPLAYMODE *mode = &device->player.window.mode;
    struct image *picture = surface_create_detached(device, D3DUSAGE_RENDERTARGET);
    IDirect3DSurface9 *surface;

    if (picture &&
        SUCCEEDED(HOST(IDirect3DDevice9_CreateRenderTarget(device->host, mode->Width, mode->Height,
                                                           D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE, 0,
                                                           FALSE, &surface, NULL))) &&
        SUCCEEDED(surface_attach(picture, surface)))
        return picture;
    resource_drop((struct resource *)picture);
    return NULL;
}

void window_keep_picture(struct device *device)
{
    struct window *window = &device->player.window;

    if (window->picture || (window->picture = create_picture(device)))
        HOST(IDirect3DDevice9_StretchRect(device->host,
                                          device->swap_chain->back_buffers[0]->host.surface, NULL,
                                          window->picture->host.surface, NULL, D3DTEXF_NONE));
}

void window_release_picture(struct window *window)
{
    resource_drop((struct resource *)window->picture);
    window->picture = NULL;
}

HRESULT window_read_front_buffer(struct device *device, struct image *target)
{
    struct window *window = &device->player.window;

    if (target->width < window->mode.Width || target->height < window->mode.Height)
        return INVALID("the surface is smaller than the screen's %ux%u", window->mode.Width,
                       window->mode.Height);
    if (!window->picture)
        window_keep_picture(device);
    if (!window->picture)
        return NO_MEMORY();
    return device_CopyRects(&device->iface, (IDirect3DSurface8 *)window->picture, NULL, 0,
                            (IDirect3DSurface8 *)target, NULL);
}
