#include "screen/display_mode.h"

#include <wchar.h>

#include "base/api.h"
#include "base/log.h"
#include "screen/hooks.h"
#include "screen/layout.h"

enum { MAX_MODE_EXTENT = 16384 };

static void (*after_change)(void);

static struct display_mode read_mode(HMONITOR monitor, DWORD which)
{
    const MONITORINFOEXW info = monitor_info(monitor);
    struct display_mode mode = {.area = info.rcMonitor, .bits = 32};
    DEVMODEW read = {.dmSize = sizeof(read)};

    wmemcpy(mode.monitor, info.szDevice, CCHDEVICENAME);
    if (!EnumDisplaySettingsW(info.szDevice, which, &read) || !read.dmPelsWidth ||
        !read.dmPelsHeight)
        return mode;
    mode.area = rect_at(rect_origin(info.rcMonitor),
                        (SIZE){(LONG)read.dmPelsWidth, (LONG)read.dmPelsHeight});
    mode.bits = read.dmBitsPerPel;
    mode.rate = read.dmDisplayFrequency > 1 ? read.dmDisplayFrequency : 0;
    return mode;
}

struct display_mode display_mode_current(HMONITOR monitor)
{
    return read_mode(monitor, ENUM_CURRENT_SETTINGS);
}

struct display_mode display_mode_desktop(HMONITOR monitor)
{
    return read_mode(monitor, ENUM_REGISTRY_SETTINGS);
}

bool display_mode_find_emulated(HMONITOR monitor, struct display_mode *mode)
{
    const struct screen_model model = model_read();
    const struct display_mode *emulated = model_mode(&model);

    if (!emulated || monitor_of(emulated->area) != monitor)
        return false;
    *mode = *emulated;
    return true;
}

static HMONITOR primary_monitor(void)
{
    return monitor_of((RECT){0});
}

static BOOL CALLBACK announce_to(HWND window, LPARAM data)
{
    const struct display_mode *mode = (const struct display_mode *)data;
    const SIZE size = rect_size(mode->area);
    DWORD process = 0;

    GetWindowThreadProcessId(window, &process);
    if (process == GetCurrentProcessId())
        SendNotifyMessageW(window, WM_DISPLAYCHANGE, mode->bits, MAKELPARAM(size.cx, size.cy));
    return TRUE;
}

void display_mode_announce(HMONITOR monitor)
{
    struct display_mode mode;

    if (!display_mode_find_emulated(monitor, &mode))
        mode = display_mode_current(monitor);
    EnumWindows(announce_to, (LPARAM)&mode);
}

static void store_user32_mode(const struct display_mode *mode)
{
    model_lock()->user32_mode = *mode;
    model_unlock();
}

void display_mode_take_over(HMONITOR monitor)
{
    const struct display_mode current = display_mode_current(monitor);
    const RECT desktop = display_mode_desktop(monitor).area;
    const struct display_mode before = model_read().user32_mode;

    if (EqualRect(&current.area, &desktop) || !rect_contains(desktop, current.area))
        return;
    store_user32_mode(&current);
    if (ChangeDisplaySettingsExW(current.monitor, NULL, NULL, 0, NULL) != DISP_CHANGE_SUCCESSFUL) {
        store_user32_mode(&before);
        return;
    }
    log_info("the game's own display mode of %ldx%ld is emulated", rect_size(current.area).cx,
             rect_size(current.area).cy);
    display_mode_announce(monitor);
}

/* ---- Monitors by name ---- */

struct monitor_search {
    const wchar_t *name;
    HMONITOR found;
};

static BOOL CALLBACK compare_name(HMONITOR monitor, HDC context, RECT *area, LPARAM data)
{
    struct monitor_search *search = (struct monitor_search *)data;
    const MONITORINFOEXW info = monitor_info(monitor);

    (void)context, (void)area;
    if (!_wcsicmp(info.szDevice, search->name))
        search->found = monitor;
    return !search->found;
}

/* Both give NULL for a name that no monitor has. */
static HMONITOR monitor_named(const wchar_t *name)
{
    struct monitor_search search = {name, NULL};

    if (!name)
        return primary_monitor();
    EnumDisplayMonitors(NULL, NULL, compare_name, (LPARAM)&search);
    return search.found;
}

static HMONITOR monitor_named_ansi(const char *name)
{
    wchar_t wide[CCHDEVICENAME];

    if (!name)
        return primary_monitor();
    return MultiByteToWideChar(CP_ACP, 0, name, -1, wide, CCHDEVICENAME) ? monitor_named(wide)
                                                                         : NULL;
}

/* ---- Setting the mode ---- */

/* What DEVMODEA and DEVMODEW both say of a display. Zero keeps a value. */
struct mode_change {
    DWORD width, height, bits, rate;
};

#define FIELD_OF(mode, flag, field) ((mode) && ((mode)->dmFields & (flag)) ? (mode)->field : 0)
#define CHANGE_OF(mode)                                                                            \
    ((struct mode_change){FIELD_OF(mode, DM_PELSWIDTH, dmPelsWidth),                               \
                          FIELD_OF(mode, DM_PELSHEIGHT, dmPelsHeight),                             \
                          FIELD_OF(mode, DM_BITSPERPEL, dmBitsPerPel),                             \
                          FIELD_OF(mode, DM_DISPLAYFREQUENCY, dmDisplayFrequency)})

static LONG change_mode(HMONITOR monitor, struct mode_change change, DWORD flags)
{
    struct display_mode mode = {0};

    if (change.width > MAX_MODE_EXTENT || change.height > MAX_MODE_EXTENT)
        return DISP_CHANGE_BADMODE;
    if (flags & CDS_TEST)
        return DISP_CHANGE_SUCCESSFUL;

    const struct display_mode real = display_mode_current(monitor);
    if (change.width || change.height || change.bits || change.rate) {
        if (!display_mode_find_emulated(monitor, &mode))
            mode = real;
        mode.area.right = change.width ? mode.area.left + (LONG)change.width : mode.area.right;
        mode.area.bottom = change.height ? mode.area.top + (LONG)change.height : mode.area.bottom;
        mode.bits = change.bits ? change.bits : mode.bits;
        mode.rate = change.rate > 1 ? change.rate : 0;
    }
    /* Games also restore the desktop by naming its mode. */
    if (EqualRect(&mode.area, &real.area) && mode.bits == real.bits &&
        (!mode.rate || mode.rate == real.rate))
        mode = (struct display_mode){0};

    const struct display_mode old = model_read().user32_mode;
    store_user32_mode(&mode);
    after_change();
    if (!EqualRect(&old.area, &mode.area) || old.bits != mode.bits)
        display_mode_announce(monitor);
    return DISP_CHANGE_SUCCESSFUL;
}

/* A real mode that is not ours is the game's to end: one that the host set for it, or one that it
 * set before the hooks were in, for a window that does not cover the screen. */
static bool emulates_change(bool is_games_call, HMONITOR monitor)
{
    if (!is_games_call || !monitor)
        return false;
    const RECT current = display_mode_current(monitor).area;
    const RECT desktop = display_mode_desktop(monitor).area;
    return EqualRect(&current, &desktop);
}

REPLACE(LONG, ChangeDisplaySettingsA, DEVMODEA *mode, DWORD flags)
{
    if (!emulates_change(HOOK_CALLER_IS_PROGRAM(), primary_monitor()))
        return ORIGINAL(ChangeDisplaySettingsA)(mode, flags);
    return change_mode(primary_monitor(), CHANGE_OF(mode), flags);
}

REPLACE(LONG, ChangeDisplaySettingsW, DEVMODEW *mode, DWORD flags)
{
    if (!emulates_change(HOOK_CALLER_IS_PROGRAM(), primary_monitor()))
        return ORIGINAL(ChangeDisplaySettingsW)(mode, flags);
    return change_mode(primary_monitor(), CHANGE_OF(mode), flags);
}

REPLACE(LONG, ChangeDisplaySettingsExA, const char *name, DEVMODEA *mode, HWND window, DWORD flags,
        void *extra)
{
    if (!emulates_change(HOOK_CALLER_IS_PROGRAM(), monitor_named_ansi(name)))
        return ORIGINAL(ChangeDisplaySettingsExA)(name, mode, window, flags, extra);
    return change_mode(monitor_named_ansi(name), CHANGE_OF(mode), flags);
}

REPLACE(LONG, ChangeDisplaySettingsExW, const wchar_t *name, DEVMODEW *mode, HWND window,
        DWORD flags, void *extra)
{
    if (!emulates_change(HOOK_CALLER_IS_PROGRAM(), monitor_named(name)))
        return ORIGINAL(ChangeDisplaySettingsExW)(name, mode, window, flags, extra);
    return change_mode(monitor_named(name), CHANGE_OF(mode), flags);
}

/* ---- Asking for the mode ---- */

static void amend_settings(HMONITOR monitor, DWORD *bits, DWORD *width, DWORD *height, DWORD *rate)
{
    struct display_mode mode;

    if (!display_mode_find_emulated(monitor, &mode))
        return;
    *bits = mode.bits;
    *width = (DWORD)rect_size(mode.area).cx;
    *height = (DWORD)rect_size(mode.area).cy;
    *rate = mode.rate ? mode.rate : *rate;
}

#define AMEND_SETTINGS(monitor, mode)                                                              \
    amend_settings(monitor, &(mode)->dmBitsPerPel, &(mode)->dmPelsWidth, &(mode)->dmPelsHeight,    \
                   &(mode)->dmDisplayFrequency)

REPLACE(BOOL, EnumDisplaySettingsA, const char *name, DWORD which, DEVMODEA *mode)
{
    const BOOL result = ORIGINAL(EnumDisplaySettingsA)(name, which, mode);

    if (result && which == ENUM_CURRENT_SETTINGS && HOOK_CALLER_IS_PROGRAM())
        AMEND_SETTINGS(monitor_named_ansi(name), mode);
    return result;
}

REPLACE(BOOL, EnumDisplaySettingsW, const wchar_t *name, DWORD which, DEVMODEW *mode)
{
    const BOOL result = ORIGINAL(EnumDisplaySettingsW)(name, which, mode);

    if (result && which == ENUM_CURRENT_SETTINGS && HOOK_CALLER_IS_PROGRAM())
        AMEND_SETTINGS(monitor_named(name), mode);
    return result;
}

REPLACE(BOOL, EnumDisplaySettingsExA, const char *name, DWORD which, DEVMODEA *mode, DWORD flags)
{
    const BOOL result = ORIGINAL(EnumDisplaySettingsExA)(name, which, mode, flags);

    if (result && which == ENUM_CURRENT_SETTINGS && HOOK_CALLER_IS_PROGRAM())
        AMEND_SETTINGS(monitor_named_ansi(name), mode);
    return result;
}

REPLACE(BOOL, EnumDisplaySettingsExW, const wchar_t *name, DWORD which, DEVMODEW *mode, DWORD flags)
{
    const BOOL result = ORIGINAL(EnumDisplaySettingsExW)(name, which, mode, flags);

    if (result && which == ENUM_CURRENT_SETTINGS && HOOK_CALLER_IS_PROGRAM())
        AMEND_SETTINGS(monitor_named(name), mode);
    return result;
}

static void amend_monitor(HMONITOR monitor, MONITORINFO *info)
{
    struct display_mode mode;

    if (display_mode_find_emulated(monitor, &mode))
        info->rcMonitor = info->rcWork = mode.area;
}

REPLACE(BOOL, GetMonitorInfoA, HMONITOR monitor, MONITORINFO *info)
{
    const BOOL result = ORIGINAL(GetMonitorInfoA)(monitor, info);

    if (result && HOOK_CALLER_IS_PROGRAM())
        amend_monitor(monitor, info);
    return result;
}

REPLACE(BOOL, GetMonitorInfoW, HMONITOR monitor, MONITORINFO *info)
{
    const BOOL result = ORIGINAL(GetMonitorInfoW)(monitor, info);

    if (result && HOOK_CALLER_IS_PROGRAM())
        amend_monitor(monitor, info);
    return result;
}

static void amend_work_area(RECT *area)
{
    struct display_mode mode;

    if (display_mode_find_emulated(primary_monitor(), &mode))
        *area = mode.area;
}

REPLACE(BOOL, SystemParametersInfoA, UINT action, UINT number, void *data, UINT flags)
{
    const BOOL result = ORIGINAL(SystemParametersInfoA)(action, number, data, flags);

    if (result && action == SPI_GETWORKAREA && data && HOOK_CALLER_IS_PROGRAM())
        amend_work_area(data);
    return result;
}

REPLACE(BOOL, SystemParametersInfoW, UINT action, UINT number, void *data, UINT flags)
{
    const BOOL result = ORIGINAL(SystemParametersInfoW)(action, number, data, flags);

    if (result && action == SPI_GETWORKAREA && data && HOOK_CALLER_IS_PROGRAM())
        amend_work_area(data);
    return result;
}

/* Each of these metrics is the screen's extent, plus or minus something that stays the same. */
REPLACE(int, GetSystemMetrics, int index)
{
    const bool is_width = index == SM_CXSCREEN || index == SM_CXFULLSCREEN ||
                          index == SM_CXVIRTUALSCREEN || index == SM_CXMAXIMIZED;
    const bool is_height = index == SM_CYSCREEN || index == SM_CYFULLSCREEN ||
                           index == SM_CYVIRTUALSCREEN || index == SM_CYMAXIMIZED;
    const int real = ORIGINAL(GetSystemMetrics)(index);
    struct display_mode mode;

    if (!(is_width || is_height) || !HOOK_CALLER_IS_PROGRAM() ||
        !display_mode_find_emulated(primary_monitor(), &mode))
        return real;
    return real - ORIGINAL(GetSystemMetrics)(is_width ? SM_CXSCREEN : SM_CYSCREEN) +
           (is_width ? mode.area.right : mode.area.bottom);
}

REPLACE(int, GetDeviceCaps, HDC context, int index)
{
    const bool is_width = index == HORZRES || index == DESKTOPHORZRES;
    const bool is_height = index == VERTRES || index == DESKTOPVERTRES;
    const int real = ORIGINAL(GetDeviceCaps)(context, index);
    struct display_mode mode;

    if (!(is_width || is_height || index == BITSPIXEL || index == VREFRESH) || !real ||
        !HOOK_CALLER_IS_PROGRAM() || !display_mode_find_emulated(primary_monitor(), &mode) ||
        ORIGINAL(GetDeviceCaps)(context, TECHNOLOGY) != DT_RASDISPLAY)
        return real;
    if (is_width || is_height)
        return is_width ? mode.area.right : mode.area.bottom;
    if (index == BITSPIXEL)
        return (int)mode.bits;
    return mode.rate ? (int)mode.rate : real;
}

static const struct hook_entry entries[] = {
    HOOK_ENTRY("user32", ChangeDisplaySettingsA),   HOOK_ENTRY("user32", ChangeDisplaySettingsW),
    HOOK_ENTRY("user32", ChangeDisplaySettingsExA), HOOK_ENTRY("user32", ChangeDisplaySettingsExW),
    HOOK_ENTRY("user32", EnumDisplaySettingsA),     HOOK_ENTRY("user32", EnumDisplaySettingsW),
    HOOK_ENTRY("user32", EnumDisplaySettingsExA),   HOOK_ENTRY("user32", EnumDisplaySettingsExW),
    HOOK_ENTRY("user32", GetMonitorInfoA),          HOOK_ENTRY("user32", GetMonitorInfoW),
    HOOK_ENTRY("user32", SystemParametersInfoA),    HOOK_ENTRY("user32", SystemParametersInfoW),
    HOOK_ENTRY("user32", GetSystemMetrics),         HOOK_ENTRY("gdi32", GetDeviceCaps),
};

void display_mode_hook(void (*on_change)(void))
{
    after_change = on_change;
    hooks_set(entries, COUNT_OF(entries), true);
}

void display_mode_unhook(void)
{
    hooks_set(entries, COUNT_OF(entries), false);
}
