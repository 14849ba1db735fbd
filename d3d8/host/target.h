/* Render targets, scenes and clearing. */
#ifndef D3D8SW_HOST_TARGET_H
#define D3D8SW_HOST_TARGET_H

#include "host/host.h"

/* The depth buffer, unless NULL, suits the target. The viewport must be set afterwards. */
HRESULT host_set_targets(struct host *host, struct host_image *target, struct host_image *depth);

HRESULT host_begin_scene(struct host *host);
HRESULT host_end_scene(struct host *host);

HRESULT host_clear(struct host *host, DWORD count, const D3DRECT *rects, DWORD flags,
                   D3DCOLOR color, float depth, DWORD stencil);

/* Binds the same images again, which have other surfaces now. Inside this folder only. */
HRESULT target_rebind(struct host *host);

#endif
