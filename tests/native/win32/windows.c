/* Windows that are rectangles with no frame and no messages, on one monitor. */
#include "d3d9/fake.h"

struct window {
    bool exists;
    RECT place;
    DWORD thread;
};

/* Places are not reused, so a destroyed window's handle stays invalid. */
static struct window windows[1024];
static size_t window_count;

static struct window *find(HWND handle)
{
    const size_t index = (uintptr_t)handle - 1;
    return index < window_count && windows[index].exists ? &windows[index] : NULL;
}

HWND CreateWindowExA(DWORD extended_style, LPCSTR class_name, LPCSTR title, DWORD style, int x,
                     int y, int width, int height, HWND parent, HMENU menu, HINSTANCE instance,
                     LPVOID parameter)
{
    if (window_count == ARRAYSIZE(windows))
        return NULL;
    windows[window_count++] =
        (struct window){true, {x, y, x + width, y + height}, GetCurrentThreadId()};
    return (HWND)window_count;
}

BOOL DestroyWindow(HWND handle)
{
    struct window *window = find(handle);
    if (window)
        window->exists = false;
    return window != NULL;
}

BOOL IsWindow(HWND handle)
{
    return find(handle) != NULL;
}

DWORD GetWindowThreadProcessId(HWND handle, LPDWORD process)
{
    const struct window *window = find(handle);
    if (window && process)
        *process = GetCurrentProcessId();
    return window ? window->thread : 0;
}

BOOL GetWindowRect(HWND handle, LPRECT rect)
{
    const struct window *window = find(handle);
    if (window)
        *rect = window->place;
    return window != NULL;
}

BOOL GetClientRect(HWND handle, LPRECT rect)
{
    return GetWindowRect(handle, rect) && OffsetRect(rect, -rect->left, -rect->top);
}

int GetSystemMetrics(int metric)
{
    return metric == SM_CXSCREEN ? DESKTOP_WIDTH : metric == SM_CYSCREEN ? DESKTOP_HEIGHT : 0;
}

HMONITOR MonitorFromWindow(HWND handle, DWORD flags)
{
    return (HMONITOR)1;
}

BOOL GetMonitorInfoW(HMONITOR monitor, LPMONITORINFO info)
{
    info->rcMonitor = info->rcWork = (RECT){0, 0, DESKTOP_WIDTH, DESKTOP_HEIGHT};
    info->dwFlags = MONITORINFOF_PRIMARY;
    if (info->cbSize == sizeof(MONITORINFOEXW))
        wcscpy(((MONITORINFOEXW *)info)->szDevice, L"\\\\.\\DISPLAY1");
    return TRUE;
}

/* ---- Arithmetic, for which a result of 0 would be wrong and not a failure ---- */

int MulDiv(int number, int numerator, int denominator)
{
    if (!denominator)
        return -1;
    const int64_t product = (int64_t)number * numerator, half = llabs(denominator) / 2;
    const int64_t result = (product + (product < 0 ? -half : half)) / denominator;
    return result == (int)result ? (int)result : -1;
}

BOOL IsRectEmpty(const RECT *rect)
{
    return rect->left >= rect->right || rect->top >= rect->bottom;
}

BOOL EqualRect(const RECT *a, const RECT *b)
{
    return !memcmp(a, b, sizeof(*a));
}

BOOL PtInRect(const RECT *rect, POINT point)
{
    return point.x >= rect->left && point.x < rect->right && point.y >= rect->top &&
           point.y < rect->bottom;
}

BOOL SetRect(LPRECT rect, int left, int top, int right, int bottom)
{
    *rect = (RECT){left, top, right, bottom};
    return TRUE;
}

BOOL SetRectEmpty(LPRECT rect)
{
    return SetRect(rect, 0, 0, 0, 0);
}

BOOL OffsetRect(LPRECT rect, int x, int y)
{
    return SetRect(rect, rect->left + x, rect->top + y, rect->right + x, rect->bottom + y);
}

BOOL InflateRect(LPRECT rect, int x, int y)
{
    return SetRect(rect, rect->left - x, rect->top - y, rect->right + x, rect->bottom + y);
}

BOOL IntersectRect(LPRECT result, const RECT *a, const RECT *b)
{
    SetRect(result, max(a->left, b->left), max(a->top, b->top), min(a->right, b->right),
            min(a->bottom, b->bottom));
    if (IsRectEmpty(result))
        SetRectEmpty(result);
    return !IsRectEmpty(result);
}

BOOL UnionRect(LPRECT result, const RECT *a, const RECT *b)
{
    if (IsRectEmpty(a))
        a = b;
    else if (IsRectEmpty(b))
        b = a;
    SetRect(result, min(a->left, b->left), min(a->top, b->top), max(a->right, b->right),
            max(a->bottom, b->bottom));
    if (IsRectEmpty(result))
        SetRectEmpty(result);
    return !IsRectEmpty(result);
}
