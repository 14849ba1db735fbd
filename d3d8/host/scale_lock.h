/* A game locks all of its back buffer to write a line of text. So the pixels are compared before
 * and after, and an enlarged twin takes only those that changed. Inside this folder only. */
#ifndef D3D8SW_HOST_SCALE_LOCK_H
#define D3D8SW_HOST_SCALE_LOCK_H

#include "host/host.h"

/* For an image whose twin is sharp, and which has just been locked for writing. */
void scale_lock_watch(struct host_image *image, const RECT *part, const D3DLOCKED_RECT *locked);

/* Unlocks an image that is being watched. */
HRESULT scale_lock_end(struct host_image *image);

#endif
