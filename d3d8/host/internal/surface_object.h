/* D3D9's render targets and depth buffers, with no regard for upscaling. */
#ifndef D3D8SW_HOST_INTERNAL_SURFACE_OBJECT_H
#define D3D8SW_HOST_INTERNAL_SURFACE_OBJECT_H

#include "host/image.h"

HRESULT surface_object_create(struct host *host, const struct host_image_desc *desc,
                              IDirect3DSurface9 **surface);

#endif
