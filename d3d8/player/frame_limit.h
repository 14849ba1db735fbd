/* The `frame_limit` setting, and the clock that it and the HUD share. */
#ifndef D3D8SW_FRAME_LIMIT_H
#define D3D8SW_FRAME_LIMIT_H

#include <stdint.h>

enum { NANOSECONDS = 1000000000 };

/* In nanoseconds. Integers throughout, since the game may have put the x87 at 24 bits. */
int64_t clock_now(void);

/* Returns when a frame may be shown. Call it outside the lock, so that other threads go on. */
void frame_limit_wait(void);

#endif
