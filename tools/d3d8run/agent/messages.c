/* The message loop: it waits on the program's clock, carries the program's times and pointer, and
 * brings nothing from the real keyboard and mouse. */
#include "agent.h"
#include "clocks.h"
#include "input.h"
#include "redirect.h"
#include "scheduler.h"
#include "timers.h"

typedef BOOL WINAPI peek_function(MSG *, HWND, UINT, UINT, UINT);

static DWORD is_filtered_slot; /* thread-local */

static DWORD message_time(void)
{
    return (DWORD)clocks_uptime_ms(scheduler_now());
}

static LRESULT CALLBACK discard_input(int code, WPARAM wparam, LPARAM lparam)
{
    return code < 0 ? CallNextHookEx(NULL, code, wparam, lparam) : 1;
}

/* These hooks see hardware messages alone, and not those that are posted. */
static void filter_real_input(void)
{
    if (TlsGetValue(is_filtered_slot))
        return;
    TlsSetValue(is_filtered_slot, &is_filtered_slot);
    SetWindowsHookExW(WH_KEYBOARD, discard_input, NULL, GetCurrentThreadId());
    SetWindowsHookExW(WH_MOUSE, discard_input, NULL, GetCurrentThreadId());
}

static BOOL peek(peek_function *real_peek, MSG *message, HWND window, UINT first, UINT last,
                 UINT flags)
{
    if (!scheduler_has_this_thread())
        return real_peek(message, window, first, last, flags);
    filter_real_input();
    input_deliver_early();
    if (!real_peek(message, window, first, last, flags))
        return FALSE;
    message->time = message_time();
    message->pt = input_pointer();
    if (message->message == WM_TIMER && flags & PM_REMOVE)
        timers_message_removed(message);
    return TRUE;
}

static BOOL get(peek_function *real_peek, MSG *message, HWND window, UINT first, UINT last)
{
    while (!peek(real_peek, message, window, first, last, PM_REMOVE)) {
        if (window && window != (HWND)-1 && !IsWindow(window))
            return -1;
        scheduler_wait(&(struct wait){.messages = true, .message_mask = QS_ALLINPUT},
                       input_deliver_early());
    }
    return message->message != WM_QUIT;
}

#define REPLACE_MESSAGE_LOOP(suffix)                                                               \
    REPLACE(BOOL, PeekMessage##suffix,                                                             \
            (MSG * message, HWND window, UINT first, UINT last, UINT flags))                       \
    {                                                                                              \
        const BOOL found = peek(real_PeekMessage##suffix, message, window, first, last, flags);    \
        if (!found && HOOK_CALLER_IS_PROGRAM())                                                    \
            scheduler_note_idle_poll();                                                            \
        return found;                                                                              \
    }                                                                                              \
                                                                                                   \
    REPLACE(BOOL, GetMessage##suffix, (MSG * message, HWND window, UINT first, UINT last))         \
    {                                                                                              \
        if (!scheduler_has_this_thread() || !real_PeekMessage##suffix)                             \
            return real_GetMessage##suffix(message, window, first, last);                          \
        return get(real_PeekMessage##suffix, message, window, first, last);                        \
    }                                                                                              \
                                                                                                   \
    /* The system would give a timer's callback the real time. */                                  \
    REPLACE(LRESULT, DispatchMessage##suffix, (const MSG *message))                                \
    {                                                                                              \
        if (message->message != WM_TIMER || !message->lParam || !timers_has_callback(message))     \
            return real_DispatchMessage##suffix(message);                                          \
        ((TIMERPROC)message->lParam)(message->hwnd, WM_TIMER, message->wParam, message_time());    \
        return 0;                                                                                  \
    }

REPLACE_MESSAGE_LOOP(A)
REPLACE_MESSAGE_LOOP(W)

REPLACE(LONG, GetMessageTime, (void))
{
    return HOOK_CALLER_IS_PROGRAM() ? (LONG)message_time() : real_GetMessageTime();
}

void messages_install(void)
{
    is_filtered_slot = TlsAlloc();
    REDIRECT(PeekMessageA);
    REDIRECT(PeekMessageW);
    REDIRECT(GetMessageA);
    REDIRECT(GetMessageW);
    REDIRECT(DispatchMessageA);
    REDIRECT(DispatchMessageW);
    REDIRECT(GetMessageTime);
}
