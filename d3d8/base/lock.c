#include "base/lock.h"

enum {
    VACANT_FOR_ERRAND = 1, /* threads have multiples of 4 */
    NESTED_ERRAND = -1,
    /* Leaving is a plain store, which can miss a new waiter, so none sleeps for long. */
    NAP_MILLISECONDS = 1,
    NAPS_BETWEEN_CHECKS = 256,
};

struct lock the_lock;

static SRWLOCK bedroom = SRWLOCK_INIT;
static CONDITION_VARIABLE bell = CONDITION_VARIABLE_INIT;

static bool take_from(LONG holder)
{
    return __sync_bool_compare_and_swap(&the_lock.holder, holder, lock_this_thread());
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
    const LONG holder = __atomic_load_n(&the_lock.holder, __ATOMIC_ACQUIRE);
    const LONG thread = holder == VACANT_FOR_ERRAND ? the_lock.errand_thread : holder;

    if (!thread || !has_ended(thread) || !take_from(holder))
        return false;
    the_lock.depth = 0;
    if (the_lock.errand_thread == thread)
        the_lock.errand_thread = the_lock.vacant = 0;
    return true;
}

static bool try_during_errand(void)
{
    MSG message;

    if (the_lock.errand_thread == lock_this_thread() || InSendMessage())
        return take_from(VACANT_FOR_ERRAND);
    PeekMessageW(&message, NULL, 0, 0, PM_NOREMOVE | PM_QS_SENDMESSAGE);
    return false;
}

static void nap(void)
{
    AcquireSRWLockExclusive(&bedroom);
    SleepConditionVariableSRW(&bell, &bedroom, NAP_MILLISECONDS, 0);
    ReleaseSRWLockExclusive(&bedroom);
}

void lock_wait(void)
{
    const DWORD last_error = GetLastError();

    /* Whoever waited first goes first, or a thread that draws would starve one that loads. */
    if (InterlockedIncrement(&the_lock.waiters) > 1)
        nap();
    for (unsigned naps = 1; !take_from(0); naps++) {
        if (__atomic_load_n(&the_lock.errand_thread, __ATOMIC_ACQUIRE) && try_during_errand())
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
    WakeConditionVariable(&bell);
}

LONG lock_begin_errand(void)
{
    const LONG depth = the_lock.depth;

    if (the_lock.errand_thread)
        return NESTED_ERRAND;
    the_lock.errand_thread = lock_this_thread();
    the_lock.vacant = VACANT_FOR_ERRAND;
    the_lock.depth = 0;
    lock_leave(NULL);
    return depth;
}

void lock_end_errand(const LONG *depth)
{
    if (*depth == NESTED_ERRAND)
        return;
    if (!take_from(VACANT_FOR_ERRAND))
        lock_wait();
    the_lock.errand_thread = the_lock.vacant = 0;
    the_lock.depth = *depth;
}
