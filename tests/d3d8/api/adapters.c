/* IDirect3D8: adapters, modes, format checks and caps. */
#include "harness/fixture.h"

#include <string.h>

static HRESULT check_format(IDirect3D8 *d3d, DWORD usage, D3DRESOURCETYPE type, D3DFORMAT format)
{
    return CALL(d3d, CheckDeviceFormat, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, usage, type, format);
}

TEST(the_first_adapter_has_a_name_a_monitor_and_the_desktops_mode)
{
    IDirect3D8 *d3d = d3d_shared();
    D3DADAPTER_IDENTIFIER8 identifier;
    D3DDISPLAYMODE mode;
    memset(&identifier, 'x', sizeof(identifier));
    OK(d3d, GetAdapterIdentifier, 0, D3DENUM_NO_WHQL_LEVEL, &identifier);
    CHECK(identifier.Driver[0] && memchr(identifier.Driver, 0, sizeof(identifier.Driver)));
    CHECK(identifier.Description[0] &&
          memchr(identifier.Description, 0, sizeof(identifier.Description)));
    CHECK_EQUAL(identifier.WHQLLevel, 0);
    CHECK_SAME(CALL(d3d, GetAdapterMonitor, 0), MonitorFromWindow(NULL, MONITOR_DEFAULTTOPRIMARY));
    OK(d3d, GetAdapterDisplayMode, 0, &mode);
    CHECK_EQUAL(mode.Width, GetSystemMetrics(SM_CXSCREEN));
    CHECK_EQUAL(mode.Height, GetSystemMetrics(SM_CYSCREEN));
    CHECK_EQUAL(mode.Format, D3DFMT_X8R8G8B8);
}

TEST(an_adapter_past_the_last_is_refused)
{
    IDirect3D8 *d3d = d3d_shared();
    const UINT adapters[] = {CALL(d3d, GetAdapterCount), 0xffffffff};
    const D3DFORMAT format = D3DFMT_X8R8G8B8;
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    D3DADAPTER_IDENTIFIER8 identifier;
    D3DDISPLAYMODE mode;
    D3DCAPS8 caps;
    IDirect3DDevice8 *device;
    CHECK(adapters[0] >= 1);
    for (size_t i = 0; i < COUNT_OF(adapters); i++) {
        UINT adapter = adapters[i];
        CHECK_EQUAL(CALL(d3d, GetAdapterModeCount, adapter), 0);
        CHECK_SAME(CALL(d3d, GetAdapterMonitor, adapter), NULL);
        INVALID(d3d, GetAdapterIdentifier, adapter, 0, &identifier);
        INVALID(d3d, EnumAdapterModes, adapter, 0, &mode);
        INVALID(d3d, GetAdapterDisplayMode, adapter, &mode);
        INVALID(d3d, GetDeviceCaps, adapter, D3DDEVTYPE_HAL, &caps);
        INVALID(d3d, CheckDeviceType, adapter, D3DDEVTYPE_HAL, format, format, TRUE);
        INVALID(d3d, CheckDeviceFormat, adapter, D3DDEVTYPE_HAL, format, 0, D3DRTYPE_TEXTURE,
                format);
        INVALID(d3d, CheckDeviceMultiSampleType, adapter, D3DDEVTYPE_HAL, format, TRUE,
                D3DMULTISAMPLE_NONE);
        INVALID(d3d, CheckDepthStencilMatch, adapter, D3DDEVTYPE_HAL, format, format, D3DFMT_D24S8);
        INVALID(d3d, CreateDevice, adapter, D3DDEVTYPE_HAL, test_window(),
                D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device);
    }
}

TEST(one_list_holds_the_modes_of_both_depths)
{
    IDirect3D8 *d3d = d3d_shared();
    UINT count = CALL(d3d, GetAdapterModeCount, 0), deep = 0, shallow = 0;
    D3DDISPLAYMODE mode;
    for (UINT i = 0; i < count; i++) {
        OK(d3d, EnumAdapterModes, 0, i, &mode);
        CHECK(mode.Width && mode.Height);
        deep += mode.Format == D3DFMT_X8R8G8B8;
        shallow += mode.Format == D3DFMT_R5G6B5;
    }
    CHECK(deep && shallow);
    CHECK_EQUAL(deep + shallow, count);
    INVALID(d3d, EnumAdapterModes, 0, count, &mode);
}

TEST(the_usual_formats_pass_their_checks_and_odd_ones_fail)
{
    const D3DFORMAT display = D3DFMT_X8R8G8B8;
    IDirect3D8 *d3d = d3d_shared();
    OK(d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, display, display, TRUE);
    OK(d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_R5G6B5, D3DFMT_R5G6B5, FALSE);
    GIVES(D3DERR_NOTAVAILABLE, d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, display, D3DFMT_R5G6B5,
          TRUE);
    GIVES(D3DERR_NOTAVAILABLE, d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_A8R8G8B8,
          D3DFMT_A8R8G8B8, FALSE);
    OK(d3d, CheckDepthStencilMatch, 0, D3DDEVTYPE_HAL, display, display, D3DFMT_D24S8);
    GIVES(D3DERR_NOTAVAILABLE, d3d, CheckDepthStencilMatch, 0, D3DDEVTYPE_HAL, display, display,
          D3DFMT_DXT1);
    OK(d3d, CheckDeviceMultiSampleType, 0, D3DDEVTYPE_HAL, display, TRUE, D3DMULTISAMPLE_NONE);
    GIVES(D3DERR_NOTAVAILABLE, d3d, CheckDeviceMultiSampleType, 0, D3DDEVTYPE_HAL, display, TRUE,
          D3DMULTISAMPLE_15_SAMPLES);
    CHECK_RESULT(check_format(d3d, 0, D3DRTYPE_TEXTURE, D3DFMT_DXT1), D3D_OK);
    CHECK_RESULT(check_format(d3d, 0, D3DRTYPE_TEXTURE, D3DFMT_P8), D3D_OK);
    CHECK_RESULT(check_format(d3d, D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_SURFACE, D3DFMT_D16), D3D_OK);
    CHECK_RESULT(check_format(d3d, D3DUSAGE_RENDERTARGET, D3DRTYPE_TEXTURE, D3DFMT_DXT1),
                 D3DERR_NOTAVAILABLE);
    CHECK_RESULT(check_format(d3d, D3DUSAGE_RENDERTARGET, D3DRTYPE_TEXTURE, D3DFMT_P8),
                 D3DERR_NOTAVAILABLE);
}

TEST(formats_that_came_with_direct3d_9_are_not_offered)
{
    static const DWORD formats[] = {35, 36, 81, 82, 83, 110, 111, 112, 113, 114, 115, 116, 117};
    IDirect3D8 *d3d = d3d_shared();
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        test_case("format %lu", formats[i]);
        CHECK_RESULT(check_format(d3d, 0, D3DRTYPE_TEXTURE, formats[i]), D3DERR_NOTAVAILABLE);
    }
}

static HRESULT create_and_release(IDirect3DDevice8 *device, DWORD usage, D3DRESOURCETYPE type,
                                  D3DFORMAT format)
{
    const bool is_depth = format >= D3DFMT_D16_LOCKABLE && format <= D3DFMT_D16;
    const D3DPOOL pool = usage || is_depth ? D3DPOOL_DEFAULT : D3DPOOL_MANAGED;
    void *created;
    HRESULT result =
        type == D3DRTYPE_TEXTURE
            ? CALL(device, CreateTexture, 8, 8, 1, usage, format, pool, (void *)&created)
        : type == D3DRTYPE_CUBETEXTURE
            ? CALL(device, CreateCubeTexture, 8, 1, usage, format, pool, (void *)&created)
            : CALL(device, CreateVolumeTexture, 8, 8, 8, 1, usage, format, pool, (void *)&created);
    if (SUCCEEDED(result))
        RELEASE((IUnknown *)created);
    return result;
}

TEST(every_format_that_passes_its_check_can_be_created)
{
    static const DWORD usages[] = {0, D3DUSAGE_DYNAMIC, D3DUSAGE_RENDERTARGET,
                                   D3DUSAGE_DEPTHSTENCIL};
    IDirect3DDevice8 *device = device_open();
    IDirect3D8 *d3d = d3d_shared();
    unsigned offered = 0;
    for (D3DFORMAT format = 1; format < 128; format++)
        for (D3DRESOURCETYPE type = D3DRTYPE_TEXTURE; type <= D3DRTYPE_CUBETEXTURE; type++)
            for (size_t i = 0; i < COUNT_OF(usages); i++) {
                if (FAILED(check_format(d3d, usages[i], type, format)))
                    continue;
                test_case("format %u, type %d, usage %#lx", format, type, usages[i]);
                CHECK_RESULT(create_and_release(device, usages[i], type, format), D3D_OK);
                offered++;
            }
    CHECK(offered > 50);
    device_close(device);
}

static void check_caps(const D3DCAPS8 *caps)
{
    const DWORD direct3d_9_raster_caps = 0x0f000000, direct3d_9_misc_caps = 0xffffc000;
    CHECK_EQUAL(caps->DeviceType, D3DDEVTYPE_HAL);
    CHECK_EQUAL(caps->VertexShaderVersion, D3DVS_VERSION(1, 1));
    CHECK_EQUAL(caps->PixelShaderVersion, D3DPS_VERSION(1, 4));
    CHECK_EQUAL(caps->MaxVertexShaderConst, 256);
    CHECK_EQUAL(caps->MaxStreams, 16);
    CHECK(caps->MaxPixelShaderValue >= 1);
    CHECK(caps->Caps2 & D3DCAPS2_CANRENDERWINDOWED);
    CHECK(caps->RasterCaps & D3DPRASTERCAPS_ZBIAS);
    CHECK(!(caps->VertexProcessingCaps & D3DVTXPCAPS_NO_VSDT_UBYTE4));
    CHECK_EQUAL(caps->RasterCaps & direct3d_9_raster_caps, 0);
    CHECK_EQUAL(caps->PrimitiveMiscCaps & direct3d_9_misc_caps, 0);
    CHECK_EQUAL(caps->StencilCaps & ~0xffu, 0);
    CHECK_EQUAL(caps->SrcBlendCaps & ~0x1fffu, 0);
}

TEST(caps_offer_shaders_and_nothing_from_direct3d_9)
{
    struct {
        D3DCAPS8 caps;
        DWORD after;
    } of_adapter = {.after = 7}, of_device = {.after = 7};
    IDirect3DDevice8 *device = device_open();
    IDirect3D8 *d3d = d3d_shared();
    OK(d3d, GetDeviceCaps, 0, D3DDEVTYPE_HAL, &of_adapter.caps);
    OK(device, GetDeviceCaps, &of_device.caps);
    check_caps(&of_adapter.caps);
    check_caps(&of_device.caps);
    CHECK(of_adapter.after == 7 && of_device.after == 7);
    device_close(device);
}

TEST(a_back_buffer_format_is_offered_only_if_it_is_offered_as_a_target)
{
    static const D3DFORMAT formats[] = {D3DFMT_R5G6B5, D3DFMT_X1R5G5B5, D3DFMT_A1R5G5B5,
                                        D3DFMT_X8R8G8B8, D3DFMT_A8R8G8B8};
    IDirect3D8 *d3d = d3d_shared();
    unsigned offered = 0;

    for (size_t i = 0; i < 2 * COUNT_OF(formats) * COUNT_OF(formats); i++) {
        const D3DFORMAT display = formats[i / 2 / COUNT_OF(formats)];
        const D3DFORMAT back_buffer = formats[i / 2 % COUNT_OF(formats)];
        if (FAILED(CALL(d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, display, back_buffer, i % 2)))
            continue;
        test_case("%d on %d, windowed %zu", back_buffer, display, i % 2);
        OK(d3d, CheckDeviceFormat, 0, D3DDEVTYPE_HAL, display, D3DUSAGE_RENDERTARGET,
           D3DRTYPE_SURFACE, back_buffer);
        offered++;
    }
    CHECK(offered >= 4);
}
