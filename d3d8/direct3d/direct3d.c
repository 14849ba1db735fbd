#include "direct3d.h"

#include <string.h>

#include "base/call.h"
#include "caps.h"
#include "device/device.h"
#include "format.h"
#include "host.h"

/* D3D8 lists the modes of every format at once; D3D9 asks for one format at a time. */
static const D3DFORMAT mode_formats[] = {D3DFMT_R5G6B5, D3DFMT_X8R8G8B8};

static struct direct3d *direct3d_from(IDirect3D8 *iface)
{
    return (struct direct3d *)iface;
}

static IDirect3D9 *host_of(IDirect3D8 *iface)
{
    return direct3d_from(iface)->host;
}

ULONG direct3d_add_ref(struct direct3d *direct3d)
{
    return ++direct3d->references;
}

ULONG direct3d_release(struct direct3d *direct3d)
{
    if (--direct3d->references)
        return direct3d->references;
    IDirect3D9_Release(direct3d->host);
    free(direct3d);
    return 0;
}

static HRESULT WINAPI direct3d_QueryInterface(IDirect3D8 *iface, REFIID iid, void **object)
{
    ENTER("%p", (void *)iface);
    if (!object)
        return E_POINTER;
    *object = NULL;
    if (!iid || (!IsEqualIID(iid, &IID_IUnknown) && !IsEqualIID(iid, &IID_IDirect3D8)))
        return E_NOINTERFACE;
    direct3d_add_ref(direct3d_from(iface));
    *object = iface;
    return S_OK;
}

static ULONG WINAPI direct3d_AddRef(IDirect3D8 *iface)
{
    ENTER("%p", (void *)iface);
    return direct3d_add_ref(direct3d_from(iface));
}

static ULONG WINAPI direct3d_Release(IDirect3D8 *iface)
{
    ENTER("%p", (void *)iface);
    return direct3d_release(direct3d_from(iface));
}

static HRESULT WINAPI direct3d_RegisterSoftwareDevice(IDirect3D8 *iface, void *initialize)
{
    ENTER("%p", initialize);
    if (!initialize)
        return INVALID("the function is null");
    return HOST(IDirect3D9_RegisterSoftwareDevice(host_of(iface), initialize));
}

static UINT WINAPI direct3d_GetAdapterCount(IDirect3D8 *iface)
{
    ENTER("%p", (void *)iface);
    return IDirect3D9_GetAdapterCount(host_of(iface));
}

static HRESULT WINAPI direct3d_GetAdapterIdentifier(IDirect3D8 *iface, UINT adapter, DWORD flags,
                                                    D3DADAPTER_IDENTIFIER8 *identifier)
{
    D3DADAPTER_IDENTIFIER9 host;

    ENTER("adapter %u, flags %#lx", adapter, flags);
    if (!identifier)
        return INVALID("the identifier pointer is null");
    /* D3D9 kept the flag's bit and turned its meaning round. */
    const DWORD host_flags = flags & D3DENUM_NO_WHQL_LEVEL ? 0 : D3DENUM_WHQL_LEVEL;
    const HRESULT result =
        HOST(IDirect3D9_GetAdapterIdentifier(host_of(iface), adapter, host_flags, &host));
    if (FAILED(result))
        return result;

    memcpy(identifier->Driver, host.Driver, sizeof(host.Driver));
    memcpy(identifier->Description, host.Description, sizeof(host.Description));
    identifier->DriverVersion = host.DriverVersion;
    identifier->VendorId = host.VendorId;
    identifier->DeviceId = host.DeviceId;
    identifier->SubSysId = host.SubSysId;
    identifier->Revision = host.Revision;
    identifier->DeviceIdentifier = host.DeviceIdentifier;
    identifier->WHQLLevel = host.WHQLLevel;
    return D3D_OK;
}

/* NULL unless the player has limited the list. */
static const struct short_modes *limited_modes(IDirect3D8 *iface, UINT adapter)
{
    struct short_modes *list = &direct3d_from(iface)->short_modes;

    if (!settings_get()->mode_limit)
        return NULL;
    short_modes_list(list, host_of(iface), adapter, settings_get()->mode_limit);
    return list;
}

static UINT WINAPI direct3d_GetAdapterModeCount(IDirect3D8 *iface, UINT adapter)
{
    UINT count = 0;

    ENTER("adapter %u", adapter);
    const struct short_modes *limited = limited_modes(iface, adapter);
    if (limited)
        return limited->count;
    for (size_t i = 0; i < COUNT_OF(mode_formats); i++)
        count += IDirect3D9_GetAdapterModeCount(host_of(iface), adapter, mode_formats[i]);
    return count;
}

static HRESULT WINAPI direct3d_EnumAdapterModes(IDirect3D8 *iface, UINT adapter, UINT index,
                                                D3DDISPLAYMODE *mode)
{
    IDirect3D9 *host = host_of(iface);
    UINT left = index;

    ENTER("adapter %u, mode %u", adapter, index);
    if (!mode)
        return INVALID("the mode pointer is null");
    const struct short_modes *limited = limited_modes(iface, adapter);
    if (limited && index < limited->count) {
        *mode = limited->modes[index];
        return D3D_OK;
    }
    for (size_t i = 0; !limited && i < COUNT_OF(mode_formats); i++) {
        const UINT count = IDirect3D9_GetAdapterModeCount(host, adapter, mode_formats[i]);
        if (left < count)
            return HOST(IDirect3D9_EnumAdapterModes(host, adapter, mode_formats[i], left, mode));
        left -= count;
    }
    return INVALID("adapter %u has no mode %u", adapter, index);
}

static HRESULT WINAPI direct3d_GetAdapterDisplayMode(IDirect3D8 *iface, UINT adapter,
                                                     D3DDISPLAYMODE *mode)
{
    ENTER("adapter %u", adapter);
    if (!mode)
        return INVALID("the mode pointer is null");
    return HOST(IDirect3D9_GetAdapterDisplayMode(host_of(iface), adapter, mode));
}

static HRESULT WINAPI direct3d_CheckDeviceType(IDirect3D8 *iface, UINT adapter, D3DDEVTYPE type,
                                               D3DFORMAT display, D3DFORMAT back_buffer,
                                               BOOL windowed)
{
    ENTER("adapter %u, type %u, formats %#x and %#x, windowed %d", adapter, type, display,
          back_buffer, windowed);
    const HRESULT result =
        IDirect3D9_CheckDeviceType(host_of(iface), adapter, type, display, back_buffer, windowed);
    /* D3D9 converts between formats as it presents; D3D8 cannot. */
    if (SUCCEEDED(result) &&
        (!format_find(display) || format_without_alpha(back_buffer) != display))
        return D3DERR_NOTAVAILABLE;
    return result;
}

static HRESULT WINAPI direct3d_CheckDeviceFormat(IDirect3D8 *iface, UINT adapter, D3DDEVTYPE type,
                                                 D3DFORMAT display, DWORD usage,
                                                 D3DRESOURCETYPE resource, D3DFORMAT code)
{
    const struct format *format = format_find(code);

    ENTER("adapter %u, type %u, display %#x, usage %#lx, resource %u, format %#x", adapter, type,
          display, usage, resource, code);
    if (display == D3DFMT_UNKNOWN)
        return INVALID("the display format is unknown");
    if (resource < D3DRTYPE_SURFACE || resource > D3DRTYPE_CUBETEXTURE)
        return INVALID("resource type %u has no pixel format", resource);
    if (!format)
        return D3DERR_NOTAVAILABLE;

    usage &= D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL | D3DUSAGE_DYNAMIC;
    if (format_is_expanded(format)) {
        if (usage & ~D3DUSAGE_DYNAMIC)
            return D3DERR_NOTAVAILABLE;
        code = D3DFMT_A8R8G8B8;
    }
    return IDirect3D9_CheckDeviceFormat(host_of(iface), adapter, type, display, usage, resource,
                                        code);
}

static HRESULT WINAPI direct3d_CheckDeviceMultiSampleType(IDirect3D8 *iface, UINT adapter,
                                                          D3DDEVTYPE type, D3DFORMAT format,
                                                          BOOL windowed,
                                                          D3DMULTISAMPLE_TYPE samples)
{
    ENTER("adapter %u, type %u, format %#x, windowed %d, samples %u", adapter, type, format,
          windowed, samples);
    if (samples > D3DMULTISAMPLE_16_SAMPLES)
        return INVALID("there is no multisample type %u", samples);
    if (samples == D3DMULTISAMPLE_NONMASKABLE)
        return D3DERR_NOTAVAILABLE;
    return IDirect3D9_CheckDeviceMultiSampleType(host_of(iface), adapter, type, format, windowed,
                                                 samples, NULL);
}

static HRESULT WINAPI direct3d_CheckDepthStencilMatch(IDirect3D8 *iface, UINT adapter,
                                                      D3DDEVTYPE type, D3DFORMAT display,
                                                      D3DFORMAT target, D3DFORMAT depth)
{
    ENTER("adapter %u, type %u, formats %#x, %#x and %#x", adapter, type, display, target, depth);
    if (!format_find(target) || !format_find(depth))
        return D3DERR_NOTAVAILABLE;
    return IDirect3D9_CheckDepthStencilMatch(host_of(iface), adapter, type, display, target, depth);
}

static HRESULT WINAPI direct3d_GetDeviceCaps(IDirect3D8 *iface, UINT adapter, D3DDEVTYPE type,
                                             D3DCAPS8 *caps)
{
    D3DCAPS9 host;

    ENTER("adapter %u, type %u", adapter, type);
    if (!caps)
        return INVALID("the caps pointer is null");
    const HRESULT result = HOST(IDirect3D9_GetDeviceCaps(host_of(iface), adapter, type, &host));
    if (SUCCEEDED(result))
        caps_from_host(&host, caps);
    return result;
}

static HMONITOR WINAPI direct3d_GetAdapterMonitor(IDirect3D8 *iface, UINT adapter)
{
    ENTER("adapter %u", adapter);
    return IDirect3D9_GetAdapterMonitor(host_of(iface), adapter);
}

static HRESULT WINAPI direct3d_CreateDevice(IDirect3D8 *iface, UINT adapter, D3DDEVTYPE type,
                                            HWND focus_window, DWORD flags,
                                            D3DPRESENT_PARAMETERS8 *parameters,
                                            IDirect3DDevice8 **device)
{
    const D3DDEVICE_CREATION_PARAMETERS creation = {adapter, type, focus_window, flags};

    ENTER("adapter %u, type %u, window %p, flags %#lx", adapter, type, (void *)focus_window, flags);
    if (!device)
        return INVALID("the device pointer is null");
    *device = NULL;
    return device_create(direct3d_from(iface), &creation, parameters, device);
}

static const IDirect3D8Vtbl vtable = {
    direct3d_QueryInterface,
    direct3d_AddRef,
    direct3d_Release,
    direct3d_RegisterSoftwareDevice,
    direct3d_GetAdapterCount,
    direct3d_GetAdapterIdentifier,
    direct3d_GetAdapterModeCount,
    direct3d_EnumAdapterModes,
    direct3d_GetAdapterDisplayMode,
    direct3d_CheckDeviceType,
    direct3d_CheckDeviceFormat,
    direct3d_CheckDeviceMultiSampleType,
    direct3d_CheckDepthStencilMatch,
    direct3d_GetDeviceCaps,
    direct3d_GetAdapterMonitor,
    direct3d_CreateDevice,
};

IDirect3D8 *direct3d_create(void)
{
    struct direct3d *direct3d = malloc(sizeof(*direct3d));
    if (!direct3d)
        return NULL;

    *direct3d = (struct direct3d){.iface = {&vtable}, .references = 1, .host = host_create()};
    if (!direct3d->host) {
        free(direct3d);
        return NULL;
    }
    return &direct3d->iface;
}
