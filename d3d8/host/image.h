/* The host's surfaces and volumes. */
#ifndef D3D8SW_HOST_IMAGE_H
#define D3D8SW_HOST_IMAGE_H

#include "host/host.h"

struct host_image_desc {
    UINT width, height;
    D3DFORMAT format;
    DWORD usage;
    D3DPOOL pool;
    D3DMULTISAMPLE_TYPE samples;
    bool is_lockable; /* of a render target */
};

/* A render target, a depth buffer or, with no usage, a plain surface in system memory. */
HRESULT host_image_create(struct host *host, const struct host_image_desc *desc,
                          struct host_image **created);

/* Sets the pointer, which may be NULL, to NULL. */
void host_image_destroy(struct host_image **image);

const struct host_image_desc *host_image_describe(const struct host_image *image);
struct host *host_image_get_host(const struct host_image *image);

/* Whether a lock reaches its pixels at no great cost. If not, it is on the GPU. */
bool host_image_is_in_memory(const struct host_image *image);

/* `box`, unless NULL, lies inside the image. */
HRESULT host_image_lock(struct host_image *image, const D3DBOX *box, DWORD flags,
                        D3DLOCKED_BOX *locked);
HRESULT host_image_unlock(struct host_image *image);

#endif
