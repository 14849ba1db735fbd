/* Chooses the surfaces that stand for the bound targets and textures, and records them.
 *
 * Depths cannot be copied from one size to another. So a screen-sized depth buffer lives in its
 * upscaled copy alone, and any target is drawn upscaled while it uses those depths. */
#ifndef D3D8SW_HOST_UPSCALE_BIND_H
#define D3D8SW_HOST_UPSCALE_BIND_H

#include "host/internal/commands.h"

/* Before a draw, if any of the device's bindings is dirty. */
void upscale_bind(struct host *host);

/* What D3DRS_MULTISAMPLEANTIALIAS is to be: a game that has no MSAA may well turn it off. */
DWORD upscale_multisample_state(const struct host *host, DWORD value);

/* Binds, and records a clear. The rectangles are in the game's pixels. */
void upscale_clear(struct host *host, const struct clear_command *clear, const D3DRECT *rects);

#endif
