#include "api/direct3d.h"

#include "api/caps.h"
#include "api/device.h"
#include "api/released.h"
#include "base/call.h"
#include "base/format.h"
#include "base/quarantine.h"
#include "player/identity.h"
#include "player/plugins.h"
#include "screen/screen.h"

static struct direct3d *direct3d_from(IDirect3D8 *iface)
{
    return (struct direct3d *)iface;
}

static struct host_adapter adapter_of(IDirect3D8 *iface, UINT number, D3DDEVTYPE type)
{
    return (struct host_adapter){&direct3d_from(iface)->host, number, type};
}

/* For the questions that name no type of device. */
static struct host_adapter display_of(IDirect3D8 *iface, UINT number)
{
    return adapter_of(iface, number, D3DDEVTYPE_HAL);
}

ULONG direct3d_add_ref(struct direct3d *direct3d)
{
    return direct3d->references ? ++direct3d->references : 0;
}

ULONG direct3d_release(struct direct3d *direct3d)
{
    if (!direct3d->references || --direct3d->references)
        return direct3d->references;
    host_library_close(&direct3d->host);
    direct3d->iface.lpVtbl = &released_direct3d_vtable;
    quarantine_add(QUARANTINE_DIRECT3DS, direct3d);
    return 0;
}

static HRESULT METHOD direct3d_QueryInterface(IDirect3D8 *iface, REFIID iid, void **object)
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

static ULONG METHOD direct3d_AddRef(IDirect3D8 *iface)
{
    ENTER("%p", (void *)iface);
    return direct3d_add_ref(direct3d_from(iface));
}

static ULONG METHOD direct3d_Release(IDirect3D8 *iface)
{
    ENTER("%p", (void *)iface);
    return direct3d_release(direct3d_from(iface));
}

static HRESULT METHOD direct3d_RegisterSoftwareDevice(IDirect3D8 *iface, void *initialize)
{
    ENTER("%p, %p", (void *)iface, initialize);
    if (!initialize)
        return INVALID("the function is null");
    IGNORED("RegisterSoftwareDevice");
    return D3D_OK;
}

static UINT METHOD direct3d_GetAdapterCount(IDirect3D8 *iface)
{
    ENTER("%p", (void *)iface);
    return host_library_adapter_count(&direct3d_from(iface)->host);
}

static HRESULT METHOD direct3d_GetAdapterIdentifier(IDirect3D8 *iface, UINT adapter, DWORD flags,
                                                    D3DADAPTER_IDENTIFIER8 *identifier)
{
    ENTER("adapter %u, flags %#lx", adapter, flags);
    if (!identifier)
        return INVALID("the identifier pointer is null");
    const HRESULT result = host_adapter_identify(display_of(iface, adapter),
                                                 !(flags & D3DENUM_NO_WHQL_LEVEL), identifier);
    if (SUCCEEDED(result))
        identity_amend(identifier, settings_get());
    return result;
}

/* NULL unless the player has limited the list. */
static const struct short_modes *limited_modes(IDirect3D8 *iface, UINT adapter)
{
    struct short_modes *list = &direct3d_from(iface)->short_modes;

    if (!settings_get()->mode_limit)
        return NULL;
    short_modes_list(list, display_of(iface, adapter), settings_get()->mode_limit);
    return list;
}

static UINT METHOD direct3d_GetAdapterModeCount(IDirect3D8 *iface, UINT adapter)
{
    ENTER("adapter %u", adapter);
    const struct short_modes *limited = limited_modes(iface, adapter);
    return limited ? limited->count : host_adapter_mode_count(display_of(iface, adapter));
}

static HRESULT METHOD direct3d_EnumAdapterModes(IDirect3D8 *iface, UINT adapter, UINT index,
                                                D3DDISPLAYMODE *mode)
{
    ENTER("adapter %u, mode %u", adapter, index);
    if (!mode)
        return INVALID("the mode pointer is null");
    const struct short_modes *limited = limited_modes(iface, adapter);
    if (!limited)
        return host_adapter_mode(display_of(iface, adapter), index, mode);
    if (index >= limited->count)
        return INVALID_UNLOGGED;
    *mode = limited->modes[index];
    return D3D_OK;
}

static HRESULT METHOD direct3d_GetAdapterDisplayMode(IDirect3D8 *iface, UINT adapter,
                                                     D3DDISPLAYMODE *mode)
{
    ENTER("adapter %u", adapter);
    if (!mode)
        return INVALID("the mode pointer is null");
    const HRESULT result = host_adapter_current_mode(display_of(iface, adapter), mode);
    if (SUCCEEDED(result))
        screen_amend_mode(host_adapter_monitor(display_of(iface, adapter)), mode);
    return result;
}

static HRESULT METHOD direct3d_CheckDeviceType(IDirect3D8 *iface, UINT adapter, D3DDEVTYPE type,
                                               D3DFORMAT display, D3DFORMAT back_buffer,
                                               BOOL windowed)
{
    ENTER("adapter %u, type %u, formats %#x and %#x, windowed %d", adapter, type, display,
          back_buffer, windowed);
    const HRESULT result = host_adapter_check_display(adapter_of(iface, adapter, type), display,
                                                      back_buffer, windowed);
    /* D3D9 converts between formats as it presents; D3D8 cannot. */
    if (SUCCEEDED(result) &&
        (!format_find(display) || format_without_alpha(back_buffer) != display))
        return D3DERR_NOTAVAILABLE;
    return result;
}

static HRESULT METHOD direct3d_CheckDeviceFormat(IDirect3D8 *iface, UINT adapter, D3DDEVTYPE type,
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
    /* Games try every format, and take what they find. */
    if ((usage & D3DUSAGE_RENDERTARGET) && !format_is_usual_target(code))
        return D3DERR_NOTAVAILABLE;
    if (format_is_expanded(format)) {
        if (usage & ~D3DUSAGE_DYNAMIC)
            return D3DERR_NOTAVAILABLE;
        code = format_expansion(format);
    }
    return host_adapter_check_format(adapter_of(iface, adapter, type), display, usage, resource,
                                     code);
}

static HRESULT METHOD direct3d_CheckDeviceMultiSampleType(IDirect3D8 *iface, UINT adapter,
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
    return host_adapter_check_samples(adapter_of(iface, adapter, type), format, windowed, samples);
}

static HRESULT METHOD direct3d_CheckDepthStencilMatch(IDirect3D8 *iface, UINT adapter,
                                                      D3DDEVTYPE type, D3DFORMAT display,
                                                      D3DFORMAT target, D3DFORMAT depth)
{
    ENTER("adapter %u, type %u, formats %#x, %#x and %#x", adapter, type, display, target, depth);
    if (!format_find(target) || !format_find(depth))
        return D3DERR_NOTAVAILABLE;
    return host_adapter_check_depth(adapter_of(iface, adapter, type), display, target, depth);
}

static HRESULT METHOD direct3d_GetDeviceCaps(IDirect3D8 *iface, UINT adapter, D3DDEVTYPE type,
                                             D3DCAPS8 *caps)
{
    D3DCAPS9 host;

    ENTER("adapter %u, type %u", adapter, type);
    if (!caps)
        return INVALID("the caps pointer is null");
    const HRESULT result = host_adapter_caps(adapter_of(iface, adapter, type), &host);
    if (SUCCEEDED(result))
        caps_from_host(&host, caps);
    return result;
}

static HMONITOR METHOD direct3d_GetAdapterMonitor(IDirect3D8 *iface, UINT adapter)
{
    ENTER("adapter %u", adapter);
    return host_adapter_monitor(display_of(iface, adapter));
}

static HRESULT METHOD direct3d_CreateDevice(IDirect3D8 *iface, UINT adapter, D3DDEVTYPE type,
                                            HWND focus_window, DWORD flags,
                                            D3DPRESENT_PARAMETERS8 *parameters,
                                            IDirect3DDevice8 **device)
{
    const D3DDEVICE_CREATION_PARAMETERS creation = {adapter, type, focus_window, flags};

    plugins_load(); /* if Direct3DCreate8 was called from a DllMain */
    ENTER("adapter %u, type %u, window %p, flags %#lx", adapter, type, (void *)focus_window, flags);
    if (!device)
        return INVALID("the device pointer is null");
    *device = NULL;
    return device_create(direct3d_from(iface), &creation, parameters, device);
}

static struct IDirect3D8Vtbl vtable = {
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

    *direct3d = (struct direct3d){.iface = {&vtable}, .references = 1};
    if (!host_library_open(&direct3d->host)) {
        free(direct3d);
        return NULL;
    }
    return &direct3d->iface;
}
