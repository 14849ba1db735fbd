/* Where every draw begins. */
#ifndef D3D8SW_API_DRAW_H
#define D3D8SW_API_DRAW_H

#include "api/device.h"

/* Gives a call the current vertex shader's program and format. False if none is set. */
bool device_begin_call(struct device *device, struct draw_call *call);

/* Draws triangles that were tessellated from the call's vertices, with the call's program. */
HRESULT device_draw_mesh(struct device *device, const struct draw_call *origin,
                         const struct patch_mesh *mesh, const struct vs_layout *inputs,
                         uint32_t stride);

#endif
