/* The program's time, in the units of Windows' clocks. */
#ifndef D3D8RUN_AGENT_CLOCKS_H
#define D3D8RUN_AGENT_CLOCKS_H

#include <stdint.h>

/* A FILETIME counts units of 100 ns since 1601. */
#define FILETIME_PER_SECOND 10000000ll

int64_t clocks_counter(int64_t ticks);
uint64_t clocks_uptime_ms(int64_t ticks);
int64_t clocks_date(int64_t ticks);

/* The deadline for a time as NT gives it: a date, or if negative an interval, in 100 ns. */
int64_t clocks_deadline(int64_t nt_time);

#endif
