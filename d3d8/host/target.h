/* Render targets, scenes and clearing. */
#ifndef D3D8SW_HOST_TARGET_H
#define D3D8SW_HOST_TARGET_H

#include "host/host.h"

/* The depth buffer, unless NULL, suits the target. The viewport must be set afterwards. */
HRESULT host_set_targets(struct host *host, struct host_image *target, struct host_image *depth);

/* Gives the host a scale, if it can have these buffers of a new or reset device at that scale. */
bool host_try_scale(const struct host_scale *scale, struct host_image *const *images, UINT count);

HRESULT host_begin_scene(struct host *host);
HRESULT host_end_scene(struct host *host);

HRESULT host_clear(struct host *host, DWORD count, const D3DRECT *rects, DWORD flags,
                   D3DCOLOR color, float depth, DWORD stencil);

/* Inside this folder only. The first has the host draw to a surface until the second, which binds
 * the same images as before, with the surfaces that they have now. */
HRESULT target_borrow(struct host *host, IDirect3DSurface9 *surface);
HRESULT target_rebind(struct host *host);

#endif
