/* Lines with a pattern, which Direct3D 9 lacks: the host gets their dashes. */
#ifndef D3D8SW_DRAW_DASHES_H
#define D3D8SW_DRAW_DASHES_H

#include "draw/upload.h"

/* The vertices must be shaded on the CPU: `source` has a kernel. */
void dashes_draw(struct host *host, struct upload_scratch *scratch, struct state *state,
                 const struct vertex_source *source, const struct primitives *run);

#endif
