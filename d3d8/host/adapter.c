#include "host/adapter.h"

#include <string.h>

#include "base/format.h"
#include "host/internal/call.h"

/* D3D8 lists the modes of every format at once; D3D9 asks for one format at a time. */
static const D3DFORMAT mode_formats[] = {D3DFMT_R5G6B5, D3DFMT_X8R8G8B8};

static bool exists(struct host_adapter adapter)
{
    return adapter.number < host_library_adapter_count(adapter.library);
}

HRESULT host_adapter_identify(struct host_adapter adapter, bool with_whql_level,
                              D3DADAPTER_IDENTIFIER8 *identifier)
{
    D3DADAPTER_IDENTIFIER9 host = {0};

    const HRESULT result = CALL_UNLOGGED(IDirect3D9_GetAdapterIdentifier(
        adapter.library->d3d, adapter.number, with_whql_level ? D3DENUM_WHQL_LEVEL : 0, &host));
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

HRESULT host_adapter_caps(struct host_adapter adapter, D3DCAPS9 *caps)
{
    /* This is the last of the types, and Windows comes with no such device. */
    if (!exists(adapter) || adapter.type == D3DDEVTYPE_SW)
        return INVALID_UNLOGGED;
    return CALL_CHECKED(
        IDirect3D9_GetDeviceCaps(adapter.library->d3d, adapter.number, adapter.type, caps));
}

HMONITOR host_adapter_monitor(struct host_adapter adapter)
{
    return CALL_OR(NULL, IDirect3D9_GetAdapterMonitor(adapter.library->d3d, adapter.number));
}

static UINT count_modes(struct host_adapter adapter, D3DFORMAT format)
{
    return CALL_OR(0, IDirect3D9_GetAdapterModeCount(adapter.library->d3d, adapter.number, format));
}

UINT host_adapter_mode_count(struct host_adapter adapter)
{
    UINT count = 0;

    for (size_t i = 0; i < COUNT_OF(mode_formats); i++)
        count += count_modes(adapter, mode_formats[i]);
    return count;
}

HRESULT host_adapter_mode(struct host_adapter adapter, UINT index, D3DDISPLAYMODE *mode)
{
    for (size_t i = 0; i < COUNT_OF(mode_formats); i++) {
        const UINT count = count_modes(adapter, mode_formats[i]);
        if (index < count)
            return CALL_CHECKED(IDirect3D9_EnumAdapterModes(adapter.library->d3d, adapter.number,
                                                            mode_formats[i], index, mode));
        index -= count;
    }
    return INVALID_UNLOGGED;
}

HRESULT host_adapter_current_mode(struct host_adapter adapter, D3DDISPLAYMODE *mode)
{
    if (!exists(adapter))
        return INVALID_UNLOGGED;
    return CALL_CHECKED(
        IDirect3D9_GetAdapterDisplayMode(adapter.library->d3d, adapter.number, mode));
}

HRESULT host_adapter_check_display(struct host_adapter adapter, D3DFORMAT display,
                                   D3DFORMAT back_buffer, BOOL windowed)
{
    if (exists(adapter) && adapter.type == D3DDEVTYPE_SW)
        return D3DERR_NOTAVAILABLE;
    const HRESULT result = CALL_UNLOGGED(IDirect3D9_CheckDeviceType(
        adapter.library->d3d, adapter.number, adapter.type, display, back_buffer, windowed));
    if (FAILED(result))
        return result;
    /* Games expect this to agree with CheckDeviceFormat, and DXVK's does not. */
    if (!format_find(back_buffer) || !format_is_usual_target(back_buffer))
        return D3DERR_NOTAVAILABLE;
    return host_adapter_check_format(adapter, display, D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE,
                                     back_buffer);
}

HRESULT host_adapter_check_format(struct host_adapter adapter, D3DFORMAT display, DWORD usage,
                                  D3DRESOURCETYPE type, D3DFORMAT format)
{
    /* DXVK offers volumes as targets, and no D3D9 can draw to one. */
    if ((type == D3DRTYPE_VOLUME || type == D3DRTYPE_VOLUMETEXTURE) &&
        (usage & (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL)))
        return D3DERR_NOTAVAILABLE;
    return CALL_UNLOGGED(IDirect3D9_CheckDeviceFormat(adapter.library->d3d, adapter.number,
                                                      adapter.type, display, usage, type, format));
}

HRESULT host_adapter_check_samples(struct host_adapter adapter, D3DFORMAT format, BOOL windowed,
                                   D3DMULTISAMPLE_TYPE samples)
{
    /* DXVK 2 draws to this format, and yet denies it a single sample. */
    if (format == MAKEFOURCC('N', 'U', 'L', 'L') && !samples)
        return host_adapter_check_format(adapter, D3DFMT_X8R8G8B8, D3DUSAGE_RENDERTARGET,
                                         D3DRTYPE_SURFACE, format);
    return CALL_UNLOGGED(IDirect3D9_CheckDeviceMultiSampleType(
        adapter.library->d3d, adapter.number, adapter.type, format, windowed, samples, NULL));
}

HRESULT host_adapter_check_depth(struct host_adapter adapter, D3DFORMAT display, D3DFORMAT target,
                                 D3DFORMAT depth)
{
    return CALL_UNLOGGED(IDirect3D9_CheckDepthStencilMatch(adapter.library->d3d, adapter.number,
                                                           adapter.type, display, target, depth));
}
