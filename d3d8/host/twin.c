#include "host/twin.h"

#include "host/call.h"

HRESULT twin_create_surface(struct host *host, const struct host_image_shape *shape,
                            IDirect3DSurface9 **surface)
{
    HRESULT result;

    if (shape->usage & D3DUSAGE_DEPTHSTENCIL)
        result = HOST(IDirect3DDevice9_CreateDepthStencilSurface(
            host->device, shape->width, shape->height, shape->format, shape->samples, 0, FALSE,
            surface, NULL));
    else
        result = HOST(IDirect3DDevice9_CreateRenderTarget(host->device, shape->width, shape->height,
                                                          shape->format, shape->samples, 0,
                                                          shape->is_lockable, surface, NULL));
    if (FAILED(result))
        *surface = NULL;
    return result;
}

static HRESULT create_like(const struct host_image *image, D3DMULTISAMPLE_TYPE samples,
                           IDirect3DSurface9 **surface)
{
    struct host_image_shape shape = image->shape;

    shape.samples = samples;
    shape.is_lockable = false;
    return twin_create_surface(image->host, &shape, surface);
}

HRESULT twin_ensure(struct host_image *image, D3DMULTISAMPLE_TYPE samples)
{
    struct host_twin *twin = &image->twin;

    if (twin->surface)
        return D3D_OK;
    if (twin->refused)
        return D3DERR_NOTAVAILABLE;
    const HRESULT result = create_like(image, samples, &twin->surface);
    twin->refused = FAILED(result);
    return result;
}

static bool copy(const struct host_image *image, IDirect3DSurface9 *from, IDirect3DSurface9 *to)
{
    return SUCCEEDED(HOST(
        IDirect3DDevice9_StretchRect(image->host->device, from, NULL, to, NULL, D3DTEXF_NONE)));
}

/* Wine loses a copy to a multisampled surface from one whose pixels it has in system memory, as it
 * has after a lock. So they go by way of a surface that is never locked or read. */
static void reload(struct host_image *image)
{
    struct host_twin *twin = &image->twin;

    if ((twin->relay || SUCCEEDED(create_like(image, D3DMULTISAMPLE_NONE, &twin->relay))) &&
        copy(image, image->surface, twin->relay))
        copy(image, twin->relay, twin->surface);
}

void twin_before_draw(struct host_image *image)
{
    if (!image->twin.is_current)
        reload(image);
    image->twin.is_current = image->twin.is_ahead = true;
}

void twin_before_read(struct host_image *image)
{
    if (image->twin.is_ahead && copy(image, image->twin.surface, image->surface))
        image->twin.is_ahead = false;
}

void twin_before_write(struct host_image *image)
{
    twin_before_read(image);
    image->twin.is_current = image->twin.is_ahead = false;
}

void twin_destroy(struct host_twin *twin)
{
    HOST_RELEASE(twin->surface);
    HOST_RELEASE(twin->relay);
    *twin = (struct host_twin){0};
}
