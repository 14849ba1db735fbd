/* Points of size 0, which games use for spent particles. Windows draws nothing for them, and some
 * hosts a pixel, so they never reach the host. */
#ifndef D3D8SW_DRAW_POINTS_H
#define D3D8SW_DRAW_POINTS_H

#include "draw/upload.h"

/* Draws those of a point list that have a size. False if all are sure to have one: then it has
 * done nothing. */
bool points_draw(struct host *host, struct upload_scratch *scratch, const struct state *state,
                 const struct vertex_source *source, const struct primitives *run);

#endif
