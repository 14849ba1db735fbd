#include "base/clock.h"

#include <windows.h>

int64_t clock_now(void)
{
    LARGE_INTEGER ticks, rate;

    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return ticks.QuadPart / rate.QuadPart * NANOSECONDS +
           ticks.QuadPart % rate.QuadPart * NANOSECONDS / rate.QuadPart;
}
