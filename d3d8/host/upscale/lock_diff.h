/* A game locks all of its back buffer to write a line of text. So the pixels are compared before
 * and after, and the upscaled copies take only those that changed. */
#ifndef D3D8SW_HOST_UPSCALE_LOCK_DIFF_H
#define D3D8SW_HOST_UPSCALE_LOCK_DIFF_H

#include "host/internal/objects.h"

/* For an image that was prepared for reading, and has just been locked for writing. */
void lock_diff_begin(struct host_image *image, const RECT *part, const D3DLOCKED_RECT *locked);

/* Unlocks any surface. */
HRESULT lock_diff_unlock(struct host_image *image);

#endif
