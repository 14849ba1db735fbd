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
    window->mode.Format = picture->format_code == D3DFMT_A8R8G8B8   ? D3DFMT_X8R8G8B8
                          : picture->format_code == D3DFMT_A1R5G5B5 ? D3DFMT_X1R5G5B5
                                                                    : picture->format_code;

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
    /* A game that is leaving full screen has often restyled its window already. */
    const DWORD style = (DWORD)GetWindowLongW(old.handle, GWL_STYLE);
    if ((style & ALL_FRAMES) != FIXED_FRAME && (style & ALL_FRAMES) != WS_POPUP)
        return;
    SetWindowLongW(old.handle, GWL_STYLE,
                   (LONG)((style & ~(DWORD)ALL_FRAMES) | ((DWORD)old.style & ALL_FRAMES)));
    SetWindowLongW(old.handle, GWL_EXSTYLE, old.extended_style);
    SetWindowPos(old.handle, NULL, 0, 0, 0, 0,
                 SWP_FRAMECHANGED | SWP_NOMOVE | SWP_NOSIZE | SWP_NOZORDER | SWP_NOACTIVATE);
}

/* What lies off the screen is black. */
static void copy_scaled(const D3DLOCKED_RECT *screen, const D3DDISPLAYMODE *screen_mode,
                        const RECT *client, const D3DLOCKED_RECT *to, const D3DDISPLAYMODE *mode)
{
    for (UINT y = 0; y < mode->Height; y++) {
        const UINT row =
            (UINT)(client->top + MulDiv((int)y, client->bottom - client->top, (int)mode->Height));
        D3DCOLOR *line = (D3DCOLOR *)((BYTE *)to->pBits + (size_t)y * (size_t)to->Pitch);
        for (UINT x = 0; x < mode->Width; x++) {
            const UINT column = (UINT)(client->left + MulDiv((int)x, client->right - client->left,
                                                             (int)mode->Width));
            const size_t at = (size_t)row * (size_t)screen->Pitch / sizeof(D3DCOLOR) + column;
            line[x] = row < screen_mode->Height && column < screen_mode->Width
                          ? ((const D3DCOLOR *)screen->pBits)[at]
                          : 0xff000000;
        }
    }
}

static HRESULT crop_screen(struct device *device, IDirect3DSurface9 *screen,
                           const D3DDISPLAYMODE *screen_mode, IDirect3DSurface9 *target)
{
    const struct window *window = &device->player.window;
    D3DLOCKED_RECT from, to;
    MONITORINFO monitor;
    RECT client;

    if (!find_monitor(device, &monitor) || !GetClientRect(window->handle, &client))
        return REFUSE(D3DERR_DEVICELOST, "the window has gone");
    MapWindowPoints(window->handle, NULL, (POINT *)&client, 2);
    OffsetRect(&client, -monitor.rcMonitor.left, -monitor.rcMonitor.top);

    HRESULT result = HOST(IDirect3DSurface9_LockRect(screen, &from, NULL, D3DLOCK_READONLY));
    if (FAILED(result))
        return result;
    result = HOST(IDirect3DSurface9_LockRect(target, &to, NULL, 0));
    if (SUCCEEDED(result)) {
        copy_scaled(&from, screen_mode, &client, &to, &window->mode);
        IDirect3DSurface9_UnlockRect(target);
    }
    IDirect3DSurface9_UnlockRect(screen);
    return result;
}

HRESULT window_read_front_buffer(struct device *device, const struct image *target)
{
    const D3DDISPLAYMODE *mode = &device->player.window.mode;
    D3DDISPLAYMODE screen_mode;
    IDirect3DSurface9 *screen;

    if (target->width < mode->Width || target->height < mode->Height)
        return INVALID("the surface is smaller than the screen's %ux%u", mode->Width, mode->Height);
    HRESULT result = HOST(IDirect3DDevice9_GetDisplayMode(device->host, 0, &screen_mode));
    if (SUCCEEDED(result))
        result = HOST(IDirect3DDevice9_CreateOffscreenPlainSurface(
            device->host, screen_mode.Width, screen_mode.Height, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM,
            &screen, NULL));
    if (FAILED(result))
        return result;
    result = HOST(IDirect3DDevice9_GetFrontBufferData(device->host, 0, screen));
    if (SUCCEEDED(result))
        result = crop_screen(device, screen, &screen_mode, target->host.surface);
    IDirect3DSurface9_Release(screen);
    return result;
}
