/* One draw, from its state to its vertices in the host. */
#ifndef D3D8SW_DRAW_DRAW_H
#define D3D8SW_DRAW_DRAW_H

#include "draw/pipeline.h"

/* Applies the dirty state, makes the host's vertices, and hands them to the host. */
HRESULT draw_execute(struct pipeline *pipeline, const struct draw_call *call);

#endif
