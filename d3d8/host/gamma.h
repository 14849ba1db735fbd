/* A gamma ramp for a window, applied to the picture as it is presented. For this folder only. */
#ifndef D3D8SW_HOST_GAMMA_H
#define D3D8SW_HOST_GAMMA_H

#include "host/host.h"

/* All zeros is the ramp that changes nothing. */
struct host_gamma {
    bool is_set, changes_colors;
    D3DGAMMARAMP ramp;

    /* Made on first use. */
    bool is_refused, table_is_current;
    struct host_pixel_shader *shader;
    struct host_texture *table, *picture;
    struct host_image *table_image, *picture_image;
};

void gamma_set(struct host_gamma *gamma, const D3DGAMMARAMP *ramp);
void gamma_get(const struct host_gamma *gamma, D3DGAMMARAMP *ramp);

/* The image to copy the picture to in the screen's place, or NULL if no ramp applies. */
struct host_image *gamma_prepare(struct host_gamma *gamma, const struct host_image *screen);

/* Draws part of that image through the ramp, outside a scene, and leaves the host's state as it
 * was. */
void gamma_draw(const struct host_gamma *gamma, const struct host_image *screen, const RECT *place);

/* Keeps the ramp. */
void gamma_release(struct host_gamma *gamma, struct host *host);

#endif
