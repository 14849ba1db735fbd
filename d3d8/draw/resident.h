/* Fixed-function draws from buffers that the host has a copy of. */
#ifndef D3D8SW_RESIDENT_H
#define D3D8SW_RESIDENT_H

#include "primitives.h"
#include "vertex_source.h"

/* Draws a whole run from the bound buffers. S_FALSE means that it must be streamed instead: a
 * buffer is not on the host, or the draw is one that a host could trip over. */
HRESULT resident_draw(struct device *device, const struct vertex_source *source,
                      const struct primitives *run, struct index_range range);

#endif
