/* IDirect3DTexture8. */
#include "api/classes.h"
#include "api/image.h"
#include "api/inherited.h"
#include "api/methods.h"
#include "base/call.h"

DEFINE_TEXTURE_METHODS(texture_2d, IDirect3DTexture8)

static HRESULT METHOD texture_2d_GetLevelDesc(IDirect3DTexture8 *iface, UINT level,
                                              D3DSURFACE_DESC8 *desc)
{
    return surface_describe(texture_image((struct texture *)iface, 0, level), desc);
}

static HRESULT METHOD texture_2d_GetSurfaceLevel(IDirect3DTexture8 *iface, UINT level,
                                                 IDirect3DSurface8 **surface)
{
    return texture_GetLevel((struct texture *)iface, 0, level, (void **)surface);
}

static HRESULT METHOD texture_2d_LockRect(IDirect3DTexture8 *iface, UINT level,
                                          D3DLOCKED_RECT *locked, const RECT *rect, DWORD flags)
{
    return image_LockRect(texture_image((struct texture *)iface, 0, level), locked, rect, flags);
}

static HRESULT METHOD texture_2d_UnlockRect(IDirect3DTexture8 *iface, UINT level)
{
    return image_Unlock(texture_image((struct texture *)iface, 0, level));
}

static HRESULT METHOD texture_2d_AddDirtyRect(IDirect3DTexture8 *iface, const RECT *rect)
{
    const D3DBOX box = rect ? box_from_rect(rect) : (D3DBOX){0};

    return texture_AddDirty((struct texture *)iface, 0, rect ? &box : NULL);
}

static struct IDirect3DTexture8Vtbl vtable = {
    TEXTURE_METHODS(texture_2d), texture_2d_GetLevelDesc, texture_2d_GetSurfaceLevel,
    texture_2d_LockRect,         texture_2d_UnlockRect,   texture_2d_AddDirtyRect,
};

static const struct resource_class class = {
    .vtable = &vtable,
    .kind = RESOURCE_TEXTURE,
    .type = D3DRTYPE_TEXTURE,
    .interfaces = {&IID_IDirect3DResource8, &IID_IDirect3DBaseTexture8, &IID_IDirect3DTexture8},
    .image_class = &surface_class,
    .cleanup = texture_cleanup,
};

HRESULT METHOD device_CreateTexture(IDirect3DDevice8 *iface, UINT width, UINT height, UINT levels,
                                    DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                    IDirect3DTexture8 **created)
{
    const struct texture_request request = {&class, width, height, 1, levels, usage, format, pool};

    ENTER("%ux%u, %u levels, usage %#lx, format %#x, pool %u", width, height, levels, usage, format,
          pool);
    return texture_Create(iface, &request, (void **)created);
}
