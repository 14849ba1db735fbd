#include "player/frame_limit.h"

#include <windows.h>

#include "base/clock.h"
#include "base/settings.h"

enum { MILLISECOND = NANOSECONDS / 1000 };

/* Sleep() on Windows wakes only every 16 ms, unless a game asks for better; this timer is exact. */
static void sleep_for(int64_t nanoseconds)
{
    enum { HIGH_RESOLUTION = 2 };
    HANDLE timer = CreateWaitableTimerExW(NULL, NULL, HIGH_RESOLUTION, TIMER_ALL_ACCESS);
    const LARGE_INTEGER delay = {.QuadPart = -nanoseconds / 100};

    if (timer && SetWaitableTimer(timer, &delay, 0, NULL, NULL, FALSE))
        WaitForSingleObject(timer, (DWORD)(nanoseconds / MILLISECOND) + 20);
    else
        Sleep((DWORD)(nanoseconds / MILLISECOND));
    if (timer)
        CloseHandle(timer);
}

/* Returns the time for this frame, and books the next one's. */
static int64_t take_turn(int64_t now, int64_t period)
{
    static SRWLOCK lock = SRWLOCK_INIT;
    static int64_t next;

    AcquireSRWLockExclusive(&lock);
    /* Small delays are made up, so that the rate is exact; a stall is not followed by a rush. */
    const int64_t due = now - next < period / 2 ? next : now;
    next = due + period;
    ReleaseSRWLockExclusive(&lock);
    return due;
}

void frame_limit_wait(void)
{
    const float limit = settings_get()->frame_limit;
    if (limit == 0)
        return;

    const int64_t now = clock_now(), due = take_turn(now, (int64_t)(NANOSECONDS / (double)limit));
    if (due - now > 2 * (int64_t)MILLISECOND)
        sleep_for(due - now - MILLISECOND);
    while (clock_now() < due)
        SwitchToThread();
}
