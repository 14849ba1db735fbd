#include "player/pointer.h"

#include <limits.h>
#include <windowsx.h>

#include "base/api.h"
#include "player/imports.h"

/* The hooks run on any thread and outside the DLL's lock, so they work on a copy of this. */
struct state {
    const void *owner; /* or NULL, and nothing is mapped */
    struct pointer_map map;
    bool has_focus;
    RECT fence;           /* the game's ClipCursor, on the real screen */
    POINT put, put_where; /* the game's last SetCursorPos, on its screen and on the real one */
};

static struct state shared;
static SRWLOCK shared_lock = SRWLOCK_INIT;
static HHOOK message_hook, call_hook;
static bool has_changed_imports;

static struct state current(void)
{
    AcquireSRWLockShared(&shared_lock);
    const struct state state = shared;
    ReleaseSRWLockShared(&shared_lock);
    return state;
}

#define CHANGE(assignment)                                                                         \
    (AcquireSRWLockExclusive(&shared_lock), (assignment), ReleaseSRWLockExclusive(&shared_lock))

static RECT picture_on_screen(const struct pointer_map *map)
{
    RECT place = map->place;

    OffsetRect(&place, map->origin.x, map->origin.y);
    return place;
}

/* The pixel of `to` under the middle of a pixel of `from`. */
static LONG convert(int64_t pixel, LONG from, LONG to)
{
    pixel = min(max(pixel, 0), from - 1);
    return (LONG)((2 * pixel + 1) * to / (2 * (int64_t)from));
}

static POINT to_screen(const struct pointer_map *map, POINT point)
{
    const RECT place = picture_on_screen(map);

    return (POINT){place.left + convert((int64_t)point.x - map->origin.x, map->own.cx,
                                        place.right - place.left),
                   place.top + convert((int64_t)point.y - map->origin.y, map->own.cy,
                                       place.bottom - place.top)};
}

static POINT from_screen(const struct pointer_map *map, POINT point)
{
    const RECT place = picture_on_screen(map);

    return (POINT){map->origin.x + convert((int64_t)point.x - place.left, place.right - place.left,
                                           map->own.cx),
                   map->origin.y + convert((int64_t)point.y - place.top, place.bottom - place.top,
                                           map->own.cy)};
}

/* A picture that is shrunk has no pixel for each of the game's, yet the game must find the pointer
 * where it put it. */
static POINT to_game(const struct state *state, POINT point)
{
    const POINT own = from_screen(&state->map, point);

    return (POINT){point.x == state->put_where.x ? state->put.x : own.x,
                   point.y == state->put_where.y ? state->put.y : own.y};
}

/* Games centre the pointer every frame, and moves of less than their pixel must add up. So it keeps
 * the place that it has now within such a pixel. */
static POINT with_remainder(const struct pointer_map *map, POINT middle, POINT now)
{
    const POINT old_middle = to_screen(map, from_screen(map, now));
    const POINT moved = {middle.x + now.x - old_middle.x, middle.y + now.y - old_middle.y};
    const POINT wanted = from_screen(map, middle), reached = from_screen(map, moved);
    const RECT place = picture_on_screen(map);

    if (!PtInRect(&place, moved))
        return middle;
    return (POINT){reached.x == wanted.x ? moved.x : middle.x,
                   reached.y == wanted.y ? moved.y : middle.y};
}

static RECT games_screen(const struct pointer_map *map)
{
    return (RECT){map->origin.x, map->origin.y, map->origin.x + map->own.cx,
                  map->origin.y + map->own.cy};
}

/* ---- What the game calls in user32's place ---- */

static BOOL WINAPI get_cursor_pos(POINT *point)
{
    const struct state state = current();
    const BOOL result = GetCursorPos(point);

    if (result && state.owner)
        *point = to_game(&state, *point);
    return result;
}

static BOOL WINAPI set_cursor_pos(int x, int y)
{
    const struct state state = current();
    POINT now;

    if (!state.owner)
        return SetCursorPos(x, y);
    const RECT screen = games_screen(&state.map);
    const POINT put = {min(max(x, screen.left), screen.right - 1),
                       min(max(y, screen.top), screen.bottom - 1)};
    const POINT middle = to_screen(&state.map, put);
    const POINT where = GetCursorPos(&now) ? with_remainder(&state.map, middle, now) : middle;
    CHANGE((shared.put = put, shared.put_where = where));
    return SetCursorPos(where.x, where.y);
}

static RECT fence_on_screen(const struct pointer_map *map, const RECT *fence)
{
    const RECT place = picture_on_screen(map);
    RECT part = games_screen(map);

    if (!fence || !IntersectRect(&part, &part, fence))
        return place;
    OffsetRect(&part, -map->origin.x, -map->origin.y);
    const int width = place.right - place.left, height = place.bottom - place.top;
    return (RECT){place.left + MulDiv(part.left, width, map->own.cx),
                  place.top + MulDiv(part.top, height, map->own.cy),
                  place.left + MulDiv(part.right, width, map->own.cx),
                  place.top + MulDiv(part.bottom, height, map->own.cy)};
}

static BOOL WINAPI clip_cursor(const RECT *fence)
{
    const struct state state = current();

    if (!state.owner)
        return ClipCursor(fence);
    const RECT real = fence_on_screen(&state.map, fence);
    CHANGE(shared.fence = real);
    return !state.has_focus || ClipCursor(&real);
}

static BOOL WINAPI get_client_rect(HWND window, RECT *rect)
{
    const struct state state = current();
    const BOOL result = GetClientRect(window, rect);

    if (result && state.owner && window == state.map.window && !IsIconic(window))
        *rect = (RECT){0, 0, state.map.own.cx, state.map.own.cy};
    return result;
}

static BOOL WINAPI get_window_rect(HWND window, RECT *rect)
{
    const struct state state = current();
    const BOOL result = GetWindowRect(window, rect);

    if (result && state.owner && window == state.map.window && !IsIconic(window))
        *rect = games_screen(&state.map);
    return result;
}

static int WINAPI get_system_metrics(int index)
{
    const struct state state = current();
    const bool is_primary = state.owner && !state.map.origin.x && !state.map.origin.y;

    if (is_primary && (index == SM_CXSCREEN || index == SM_CYSCREEN))
        return index == SM_CXSCREEN ? state.map.own.cx : state.map.own.cy;
    return GetSystemMetrics(index);
}

static void change_imports(bool to_ours)
{
    struct import_change changes[] = {
        {(uintptr_t)GetCursorPos, (uintptr_t)get_cursor_pos},
        {(uintptr_t)SetCursorPos, (uintptr_t)set_cursor_pos},
        {(uintptr_t)ClipCursor, (uintptr_t)clip_cursor},
        {(uintptr_t)GetClientRect, (uintptr_t)get_client_rect},
        {(uintptr_t)GetWindowRect, (uintptr_t)get_window_rect},
        {(uintptr_t)GetSystemMetrics, (uintptr_t)get_system_metrics},
    };

    if (has_changed_imports == to_ours)
        return;
    for (size_t i = 0; !to_ours && i < COUNT_OF(changes); i++)
        changes[i] = (struct import_change){changes[i].to, changes[i].from};
    imports_change(changes, COUNT_OF(changes));
    has_changed_imports = to_ours;
}

/* ---- Messages ---- */

static void map_message(const struct state *state, MSG *message)
{
    const UINT kind = message->message;
    /* The wheel's are on the screen, and the others in the window. */
    const bool is_wheel = kind == WM_MOUSEWHEEL || kind == WM_MOUSEHWHEEL;
    const POINT origin = is_wheel ? (POINT){0, 0} : state->map.origin;

    message->pt = to_game(state, message->pt);
    if ((kind < WM_MOUSEFIRST || kind > WM_MOUSEHWHEEL) && kind != WM_MOUSEHOVER)
        return;
    const POINT own = to_game(state, (POINT){GET_X_LPARAM(message->lParam) + origin.x,
                                             GET_Y_LPARAM(message->lParam) + origin.y});
    message->lParam = MAKELPARAM(own.x - origin.x, own.y - origin.y);
}

/* A hook, unlike a window procedure, also serves a game that reads messages in its loop, and can be
 * removed whoever came after it. */
static LRESULT CALLBACK on_message(int code, WPARAM removal, LPARAM data)
{
    const struct state state = current();
    MSG *message = (MSG *)data;

    if (code == HC_ACTION && state.owner && message->hwnd == state.map.window)
        map_message(&state, message);
    return CallNextHookEx(NULL, code, removal, data);
}

static void set_focus(bool has_focus)
{
    const struct state state = current();

    CHANGE(shared.has_focus = has_focus);
    if (has_focus || state.has_focus)
        ClipCursor(has_focus ? &state.fence : NULL);
}

static LRESULT CALLBACK after_call(int code, WPARAM applied, LPARAM data)
{
    const struct state state = current();
    const CWPRETSTRUCT *call = (const CWPRETSTRUCT *)data;

    if (code == HC_ACTION && state.owner && call->hwnd == state.map.window) {
        if (call->message == WM_ACTIVATE)
            set_focus(LOWORD(call->wParam) != WA_INACTIVE && !IsIconic(call->hwnd));
        else if (call->message == WM_DESTROY)
            set_focus(false);
        else if (call->message == WM_SIZE || call->message == WM_DISPLAYCHANGE)
            pointer_confine(state.owner);
    }
    return CallNextHookEx(NULL, code, applied, data);
}

/* Also when the DLL is unloaded with a device alive. */
__attribute__((destructor)) static void detach(void)
{
    /* No lock: at the end of a process, a thread may have been stopped while it held it. */
    if (!shared.owner)
        return;
    shared.owner = NULL;
    if (shared.has_focus)
        ClipCursor(NULL);
    UnhookWindowsHookEx(message_hook);
    UnhookWindowsHookEx(call_hook);
    change_imports(false);
}

void pointer_attach(const void *owner, const struct pointer_map *map)
{
    const DWORD thread = GetWindowThreadProcessId(map->window, NULL);
    const RECT unscaled = {0, 0, map->own.cx, map->own.cy};
    const struct state state = {owner, *map, .fence = picture_on_screen(map),
                                .put_where = {LONG_MIN, LONG_MIN}};

    detach();
    if (!thread)
        return;
    CHANGE(shared = state);
    message_hook = SetWindowsHookExW(WH_GETMESSAGE, on_message, NULL, thread);
    call_hook = SetWindowsHookExW(WH_CALLWNDPROCRET, after_call, NULL, thread);
    change_imports(!EqualRect(&map->place, &unscaled));
}

void pointer_detach(const void *owner)
{
    if (current().owner == owner)
        detach();
}

void pointer_confine(const void *owner)
{
    const struct state state = current();

    if (state.owner == owner)
        set_focus(GetForegroundWindow() == state.map.window && !IsIconic(state.map.window));
}

POINT pointer_to_screen(const void *owner, POINT point)
{
    const struct state state = current();

    return state.owner == owner ? to_screen(&state.map, point) : point;
}
