#include "player/window.h"

#include "base/call.h"

#define ALL_FRAMES (WS_POPUP | WS_OVERLAPPEDWINDOW | WS_MAXIMIZE)
#define FIXED_FRAME (WS_CAPTION | WS_SYSMENU | WS_MINIMIZEBOX)
#define ALL_EDGES (WS_EX_DLGMODALFRAME | WS_EX_WINDOWEDGE | WS_EX_CLIENTEDGE | WS_EX_STATICEDGE)

/* A window manager may insist on a place of its own. */
enum { MOST_CORRECTIONS = 16 };

/* Centred, unless that would put the title bar out of reach. */
static RECT framed_place(const struct window *window, const struct image *picture, const RECT *area)
{
    RECT place = {0, 0, (LONG)picture->width, (LONG)picture->height};

    AdjustWindowRectEx(&place, FIXED_FRAME, GetMenu(window->handle) != NULL,
                       (DWORD)window->extended_style & ~(DWORD)ALL_EDGES);
    const LONG spare_width = (area->right - area->left) - (place.right - place.left);
    const LONG spare_height = (area->bottom - area->top) - (place.bottom - place.top);
    OffsetRect(&place, area->left + max(spare_width, 0) / 2 - place.left,
               area->top + max(spare_height, 0) / 2 - place.top);
    return place;
}

void window_arrange(struct window *window, enum window_mode wanted, const struct swap_chain *chain)
{
    const struct image *picture = chain->back_buffers[0];
    struct host *host = chain->resource.resources->host;
    HWND handle = chain->window;
    MONITORINFO monitor = {.cbSize = sizeof(monitor)};

    if (window->handle != handle || wanted == WINDOW_GAME)
        window_restore(window);
    if (wanted == WINDOW_GAME ||
        !GetMonitorInfoW(host_adapter_monitor(host_get_adapter(host)), &monitor))
        return;
    if (!window->handle)
        *window = (struct window){.handle = handle,
                                  .style = GetWindowLongW(handle, GWL_STYLE),
                                  .extended_style = GetWindowLongW(handle, GWL_EXSTYLE)};

    const bool framed = wanted == WINDOW_WINDOWED;
    const RECT place = framed ? framed_place(window, picture, &monitor.rcWork) : monitor.rcMonitor;
    const DWORD style = (DWORD)GetWindowLongW(handle, GWL_STYLE) & ~(DWORD)ALL_FRAMES;
    HMENU menu = framed || (style & WS_CHILD) ? NULL : GetMenu(handle);
    window->menu = menu ? menu : window->menu;
    window->place = place;
    window->corrections_left = framed ? 0 : MOST_CORRECTIONS;
    UNLOCK_FOR_MESSAGES();
    if (menu)
        SetMenu(handle, NULL);
    SetWindowLongW(handle, GWL_STYLE, (LONG)(style | (framed ? FIXED_FRAME : WS_POPUP)));
    SetWindowLongW(handle, GWL_EXSTYLE, window->extended_style & ~ALL_EDGES);
    SetWindowPos(handle, HWND_NOTOPMOST, place.left, place.top, place.right - place.left,
                 place.bottom - place.top, SWP_FRAMECHANGED | SWP_SHOWWINDOW);
}

void window_keep_place(struct window *window)
{
    const RECT place = window->place;
    HWND handle = window->handle;
    RECT now;

    if (!handle || !window->corrections_left || !GetWindowRect(handle, &now) ||
        EqualRect(&now, &place) || IsIconic(handle))
        return;
    window->corrections_left--;
    UNLOCK_FOR_MESSAGES();
    SetWindowPos(handle, NULL, place.left, place.top, place.right - place.left,
                 place.bottom - place.top, SWP_NOZORDER | SWP_NOACTIVATE | SWP_ASYNCWINDOWPOS);
}

void window_restore(struct window *window)
{
    const struct window old = *window;

    window->handle = NULL;
    if (!old.handle)
        return;
    UNLOCK_FOR_MESSAGES();
    if (old.menu && !GetMenu(old.handle))
        SetMenu(old.handle, old.menu);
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
