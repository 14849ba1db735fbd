/* Multisampling. Inside this folder only, and with no draw waiting.
 *
 * A render target's own surface has one sample a pixel, so it can be locked, copied, sampled and
 * presented with any swap effect. The host draws to its multisampled twin instead, which is
 * resolved into it before anything reads it, and reloaded after anything else has written it. A
 * depth buffer has a twin only for samples that the game did not ask for. */
#ifndef D3D8SW_HOST_TWIN_H
#define D3D8SW_HOST_TWIN_H

#include "host/host.h"

/* The host's render target or depth buffer of this shape. */
HRESULT twin_create_surface(struct host *host, const struct host_image_shape *shape,
                            IDirect3DSurface9 **surface);

HRESULT twin_ensure(struct host_image *image, D3DMULTISAMPLE_TYPE samples);

void twin_before_draw(struct host_image *image);
void twin_before_read(struct host_image *image);
void twin_before_write(struct host_image *image);

void twin_destroy(struct host_twin *twin);

#endif
