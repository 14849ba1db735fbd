/* Every function of the system that tells the time. Drivers and the system get the real answers. */
#include "clocks.h"

#include "agent.h"
#include "redirect.h"
#include "scheduler.h"

#include <mmsystem.h>

/* The program starts 100 s after boot, at noon UTC on 1 January 2002. */
#define START_UPTIME_TICKS (100ll * TICKS_PER_SECOND)
#define START_DATE (12654360000ll * FILETIME_PER_SECOND)

static int64_t in_filetime_units(int64_t ticks)
{
    return ticks / TICKS_PER_SECOND * FILETIME_PER_SECOND +
           ticks % TICKS_PER_SECOND * FILETIME_PER_SECOND / TICKS_PER_SECOND;
}

int64_t clocks_counter(int64_t ticks)
{
    return START_UPTIME_TICKS + ticks;
}

uint64_t clocks_uptime_ms(int64_t ticks)
{
    return (uint64_t)clocks_counter(ticks) / TICKS_PER_MILLISECOND;
}

int64_t clocks_date(int64_t ticks)
{
    return START_DATE + in_filetime_units(ticks);
}

int64_t clocks_deadline(int64_t nt_time)
{
    const int64_t now = scheduler_now(), year = FILETIME_PER_SECOND * 3600 * 24 * 365;

    if (nt_time < -year || nt_time > clocks_date(now) + year)
        return NEVER;
    const int64_t interval = nt_time < 0 ? -nt_time : max(nt_time - clocks_date(now), 0);
    return now + (interval * TICKS_PER_MILLISECOND + 9999) / 10000;
}

static FILETIME as_filetime(int64_t time)
{
    return (FILETIME){(DWORD)time, (DWORD)(time >> 32)};
}

static uint64_t read_uptime_ms(void)
{
    return clocks_uptime_ms(scheduler_read_clock());
}

static FILETIME read_date(void)
{
    return as_filetime(clocks_date(scheduler_read_clock()));
}

/* ---- Time since boot ---- */

REPLACE(DWORD, GetTickCount, (void))
{
    return HOOK_CALLER_IS_PROGRAM() ? (DWORD)read_uptime_ms() : real_GetTickCount();
}

REPLACE(DWORD, NtGetTickCount, (void))
{
    return HOOK_CALLER_IS_PROGRAM() ? (DWORD)read_uptime_ms() : real_NtGetTickCount();
}

REPLACE(ULONGLONG, GetTickCount64, (void))
{
    return HOOK_CALLER_IS_PROGRAM() ? read_uptime_ms() : real_GetTickCount64();
}

REPLACE(DWORD, timeGetTime, (void))
{
    return HOOK_CALLER_IS_PROGRAM() ? (DWORD)read_uptime_ms() : real_timeGetTime();
}

REPLACE(MMRESULT, timeGetSystemTime, (MMTIME * time, UINT size))
{
    const MMRESULT result = real_timeGetSystemTime(time, size);

    if (HOOK_CALLER_IS_PROGRAM() && result == TIMERR_NOERROR && size >= sizeof(*time))
        time->u.ms = (DWORD)read_uptime_ms();
    return result;
}

REPLACE(BOOL, QueryPerformanceCounter, (LARGE_INTEGER * counter))
{
    if (!HOOK_CALLER_IS_PROGRAM())
        return real_QueryPerformanceCounter(counter);
    counter->QuadPart = clocks_counter(scheduler_read_clock());
    return TRUE;
}

REPLACE(BOOL, QueryPerformanceFrequency, (LARGE_INTEGER * frequency))
{
    if (!HOOK_CALLER_IS_PROGRAM())
        return real_QueryPerformanceFrequency(frequency);
    frequency->QuadPart = TICKS_PER_SECOND;
    return TRUE;
}

REPLACE(LONG, NtQueryPerformanceCounter, (LARGE_INTEGER * counter, LARGE_INTEGER *frequency))
{
    if (!HOOK_CALLER_IS_PROGRAM())
        return real_NtQueryPerformanceCounter(counter, frequency);
    counter->QuadPart = clocks_counter(scheduler_read_clock());
    if (frequency)
        frequency->QuadPart = TICKS_PER_SECOND;
    return 0;
}

/* The interrupt-time functions differ in name alone, for a clock that is exact and never sleeps. */
#define REPLACE_INTERRUPT_TIME(name)                                                               \
    REPLACE(BOOL, name, (ULONGLONG * time))                                                        \
    {                                                                                              \
        if (!time || !HOOK_CALLER_IS_PROGRAM())                                                    \
            return real_##name(time);                                                              \
        *time = (ULONGLONG)in_filetime_units(clocks_counter(scheduler_read_clock()));              \
        return TRUE;                                                                               \
    }

REPLACE_INTERRUPT_TIME(QueryInterruptTime)
REPLACE_INTERRUPT_TIME(QueryInterruptTimePrecise)
REPLACE_INTERRUPT_TIME(QueryUnbiasedInterruptTime)
REPLACE_INTERRUPT_TIME(QueryUnbiasedInterruptTimePrecise)

/* ---- The date. The program's time zone is UTC. ---- */

#define REPLACE_FILETIME_DATE(name)                                                                \
    REPLACE(LONG, name, (FILETIME * date))                                                         \
    {                                                                                              \
        if (!HOOK_CALLER_IS_PROGRAM())                                                             \
            return real_##name(date);                                                              \
        *date = read_date();                                                                       \
        return 0;                                                                                  \
    }

REPLACE_FILETIME_DATE(GetSystemTimeAsFileTime)
REPLACE_FILETIME_DATE(GetSystemTimePreciseAsFileTime)
REPLACE_FILETIME_DATE(NtQuerySystemTime)

#define REPLACE_CALENDAR_DATE(name)                                                                \
    REPLACE(void, name, (SYSTEMTIME * date))                                                       \
    {                                                                                              \
        if (HOOK_CALLER_IS_PROGRAM()) {                                                            \
            const FILETIME time = read_date();                                                     \
            FileTimeToSystemTime(&time, date);                                                     \
        } else {                                                                                   \
            real_##name(date);                                                                     \
        }                                                                                          \
    }

REPLACE_CALENDAR_DATE(GetSystemTime)
REPLACE_CALENDAR_DATE(GetLocalTime)

REPLACE(DWORD, GetTimeZoneInformation, (TIME_ZONE_INFORMATION * zone))
{
    if (!HOOK_CALLER_IS_PROGRAM())
        return real_GetTimeZoneInformation(zone);
    *zone = (TIME_ZONE_INFORMATION){.StandardName = L"UTC", .DaylightName = L"UTC"};
    return TIME_ZONE_ID_UNKNOWN;
}

/* ---- CPU time: all of the program's time, spent in user mode ---- */

#define REPLACE_CPU_TIMES(name)                                                                    \
    REPLACE(BOOL, name,                                                                            \
            (HANDLE handle, FILETIME * start, FILETIME * end, FILETIME * kernel, FILETIME * user)) \
    {                                                                                              \
        const BOOL known = real_##name(handle, start, end, kernel, user);                          \
        if (known && HOOK_CALLER_IS_PROGRAM()) {                                                   \
            *start = as_filetime(START_DATE);                                                      \
            *kernel = as_filetime(0);                                                              \
            *user = as_filetime(in_filetime_units(scheduler_read_clock()));                        \
        }                                                                                          \
        return known;                                                                              \
    }

REPLACE_CPU_TIMES(GetProcessTimes)
REPLACE_CPU_TIMES(GetThreadTimes)

void clocks_install(void)
{
    /* This import makes winmm present now, and so hooked, for a program that loads it later. */
    timeGetTime();

    REDIRECT(GetTickCount);
    REDIRECT(NtGetTickCount);
    REDIRECT(GetTickCount64);
    REDIRECT(timeGetTime);
    REDIRECT(timeGetSystemTime);
    REDIRECT(QueryPerformanceCounter);
    REDIRECT(QueryPerformanceFrequency);
    REDIRECT(NtQueryPerformanceCounter);
    REDIRECT(QueryInterruptTime);
    REDIRECT(QueryInterruptTimePrecise);
    REDIRECT(QueryUnbiasedInterruptTime);
    REDIRECT(QueryUnbiasedInterruptTimePrecise);
    REDIRECT(GetSystemTimeAsFileTime);
    REDIRECT(GetSystemTimePreciseAsFileTime);
    REDIRECT(NtQuerySystemTime);
    REDIRECT(GetSystemTime);
    REDIRECT(GetLocalTime);
    REDIRECT(GetTimeZoneInformation);
    REDIRECT(GetProcessTimes);
    REDIRECT(GetThreadTimes);
}
