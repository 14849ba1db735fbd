/* One draw, in two steps. Between them is the moment for whatever watches draws. */
#ifndef D3D8SW_DRAW_DRAW_H
#define D3D8SW_DRAW_DRAW_H

#include "draw/pipeline.h"

/* Sends the state that has changed, and chooses how the host's vertices are made. */
HRESULT draw_prepare(struct pipeline *pipeline, const struct draw_call *call,
                     struct vertex_source *source);

/* Makes them, and hands them to the host. */
HRESULT draw_submit(struct pipeline *pipeline, const struct draw_call *call,
                    const struct vertex_source *source);

#endif
