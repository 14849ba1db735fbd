/* Paces frames, by the `frame_limit` setting and by the refresh rate that the game asked for. */
#ifndef D3D8SW_PLAYER_FRAME_LIMIT_H
#define D3D8SW_PLAYER_FRAME_LIMIT_H

#include <stdint.h>

/* The least time between frames, for a game that counts on a slower monitor. 0 ends that. */
void frame_limit_emulate_vsync(uint32_t microseconds);

/* Returns when a frame may be shown. Call it outside the lock, so that other threads go on. */
void frame_limit_wait(void);

#endif
