/* What this folder keeps for a device. */
#ifndef D3D8SW_HOST_UPSCALE_UPSCALER_H
#define D3D8SW_HOST_UPSCALE_UPSCALER_H

#include "host/draw.h"
#include "host/upscale/upscale.h"

/* A small draw, between host_draw_begin and host_draw_end. */
struct unfitted_draw {
    bool is_open;
    struct host_format format;
    D3DPRIMITIVETYPE type;
    uint32_t vertex_count, index_count;
    uint16_t indices[BATCH_INDICES];
    _Alignas(float) BYTE vertices[BATCH_BYTES];
};

struct upscaler {
    struct host_scale scale;
    D3DMULTISAMPLE_TYPE samples;
    struct image_copies *copies; /* a list, of every image that has any */

    /* Of the surfaces that are bound. */
    bool is_upscaled;
    bool is_fitting;     /* they have pixels or samples that the game did not ask for */
    bool depth_is_stale; /* the depths are in an upscaled copy, which is not the one bound */

    struct unfitted_draw draw;
};

#endif
