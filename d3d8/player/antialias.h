/* The `antialiasing` setting.
 *
 * The game's surfaces stay as it made them, so it can lock, copy, sample and pair them as ever. The
 * host draws to their multisampled twins instead: a target's twin is resolved into it before
 * anything reads it, and reloaded from it after anything else has written it. */
#ifndef D3D8SW_ANTIALIAS_H
#define D3D8SW_ANTIALIAS_H

#include "base/api.h"

struct device;
struct image;

/* In each image. */
struct twin {
    IDirect3DSurface9 *surface, *relay;
    bool refused;    /* the host could not make one */
    bool is_current; /* it has all that the image has */
    bool is_ahead;   /* it may have more */
};

/* In the device. */
struct antialias {
    D3DMULTISAMPLE_TYPE samples;
    struct image *twinned_target; /* the render target, if the host is drawing to its twin */
};

/* Chooses the number of samples for a new or reset device. */
void antialias_start(struct device *device, const D3DPRESENT_PARAMETERS *host_parameters);

/* Puts twins in place of the targets that the host has just been given, where both can have one. */
void antialias_bind(struct device *device);

/* Call it before the host draws to the render target, or clears it. */
void antialias_prepare_target(struct device *device);

/* Call the first before an image is read, and the second before anything but a draw writes it. No
 * draw may be waiting. */
void antialias_resolve(struct image *image);
void antialias_prepare_write(struct image *image);

void antialias_release(struct twin *twin);

#endif
