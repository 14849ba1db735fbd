/* IDirect3DSurface8, and the surfaces that belong to no texture. */
#include "base/call.h"
#include "device/device.h"
#include "image.h"
#include "inherited.h"

DEFINE_CHILD_METHODS(surface, IDirect3DSurface8)

static HRESULT WINAPI surface_GetContainer(IDirect3DSurface8 *iface, REFIID iid, void **container)
{
    return resource_GetContainer((struct resource *)iface, iid, container);
}

HRESULT surface_describe(const struct image *image, D3DSURFACE_DESC8 *desc)
{
    ENTER("%p", (const void *)image);
    if (!image || !desc)
        return INVALID("there is no such level, or the description pointer is null");
    *desc = (D3DSURFACE_DESC8){image->format_code,   D3DRTYPE_SURFACE,  image->resource.usage,
                               image->resource.pool, image_size(image), image->samples,
                               image->width,         image->height};
    return D3D_OK;
}

static HRESULT WINAPI surface_GetDesc(IDirect3DSurface8 *iface, D3DSURFACE_DESC8 *desc)
{
    return surface_describe((struct image *)iface, desc);
}

static HRESULT WINAPI surface_LockRect(IDirect3DSurface8 *iface, D3DLOCKED_RECT *locked,
                                       const RECT *rect, DWORD flags)
{
    return image_LockRect((struct image *)iface, locked, rect, flags);
}

static HRESULT WINAPI surface_UnlockRect(IDirect3DSurface8 *iface)
{
    return image_Unlock((struct image *)iface);
}

static void surface_empty(struct resource *resource)
{
    struct image *surface = (struct image *)resource;

    image_detach(surface);
    if (resource->owner == resource)
        free(surface->bytes);
    surface->bytes = NULL;
}

static const IDirect3DSurface8Vtbl vtable = {
    CHILD_METHODS(surface), surface_GetContainer, surface_GetDesc,
    surface_LockRect,       surface_UnlockRect,
};

const struct resource_class surface_class = {
    .vtable = &vtable,
    .kind = RESOURCE_SURFACE,
    .type = D3DRTYPE_SURFACE,
    .interfaces = {&IID_IDirect3DSurface8},
    .empty = surface_empty,
};

struct image *surface_create_detached(struct device *device, DWORD usage)
{
    struct image *surface = calloc(1, sizeof(*surface));

    if (!surface ||
        !resource_init(&surface->resource, &surface_class, device, NULL, D3DPOOL_DEFAULT, usage)) {
        free(surface);
        return NULL;
    }
    image_describe(surface, D3DFMT_X8R8G8B8, 1, 1, 1);
    return surface;
}

HRESULT surface_attach(struct image *surface, IDirect3DSurface9 *host)
{
    D3DSURFACE_DESC desc;
    HRESULT result = HOST(IDirect3DSurface9_GetDesc(host, &desc));

    if (SUCCEEDED(result) && !format_find(desc.Format))
        result = INVALID("D3D8 has no format %#x", desc.Format);
    if (FAILED(result)) {
        IDirect3DSurface9_Release(host);
        return result;
    }
    surface->host.surface = host;
    surface->resource.pool = desc.Pool;
    surface->samples = desc.MultiSampleType;
    image_describe(surface, desc.Format, desc.Width, desc.Height, 1);
    return D3D_OK;
}

/* Gives the game a surface around the host's. */
static HRESULT wrap(struct device *device, IDirect3DSurface9 *host, DWORD usage,
                    IDirect3DSurface8 **created)
{
    struct image *surface = surface_create_detached(device, usage);
    if (!surface) {
        IDirect3DSurface9_Release(host);
        return NO_MEMORY();
    }

    const HRESULT result = surface_attach(surface, host);
    if (FAILED(result))
        resource_drop(&surface->resource);
    else
        *created = resource_hand_over(&surface->resource);
    return result;
}

static HRESULT create_target(struct device *device, UINT width, UINT height, D3DFORMAT code,
                             D3DMULTISAMPLE_TYPE samples, DWORD usage, BOOL lockable,
                             IDirect3DSurface8 **created)
{
    IDirect3DSurface9 *host;

    /* Windows leaves the pointer alone for this one fault. */
    if (!created || code == D3DFMT_UNKNOWN)
        return INVALID("the surface pointer is null, or the format unknown");
    *created = NULL;
    HRESULT result = image_check_size(code, width, height, 1);
    if (FAILED(result))
        return result;
    if (samples == D3DMULTISAMPLE_NONMASKABLE || samples > D3DMULTISAMPLE_16_SAMPLES)
        return INVALID("there is no multisample type %u", samples);

    if (samples && IDirect3D9_CheckDeviceMultiSampleType(device->direct3d->host,
                                                         device->creation.AdapterOrdinal,
                                                         device->creation.DeviceType, code, TRUE,
                                                         samples, NULL) == D3DERR_NOTAVAILABLE)
        return REFUSE(D3DERR_NOTAVAILABLE, "format %#x has no multisample type %u", code, samples);

    if (usage == D3DUSAGE_RENDERTARGET)
        result = HOST(IDirect3DDevice9_CreateRenderTarget(device->host, width, height, code,
                                                          samples, 0, lockable, &host, NULL));
    else
        result = HOST(IDirect3DDevice9_CreateDepthStencilSurface(device->host, width, height, code,
                                                                 samples, 0, FALSE, &host, NULL));
    return FAILED(result) ? result : wrap(device, host, usage, created);
}

HRESULT WINAPI device_CreateRenderTarget(IDirect3DDevice8 *iface, UINT width, UINT height,
                                         D3DFORMAT format, D3DMULTISAMPLE_TYPE samples,
                                         BOOL lockable, IDirect3DSurface8 **created)
{
    ENTER("%ux%u, format %#x, samples %u, lockable %d", width, height, format, samples, lockable);
    return create_target(device_from(iface), width, height, format, samples, D3DUSAGE_RENDERTARGET,
                         lockable, created);
}

HRESULT WINAPI device_CreateDepthStencilSurface(IDirect3DDevice8 *iface, UINT width, UINT height,
                                                D3DFORMAT format, D3DMULTISAMPLE_TYPE samples,
                                                IDirect3DSurface8 **created)
{
    ENTER("%ux%u, format %#x, samples %u", width, height, format, samples);
    return create_target(device_from(iface), width, height, format, samples, D3DUSAGE_DEPTHSTENCIL,
                         FALSE, created);
}

static HRESULT create_in_our_memory(struct device *device, UINT width, UINT height, D3DFORMAT code,
                                    IDirect3DSurface8 **created)
{
    struct image *surface = surface_create_detached(device, 0);
    if (!surface)
        return NO_MEMORY();

    surface->resource.pool = D3DPOOL_SYSTEMMEM;
    image_describe(surface, code, width, height, 1);
    surface->bytes = calloc(1, image_size(surface));
    if (!surface->bytes) {
        resource_drop(&surface->resource);
        return NO_MEMORY();
    }
    *created = resource_hand_over(&surface->resource);
    return D3D_OK;
}

HRESULT WINAPI device_CreateImageSurface(IDirect3DDevice8 *iface, UINT width, UINT height,
                                         D3DFORMAT code, IDirect3DSurface8 **created)
{
    struct device *device = device_from(iface);
    const struct format *format = format_find(code);
    IDirect3DSurface9 *host;

    ENTER("%ux%u, format %#x", width, height, code);
    if (!created)
        return INVALID("the surface pointer is null");
    *created = NULL;
    HRESULT result = image_check_size(code, width, height, 1);
    if (FAILED(result))
        return result;
    if (format_is_expanded(format))
        return create_in_our_memory(device, width, height, code, created);

    result = IDirect3DDevice9_CreateOffscreenPlainSurface(device->host, width, height, code,
                                                          D3DPOOL_SYSTEMMEM, &host, NULL);
    if (SUCCEEDED(result))
        return wrap(device, host, 0, created);
    if (image_can_be_ours(format, width, height))
        return create_in_our_memory(device, width, height, code, created);
    return REFUSE(result, "the host has no surface of %ux%u in format %#x", width, height, code);
}
