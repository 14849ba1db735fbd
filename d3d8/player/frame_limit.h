/* The `frame_limit` setting. */
#ifndef D3D8SW_FRAME_LIMIT_H
#define D3D8SW_FRAME_LIMIT_H

/* Returns when a frame may be shown. Call it outside the lock, so that other threads go on. */
void frame_limit_wait(void);

#endif
