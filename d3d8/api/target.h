/* The device's render target and depth buffer. */
#ifndef D3D8SW_API_TARGET_H
#define D3D8SW_API_TARGET_H

#include "api/device.h"

/* Makes these the held targets, without telling the host. Either may be NULL. */
void target_remember(struct device *device, struct image *render_target,
                     struct image *depth_buffer);

/* The viewport that covers the render target. */
D3DVIEWPORT8 target_viewport(const struct device *device);

#endif
