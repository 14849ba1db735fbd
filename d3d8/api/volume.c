/* IDirect3DVolume8: a level of a volume texture. */
#include "api/classes.h"
#include "api/image.h"
#include "api/inherited.h"

DEFINE_CHILD_METHODS(volume, IDirect3DVolume8)

static HRESULT METHOD volume_GetContainer(IDirect3DVolume8 *iface, REFIID iid, void **container)
{
    return resource_GetContainer((struct resource *)iface, iid, container);
}

static HRESULT METHOD volume_GetDesc(IDirect3DVolume8 *iface, D3DVOLUME_DESC8 *desc)
{
    return volume_describe((struct image *)iface, desc);
}

static HRESULT METHOD volume_LockBox(IDirect3DVolume8 *iface, D3DLOCKED_BOX *locked,
                                     const D3DBOX *box, DWORD flags)
{
    return image_LockBox((struct image *)iface, locked, box, flags);
}

static HRESULT METHOD volume_UnlockBox(IDirect3DVolume8 *iface)
{
    return image_Unlock((struct image *)iface);
}

static struct IDirect3DVolume8Vtbl vtable = {
    CHILD_METHODS(volume), volume_GetContainer, volume_GetDesc, volume_LockBox, volume_UnlockBox,
};

const struct resource_class volume_class = {
    .vtable = &vtable,
    .kind = RESOURCE_VOLUME,
    .type = D3DRTYPE_VOLUME,
    .interfaces = {&IID_IDirect3DVolume8},
    .cleanup = image_cleanup,
};
