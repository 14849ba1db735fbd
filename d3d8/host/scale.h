/* From the game's pixels to those of an enlarged twin. */
#ifndef D3D8SW_HOST_SCALE_H
#define D3D8SW_HOST_SCALE_H

#include "host/host.h"

/* The edge before a pixel. Neighbours share it, so rectangles that met still do. */
static inline LONG scale_edge(struct host_ratio ratio, LONG edge)
{
    return MulDiv(edge, (int)ratio.large, (int)ratio.own);
}

static inline RECT scale_rect(const struct host_scale *scale, const RECT *rect)
{
    return (RECT){scale_edge(scale->x, rect->left), scale_edge(scale->y, rect->top),
                  scale_edge(scale->x, rect->right), scale_edge(scale->y, rect->bottom)};
}

static inline RECT whole_rect(const struct host_image *image)
{
    return (RECT){0, 0, (LONG)image->desc.width, (LONG)image->desc.height};
}

/* The game's viewport, for the surface that the host is drawing to. */
static inline D3DVIEWPORT9 scale_viewport(const struct host *host, D3DVIEWPORT9 own)
{
    if (!host->bound.is_enlarged)
        return own;
    const RECT large = scale_rect(
        &host->options.scale,
        &(RECT){(LONG)own.X, (LONG)own.Y, (LONG)(own.X + own.Width), (LONG)(own.Y + own.Height)});
    return (D3DVIEWPORT9){(DWORD)large.left,
                          (DWORD)large.top,
                          (DWORD)(large.right - large.left),
                          (DWORD)(large.bottom - large.top),
                          own.MinZ,
                          own.MaxZ};
}

#endif
