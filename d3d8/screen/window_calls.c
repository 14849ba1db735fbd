#include "screen/window_calls.h"

#include "base/api.h"
#include "screen/children.h"
#include "screen/hooks.h"
#include "screen/subclass.h"
#include "screen/window.h"

static bool is_top_level(HWND window)
{
    return window && window == model_read().request.window;
}

/* ---- Sizes ---- */

/* Returns false if the game is to get the real answer. */
static bool measure(HWND window, RECT *rect, RECT *client)
{
    const struct screen_view view = view_read();
    const struct display_mode *mode = model_mode(&view.model);

    if (mode && !mode->area.left && !mode->area.top && window == GetDesktopWindow()) {
        *rect = *client = mode->area;
        return true;
    }
    if (!view_includes(&view, window) || IsIconic(window))
        return false;
    *rect = view_game_rect(&view, window);
    *client = view_game_client(&view, window);
    if (!view_scales(&view, window))
        *client = rect_at(rect_origin(*client), rect_size(real_client(window)));
    return true;
}

REPLACE(BOOL, GetClientRect, HWND window, RECT *result)
{
    const BOOL exists = ORIGINAL(GetClientRect)(window, result);
    RECT rect, client;

    if (exists && result && HOOK_CALLER_IS_PROGRAM() && measure(window, &rect, &client))
        *result = rect_of_size(rect_size(client));
    return exists;
}

REPLACE(BOOL, GetWindowRect, HWND window, RECT *result)
{
    const BOOL exists = ORIGINAL(GetWindowRect)(window, result);
    RECT client;

    if (exists && result && HOOK_CALLER_IS_PROGRAM())
        measure(window, result, &client);
    return exists;
}

REPLACE(BOOL, GetWindowInfo, HWND window, WINDOWINFO *info)
{
    const BOOL exists = ORIGINAL(GetWindowInfo)(window, info);

    if (!exists || !HOOK_CALLER_IS_PROGRAM())
        return exists;
    measure(window, &info->rcWindow, &info->rcClient);
    if (is_top_level(window)) {
        info->dwStyle = (DWORD)window_style_for_game(GWL_STYLE, (LONG)info->dwStyle);
        info->dwExStyle = (DWORD)window_style_for_game(GWL_EXSTYLE, (LONG)info->dwExStyle);
    }
    return exists;
}

REPLACE(BOOL, GetWindowPlacement, HWND window, WINDOWPLACEMENT *placement)
{
    const BOOL exists = ORIGINAL(GetWindowPlacement)(window, placement);

    if (!exists || !HOOK_CALLER_IS_PROGRAM() || !is_top_level(window))
        return exists;
    const struct screen_view view = view_read();
    if (view.is_mapped)
        placement->rcNormalPosition = view.model.game.rect;
    return exists;
}

/* ---- Points ---- */

/* Between a window's client coordinates and the game's screen. NULL is that screen. */
static POINT convert(const struct screen_view *view, HWND window, POINT point, bool to_screen)
{
    const bool is_real_inside = view_includes(view, window) && !view_scales(view, window);

    if (!window || window == GetDesktopWindow())
        return point;
    const POINT origin =
        rect_origin(is_real_inside ? real_client(window) : view_game_client(view, window));
    if (to_screen) {
        point = (POINT){point.x + origin.x, point.y + origin.y};
        return is_real_inside ? map_pixel(view->real, view->game, point) : point;
    }
    point = is_real_inside ? map_pixel(view->game, view->real, point) : point;
    return (POINT){point.x - origin.x, point.y - origin.y};
}

static POINT convert_between(const struct screen_view *view, HWND from, HWND to, POINT point)
{
    return convert(view, to, convert(view, from, point, true), false);
}

/* Returns false if the game is to get the real answer. */
static bool convert_points(HWND from, HWND to, POINT *points, UINT count, POINT *offset)
{
    const struct screen_view view = view_read();

    if (!points || from == to || (!view_includes(&view, from) && !view_includes(&view, to)))
        return false;
    for (UINT i = 0; i < count; i++)
        points[i] = convert_between(&view, from, to, points[i]);
    if (offset)
        *offset = convert_between(&view, from, to, (POINT){0, 0});
    return true;
}

REPLACE(BOOL, ClientToScreen, HWND window, POINT *point)
{
    return (HOOK_CALLER_IS_PROGRAM() && convert_points(window, NULL, point, 1, NULL)) ||
           ORIGINAL(ClientToScreen)(window, point);
}

REPLACE(BOOL, ScreenToClient, HWND window, POINT *point)
{
    return (HOOK_CALLER_IS_PROGRAM() && convert_points(NULL, window, point, 1, NULL)) ||
           ORIGINAL(ScreenToClient)(window, point);
}

REPLACE(int, MapWindowPoints, HWND from, HWND to, POINT *points, UINT count)
{
    POINT offset;

    if (HOOK_CALLER_IS_PROGRAM() && convert_points(from, to, points, count, &offset))
        return MAKELONG(offset.x, offset.y);
    return ORIGINAL(MapWindowPoints)(from, to, points, count);
}

/* ---- Moves ---- */

static struct hook SetWindowPos_hook;

static BOOL move_window(HWND window, struct window_move move, bool is_games_call)
{
    BOOL result;

    if (!is_top_level(window))
        children_convert_move(window, is_games_call, &move);
    else if (is_games_call && window_move_for_game(&move, &result))
        return result;
    return (SetWindowPos_hook.original ? ORIGINAL(SetWindowPos) : SetWindowPos)(
        window, move.insert_after, move.x, move.y, move.width, move.height, move.flags);
}

REPLACE(BOOL, SetWindowPos, HWND window, HWND insert_after, int x, int y, int width, int height,
        UINT flags)
{
    return move_window(window, (struct window_move){insert_after, x, y, width, height, flags},
                       HOOK_CALLER_IS_PROGRAM());
}

REPLACE(BOOL, MoveWindow, HWND window, int x, int y, int width, int height, BOOL repaints)
{
    const UINT flags = SWP_NOZORDER | SWP_NOACTIVATE | (repaints ? 0 : SWP_NOREDRAW);

    return move_window(window, (struct window_move){NULL, x, y, width, height, flags},
                       HOOK_CALLER_IS_PROGRAM());
}

REPLACE(BOOL, SetWindowPlacement, HWND window, const WINDOWPLACEMENT *placement)
{
    if (!placement || !HOOK_CALLER_IS_PROGRAM() || !is_top_level(window) ||
        model_read().layout.kind == KIND_UNCHANGED)
        return ORIGINAL(SetWindowPlacement)(window, placement);

    const RECT rect = placement->rcNormalPosition;
    ShowWindow(window, (int)placement->showCmd);
    return move_window(window,
                       (struct window_move){NULL, rect.left, rect.top, rect_size(rect).cx,
                                            rect_size(rect).cy, SWP_NOZORDER | SWP_NOACTIVATE},
                       true);
}

/* ---- Styles and window procedures ---- */

static bool is_style(HWND window, int index)
{
    return (index == GWL_STYLE || index == GWL_EXSTYLE) && is_top_level(window);
}

/* Our window procedure steps aside for the game's call, and so stays in front of the game's. */
#define REPLACE_GET(type, name)                                                                    \
    REPLACE(type, name, HWND window, int index)                                                    \
    {                                                                                              \
        const bool is_games_call = index < 0 && HOOK_CALLER_IS_PROGRAM();                          \
        const bool is_aside =                                                                      \
            is_games_call && index == GWLP_WNDPROC && subclass_step_aside(window);                 \
        const type value = ORIGINAL(name)(window, index);                                          \
                                                                                                   \
        if (is_aside)                                                                              \
            subclass_step_back(window);                                                            \
        if (is_games_call && is_style(window, index))                                              \
            return (type)(DWORD)window_style_for_game(index, (LONG)value);                         \
        return value;                                                                              \
    }

#define REPLACE_SET(type, name)                                                                    \
    REPLACE(type, name, HWND window, int index, type value)                                        \
    {                                                                                              \
        const bool is_games_call = index < 0 && HOOK_CALLER_IS_PROGRAM();                          \
                                                                                                   \
        if (is_games_call && is_style(window, index)) {                                            \
            const LONG old = window_style_for_game(index, GetWindowLongW(window, index));          \
            ORIGINAL(name)(window, index, window_style_from_game(index, (LONG)value));             \
            return (type)(DWORD)old;                                                               \
        }                                                                                          \
        const bool is_aside =                                                                      \
            is_games_call && index == GWLP_WNDPROC && subclass_step_aside(window);                 \
        const type old = ORIGINAL(name)(window, index, value);                                     \
        if (is_aside)                                                                              \
            subclass_step_back(window);                                                            \
        return old;                                                                                \
    }

REPLACE_GET(LONG, GetWindowLongA)
REPLACE_GET(LONG, GetWindowLongW)
REPLACE_SET(LONG, SetWindowLongA)
REPLACE_SET(LONG, SetWindowLongW)
#ifdef _WIN64
REPLACE_GET(LONG_PTR, GetWindowLongPtrA)
REPLACE_GET(LONG_PTR, GetWindowLongPtrW)
REPLACE_SET(LONG_PTR, SetWindowLongPtrA)
REPLACE_SET(LONG_PTR, SetWindowLongPtrW)
#endif

static const struct hook_entry entries[] = {
    HOOK_ENTRY("user32", GetClientRect),     HOOK_ENTRY("user32", GetWindowRect),
    HOOK_ENTRY("user32", GetWindowInfo),     HOOK_ENTRY("user32", GetWindowPlacement),
    HOOK_ENTRY("user32", ClientToScreen),    HOOK_ENTRY("user32", ScreenToClient),
    HOOK_ENTRY("user32", MapWindowPoints),   HOOK_ENTRY("user32", SetWindowPos),
    HOOK_ENTRY("user32", MoveWindow),        HOOK_ENTRY("user32", SetWindowPlacement),
    HOOK_ENTRY("user32", GetWindowLongA),    HOOK_ENTRY("user32", GetWindowLongW),
    HOOK_ENTRY("user32", SetWindowLongA),    HOOK_ENTRY("user32", SetWindowLongW),
#ifdef _WIN64
    HOOK_ENTRY("user32", GetWindowLongPtrA), HOOK_ENTRY("user32", GetWindowLongPtrW),
    HOOK_ENTRY("user32", SetWindowLongPtrA), HOOK_ENTRY("user32", SetWindowLongPtrW),
#endif
};

void window_calls_set_hooks(bool are_installed)
{
    hooks_set(entries, COUNT_OF(entries), are_installed);
}
