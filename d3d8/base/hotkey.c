#include "base/hotkey.h"

static bool game_has_keyboard(void)
{
    DWORD process = 0;

    GetWindowThreadProcessId(GetForegroundWindow(), &process);
    return process == GetCurrentProcessId();
}

void hotkey_poll(struct hotkey *hotkey, uint32_t virtual_key)
{
    if (!virtual_key)
        return;

    /* The low bit catches a tap that began and ended within one slow frame. */
    const SHORT state = GetAsyncKeyState((int)virtual_key);
    if (InterlockedExchange(&hotkey->is_up, state >= 0) && state && game_has_keyboard())
        InterlockedExchange(&hotkey->was_pressed, true);
}

bool hotkey_take_press(struct hotkey *hotkey)
{
    return InterlockedExchange(&hotkey->was_pressed, false);
}
