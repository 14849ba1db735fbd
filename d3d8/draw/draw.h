/* Where every draw begins. */
#ifndef D3D8SW_DRAW_H
#define D3D8SW_DRAW_H

#include "vertex_source.h"

/* Brings the host's state up to date for a draw, and starts its source of vertices: the shader
 * or, if that is NULL, the current FVF code. S_FALSE means that a lost device draws nothing. */
HRESULT draw_begin(struct device *device, struct vertex_shader *shader,
                   struct vertex_source *source);

#endif
