/* The host images that copies to and from the GPU pass through. The last few are kept, since games
 * repeat their copies in every frame. */
#ifndef D3D8SW_RESOURCE_STAGING_H
#define D3D8SW_RESOURCE_STAGING_H

#include "host/image.h"

/* All zeros is none. */
struct staging {
    struct staging_image {
        struct host_image_desc desc;
        struct host_texture *texture; /* of one in system memory */
        struct host_image *image;
    } recent[8]; /* the newest first */
};

/* A render target if desc->usage says so, and else an image in system memory. It lasts through the
 * next call, but no longer. */
HRESULT staging_find(struct staging *staging, struct host *host, const struct host_image_desc *desc,
                     struct host_image **image);

/* Before a Reset, and before the device ends. */
void staging_clear(struct staging *staging);

#endif
