#include "screen/subclass.h"

#include "base/log.h"

enum { MAX_SUBCLASSES = 16 };

struct subclass {
    HWND window; /* NULL in a free slot */
    WNDPROC next;
    bool is_unicode;
};

static struct subclass subclasses[MAX_SUBCLASSES];
static SRWLOCK lock = SRWLOCK_INIT;
static message_handler *handle_message;
static _Atomic int calls_in_progress;

static size_t index_of(HWND window)
{
    size_t index = 0;

    while (index < MAX_SUBCLASSES && subclasses[index].window != window)
        index++;
    return index;
}

static struct subclass at(size_t index)
{
    AcquireSRWLockShared(&lock);
    const struct subclass subclass = subclasses[index];
    ReleaseSRWLockShared(&lock);
    return subclass;
}

/* All zeros if the window has none. */
static struct subclass find(HWND window)
{
    AcquireSRWLockShared(&lock);
    const size_t index = index_of(window);
    const struct subclass subclass =
        index < MAX_SUBCLASSES ? subclasses[index] : (struct subclass){0};
    ReleaseSRWLockShared(&lock);
    return subclass;
}

static bool store(HWND window, struct subclass subclass)
{
    AcquireSRWLockExclusive(&lock);
    size_t index = index_of(window);
    if (index == MAX_SUBCLASSES)
        index = index_of(NULL);
    if (index < MAX_SUBCLASSES)
        subclasses[index] = subclass;
    ReleaseSRWLockExclusive(&lock);
    return index < MAX_SUBCLASSES;
}

LRESULT message_to_default(struct window_message message)
{
    return (message.is_unicode ? DefWindowProcW : DefWindowProcA)(message.window, message.code,
                                                                  message.wparam, message.lparam);
}

LRESULT message_to_game(struct window_message message)
{
    if (!message.next)
        return message_to_default(message);
    return (message.is_unicode ? CallWindowProcW : CallWindowProcA)(
        message.next, message.window, message.code, message.wparam, message.lparam);
}

static LRESULT dispatch(struct window_message message)
{
    message.next = find(message.window).next;
    calls_in_progress++;
    const LRESULT result = handle_message(message);
    if (message.code == WM_NCDESTROY)
        store(message.window, (struct subclass){0});
    calls_in_progress--;
    return result;
}

/* One for each kind of window, which would otherwise change its kind. */
static LRESULT CALLBACK ansi_procedure(HWND window, UINT code, WPARAM wparam, LPARAM lparam)
{
    return dispatch((struct window_message){window, code, wparam, lparam, NULL, false});
}

static LRESULT CALLBACK unicode_procedure(HWND window, UINT code, WPARAM wparam, LPARAM lparam)
{
    return dispatch((struct window_message){window, code, wparam, lparam, NULL, true});
}

static WNDPROC first_procedure(HWND window, bool is_unicode)
{
    return (WNDPROC)(is_unicode ? GetWindowLongPtrW : GetWindowLongPtrA)(window, GWLP_WNDPROC);
}

static void set_procedure(HWND window, bool is_unicode, WNDPROC procedure)
{
    (is_unicode ? SetWindowLongPtrW : SetWindowLongPtrA)(window, GWLP_WNDPROC, (LONG_PTR)procedure);
}

void subclass_step_back(HWND window)
{
    const bool is_unicode = IsWindowUnicode(window);
    const WNDPROC ours = is_unicode ? unicode_procedure : ansi_procedure;
    const WNDPROC first = first_procedure(window, is_unicode);

    if (!first || first == ours)
        return;
    if (store(window, (struct subclass){window, first, is_unicode}))
        set_procedure(window, is_unicode, ours);
    else
        IGNORED("the conversion of messages for more than %d windows", MAX_SUBCLASSES);
}

bool subclass_step_aside(HWND window)
{
    const struct subclass subclass = find(window);

    if (!subclass.window || first_procedure(window, subclass.is_unicode) !=
                                (subclass.is_unicode ? unicode_procedure : ansi_procedure))
        return false;
    set_procedure(window, subclass.is_unicode, subclass.next);
    return true;
}

void subclass_add(HWND window, message_handler *handler)
{
    DWORD process = 0;

    handle_message = handler;
    GetWindowThreadProcessId(window, &process);
    if (process == GetCurrentProcessId() && !find(window).window)
        subclass_step_back(window);
}

void subclass_remove_all(void)
{
    for (size_t index = 0; index < MAX_SUBCLASSES; index++) {
        HWND window = at(index).window;
        if (window && (!IsWindow(window) || subclass_step_aside(window)))
            store(window, (struct subclass){0});
    }
}

bool subclass_is_in_use(void)
{
    for (size_t index = 0; index < MAX_SUBCLASSES; index++) {
        if (IsWindow(at(index).window))
            return true;
    }
    return calls_in_progress > 0;
}
