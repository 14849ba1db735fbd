#include "screen/focus.h"

#include "base/api.h"
#include "base/settings.h"
#include "screen/hooks.h"
#include "screen/model.h"

static _Atomic bool is_in_background, device_is_lost;

/* In real full screen the host minimises the window and loses the device, whatever we say. */
static bool hides(void)
{
    const struct screen_request request = model_read().request;

    return settings_get()->on_focus_loss == FOCUS_LOSS_HIDE && request.window &&
           !request.host_is_full_screen;
}

void focus_start(void)
{
    is_in_background = device_is_lost = false;
}

void focus_on_reset(void)
{
    device_is_lost = false;
}

void focus_on_message(const struct window_message *message)
{
    if (message->code != WM_ACTIVATEAPP)
        return;
    is_in_background = !message->wparam;
    if (!message->wparam && settings_get()->on_focus_loss == FOCUS_LOSS_LOSE_DEVICE &&
        model_read().request.is_full_screen)
        device_is_lost = true;
}

/* A dialog of the game's own must still take the focus from it. */
static bool is_games_window(HWND other)
{
    return other && GetWindowThreadProcessId(other, NULL) == GetCurrentThreadId();
}

bool focus_hides_message(const struct window_message *message)
{
    switch (message->code) {
    case WM_ACTIVATEAPP:
    case WM_NCACTIVATE:
        return !message->wparam && hides();
    case WM_ACTIVATE:
        return LOWORD(message->wparam) == WA_INACTIVE && !is_games_window((HWND)message->lparam) &&
               hides();
    case WM_KILLFOCUS:
        return !is_games_window((HWND)message->wparam) && hides();
    case WM_SIZE:
        return message->wparam == SIZE_MINIMIZED && hides();
    default:
        return false;
    }
}

bool focus_loss_is_hidden(void)
{
    return is_in_background && hides();
}

HRESULT focus_device_state(void)
{
    if (!device_is_lost || !model_read().request.is_full_screen)
        return D3D_OK;
    return is_in_background ? D3DERR_DEVICELOST : D3DERR_DEVICENOTRESET;
}

static HWND window_for_game(HWND real, bool is_games_call)
{
    return is_games_call && focus_loss_is_hidden() ? model_read().request.window : real;
}

REPLACE(HWND, GetForegroundWindow, void)
{
    return window_for_game(ORIGINAL(GetForegroundWindow)(), HOOK_CALLER_IS_PROGRAM());
}

REPLACE(HWND, GetActiveWindow, void)
{
    return window_for_game(ORIGINAL(GetActiveWindow)(), HOOK_CALLER_IS_PROGRAM());
}

REPLACE(HWND, GetFocus, void)
{
    return window_for_game(ORIGINAL(GetFocus)(), HOOK_CALLER_IS_PROGRAM());
}

REPLACE(BOOL, IsIconic, HWND window)
{
    return ORIGINAL(IsIconic)(window) &&
           !(HOOK_CALLER_IS_PROGRAM() && hides() && window == model_read().request.window);
}

/* What the player types into other programs must not steer the game. */
REPLACE(SHORT, GetAsyncKeyState, int key)
{
    const SHORT state = ORIGINAL(GetAsyncKeyState)(key);

    if (state && HOOK_CALLER_IS_PROGRAM() && focus_loss_is_hidden())
        return 0;
    return state;
}

static const struct hook_entry entries[] = {
    HOOK_ENTRY("user32", GetForegroundWindow),
    HOOK_ENTRY("user32", GetActiveWindow),
    HOOK_ENTRY("user32", GetFocus),
    HOOK_ENTRY("user32", IsIconic),
    HOOK_ENTRY("user32", GetAsyncKeyState),
};

void focus_set_hooks(bool are_installed)
{
    hooks_set(entries, COUNT_OF(entries), are_installed);
}
