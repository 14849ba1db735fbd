/* Every clock, sleeps, and limiters that spin. */
#include <stdbool.h>
#include <sys/timeb.h>
#include <time.h>

#include "subject.h"

enum { START_MS = 100000, START_UNIX_SECONDS = 1009886400 };

static int64_t units_of(FILETIME time)
{
    return (int64_t)time.dwHighDateTime << 32 | time.dwLowDateTime;
}

static int64_t counter_ms(void)
{
    LARGE_INTEGER counter, frequency;

    QueryPerformanceCounter(&counter);
    QueryPerformanceFrequency(&frequency);
    return counter.QuadPart * 1000 / frequency.QuadPart;
}

static void expect_date(int64_t ms)
{
    const int64_t unix_ms = START_UNIX_SECONDS * 1000ll + ms, from_1601_ms = 11644473600000;
    LONG(WINAPI * nt_time)(FILETIME *) = look_up("ntdll", "NtQuerySystemTime");
    int64_t (*ucrt_time)(int64_t *) = look_up("ucrtbase", "_time64");
    struct _timeb with_ms;
    SYSTEMTIME calendar;
    FILETIME date;

    GetSystemTimeAsFileTime(&date);
    EXPECT(units_of(date) / 10000, from_1601_ms + unix_ms);
    nt_time(&date);
    EXPECT(units_of(date) / 10000, from_1601_ms + unix_ms);
    GetLocalTime(&calendar);
    SystemTimeToFileTime(&calendar, &date);
    EXPECT(units_of(date) / 10000, from_1601_ms + unix_ms);
    GetSystemTime(&calendar);
    EXPECT(calendar.wYear, 2002);
    EXPECT(calendar.wMilliseconds, ms % 1000);
    EXPECT(time(NULL), unix_ms / 1000);
    EXPECT(ucrt_time(NULL), unix_ms / 1000);
    _ftime(&with_ms);
    EXPECT(with_ms.time * 1000ll + with_ms.millitm, unix_ms);
}

static void expect_time(int64_t ms)
{
    DWORD(WINAPI * base_ticks)(void) = look_up("kernelbase", "GetTickCount");
    int32_t (*old_clock)(void) = look_up("msvcr71", "clock");
    FILETIME unused, user;
    MMTIME multimedia;

    EXPECT(GetTickCount(), START_MS + ms);
    EXPECT(GetTickCount64(), START_MS + ms);
    EXPECT(base_ticks(), START_MS + ms);
    EXPECT(WINMM(timeGetTime)(), START_MS + ms);
    WINMM(timeGetSystemTime)(&multimedia, sizeof(multimedia));
    EXPECT(multimedia.u.ms, START_MS + ms);
    EXPECT(counter_ms(), START_MS + ms);
    EXPECT(clock(), ms);
    EXPECT(old_clock(), ms);
    GetProcessTimes(GetCurrentProcess(), &unused, &unused, &unused, &user);
    EXPECT(units_of(user) / 10000, ms);
    expect_date(ms);
}

void check_clocks(void)
{
    HANDLE never = CreateEventA(NULL, FALSE, FALSE, NULL);
    const DWORD hour = 3600000;
    MSG message;

    EXPECT(early_tick_count(), START_MS);
    expect_time(0);
    present();
    expect_time(16);
    present();
    present();
    expect_time(50);

    /* A short sleep is part of its frame, and a long one stretches it. */
    Sleep(5);
    expect_time(55);
    present();
    expect_time(66);
    Sleep(hour);
    present();
    expect_time(hour + 66);

    EXPECT(WaitForSingleObject(never, 30), WAIT_TIMEOUT);
    EXPECT(WaitForMultipleObjects(1, &never, TRUE, hour), WAIT_TIMEOUT);
    EXPECT(MsgWaitForMultipleObjects(0, NULL, FALSE, 4, QS_HOTKEY), WAIT_TIMEOUT);
    expect_time(2 * hour + 100);

    while (GetTickCount() < START_MS + 2 * hour + 300)
        ;
    expect_time(2 * hour + 300);
    while (counter_ms() < START_MS + 2 * hour + 310)
        PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);
    expect_time(2 * hour + 310);
}
