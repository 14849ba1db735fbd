/* IDirect3D9: one adapter, which can do nearly everything. */
#include "fake.h"

const D3DDISPLAYMODE desktop_mode = {DESKTOP_WIDTH, DESKTOP_HEIGHT, 60, D3DFMT_X8R8G8B8};

static const SIZE mode_sizes[] = {{640, 480}, {800, 600}, {DESKTOP_WIDTH, DESKTOP_HEIGHT}};

void caps_get(D3DCAPS9 *caps)
{
    const DWORD all = ~0u;
    *caps = (D3DCAPS9){
        .DeviceType = D3DDEVTYPE_HAL,
        .Caps2 = D3DCAPS2_FULLSCREENGAMMA | D3DCAPS2_DYNAMICTEXTURES,
        .PresentationIntervals = D3DPRESENT_INTERVAL_ONE | D3DPRESENT_INTERVAL_IMMEDIATE,
        .DevCaps =
            D3DDEVCAPS_HWTRANSFORMANDLIGHT | D3DDEVCAPS_HWRASTERIZATION | D3DDEVCAPS_PUREDEVICE,
        .PrimitiveMiscCaps = all & ~D3DPMISCCAPS_NULLREFERENCE,
        .RasterCaps = all & ~D3DPRASTERCAPS_WBUFFER,
        .ZCmpCaps = all,
        .SrcBlendCaps = all,
        .DestBlendCaps = all,
        .AlphaCmpCaps = all,
        .ShadeCaps = all,
        .TextureCaps = D3DPTEXTURECAPS_PERSPECTIVE | D3DPTEXTURECAPS_ALPHA |
                       D3DPTEXTURECAPS_PROJECTED | D3DPTEXTURECAPS_MIPMAP |
                       D3DPTEXTURECAPS_CUBEMAP | D3DPTEXTURECAPS_MIPCUBEMAP |
                       D3DPTEXTURECAPS_VOLUMEMAP | D3DPTEXTURECAPS_MIPVOLUMEMAP,
        .TextureFilterCaps = all,
        .CubeTextureFilterCaps = all,
        .VolumeTextureFilterCaps = all,
        .TextureAddressCaps = all,
        .VolumeTextureAddressCaps = all,
        .LineCaps = all,
        .MaxTextureWidth = LARGEST_SIDE,
        .MaxTextureHeight = LARGEST_SIDE,
        .MaxVolumeExtent = LARGEST_SIDE,
        .MaxTextureRepeat = LARGEST_SIDE,
        .MaxTextureAspectRatio = LARGEST_SIDE,
        .MaxAnisotropy = 16,
        .MaxVertexW = 1e10f,
        .StencilCaps = all,
        .FVFCaps = D3DFVFCAPS_PSIZE | STAGES,
        .TextureOpCaps = all,
        .MaxTextureBlendStages = STAGES,
        .MaxSimultaneousTextures = STAGES,
        .VertexProcessingCaps = all & ~D3DVTXPCAPS_TWEENING,
        .MaxActiveLights = 8,
        .MaxUserClipPlanes = 6,
        .MaxVertexBlendMatrices = 4,
        .MaxPointSize = 256,
        .MaxPrimitiveCount = 0x555555,
        .MaxVertexIndex = 0xffffff,
        .MaxStreams = STREAMS,
        .MaxStreamStride = 1024,
        .VertexShaderVersion = D3DVS_VERSION(3, 0),
        .MaxVertexShaderConst = 256,
        .PixelShaderVersion = D3DPS_VERSION(3, 0),
        .PixelShader1xMaxValue = 8,
        .DevCaps2 = D3DDEVCAPS2_STREAMOFFSET | D3DDEVCAPS2_CAN_STRETCHRECT_FROM_TEXTURES,
        .DeclTypes = all,
        .NumSimultaneousRTs = 1,
        .StretchRectFilterCaps = all,
    };
}

static UINT count_adapters(void *self)
{
    return 1;
}

static HRESULT identify(void *self, UINT adapter, DWORD flags, D3DADAPTER_IDENTIFIER9 *identifier)
{
    *identifier = (D3DADAPTER_IDENTIFIER9){.Driver = "fake.dll", .Description = "Fake Direct3D 9"};
    return adapter ? D3DERR_INVALIDCALL : D3D_OK;
}

static UINT count_modes(void *self, UINT adapter, D3DFORMAT format)
{
    const bool is_shown = format == D3DFMT_X8R8G8B8 || format == D3DFMT_R5G6B5;
    return is_shown && !adapter ? ARRAYSIZE(mode_sizes) : 0;
}

static HRESULT get_mode(void *self, UINT adapter, D3DFORMAT format, UINT index,
                        D3DDISPLAYMODE *mode)
{
    if (index >= count_modes(self, adapter, format))
        return D3DERR_INVALIDCALL;
    *mode = (D3DDISPLAYMODE){mode_sizes[index].cx, mode_sizes[index].cy, 60, format};
    return D3D_OK;
}

static HRESULT get_current_mode(void *self, UINT adapter, D3DDISPLAYMODE *mode)
{
    *mode = desktop_mode;
    return adapter ? D3DERR_INVALIDCALL : D3D_OK;
}

static HRESULT check_format(void *self, UINT adapter, D3DDEVTYPE type, D3DFORMAT display,
                            DWORD usage, D3DRESOURCETYPE resource, D3DFORMAT format)
{
    return format_is_supported(format, usage) ? D3D_OK : D3DERR_NOTAVAILABLE;
}

static HRESULT check_samples(void *self, UINT adapter, D3DDEVTYPE type, D3DFORMAT format,
                             BOOL windowed, D3DMULTISAMPLE_TYPE samples, DWORD *qualities)
{
    if (qualities)
        *qualities = 1;
    return samples_are_supported(samples) ? D3D_OK : D3DERR_NOTAVAILABLE;
}

static HRESULT get_caps(void *self, UINT adapter, D3DDEVTYPE type, D3DCAPS9 *caps)
{
    caps_get(caps);
    return adapter ? D3DERR_INVALIDCALL : D3D_OK;
}

static HMONITOR get_monitor(void *self, UINT adapter)
{
    return adapter ? NULL : MonitorFromWindow(NULL, MONITOR_DEFAULTTOPRIMARY);
}

static HRESULT create_device(void *self, UINT adapter, D3DDEVTYPE type, HWND window, DWORD flags,
                             D3DPRESENT_PARAMETERS *parameters, IDirect3DDevice9 **out)
{
    return device_create_fake(self, parameters, out);
}

static struct IDirect3D9Vtbl methods = {
    UNKNOWN_METHODS,
    .GetAdapterCount = (void *)count_adapters,
    .GetAdapterIdentifier = (void *)identify,
    .GetAdapterModeCount = (void *)count_modes,
    .EnumAdapterModes = (void *)get_mode,
    .GetAdapterDisplayMode = (void *)get_current_mode,
    .CheckDeviceType = (void *)method_succeed,
    .CheckDeviceFormat = (void *)check_format,
    .CheckDeviceMultiSampleType = (void *)check_samples,
    .CheckDepthStencilMatch = (void *)method_succeed,
    .CheckDeviceFormatConversion = (void *)method_succeed,
    .GetDeviceCaps = (void *)get_caps,
    .GetAdapterMonitor = (void *)get_monitor,
    .CreateDevice = (void *)create_device,
};

IDirect3D9 *Direct3DCreate9(UINT sdk_version)
{
    return (IDirect3D9 *)COM_CREATE(struct object, methods, NULL);
}
