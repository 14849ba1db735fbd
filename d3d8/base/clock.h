/* Time, in nanoseconds. Integers throughout, since the game may have put the x87 at 24 bits. */
#ifndef D3D8SW_BASE_CLOCK_H
#define D3D8SW_BASE_CLOCK_H

#include <stdint.h>

enum { NANOSECONDS = 1000000000 };

int64_t clock_now(void);

#endif
