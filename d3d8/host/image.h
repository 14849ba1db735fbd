/* The host's surfaces and volumes. */
#ifndef D3D8SW_HOST_IMAGE_H
#define D3D8SW_HOST_IMAGE_H

#include "host/host.h"

/* A render target, a depth buffer or, with no usage, a plain surface in system memory. */
HRESULT host_image_create(struct host *host, const struct host_image_desc *desc,
                          struct host_image *image);
void host_image_destroy(struct host_image *image);

/* Whether its pixels are in reach of a lock at no great cost. If not, it is on the GPU. */
static inline bool host_image_is_in_memory(const struct host_image *image)
{
    return image->desc.pool != D3DPOOL_DEFAULT || (image->desc.usage & D3DUSAGE_DYNAMIC);
}

/* `box`, unless NULL, lies inside the image. */
HRESULT host_image_lock(struct host_image *image, const D3DBOX *box, DWORD flags,
                        D3DLOCKED_BOX *locked);
HRESULT host_image_unlock(struct host_image *image);

#endif
