/* The `capture_frame` setting. Frames are counted by Present, over all of a game's devices. */
#ifndef D3D8SW_CAPTURE_H
#define D3D8SW_CAPTURE_H

#include "draw/primitives.h"
#include "draw/vertex_source.h"

/* Records a shaded draw, if this is the chosen frame. */
void capture_draw(const struct vertex_source *source, const struct primitives *run);

void capture_end_frame(void);

/* Closes the file if the frame has been begun, for a device that ends before its Present. */
void capture_stop(void);

#endif
