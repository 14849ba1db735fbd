/* IDirect3DSurface8, and the surfaces that belong to no texture. */
#include "resource/surface.h"
#include "api/classes.h"
#include "api/device.h"
#include "api/image.h"
#include "api/inherited.h"
#include "api/methods.h"
#include "base/call.h"

DEFINE_CHILD_METHODS(surface, IDirect3DSurface8)

static HRESULT METHOD surface_GetContainer(IDirect3DSurface8 *iface, REFIID iid, void **container)
{
    return resource_GetContainer((struct resource *)iface, iid, container);
}

static HRESULT METHOD surface_GetDesc(IDirect3DSurface8 *iface, D3DSURFACE_DESC8 *desc)
{
    return surface_describe((struct image *)iface, desc);
}

static HRESULT METHOD surface_LockRect(IDirect3DSurface8 *iface, D3DLOCKED_RECT *locked,
                                       const RECT *rect, DWORD flags)
{
    return image_LockRect((struct image *)iface, locked, rect, flags);
}

static HRESULT METHOD surface_UnlockRect(IDirect3DSurface8 *iface)
{
    return image_Unlock((struct image *)iface);
}

static struct IDirect3DSurface8Vtbl vtable = {
    CHILD_METHODS(surface), surface_GetContainer, surface_GetDesc,
    surface_LockRect,       surface_UnlockRect,
};

const struct resource_class surface_class = {
    .vtable = &vtable,
    .kind = RESOURCE_SURFACE,
    .type = D3DRTYPE_SURFACE,
    .interfaces = {&IID_IDirect3DSurface8},
    .cleanup = image_cleanup,
};

static HRESULT create(IDirect3DDevice8 *device, const struct host_image_desc *desc,
                      IDirect3DSurface8 **created)
{
    struct image *surface;

    /* For a target of no format, Windows leaves the pointer alone. */
    if (!created || (desc->usage && desc->format == D3DFMT_UNKNOWN))
        return INVALID("the surface pointer is null, or the format unknown");
    *created = NULL;
    if (desc->samples && desc->is_lockable)
        return INVALID("a multisampled target cannot be lockable");
    const HRESULT result =
        surface_create(&device_from(device)->resources, &surface_class, desc, &surface);
    if (SUCCEEDED(result))
        *created = resource_make_ref_public(&surface->resource);
    /* Windows leaves a vendor's format to the driver, which has an error of its own. */
    if (result == D3DERR_INVALIDCALL && desc->usage == D3DUSAGE_DEPTHSTENCIL &&
        format_find(desc->format) && format_find(desc->format)->kind == FORMAT_VENDOR)
        return E_INVALIDARG;
    return result;
}

HRESULT METHOD device_CreateRenderTarget(IDirect3DDevice8 *iface, UINT width, UINT height,
                                         D3DFORMAT format, D3DMULTISAMPLE_TYPE samples,
                                         BOOL lockable, IDirect3DSurface8 **created)
{
    ENTER("%ux%u, format %#x, samples %u, lockable %d", width, height, format, samples, lockable);
    return create(iface,
                  &(struct host_image_desc){width, height, format, D3DUSAGE_RENDERTARGET,
                                            D3DPOOL_DEFAULT, samples, lockable},
                  created);
}

HRESULT METHOD device_CreateDepthStencilSurface(IDirect3DDevice8 *iface, UINT width, UINT height,
                                                D3DFORMAT format, D3DMULTISAMPLE_TYPE samples,
                                                IDirect3DSurface8 **created)
{
    ENTER("%ux%u, format %#x, samples %u", width, height, format, samples);
    return create(iface,
                  &(struct host_image_desc){width, height, format, D3DUSAGE_DEPTHSTENCIL,
                                            D3DPOOL_DEFAULT, samples, false},
                  created);
}

HRESULT METHOD device_CreateImageSurface(IDirect3DDevice8 *iface, UINT width, UINT height,
                                         D3DFORMAT code, IDirect3DSurface8 **created)
{
    ENTER("%ux%u, format %#x", width, height, code);
    return create(iface, &(struct host_image_desc){width, height, code, .pool = D3DPOOL_SYSTEMMEM},
                  created);
}
