#include "player/frame_limit.h"

#include <windows.h>

#include "base/clock.h"
#include "base/settings.h"
#include "common/float_mode.h"

enum { MILLISECOND = NANOSECONDS / 1000 };

typedef UINT WINAPI timer_period_function(UINT milliseconds);

static _Atomic uint32_t vsync_period; /* in microseconds */

/* It returns false before Windows 10 1803, which brought this kind of timer. */
static bool sleep_on_fine_timer(int64_t nanoseconds)
{
    enum { HIGH_RESOLUTION = 2 };
    HANDLE timer = CreateWaitableTimerExW(NULL, NULL, HIGH_RESOLUTION, TIMER_ALL_ACCESS);
    const LARGE_INTEGER delay = {.QuadPart = -(nanoseconds - MILLISECOND) / 100};
    const bool is_set = timer && SetWaitableTimer(timer, &delay, 0, NULL, NULL, FALSE);

    if (is_set)
        WaitForSingleObject(timer, (DWORD)(nanoseconds / MILLISECOND) + 20);
    if (timer)
        CloseHandle(timer);
    return is_set;
}

/* Sleep() wakes at the system timer's next tick, which is 15.6 ms long unless a program asks for
 * less. So this asks for 1 ms, and stops short by more than a tick. */
static void sleep_on_system_timer(int64_t nanoseconds)
{
    enum { SHORT_TICK = 1, DEFAULT_TICK = 16 };
    static _Atomic(HMODULE) winmm;

    if (!winmm)
        winmm = LoadLibraryW(L"winmm.dll");
    timer_period_function *begin = winmm ? (void *)GetProcAddress(winmm, "timeBeginPeriod") : NULL;
    timer_period_function *end = winmm ? (void *)GetProcAddress(winmm, "timeEndPeriod") : NULL;
    const bool is_short = begin && end && begin(SHORT_TICK) == 0;
    const int64_t milliseconds =
        nanoseconds / MILLISECOND - (is_short ? SHORT_TICK : DEFAULT_TICK) - 1;

    if (milliseconds > 0)
        Sleep((DWORD)milliseconds);
    if (is_short)
        end(SHORT_TICK);
}

/* Returns the time for this frame, and notes the next one's. */
static int64_t schedule_frame(int64_t now, int64_t period)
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

void frame_limit_emulate_vsync(uint32_t microseconds)
{
    vsync_period = microseconds;
}

static int64_t period_of(float rate)
{
    MASK_FLOAT_TRAPS();
    return (int64_t)(NANOSECONDS / (double)rate);
}

void frame_limit_wait(void)
{
    const float limit = settings_get()->frame_limit;
    const int64_t by_limit = limit == 0 ? 0 : period_of(limit);
    const int64_t by_vsync = (int64_t)vsync_period * 1000;

    if (!by_limit && !by_vsync)
        return;
    const int64_t now = clock_now(), due = schedule_frame(now, max(by_limit, by_vsync));
    if (due - now > 2 * (int64_t)MILLISECOND && !sleep_on_fine_timer(due - now))
        sleep_on_system_timer(due - now);
    while (clock_now() < due)
        SwitchToThread();
}
