/* IDirect3DCubeTexture8. */
#include "api/classes.h"
#include "api/image.h"
#include "api/inherited.h"
#include "api/methods.h"
#include "base/call.h"

DEFINE_TEXTURE_METHODS(cube, IDirect3DCubeTexture8)

static HRESULT METHOD cube_GetLevelDesc(IDirect3DCubeTexture8 *iface, UINT level,
                                        D3DSURFACE_DESC8 *desc)
{
    return surface_describe(texture_image((struct texture *)iface, 0, level), desc);
}

static HRESULT METHOD cube_GetCubeMapSurface(IDirect3DCubeTexture8 *iface, D3DCUBEMAP_FACES face,
                                             UINT level, IDirect3DSurface8 **surface)
{
    return texture_GetLevel((struct texture *)iface, face, level, (void **)surface);
}

static HRESULT METHOD cube_LockRect(IDirect3DCubeTexture8 *iface, D3DCUBEMAP_FACES face, UINT level,
                                    D3DLOCKED_RECT *locked, const RECT *rect, DWORD flags)
{
    return image_LockRect(texture_image((struct texture *)iface, face, level), locked, rect, flags);
}

static HRESULT METHOD cube_UnlockRect(IDirect3DCubeTexture8 *iface, D3DCUBEMAP_FACES face,
                                      UINT level)
{
    return image_Unlock(texture_image((struct texture *)iface, face, level));
}

static HRESULT METHOD cube_AddDirtyRect(IDirect3DCubeTexture8 *iface, D3DCUBEMAP_FACES face,
                                        const RECT *rect)
{
    const D3DBOX box = rect ? box_from_rect(rect) : (D3DBOX){0};

    return texture_AddDirty((struct texture *)iface, face, rect ? &box : NULL);
}

static struct IDirect3DCubeTexture8Vtbl vtable = {
    TEXTURE_METHODS(cube), cube_GetLevelDesc, cube_GetCubeMapSurface,
    cube_LockRect,         cube_UnlockRect,   cube_AddDirtyRect,
};

static const struct resource_class class = {
    .vtable = &vtable,
    .kind = RESOURCE_TEXTURE,
    .type = D3DRTYPE_CUBETEXTURE,
    .interfaces = {&IID_IDirect3DResource8, &IID_IDirect3DBaseTexture8, &IID_IDirect3DCubeTexture8},
    .image_class = &surface_class,
    .cleanup = texture_cleanup,
};

HRESULT METHOD device_CreateCubeTexture(IDirect3DDevice8 *iface, UINT edge, UINT levels,
                                        DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DCubeTexture8 **created)
{
    const struct texture_request request = {&class, edge, edge, 1, levels, usage, format, pool};

    ENTER("edge %u, %u levels, usage %#lx, format %#x, pool %u", edge, levels, usage, format, pool);
    return texture_Create(iface, &request, (void **)created);
}
