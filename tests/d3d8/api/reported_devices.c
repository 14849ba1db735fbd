/* Bugs reported against other Direct3D 8 layers: adapters, devices and presenting. */
#include "reports.h"

#include <string.h>

#define NULL_FORMAT MAKEFOURCC('N', 'U', 'L', 'L')

static HRESULT check_format(DWORD usage, D3DRESOURCETYPE type, D3DFORMAT format)
{
    IDirect3D8 *d3d = d3d_shared();
    return CALL(d3d, CheckDeviceFormat, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, usage, type, format);
}

static HRESULT check_samples(D3DFORMAT format, DWORD samples)
{
    IDirect3D8 *d3d = d3d_shared();
    return CALL(d3d, CheckDeviceMultiSampleType, 0, D3DDEVTYPE_HAL, format, TRUE, samples);
}

static void check_refused(D3DDEVTYPE type, DWORD flags, D3DPRESENT_PARAMETERS parameters)
{
    IDirect3D8 *d3d = d3d_shared();
    IDirect3DDevice8 *device;
    INVALID(d3d, CreateDevice, 0, type, test_window(), flags, &parameters, &device);
}

TEST(there_is_no_software_device)
{
    IDirect3D8 *d3d = d3d_shared();
    D3DCAPS8 caps;
    test_group("DXVK 2ad721b46");
    INVALID(d3d, GetDeviceCaps, 0, D3DDEVTYPE_SW, &caps);
    GIVES(D3DERR_NOTAVAILABLE, d3d, CheckDeviceType, 0, D3DDEVTYPE_SW, D3DFMT_X8R8G8B8,
          D3DFMT_X8R8G8B8, TRUE);
    check_refused(D3DDEVTYPE_SW, D3DCREATE_HARDWARE_VERTEXPROCESSING, default_parameters());
    check_refused(D3DDEVTYPE_SW, D3DCREATE_SOFTWARE_VERTEXPROCESSING, default_parameters());
}

TEST(an_adapter_answers_as_reported)
{
    static const DWORD unsampled[] = {D3DFMT_DXT1, D3DFMT_DXT2, D3DFMT_DXT3,
                                      D3DFMT_DXT4, D3DFMT_DXT5, D3DFMT_D16_LOCKABLE};
    static const UINT intervals[] = {D3DPRESENT_INTERVAL_ONE, D3DPRESENT_INTERVAL_TWO,
                                     D3DPRESENT_INTERVAL_IMMEDIATE};
    IDirect3D8 *d3d = d3d_shared();

    test_group("DXVK 6847d0038");
    for (D3DFORMAT format = 1; format < 128; format++) {
        test_case("format %u", format);
        const HRESULT result = check_format(D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE, format);
        /* X1R5G5B5 is up to the host. */
        if (format != D3DFMT_X1R5G5B5)
            CHECK_EQUAL(SUCCEEDED(result), format >= D3DFMT_A8R8G8B8 && format <= D3DFMT_R5G6B5);
    }

    test_group("DXVK 4a8ba388f");
    CHECK(FAILED(
        CALL(d3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8, D3DFMT_R5G6B5, TRUE)));

    test_group("d8vk-tests testCheckDeviceMultiSampleType");
    CHECK(FAILED(check_samples(D3DFMT_X8R8G8B8, 32)));
    CHECK(FAILED(check_samples(D3DFMT_UNKNOWN, D3DMULTISAMPLE_NONE)));
    CHECK_RESULT(check_samples(NULL_FORMAT, D3DMULTISAMPLE_NONE), D3D_OK);
    for (size_t i = 0; i < COUNT_OF(unsampled); i++) {
        test_case("format %#lx", unsampled[i]);
        CHECK(FAILED(check_samples(unsampled[i], D3DMULTISAMPLE_2_SAMPLES)));
    }

    test_group("d8vk-tests testCheckDeviceFormatWithBuffers");
    CHECK_RESULT(check_format(0, D3DRTYPE_VERTEXBUFFER, D3DFMT_VERTEXDATA), D3DERR_INVALIDCALL);
    CHECK_RESULT(check_format(0, D3DRTYPE_INDEXBUFFER, D3DFMT_INDEX16), D3DERR_INVALIDCALL);

    test_group("DXVK d846e89a4");
    for (size_t i = 0; i < COUNT_OF(intervals); i++) {
        D3DPRESENT_PARAMETERS parameters = default_parameters();
        parameters.FullScreen_PresentationInterval = intervals[i];
        check_refused(D3DDEVTYPE_HAL, D3DCREATE_HARDWARE_VERTEXPROCESSING, parameters);
    }
}

TEST(a_pure_device_with_no_size_is_made_as_reported)
{
    D3DPRESENT_PARAMETERS given = default_parameters();
    IDirect3DSwapChain8 *chain;

    given.BackBufferWidth = given.BackBufferHeight = given.BackBufferCount = 0;
    given.hDeviceWindow = NULL;
    D3DPRESENT_PARAMETERS parameters = given, expected = given;
    expected.BackBufferCount = 1;

    test_group("Wine test_swapchain_parameters");
    IDirect3DDevice8 *device =
        device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_PUREDEVICE, &parameters);
    CHECK_BYTES(&parameters, &expected, sizeof(expected));

    test_group("Wine test_swapchain");
    parameters = given;
    MUST(device, CreateAdditionalSwapChain, &parameters, &chain);
    CHECK_BYTES(&parameters, &expected, sizeof(expected));
    RELEASE(chain);

    test_group("d8vk-tests testPureDeviceSetSWVPRenderState");
    OK(device, SetRenderState, D3DRS_SOFTWAREVERTEXPROCESSING, TRUE);

    test_group("d3d8to9 181, dxwrapper 254");
    const ULONG references = reference_count(device);
    DWORD handle;
    shader_use(device, PASS_THROUGH);
    OK(device, CreatePixelShader, pixel_color_from_c0, &handle);
    OK(device, CreateStateBlock, D3DSBT_ALL, &handle);
    CHECK_EQUAL(reference_count(device), references);
    device_close(device);
}

TEST(a_device_with_no_window_draws_and_presents)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    IDirect3D8 *d3d = d3d_shared();
    IDirect3DDevice8 *device;

    test_group("d8vk-tests testDeviceWithoutHWND");
    parameters.hDeviceWindow = NULL;
    parameters.SwapEffect = D3DSWAPEFFECT_COPY;
    MUST(d3d, CreateDevice, 0, D3DDEVTYPE_HAL, NULL, D3DCREATE_HARDWARE_VERTEXPROCESSING,
         &parameters, &device);
    device_prepare(device);
    fill_screen(device, GREEN);
    CHECK_MIDDLE(device, GREEN);
    next_frame(device);
    device_close(device);
}

static void an_extra_chain_has_each_back_buffer(IDirect3DDevice8 *device)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    IDirect3DSwapChain8 *chain;
    IDirect3DSurface8 *first, *second, *third;

    parameters.BackBufferCount = 2;
    MUST(device, CreateAdditionalSwapChain, &parameters, &chain);
    MUST(chain, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &first);
    MUST(chain, GetBackBuffer, 1, D3DBACKBUFFER_TYPE_MONO, &second);
    INVALID(chain, GetBackBuffer, 2, D3DBACKBUFFER_TYPE_MONO, &third);
    CHECK(first != second);
    RELEASE(first);
    RELEASE(second);
    RELEASE(chain);
}

static void a_reset_ends_the_scene(IDirect3DDevice8 *device)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    OK(device, Reset, &parameters);
    INVALID(device, EndScene);
    OK(device, BeginScene);
}

static void a_kept_depth_surface_hinders_a_reset(IDirect3DDevice8 *device)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    IDirect3DSurface8 *depth;
    MUST(device, CreateDepthStencilSurface, 8, 8, D3DFMT_D16, D3DMULTISAMPLE_NONE, &depth);
    CHECK(FAILED(CALL(device, Reset, &parameters)));
    GIVES(D3DERR_DEVICENOTRESET, device, TestCooperativeLevel);
    RELEASE(depth);
}

static void a_state_block_hinders_no_reset(IDirect3DDevice8 *device)
{
    DWORD block;
    MUST(device, CreateStateBlock, D3DSBT_ALL, &block);
    device_reset(device);
    OK(device, DeleteStateBlock, block);
}

static void validation_needs_and_sets_no_vertex_format(IDirect3DDevice8 *device)
{
    DWORD passes = 0;
    OK(device, ValidateDevice, &passes);
    CHECK_EQUAL(passes, 1);
    CHECK_EQUAL(current_shader(device), 0);
}

static void every_filter_validates(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture = texture_of(device, GREEN);
    for (DWORD i = 0; i < 2 * 7 * 7 * 7; i++) {
        DWORD passes = 0;
        test_case("combination %lu", i);
        OK(device, SetTextureStageState, 0, D3DTSS_MAGFILTER, i % 7);
        OK(device, SetTextureStageState, 0, D3DTSS_MINFILTER, i / 7 % 7);
        OK(device, SetTextureStageState, 0, D3DTSS_MIPFILTER, i / 49 % 7);
        set_texture(device, 0, i < 7 * 7 * 7 ? texture : NULL);
        OK(device, ValidateDevice, &passes);
        CHECK(passes > 0);
    }
    RELEASE(texture);
}

static void the_vertex_cache_query_gives_zeros(IDirect3DDevice8 *device)
{
    static const BYTE zeros[16];
    BYTE info[16];
    memset(info, 1, sizeof(info));
    for (DWORD query = 0; query < 4; query++)
        GIVES(E_FAIL, device, GetInfo, query, info, sizeof(info));
    GIVES(S_FALSE, device, GetInfo, 4, info, sizeof(info));
    CHECK_BYTES(info, zeros, sizeof(info));
}

static void later_formats_do_not_exist(IDirect3DDevice8 *device)
{
    static const DWORD formats[] = {32, 33, 35, 36, 81, 82, 83, 110, 113, 114, 116, 117};
    IDirect3DSurface8 *surface;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        test_case("format %lu", formats[i]);
        CHECK(FAILED(check_format(0, D3DRTYPE_TEXTURE, formats[i])));
        INVALID(device, CreateImageSurface, 4, 4, formats[i], &surface);
    }
}

static void the_caps_are_those_of_direct3d_8(IDirect3DDevice8 *device)
{
    D3DCAPS8 caps;
    OK(device, GetDeviceCaps, &caps);
    CHECK(caps.RasterCaps & D3DPRASTERCAPS_ZBIAS);
    CHECK(caps.VertexShaderVersion <= D3DVS_VERSION(1, 1));
    CHECK(caps.PixelShaderVersion <= D3DPS_VERSION(1, 4));
    CHECK(caps.MaxVertexShaderConst <= 256);
}

static void a_back_buffer_released_twice_takes_nothing_along(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *back;
    MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back);
    CHECK_EQUAL(RELEASE(back), 0);
    CHECK_EQUAL(RELEASE(back), 0);
    CHECK_EQUAL(reference_count(device), 1);
}

TEST(a_device_behaves_as_reported)
{
    static const struct report reports[] = {
        {"d3d8to9 43", validation_needs_and_sets_no_vertex_format},
        {"DXVK eae12e6f2", an_extra_chain_has_each_back_buffer},
        {"Wine test_scene, d8vk c966a590", a_reset_ends_the_scene},
        {"d8vk-tests testDefaultPoolAllocationReset", a_kept_depth_surface_hinders_a_reset},
        {"d8vk-tests testCreateStateBlockAndReset", a_state_block_hinders_no_reset},
        {"Wine test_filter", every_filter_validates},
        {"DXVK b13b875ca, d3d8to9 179", the_vertex_cache_query_gives_zeros},
        {"DXVK 6847d0038", later_formats_do_not_exist},
        {"d8vk-tests testDeviceCapabilities", the_caps_are_those_of_direct3d_8},
        {"DXVK 317607e19", a_back_buffer_released_twice_takes_nothing_along},
    };
    check_reports(reports, COUNT_OF(reports));
}
