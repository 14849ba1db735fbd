/* Upscaling (`render_scale`) and MSAA, as the layers above see them. The other headers of this
 * folder are for host/ alone.
 *
 * An image keeps its native surface, of the game's size and with one sample, which can be locked,
 * copied and presented with any swap effect. The host draws to a copy that has more pixels or
 * samples:
 *
 *   copies.c     makes those surfaces
 *   locations.c  knows which of them has the picture, and resolves or reloads the others
 *   bind.c       chooses the surfaces for a draw or a clear
 *   fit.c        moves 2D geometry, lines and points onto the game's pixels */
#ifndef D3D8SW_HOST_UPSCALE_UPSCALE_H
#define D3D8SW_HOST_UPSCALE_UPSCALE_H

#include "host/host.h"

/* A length in the game's pixels, and upscaled. */
struct host_ratio {
    UINT native, upscaled;
};

/* Of the game's screen. All zeros upscales nothing. */
struct host_scale {
    struct host_ratio x, y;
};

/* MSAA for the targets that have none of their own. For a new or reset device, and before its scale
 * is set. */
void host_set_antialiasing(struct host *host, D3DMULTISAMPLE_TYPE samples);

/* False, and nothing is upscaled, if the host cannot have these buffers at that scale. A change
 * keeps the targets' pictures, at the game's size, and loses the depths. */
bool host_set_scale(struct host *host, const struct host_scale *scale,
                    struct host_image *const *buffers, UINT count);

/* Whether the next draw will be fitted to the game's pixels, if it is a small one (host/draw.h). */
bool host_is_fitting(struct host *host);

/* Whether the next draw must come as small draws, with its triangles as a list, to be fitted. */
bool host_must_fit(struct host *host, const struct host_format *format, D3DPRIMITIVETYPE type);

/* Whether a fixed-function draw must be transformed on the CPU, so that it can be fitted. */
bool host_needs_clip_space(struct host *host, D3DPRIMITIVETYPE type, const D3DMATRIX *world,
                           const D3DMATRIX *view, const D3DMATRIX *projection);

#endif
