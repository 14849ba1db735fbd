#include "host/internal/surface_object.h"

#include "host/internal/call.h"
#include "host/internal/device.h"

HRESULT surface_object_create(struct host *host, const struct host_image_desc *desc,
                              IDirect3DSurface9 **surface)
{
    HRESULT result;

    if (desc->usage & D3DUSAGE_DEPTHSTENCIL)
        result = CALL_CHECKED(IDirect3DDevice9_CreateDepthStencilSurface(
            host->device, desc->width, desc->height, desc->format, desc->samples, 0, FALSE, surface,
            NULL));
    else
        result = CALL_CHECKED(IDirect3DDevice9_CreateRenderTarget(
            host->device, desc->width, desc->height, desc->format, desc->samples, 0,
            desc->is_lockable, surface, NULL));
    if (FAILED(result))
        *surface = NULL;
    return result;
}
