#include "base/lock.h"

enum {
    RELEASED_FOR_MESSAGES = 1, /* threads have multiples of 4 */
    ALREADY_RELEASED = -1,
    /* Leaving is a plain store, which can miss a new waiter, so none sleeps for long. */
    NAP_MILLISECONDS = 1,
    NAPS_BETWEEN_CHECKS = 256,
};

struct lock the_lock;

static SRWLOCK wait_mutex = SRWLOCK_INIT;
static CONDITION_VARIABLE released = CONDITION_VARIABLE_INIT;

static bool take_from(LONG owner)
{
    return __sync_bool_compare_and_swap(&the_lock.owner, owner, lock_this_thread());
}

/* ExitProcess ends other threads where they stand, and then runs code that may release a device. */
static bool has_ended(LONG thread)
{
    HANDLE handle = OpenThread(SYNCHRONIZE, FALSE, (DWORD)thread);

    if (!handle)
        return GetLastError() == ERROR_INVALID_PARAMETER;
    const bool ended = WaitForSingleObject(handle, 0) == WAIT_OBJECT_0;
    CloseHandle(handle);
    return ended;
}

static bool take_from_the_dead(void)
{
    const LONG owner = __atomic_load_n(&the_lock.owner, __ATOMIC_ACQUIRE);
    const LONG thread = owner == RELEASED_FOR_MESSAGES ? the_lock.sending_thread : owner;

    if (!thread || !has_ended(thread) || !take_from(owner))
        return false;
    the_lock.recursion = 0;
    if (the_lock.sending_thread == thread)
        the_lock.sending_thread = the_lock.unowned = 0;
    return true;
}

static bool try_as_reentrant_caller(void)
{
    MSG message;

    if (the_lock.sending_thread == lock_this_thread() || InSendMessage())
        return take_from(RELEASED_FOR_MESSAGES);
    PeekMessageW(&message, NULL, 0, 0, PM_NOREMOVE | PM_QS_SENDMESSAGE);
    return false;
}

static void nap(void)
{
    AcquireSRWLockExclusive(&wait_mutex);
    SleepConditionVariableSRW(&released, &wait_mutex, NAP_MILLISECONDS, 0);
    ReleaseSRWLockExclusive(&wait_mutex);
}

void lock_wait(void)
{
    const DWORD last_error = GetLastError();

    /* Whoever waited first goes first, or a thread that draws would starve one that loads. */
    if (InterlockedIncrement(&the_lock.waiters) > 1)
        nap();
    for (unsigned naps = 1; !take_from(0); naps++) {
        if (__atomic_load_n(&the_lock.sending_thread, __ATOMIC_ACQUIRE) &&
            try_as_reentrant_caller())
            break;
        if (naps % NAPS_BETWEEN_CHECKS == 0 && take_from_the_dead())
            break;
        nap();
    }
    InterlockedDecrement(&the_lock.waiters);
    SetLastError(last_error);
}

void lock_wake(void)
{
    WakeConditionVariable(&released);
}

LONG lock_release_for_messages(void)
{
    const LONG recursion = the_lock.recursion;

    if (the_lock.sending_thread)
        return ALREADY_RELEASED;
    the_lock.sending_thread = lock_this_thread();
    the_lock.unowned = RELEASED_FOR_MESSAGES;
    the_lock.recursion = 0;
    lock_leave(NULL);
    return recursion;
}

void lock_retake_after_messages(const LONG *recursion)
{
    if (*recursion == ALREADY_RELEASED)
        return;
    if (!take_from(RELEASED_FOR_MESSAGES))
        lock_wait();
    the_lock.sending_thread = the_lock.unowned = 0;
    the_lock.recursion = *recursion;
}
