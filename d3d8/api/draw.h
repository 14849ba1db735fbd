/* Where every draw begins. */
#ifndef D3D8SW_API_DRAW_H
#define D3D8SW_API_DRAW_H

#include "api/device.h"

/* Gives a call the current vertex shader's program and format. False if none is set. */
bool device_begin_call(struct device *device, struct draw_call *call);

#endif
