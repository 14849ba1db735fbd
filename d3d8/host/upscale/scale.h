/* From the game's pixels to upscaled ones. */
#ifndef D3D8SW_HOST_UPSCALE_SCALE_H
#define D3D8SW_HOST_UPSCALE_SCALE_H

#include "host/upscale/upscale.h"

/* The edge before a pixel. Neighbours share it, so rectangles that met still do. */
static inline LONG scale_edge(struct host_ratio ratio, LONG edge)
{
    return MulDiv(edge, (int)ratio.upscaled, (int)ratio.native);
}

static inline float scale_factor(struct host_ratio ratio)
{
    return (float)ratio.upscaled / (float)ratio.native;
}

static inline RECT scale_rect(const struct host_scale *scale, const RECT *rect)
{
    return (RECT){scale_edge(scale->x, rect->left), scale_edge(scale->y, rect->top),
                  scale_edge(scale->x, rect->right), scale_edge(scale->y, rect->bottom)};
}

#endif
