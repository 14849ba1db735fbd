/* IDirect3DVolume8: a level of a volume texture. */
#include "base/call.h"
#include "image.h"
#include "inherited.h"

DEFINE_CHILD_METHODS(volume, IDirect3DVolume8)

static HRESULT WINAPI volume_GetContainer(IDirect3DVolume8 *iface, REFIID iid, void **container)
{
    return resource_GetContainer((struct resource *)iface, iid, container);
}

HRESULT volume_describe(const struct image *image, D3DVOLUME_DESC8 *desc)
{
    ENTER("%p", (const void *)image);
    if (!image || !desc)
        return INVALID("there is no such level, or the description pointer is null");
    *desc = (D3DVOLUME_DESC8){image->format_code,   D3DRTYPE_VOLUME,   image->resource.usage,
                              image->resource.pool, image_size(image), image->width,
                              image->height,        image->depth};
    return D3D_OK;
}

static HRESULT WINAPI volume_GetDesc(IDirect3DVolume8 *iface, D3DVOLUME_DESC8 *desc)
{
    return volume_describe((struct image *)iface, desc);
}

static HRESULT WINAPI volume_LockBox(IDirect3DVolume8 *iface, D3DLOCKED_BOX *locked,
                                     const D3DBOX *box, DWORD flags)
{
    return image_LockBox((struct image *)iface, locked, box, flags);
}

static HRESULT WINAPI volume_UnlockBox(IDirect3DVolume8 *iface)
{
    return image_Unlock((struct image *)iface);
}

static void volume_empty(struct resource *resource)
{
    struct image *volume = (struct image *)resource;

    image_detach(volume);
    volume->bytes = NULL;
}

static const IDirect3DVolume8Vtbl vtable = {
    CHILD_METHODS(volume), volume_GetContainer, volume_GetDesc, volume_LockBox, volume_UnlockBox,
};

const struct resource_class volume_class = {
    .vtable = &vtable,
    .kind = RESOURCE_VOLUME,
    .type = D3DRTYPE_VOLUME,
    .interfaces = {&IID_IDirect3DVolume8},
    .empty = volume_empty,
};
