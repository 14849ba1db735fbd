/* The `render_scale` setting: how large the picture is drawn. */
#ifndef D3D8SW_PLAYER_PICTURE_H
#define D3D8SW_PLAYER_PICTURE_H

#include "host/upscale/upscale.h"

/* For a back buffer that has the size `shown` on the monitor. All zeros is no upscaling. */
struct host_scale picture_scale(SIZE own, SIZE shown);

/* Gives the host the scale, or the largest below it at which it can have these buffers. */
void picture_upscale(struct host_scale scale, struct host_image *const *buffers, UINT count);

#endif
