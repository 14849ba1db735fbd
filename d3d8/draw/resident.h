/* Draws that the host transforms, from buffers that it has a copy of. */
#ifndef D3D8SW_DRAW_RESIDENT_H
#define D3D8SW_DRAW_RESIDENT_H

#include "draw/call.h"

/* False means that its vertices must be uploaded instead: a buffer is not on the host, or the draw
 * is one that a host could trip over. */
bool resident_draw(struct host *host, const struct draw_call *call);

#endif
