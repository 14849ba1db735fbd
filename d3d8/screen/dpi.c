#include "screen/dpi.h"

#include <stdlib.h>

#include "base/log.h"
#include "screen/layout.h"

enum { UNSCALED_DPI = 96 };

/* DPI_AWARENESS_CONTEXT values. The functions that take them came with Windows 10. */
#define SYSTEM_AWARE ((HANDLE)-2)
#define PER_MONITOR_AWARE ((HANDLE)-3)

static void *user32_function(const char *name)
{
    return (void *)GetProcAddress(GetModuleHandleW(L"user32.dll"), name);
}

/* 0 if the system cannot tell an unaware program. */
static UINT desktop_dpi(void)
{
    HANDLE(WINAPI * set_context)(HANDLE) = user32_function("SetThreadDpiAwarenessContext");
    UINT(WINAPI * get_dpi)(void) = user32_function("GetDpiForSystem");
    HANDLE old = set_context && get_dpi ? set_context(SYSTEM_AWARE) : NULL;

    if (!old)
        return 0;
    const UINT dpi = get_dpi();
    set_context(old);
    return dpi;
}

static BOOL CALLBACK stop_at_first(HWND window, LPARAM found)
{
    (void)window;
    *(bool *)found = true;
    return FALSE;
}

static bool settings_take_window(void)
{
    struct settings *settings = malloc(sizeof(*settings));

    if (!settings)
        return false;
    settings_peek(settings);
    const bool takes_window = layout_settings_change_window(settings);
    free(settings);
    return takes_window;
}

/* With a window made already, the program's calls and its messages would be in different units. */
__attribute__((constructor)) static void declare_awareness(void)
{
    BOOL(WINAPI * set_context)(HANDLE) = user32_function("SetProcessDpiAwarenessContext");
    bool has_window = false;

    if (desktop_dpi() == UNSCALED_DPI || IsProcessDPIAware() || !settings_take_window())
        return;
    EnumThreadWindows(GetCurrentThreadId(), stop_at_first, (LPARAM)&has_window);
    if (!has_window && !(set_context && set_context(PER_MONITOR_AWARE)))
        SetProcessDPIAware();
}

void dpi_check_window(HWND window)
{
    static bool has_told;
    UINT(WINAPI * get_dpi)(HWND) = user32_function("GetDpiForWindow");

    if (has_told || !get_dpi || get_dpi(window) != UNSCALED_DPI || desktop_dpi() <= UNSCALED_DPI)
        return;
    has_told = true;
    log_alert("the desktop is scaled to %u%%, and the game made its window before it loaded us, so "
              "the picture is blurred; on Windows, override the program's high DPI scaling in its "
              "compatibility settings",
              desktop_dpi() * 100 / UNSCALED_DPI);
}
