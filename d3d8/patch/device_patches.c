/* The device's methods for patches, which our caps do not offer. */
#include "base/call.h"
#include "device/device.h"

HRESULT WINAPI device_DrawRectPatch(IDirect3DDevice8 *iface, UINT handle, const float *segments,
                                    const D3DRECTPATCH_INFO *info)
{
    ENTER("%p, %u, %p, %p", (void *)iface, handle, (const void *)segments, (const void *)info);
    return INVALID("the device lacks D3DDEVCAPS_RTPATCHES");
}

HRESULT WINAPI device_DrawTriPatch(IDirect3DDevice8 *iface, UINT handle, const float *segments,
                                   const D3DTRIPATCH_INFO *info)
{
    ENTER("%p, %u, %p, %p", (void *)iface, handle, (const void *)segments, (const void *)info);
    return INVALID("the device lacks D3DDEVCAPS_RTPATCHES");
}

HRESULT WINAPI device_DeletePatch(IDirect3DDevice8 *iface, UINT handle)
{
    ENTER("%p, %u", (void *)iface, handle);
    return INVALID("there is no patch %u", handle);
}
