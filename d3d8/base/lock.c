#include "base/lock.h"

enum {
    RELEASED_FOR_MESSAGES = 1, /* threads have multiples of 4 */
    ALREADY_RELEASED = -1,
    /* A waiter polls while nothing would wake it, or while it may have messages to answer. */
    POLL_MILLISECONDS = 1,
    /* Otherwise it only looks now and then whether the owner has ended. */
    OWNER_CHECK_MILLISECONDS = 250,
};

struct lock the_lock;

static SRWLOCK wait_mutex = SRWLOCK_INIT;
static CONDITION_VARIABLE released = CONDITION_VARIABLE_INIT;
static LONG release_count; /* changes under `wait_mutex` */

/* Both change under the lock. */
static LONG presenting_thread, present_waiters;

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

static bool take_from_ended_thread(void)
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

static LONG releases_so_far(void)
{
    return __atomic_load_n(&release_count, __ATOMIC_ACQUIRE);
}

/* Returns at once if the lock has been released since the caller read the count. */
static void sleep_until_released(LONG releases_seen, DWORD milliseconds)
{
    if (!__atomic_load_n(&the_lock.is_shared, __ATOMIC_ACQUIRE)) {
        Sleep(POLL_MILLISECONDS);
        return;
    }
    AcquireSRWLockExclusive(&wait_mutex);
    if (release_count == releases_seen)
        SleepConditionVariableSRW(&released, &wait_mutex, milliseconds, 0);
    ReleaseSRWLockExclusive(&wait_mutex);
}

void lock_wait(void)
{
    const DWORD last_error = GetLastError();
    DWORD last_check = GetTickCount();
    LONG releases = releases_so_far();

    /* Whoever waited first goes first, or a thread that draws would starve one that loads. */
    if (InterlockedIncrement(&the_lock.waiters) > 1)
        sleep_until_released(releases, POLL_MILLISECONDS);
    for (;;) {
        releases = releases_so_far();
        const bool has_messages = __atomic_load_n(&the_lock.sending_thread, __ATOMIC_ACQUIRE);

        if (take_from(0) || (has_messages && try_as_reentrant_caller()))
            break;
        if (GetTickCount() - last_check >= OWNER_CHECK_MILLISECONDS) {
            if (take_from_ended_thread())
                break;
            last_check = GetTickCount();
        }
        sleep_until_released(releases, has_messages ? POLL_MILLISECONDS : OWNER_CHECK_MILLISECONDS);
    }
    __atomic_store_n(&the_lock.is_shared, true, __ATOMIC_RELEASE);
    InterlockedDecrement(&the_lock.waiters);
    SetLastError(last_error);
}

/* With a full barrier on each side, either a new waiter sees the lock free, or this sees the
 * waiter.
 */
void lock_leave_and_wake(void)
{
    __atomic_store_n(&the_lock.owner, the_lock.unowned, __ATOMIC_SEQ_CST);
    if (!__atomic_load_n(&the_lock.waiters, __ATOMIC_SEQ_CST))
        return;
    AcquireSRWLockExclusive(&wait_mutex);
    __atomic_store_n(&release_count, (LONG)((ULONG)release_count + 1), __ATOMIC_RELEASE);
    ReleaseSRWLockExclusive(&wait_mutex);
    WakeAllConditionVariable(&released);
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

bool lock_release_for_present(bool host_is_thread_safe)
{
    if (!host_is_thread_safe || the_lock.recursion || the_lock.sending_thread ||
        presenting_thread || present_waiters)
        return false;
    presenting_thread = lock_this_thread();
    lock_leave(NULL);
    return true;
}

void lock_retake_after_present(const bool *is_released)
{
    if (!*is_released)
        return;
    lock_enter();
    presenting_thread = 0;
}

void lock_wait_for_present(void)
{
    const LONG recursion = the_lock.recursion;

    present_waiters++;
    while (presenting_thread && presenting_thread != lock_this_thread() &&
           !the_lock.sending_thread) {
        if (has_ended(presenting_thread)) {
            presenting_thread = 0;
            break;
        }
        the_lock.recursion = 0;
        lock_leave(NULL);
        Sleep(POLL_MILLISECONDS);
        lock_enter();
        the_lock.recursion = recursion;
    }
    present_waiters--;
}
