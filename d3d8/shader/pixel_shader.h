/* Pixel shaders, which the host runs. */
#ifndef D3D8SW_PIXEL_SHADER_H
#define D3D8SW_PIXEL_SHADER_H

#include "base/api.h"

struct device;

/* Both tell the host what the device's state says. */
HRESULT pixel_shader_send(struct device *device);
HRESULT pixel_shader_send_constants(struct device *device);

/* Takes a struct pixel_shader. */
void pixel_shader_destroy(void *object);

#endif
