/* The DLL's lock, with no timeout to hide a lost wake-up: a sleep that nobody ends is a failure. */
#include "harness/check.h"

#include <windows.h>

enum { PATIENCE_MILLISECONDS = 20000, THREADS = 3 };

static LONG lost_wake_ups;

static BOOL sleep_until_woken(CONDITION_VARIABLE *condition, SRWLOCK *mutex)
{
    /* After the first failure there is nothing more to wait for. */
    if (!SleepConditionVariableSRW(condition, mutex, lost_wake_ups ? 1 : PATIENCE_MILLISECONDS, 0))
        InterlockedIncrement(&lost_wake_ups);
    return TRUE;
}

#define SleepConditionVariableSRW(condition, mutex, milliseconds, flags)                           \
    ((void)(milliseconds), sleep_until_woken(condition, mutex))
#include "base/lock.c" /* NOLINT(bugprone-suspicious-include): the macro above must reach it */

static unsigned turns_taken;

static DWORD WINAPI take_turns(void *count)
{
    for (unsigned i = 0; i < *(const unsigned *)count; i++) {
        lock_enter();
        const unsigned seen = turns_taken;
        if (i % 16 == 0)
            SwitchToThread();
        turns_taken = seen + 1;
        lock_leave(NULL);
    }
    return 0;
}

/* A lost wake-up shows only when its waiter is the last to want the lock, so rounds are short. */
TEST(every_waiter_is_woken_and_no_two_threads_have_the_lock)
{
    const unsigned rounds = test_scaled(150);
    unsigned turns = 32;

    for (unsigned round = 0; round < rounds; round++) {
        HANDLE threads[THREADS];

        lock_enter();
        for (size_t i = 0; i < THREADS; i++)
            REQUIRE((threads[i] = CreateThread(NULL, 0, take_turns, &turns, 0, NULL)));
        lock_leave(NULL);
        WaitForMultipleObjects(THREADS, threads, TRUE, INFINITE);
        for (size_t i = 0; i < THREADS; i++)
            CloseHandle(threads[i]);
    }
    CHECK(the_lock.is_shared);
    CHECK_EQUAL(turns_taken, (uint64_t)rounds * THREADS * turns);
    CHECK_EQUAL(lost_wake_ups, 0);
}
