/* The `capture_frame` and `capture_key` settings. Frames are counted by Present, over all of a
 * game's devices. */
#ifndef D3D8SW_CAPTURE_H
#define D3D8SW_CAPTURE_H

#include "draw/primitives.h"
#include "draw/vertex_source.h"

/* The game has made a device. */
void capture_expect_frames(void);

/* Records a draw that the executor runs, if this frame is wanted. */
void capture_draw(const struct vertex_source *source, const struct primitives *run);

/* Call it without the lock: under Wine, asking for a key can deliver window messages. */
void capture_read_key(void);

void capture_end_frame(void);

/* For a device that ends: closes the file of a frame that has been begun, and tells of a frame that
 * has not been reached. */
void capture_stop(void);

#endif
