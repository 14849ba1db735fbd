/* Draws on an enlarged target.
 *
 * The viewport alone takes clip-space vertices there, and puts the game's pixel n on the first of
 * the twin's pixels that stand for it. Pre-transformed vertices are scaled to agree. Flat triangles
 * are fitted as sprite.h says, and points grow. All this is done to the batch as it is sent. */
#ifndef D3D8SW_HOST_SCALE_DRAW_H
#define D3D8SW_HOST_SCALE_DRAW_H

#include "host/host.h"

static inline bool format_is_transformed(const struct host_format *format)
{
    return (format->fvf & D3DFVF_POSITION_MASK) == D3DFVF_XYZRHW;
}

static inline bool has_perspective(const D3DMATRIX *projection)
{
    return projection->_14 != 0 || projection->_24 != 0 || projection->_34 != 0;
}

/* Whether such vertices must go through the batch, with triangles as lists. */
static inline bool host_needs_batch(const struct host *host, const struct host_format *format)
{
    return host->bound.is_enlarged &&
           (format_is_transformed(format) ||
            (format->shader && !has_perspective(&host->shadow.transforms[D3DTS_PROJECTION])));
}

/* Whether a draw that the host's fixed function could take must be shaded, to be fitted. */
static inline bool host_needs_shading(const struct host *host, D3DPRIMITIVETYPE type,
                                      const D3DMATRIX *projection)
{
    return host->bound.is_enlarged && (type == D3DPT_POINTLIST || !has_perspective(projection));
}

/* Sends the batch, or else leaves it fit to be sent as any other. Inside this folder only. */
bool scale_draw_batch(struct host *host);

#endif
