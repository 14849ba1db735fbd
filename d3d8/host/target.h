/* Render targets, scenes and clearing. */
#ifndef D3D8SW_HOST_TARGET_H
#define D3D8SW_HOST_TARGET_H

#include "host/host.h"

/* The depth buffer, unless NULL, suits the target. The viewport must be set afterwards. */
void host_set_targets(struct host *host, struct host_image *target, struct host_image *depth);

/* Of the depth buffer, or 24 if there is none. */
UINT host_depth_bits(const struct host *host);

void host_begin_scene(struct host *host);
void host_end_scene(struct host *host);

/* With no rectangles it clears the viewport. */
void host_clear(struct host *host, DWORD count, const D3DRECT *rects, DWORD flags, D3DCOLOR color,
                float depth, DWORD stencil);

/* For this folder only: submits the command list, and ends the host's scene. */
void target_end_frame(struct host *host);

#endif
