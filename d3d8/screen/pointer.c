#include "screen/pointer.h"

#include <windowsx.h>

#include "base/api.h"
#include "screen/focus.h"
#include "screen/hooks.h"

struct pointer {
    bool is_mapped;   /* when pointer_update last looked */
    bool has_focus;   /* the top-level window */
    bool is_on_frame; /* the player is using the title bar or a menu, so it must stay free */
    bool is_confined; /* by us */
    bool has_clip;
    RECT clip; /* the game's ClipCursor, on its screen */

    /* The game's last SetCursorPos, and the picture that it was meant for. */
    POINT set, set_real;
    RECT set_on_game, set_on_real;

    POINT last; /* that the game got or set */
};

static struct pointer shared;
static SRWLOCK lock = SRWLOCK_INIT;

static struct pointer read_state(void)
{
    AcquireSRWLockShared(&lock);
    const struct pointer state = shared;
    ReleaseSRWLockShared(&lock);
    return state;
}

#define LOCKED(assignments)                                                                        \
    (AcquireSRWLockExclusive(&lock), (assignments), ReleaseSRWLockExclusive(&lock))

/* ---- Coordinates ---- */

static POINT within_screen(const struct screen_view *view, POINT game)
{
    return view->model.layout.is_full_screen ? point_clamped(game, view->game) : game;
}

POINT pointer_to_real(const struct screen_view *view, POINT game)
{
    return view->is_mapped ? map_pixel(view->game, view->real, within_screen(view, game)) : game;
}

POINT pointer_to_game(const struct screen_view *view, POINT real)
{
    if (!view->is_mapped)
        return real;
    const struct pointer state = read_state();
    const POINT game = within_screen(view, map_pixel(view->real, view->game, real));

    /* A shrunken picture lacks a pixel for each of the game's, yet the game must find the pointer
     * where it put it. */
    if (!EqualRect(&state.set_on_game, &view->game) || !EqualRect(&state.set_on_real, &view->real))
        return game;
    return (POINT){real.x == state.set_real.x ? state.set.x : game.x,
                   real.y == state.set_real.y ? state.set.y : game.y};
}

/* Games centre the pointer in every frame, and moves of less than one of their pixels must add up.
 * So the pointer goes to the same spot in the new pixel as it has in its present one. */
static POINT to_real_with_remainder(const struct screen_view *view, POINT game)
{
    const POINT center = pointer_to_real(view, game);
    POINT now;

    if (!GetCursorPos(&now))
        return center;
    const POINT old_center =
        map_pixel(view->game, view->real, map_pixel(view->real, view->game, now));
    const POINT moved = {center.x + now.x - old_center.x, center.y + now.y - old_center.y};
    const POINT reached = map_pixel(view->real, view->game, moved);
    return (POINT){reached.x == game.x ? moved.x : center.x,
                   reached.y == game.y ? moved.y : center.y};
}

/* The game's dialogs are not scaled, so while one is in front the game gets the real pointer. */
static struct screen_view view_for_pointer(void)
{
    struct screen_view view = view_read();
    DWORD process = 0;

    if (!view.is_mapped || read_state().has_focus)
        return view;
    HWND front = GetForegroundWindow();
    GetWindowThreadProcessId(front, &process);
    if (process == GetCurrentProcessId() &&
        front != GetAncestor(view.model.request.window, GA_ROOT))
        view.is_mapped = false;
    return view;
}

/* ---- Confining ---- */

static void confine(void)
{
    const struct screen_view view = view_read();
    const struct pointer state = read_state();
    const bool is_full_screen = view.model.layout.is_full_screen;
    const bool confines = view.is_mapped && state.has_focus && !state.is_on_frame &&
                          (is_full_screen || state.has_clip);
    RECT clip = state.has_clip ? state.clip : view.game;

    if (is_full_screen && !IntersectRect(&clip, &clip, &view.game))
        clip = view.game;
    if (confines)
        clip = map_rect(view.game, view.real, clip);
    LOCKED(shared.is_confined = confines);
    if (confines || state.is_confined)
        ClipCursor(confines ? &clip : NULL);
}

/* A game that runs in a window may have clipped the pointer before the window was enlarged. */
static bool find_earlier_clip(RECT *clip)
{
    return GetClipCursor(clip) && (rect_size(*clip).cx < GetSystemMetrics(SM_CXSCREEN) ||
                                   rect_size(*clip).cy < GetSystemMetrics(SM_CYSCREEN));
}

void pointer_update(void)
{
    const struct screen_view view = view_read();
    HWND window = GetAncestor(view.model.request.window, GA_ROOT);
    const bool has_focus = window && window == GetForegroundWindow() && !IsIconic(window);

    if (view.is_mapped != read_state().is_mapped) {
        RECT clip = {0};
        const bool has_clip =
            view.is_mapped && !view.model.layout.is_full_screen && find_earlier_clip(&clip);
        LOCKED((shared.is_mapped = view.is_mapped, shared.is_on_frame = false,
                shared.has_clip = has_clip, shared.clip = clip));
    }
    LOCKED(shared.has_focus = has_focus);
    confine();
}

void pointer_on_message(HWND window, UINT code, WPARAM wparam)
{
    const struct screen_model model = model_read();
    const bool is_framed = model.layout.kind == KIND_FRAMED;
    const bool has_focus =
        LOWORD(wparam) != WA_INACTIVE && code == WM_ACTIVATE && !IsIconic(window);

    if (window != model.request.window)
        return;
    if (code == WM_ACTIVATE || code == WM_DESTROY)
        LOCKED((shared.has_focus = has_focus,
                shared.is_on_frame = is_framed && LOWORD(wparam) == WA_CLICKACTIVE));
    else if (code == WM_ENTERSIZEMOVE || code == WM_ENTERMENULOOP)
        LOCKED(shared.is_on_frame = is_framed);
    else if (code == WM_MOUSEMOVE && read_state().is_on_frame && !GetCapture())
        LOCKED(shared.is_on_frame = false);
    else if (code != WM_SIZE && code != WM_MOVE && code != WM_DISPLAYCHANGE)
        return;
    confine();
}

/* Many games exit without releasing their device. No lock: its owner may have been ended. */
__attribute__((destructor)) static void free_at_exit(void)
{
    if (shared.is_confined)
        ClipCursor(NULL);
}

/* ---- The game's calls ---- */

/* In the background the pointer is the other program's, and for the game it rests. */
static POINT position_for_game(POINT real)
{
    if (focus_loss_is_hidden())
        return read_state().last;
    const struct screen_view view = view_for_pointer();
    const POINT game = pointer_to_game(&view, real);
    LOCKED(shared.last = game);
    return game;
}

static POINT position_from_game(int x, int y)
{
    const struct screen_view view = view_for_pointer();

    return pointer_to_real(&view, (POINT){x, y});
}

REPLACE(BOOL, GetCursorPos, POINT *point)
{
    const BOOL result = ORIGINAL(GetCursorPos)(point);

    if (result && HOOK_CALLER_IS_PROGRAM())
        *point = position_for_game(*point);
    return result;
}

REPLACE(BOOL, GetCursorInfo, CURSORINFO *info)
{
    const BOOL result = ORIGINAL(GetCursorInfo)(info);

    if (result && HOOK_CALLER_IS_PROGRAM())
        info->ptScreenPos = position_for_game(info->ptScreenPos);
    return result;
}

REPLACE(DWORD, GetMessagePos, void)
{
    const DWORD real = ORIGINAL(GetMessagePos)();

    if (!HOOK_CALLER_IS_PROGRAM())
        return real;
    const struct screen_view view = view_for_pointer();
    const POINT game = pointer_to_game(&view, (POINT){GET_X_LPARAM(real), GET_Y_LPARAM(real)});
    return (DWORD)MAKELONG(game.x, game.y);
}

REPLACE(BOOL, SetCursorPos, int x, int y)
{
    if (!HOOK_CALLER_IS_PROGRAM())
        return ORIGINAL(SetCursorPos)(x, y);
    LOCKED((shared.last = (POINT){x, y}));
    if (focus_loss_is_hidden())
        return TRUE;
    const struct screen_view view = view_for_pointer();
    if (!view.is_mapped)
        return ORIGINAL(SetCursorPos)(x, y);

    const POINT game = within_screen(&view, (POINT){x, y});
    const POINT real = to_real_with_remainder(&view, game);
    LOCKED((shared.set = game, shared.set_real = real, shared.set_on_game = view.game,
            shared.set_on_real = view.real));
    return ORIGINAL(SetCursorPos)(real.x, real.y);
}

REPLACE(BOOL, ClipCursor, const RECT *clip)
{
    if (!HOOK_CALLER_IS_PROGRAM())
        return ORIGINAL(ClipCursor)(clip);
    if (!view_read().is_mapped)
        return focus_loss_is_hidden() || ORIGINAL(ClipCursor)(clip);

    const RECT copy = clip ? *clip : (RECT){0};
    LOCKED((shared.has_clip = clip != NULL, shared.clip = copy));
    confine();
    return TRUE;
}

REPLACE(BOOL, GetClipCursor, RECT *clip)
{
    const BOOL result = ORIGINAL(GetClipCursor)(clip);

    if (!result || !HOOK_CALLER_IS_PROGRAM())
        return result;
    const struct screen_view view = view_read();
    const struct pointer state = read_state();
    if (view.is_mapped && (state.has_clip || view.model.layout.is_full_screen))
        *clip = state.has_clip ? state.clip : view.game;
    return result;
}

REPLACE(HWND, WindowFromPoint, POINT point)
{
    return ORIGINAL(WindowFromPoint)(HOOK_CALLER_IS_PROGRAM() ? position_from_game(point.x, point.y)
                                                              : point);
}

REPLACE(BOOL, TrackPopupMenu, HMENU menu, UINT flags, int x, int y, int reserved, HWND window,
        const RECT *ignored)
{
    const POINT real = HOOK_CALLER_IS_PROGRAM() ? position_from_game(x, y) : (POINT){x, y};

    return ORIGINAL(TrackPopupMenu)(menu, flags, real.x, real.y, reserved, window, ignored);
}

/* An absolute move counts 65,536 steps across the primary monitor. */
REPLACE(void, mouse_event, DWORD flags, DWORD x, DWORD y, DWORD data, ULONG_PTR extra)
{
    const DWORD absolute_move = MOUSEEVENTF_ABSOLUTE | MOUSEEVENTF_MOVE;

    if ((flags & absolute_move) == absolute_move && HOOK_CALLER_IS_PROGRAM()) {
        const struct screen_model model = model_read();
        const struct display_mode *mode = model_mode(&model);
        const RECT steps = {0, 0, 1 << 16, 1 << 16};
        const RECT real = {0, 0, GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN)};
        const POINT game = map_pixel(steps, mode ? mode->area : real, (POINT){(LONG)x, (LONG)y});
        const POINT step = map_pixel(real, steps, position_from_game(game.x, game.y));
        x = (DWORD)step.x;
        y = (DWORD)step.y;
    }
    ORIGINAL(mouse_event)(flags, x, y, data, extra);
}

static const struct hook_entry entries[] = {
    HOOK_ENTRY("user32", GetCursorPos),    HOOK_ENTRY("user32", GetCursorInfo),
    HOOK_ENTRY("user32", GetMessagePos),   HOOK_ENTRY("user32", SetCursorPos),
    HOOK_ENTRY("user32", ClipCursor),      HOOK_ENTRY("user32", GetClipCursor),
    HOOK_ENTRY("user32", WindowFromPoint), HOOK_ENTRY("user32", TrackPopupMenu),
    HOOK_ENTRY("user32", mouse_event),
};

void pointer_set_hooks(bool are_installed)
{
    hooks_set(entries, COUNT_OF(entries), are_installed);
}
