/* IDirect3DVolumeTexture8. */
#include "api/classes.h"
#include "api/image.h"
#include "api/inherited.h"
#include "api/methods.h"
#include "base/call.h"

DEFINE_TEXTURE_METHODS(texture_3d, IDirect3DVolumeTexture8)

static HRESULT METHOD texture_3d_GetLevelDesc(IDirect3DVolumeTexture8 *iface, UINT level,
                                              D3DVOLUME_DESC8 *desc)
{
    return volume_describe(texture_image((struct texture *)iface, 0, level), desc);
}

static HRESULT METHOD texture_3d_GetVolumeLevel(IDirect3DVolumeTexture8 *iface, UINT level,
                                                IDirect3DVolume8 **volume)
{
    return texture_GetLevel((struct texture *)iface, 0, level, (void **)volume);
}

static HRESULT METHOD texture_3d_LockBox(IDirect3DVolumeTexture8 *iface, UINT level,
                                         D3DLOCKED_BOX *locked, const D3DBOX *box, DWORD flags)
{
    return image_LockBox(texture_image((struct texture *)iface, 0, level), locked, box, flags);
}

static HRESULT METHOD texture_3d_UnlockBox(IDirect3DVolumeTexture8 *iface, UINT level)
{
    return image_Unlock(texture_image((struct texture *)iface, 0, level));
}

static HRESULT METHOD texture_3d_AddDirtyBox(IDirect3DVolumeTexture8 *iface, const D3DBOX *box)
{
    return texture_AddDirty((struct texture *)iface, 0, box);
}

static struct IDirect3DVolumeTexture8Vtbl vtable = {
    TEXTURE_METHODS(texture_3d), texture_3d_GetLevelDesc, texture_3d_GetVolumeLevel,
    texture_3d_LockBox,          texture_3d_UnlockBox,    texture_3d_AddDirtyBox,
};

static const struct resource_class class = {
    .vtable = &vtable,
    .kind = RESOURCE_TEXTURE,
    .type = D3DRTYPE_VOLUMETEXTURE,
    .interfaces = {&IID_IDirect3DResource8, &IID_IDirect3DBaseTexture8,
                   &IID_IDirect3DVolumeTexture8},
    .image_class = &volume_class,
    .cleanup = texture_cleanup,
};

HRESULT METHOD device_CreateVolumeTexture(IDirect3DDevice8 *iface, UINT width, UINT height,
                                          UINT depth, UINT levels, DWORD usage, D3DFORMAT format,
                                          D3DPOOL pool, IDirect3DVolumeTexture8 **created)
{
    const struct texture_request request = {&class, width, height, depth,
                                            levels, usage, format, pool};

    ENTER("%ux%ux%u, %u levels, usage %#lx, format %#x, pool %u", width, height, depth, levels,
          usage, format, pool);
    return texture_Create(iface, &request, (void **)created);
}
