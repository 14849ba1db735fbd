#include "screen/messages.h"

#include <windowsx.h>

#include "screen/children.h"
#include "screen/focus.h"
#include "screen/layout.h"
#include "screen/pointer.h"
#include "screen/subclass.h"
#include "screen/window.h"

static HHOOK queue_hook;

/* ---- Sent messages ---- */

/* WM_MOVE and WINDOWPOS give a child's place in its parent's client area. */
static RECT in_parent(const struct screen_view *view, HWND window, RECT rect)
{
    HWND parent = GetAncestor(window, GA_PARENT);

    if (!view_includes(view, parent))
        return rect;
    return rect_relative_to(rect, rect_origin(view_game_client(view, parent)));
}

/* The game may still change the order and the visibility, but the place is ours. */
static LRESULT convert_position(const struct screen_view *view, struct window_message message)
{
    const UINT fixed = message.code == WM_WINDOWPOSCHANGING ? SWP_NOMOVE | SWP_NOSIZE : 0;
    const RECT rect = in_parent(view, message.window, view_game_rect(view, message.window));
    WINDOWPOS *real = (WINDOWPOS *)message.lparam;
    WINDOWPOS game = {real->hwnd,         real->hwndInsertAfter, rect.left,          rect.top,
                      rect_size(rect).cx, rect_size(rect).cy,    real->flags | fixed};

    message.lparam = (LPARAM)&game;
    const LRESULT result = message_to_game(message);
    if (fixed) {
        real->hwndInsertAfter = game.hwndInsertAfter;
        real->flags = (real->flags & fixed) | (game.flags & ~fixed);
    }
    return result;
}

static LRESULT convert_geometry(struct window_message message)
{
    const struct screen_view view = view_read();

    if (window_move_is_hidden())
        return message_to_default(message);
    if (!view_scales(&view, message.window) || IsIconic(message.window))
        return message_to_game(message);

    const RECT client = in_parent(&view, message.window, view_game_client(&view, message.window));
    switch (message.code) {
    case WM_SIZE:
        message.lparam = MAKELPARAM(rect_size(client).cx, rect_size(client).cy);
        return message_to_game(message);
    case WM_MOVE:
        message.lparam = MAKELPARAM(client.left, client.top);
        return message_to_game(message);
    case WM_WINDOWPOSCHANGING:
    case WM_WINDOWPOSCHANGED:
        return message.lparam ? convert_position(&view, message) : message_to_game(message);
    default: /* the game's limits are for the size that it sees */
        return message_to_default(message);
    }
}

static LRESULT convert_display_change(struct window_message message)
{
    const struct screen_model model = model_read();
    const struct display_mode *mode = model_mode(&model);

    if (mode) {
        message.wparam = mode->bits;
        message.lparam = MAKELPARAM(rect_size(mode->area).cx, rect_size(mode->area).cy);
    }
    return message_to_game(message);
}

static LRESULT deliver(struct window_message message)
{
    if (focus_hides_message(&message))
        return message_to_default(message);
    switch (message.code) {
    case WM_SIZE:
    case WM_MOVE:
    case WM_WINDOWPOSCHANGING:
    case WM_WINDOWPOSCHANGED:
    case WM_GETMINMAXINFO:
    case WM_SIZING:
    case WM_MOVING:
        return convert_geometry(message);
    case WM_DISPLAYCHANGE:
        return convert_display_change(message);
    default:
        return message_to_game(message);
    }
}

static LRESULT on_sent_message(struct window_message message)
{
    focus_on_message(&message);
    const LRESULT result = deliver(message);

    if (message.code == WM_SIZE ||
        (message.code == WM_PARENTNOTIFY && LOWORD(message.wparam) == WM_CREATE))
        children_arrange();
    pointer_on_message(message.window, message.code, message.wparam);
    return result;
}

/* ---- Posted messages ---- */

static void convert_mouse_message(const struct screen_view *view, MSG *message)
{
    /* The wheel's point is on the screen, and the others are in the client area. */
    const bool is_wheel = message->message == WM_MOUSEWHEEL || message->message == WM_MOUSEHWHEEL;

    if (!is_wheel && !view_scales(view, message->hwnd))
        return;
    const POINT real = is_wheel ? (POINT){0} : rect_origin(real_client(message->hwnd));
    const POINT game = is_wheel ? (POINT){0} : rect_origin(view_game_client(view, message->hwnd));
    const POINT point = pointer_to_game(view, (POINT){GET_X_LPARAM(message->lParam) + real.x,
                                                      GET_Y_LPARAM(message->lParam) + real.y});
    message->lParam = MAKELPARAM(point.x - game.x, point.y - game.y);
}

/* A hook, since many games read the mouse in their message loop and dispatch nothing. */
static LRESULT CALLBACK on_posted_message(int code, WPARAM removal, LPARAM data)
{
    MSG *message = (MSG *)data;
    const struct screen_view view = code == HC_ACTION ? view_read() : (struct screen_view){0};

    if (view.is_mapped && view_includes(&view, message->hwnd)) {
        const UINT kind = message->message;
        message->pt = pointer_to_game(&view, message->pt);
        if ((kind >= WM_MOUSEFIRST && kind <= WM_MOUSEHWHEEL) || kind == WM_MOUSEHOVER)
            convert_mouse_message(&view, message);
        if (kind == WM_MOUSEMOVE)
            pointer_on_message(view.model.request.window, kind, message->wParam);
        /* A child with WS_EX_NOPARENTNOTIFY is first seen here. */
        if (kind == WM_PAINT && !view_scales(&view, message->hwnd))
            children_arrange();
    }
    return CallNextHookEx(NULL, code, removal, data);
}

void messages_attach(const struct screen_request *request)
{
    /* A Delphi program learns of the focus through the hidden window that owns its forms. */
    subclass_add(GetWindow(request->window, GW_OWNER), on_sent_message);
    for (HWND window = request->device_window; IsChild(request->window, window);
         window = GetAncestor(window, GA_PARENT))
        subclass_add(window, on_sent_message);
    subclass_add(request->window, on_sent_message);
    if (!queue_hook && layout_may_change_window())
        queue_hook = SetWindowsHookExW(WH_GETMESSAGE, on_posted_message, NULL,
                                       GetWindowThreadProcessId(request->window, NULL));
}

void messages_detach(void)
{
    if (queue_hook)
        UnhookWindowsHookEx(queue_hook);
    queue_hook = NULL;
    subclass_remove_all();
}
