/* The clocks of C and C++ runtime DLLs. A runtime is system code, so its own calls to kernel32 get
 * the real time, whoever asked it. These replace its functions outright, in every runtime that the
 * program loads. */
#include <errno.h>
#include <string.h>

#include "agent.h"
#include "clocks.h"
#include "modules.h"
#include "redirect.h"
#include "scheduler.h"

#define UNIX_EPOCH (11644473600ll * FILETIME_PER_SECOND)

enum { CLOCK_TEXT_SIZE = sizeof("12:00:00"), TIME_UTC_BASE = 1 };

struct timeb32 {
    int32_t seconds;
    uint16_t milliseconds;
    int16_t zone, is_summer;
};

struct timeb64 {
    int64_t seconds;
    uint16_t milliseconds;
    int16_t zone, is_summer;
};

struct timespec32 {
    int32_t seconds, nanoseconds;
};

struct timespec64 {
    int64_t seconds;
    int32_t nanoseconds;
};

static ULONGLONG real_start_ms;

/* In 100 ns since 1970. */
static int64_t unix_time(bool for_program)
{
    FILETIME real;

    if (for_program)
        return clocks_date(scheduler_read_clock()) - UNIX_EPOCH;
    GetSystemTimeAsFileTime(&real);
    return ((int64_t)real.dwHighDateTime << 32 | real.dwLowDateTime) - UNIX_EPOCH;
}

#define DEFINE_DATE_FUNCTIONS(bits)                                                                \
    static int##bits##_t time##bits(int##bits##_t *copy)                                           \
    {                                                                                              \
        const int##bits##_t seconds = unix_time(HOOK_CALLER_IS_PROGRAM()) / FILETIME_PER_SECOND;   \
        if (copy)                                                                                  \
            *copy = seconds;                                                                       \
        return seconds;                                                                            \
    }                                                                                              \
                                                                                                   \
    static int ftime##bits(struct timeb##bits *out)                                                \
    {                                                                                              \
        const int64_t time = unix_time(HOOK_CALLER_IS_PROGRAM());                                  \
        if (!out)                                                                                  \
            return EINVAL;                                                                         \
        *out = (struct timeb##bits){time / FILETIME_PER_SECOND, time / 10000 % 1000, 0, 0};        \
        return 0;                                                                                  \
    }                                                                                              \
                                                                                                   \
    static int timespec_get##bits(struct timespec##bits *out, int base)                            \
    {                                                                                              \
        const int64_t time = unix_time(HOOK_CALLER_IS_PROGRAM());                                  \
        if (!out || base != TIME_UTC_BASE)                                                         \
            return 0;                                                                              \
        out->seconds = time / FILETIME_PER_SECOND;                                                 \
        out->nanoseconds = (int32_t)(time % FILETIME_PER_SECOND * 100);                            \
        return base;                                                                               \
    }

DEFINE_DATE_FUNCTIONS(32)
DEFINE_DATE_FUNCTIONS(64)

static int32_t process_clock(void)
{
    return (int32_t)(HOOK_CALLER_IS_PROGRAM() ? scheduler_read_clock() / TICKS_PER_MILLISECOND
                                              : (int64_t)(GetTickCount64() - real_start_ms));
}

static SYSTEMTIME calendar_date(bool for_program)
{
    SYSTEMTIME date;

    if (for_program) {
        const int64_t time = clocks_date(scheduler_read_clock());
        FileTimeToSystemTime(&(FILETIME){(DWORD)time, (DWORD)(time >> 32)}, &date);
    } else {
        GetLocalTime(&date);
    }
    return date;
}

static char *time_text(char text[CLOCK_TEXT_SIZE])
{
    const SYSTEMTIME date = calendar_date(HOOK_CALLER_IS_PROGRAM());

    wsprintfA(text, "%02d:%02d:%02d", date.wHour, date.wMinute, date.wSecond);
    return text;
}

static char *date_text(char text[CLOCK_TEXT_SIZE])
{
    const SYSTEMTIME date = calendar_date(HOOK_CALLER_IS_PROGRAM());

    wsprintfA(text, "%02d/%02d/%02d", date.wMonth, date.wDay, date.wYear % 100);
    return text;
}

static void sleep_ms(DWORD milliseconds, bool for_program)
{
    if (for_program && scheduler_has_this_thread())
        scheduler_wait(&(struct wait){0}, scheduler_deadline(milliseconds));
    else
        Sleep(milliseconds);
}

static void runtime_sleep(unsigned long milliseconds)
{
    sleep_ms(max(milliseconds, 1), HOOK_CALLER_IS_PROGRAM());
}

/* ---- What Visual C++ builds std::chrono and std::this_thread on ---- */

static int64_t xtime_get_ticks(void)
{
    return unix_time(HOOK_CALLER_IS_PROGRAM());
}

static int64_t query_perf_counter(void)
{
    LARGE_INTEGER real;

    if (HOOK_CALLER_IS_PROGRAM())
        return clocks_counter(scheduler_read_clock());
    QueryPerformanceCounter(&real);
    return real.QuadPart;
}

static int64_t query_perf_frequency(void)
{
    LARGE_INTEGER real;

    QueryPerformanceFrequency(&real);
    return HOOK_CALLER_IS_PROGRAM() ? TICKS_PER_SECOND : real.QuadPart;
}

static void thrd_sleep(const struct timespec64 *until)
{
    const bool for_program = HOOK_CALLER_IS_PROGRAM();
    const int64_t left =
        until->seconds * FILETIME_PER_SECOND + until->nanoseconds / 100 - unix_time(for_program);

    if (left > 0)
        sleep_ms((DWORD)min((left + 9999) / 10000, INFINITE), for_program);
}

void c_runtime_install(HMODULE module)
{
    /* time_t is as wide as a pointer, in the functions whose names do not say. */
    const bool wide = sizeof(void *) == 8;
    const struct {
        const char *name;
        void *replacement;
    } functions[] = {
        {"time", wide ? (void *)time64 : (void *)time32},
        {"_time32", time32},
        {"_time64", time64},
        {"_ftime", wide ? (void *)ftime64 : (void *)ftime32},
        {"_ftime32", ftime32},
        {"_ftime32_s", ftime32},
        {"_ftime64", ftime64},
        {"_ftime64_s", ftime64},
        {"_timespec32_get", timespec_get32},
        {"_timespec64_get", timespec_get64},
        {"clock", process_clock},
        {"_strtime", time_text},
        {"_strdate", date_text},
        {"_sleep", runtime_sleep},
        {"_Xtime_get_ticks", xtime_get_ticks},
        {"_Query_perf_counter", query_perf_counter},
        {"_Query_perf_frequency", query_perf_frequency},
        {"_Thrd_sleep", thrd_sleep},
    };

    if (!real_start_ms)
        real_start_ms = GetTickCount64();
    for (size_t i = 0; i < ARRAYSIZE(functions); i++)
        redirect_export(module, functions[i].name, functions[i].replacement, NULL);
}
