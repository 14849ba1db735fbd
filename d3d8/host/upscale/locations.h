/* Which of an image's surfaces have its picture, as wined3d tracks a texture's locations. MSAA
 * resolves, downscaling and reloads all happen here, as recorded commands. */
#ifndef D3D8SW_HOST_UPSCALE_LOCATIONS_H
#define D3D8SW_HOST_UPSCALE_LOCATIONS_H

#include "host/upscale/copies.h"

enum image_use {
    IMAGE_READ,           /* the native surface */
    IMAGE_READ_UPSCALED,  /* the finest single-sampled surface that has the picture */
    IMAGE_MODIFY,         /* any pixels of the native surface */
    IMAGE_WRITE,          /* all of the rectangle, in the native surface */
    IMAGE_WRITE_UPSCALED, /* the same in an upscaled surface, if the image is to have one */
};

struct image_view {
    IDirect3DSurface9 *surface;
    RECT rect; /* in that surface's pixels */
    bool is_upscaled;
};

/* The one way to an image's surface, for a call that is made at once and not recorded. It moves the
 * picture there, and submits the commands that use the image. `rect` is in the game's pixels, and
 * NULL is all of the image. */
struct image_view image_prepare(struct host_image *image, enum image_use use, const RECT *rect);

/* The rest is for this folder, and for the making of an image. */

/* Gives the image copies of that size, with the samples that it was made with or else these, and
 * keeps its picture. False if the host cannot. */
bool image_require_copies(struct host_image *image, bool is_upscaled, D3DMULTISAMPLE_TYPE samples);

/* Whether an upscaled copy has the picture. */
bool image_is_upscaled(const struct host_image *image);

/* Brings the picture to a location. */
void location_load(struct image_copies *copies, enum location location);

/* Copies a rectangle that was written in one location to the finer ones. */
void location_patch(struct image_copies *copies, enum location source, const RECT *rect);

#endif
