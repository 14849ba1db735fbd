/* Creating each kind of device, and what a device says of itself. */
#include "harness/resources.h"

#include <string.h>

static const DWORD kinds[] = {
    D3DCREATE_SOFTWARE_VERTEXPROCESSING,
    D3DCREATE_MIXED_VERTEXPROCESSING,
    D3DCREATE_HARDWARE_VERTEXPROCESSING,
    D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_PUREDEVICE,
    D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_MULTITHREADED | D3DCREATE_FPU_PRESERVE,
};

static void check_both_pipelines_draw(IDirect3DDevice8 *device, DWORD usage)
{
    const struct quad quad = full_quad(GREEN);
    IDirect3DVertexBuffer8 *buffer =
        vertex_buffer_in(device, D3DPOOL_DEFAULT, usage, &quad, sizeof(quad));
    DWORD shader;
    MUST(device, CreateVertexShader, vertex_declaration, assemble(COLOR_FROM_C0).words, &shader,
         usage);
    set_color_constant(device, 0, BLUE);
    OK(device, SetStreamSource, 0, buffer, sizeof(struct vertex));
    for (int shaded = 0; shaded < 2; shaded++) {
        OK(device, SetVertexShader, shaded ? shader : VERTEX_FVF);
        OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
        CHECK_MIDDLE(device, shaded ? BLUE : GREEN);
    }
    RELEASE(buffer);
}

TEST(every_kind_of_device_draws_in_both_processing_modes)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        test_case("behaviour %#lx", kinds[i]);
        IDirect3DDevice8 *device = device_create(kinds[i], NULL);
        D3DDEVICE_CREATION_PARAMETERS creation;
        OK(device, GetCreationParameters, &creation);
        CHECK_EQUAL(creation.AdapterOrdinal, 0);
        CHECK_EQUAL(creation.DeviceType, D3DDEVTYPE_HAL);
        CHECK_SAME(creation.hFocusWindow, test_window());
        CHECK_EQUAL(creation.BehaviorFlags, kinds[i]);

        device_prepare(device);
        for (DWORD software = 0; software < 2; software++) {
            OK(device, SetRenderState, D3DRS_SOFTWAREVERTEXPROCESSING, software);
            if (kinds[i] == D3DCREATE_MIXED_VERTEXPROCESSING)
                CHECK_EQUAL(render_state(device, D3DRS_SOFTWAREVERTEXPROCESSING), software);
            check_both_pipelines_draw(device, software ? D3DUSAGE_SOFTWAREPROCESSING : 0);
        }
        device_close(device);
    }
}

TEST(two_devices_keep_their_own_shaders_and_constants)
{
    IDirect3DDevice8 *devices[] = {device_open(), device_open()};
    for (size_t i = 0; i < 2; i++) {
        shader_use(devices[i], COLOR_FROM_C0);
        set_color_constant(devices[i], 0, i ? BLUE : GREEN);
    }
    for (size_t i = 0; i < 2; i++)
        draw_quad(devices[i], full_quad(RED));
    for (size_t i = 0; i < 2; i++) {
        CHECK_MIDDLE(devices[i], i ? BLUE : GREEN);
        device_close(devices[i]);
    }
}

static HRESULT try_creation(DWORD behavior, D3DPRESENT_PARAMETERS *parameters)
{
    IDirect3D8 *d3d = d3d_shared();
    IDirect3DDevice8 *device;
    HRESULT result =
        CALL(d3d, CreateDevice, 0, D3DDEVTYPE_HAL, test_window(), behavior, parameters, &device);
    if (SUCCEEDED(result)) {
        OK(device, Present, NULL, NULL, NULL, NULL);
        device_close(device);
    }
    return result;
}

TEST(swap_effects_and_buffer_counts_are_judged_as_direct3d_8_does)
{
    static const struct {
        D3DSWAPEFFECT effect;
        UINT buffers;
        HRESULT result;
    } cases[] = {
        {D3DSWAPEFFECT_DISCARD, 0, D3D_OK},
        {D3DSWAPEFFECT_FLIP, 2, D3D_OK},
        {D3DSWAPEFFECT_COPY, 1, D3D_OK},
        {D3DSWAPEFFECT_COPY_VSYNC, 0, D3D_OK},
        {D3DSWAPEFFECT_COPY, 2, D3DERR_INVALIDCALL},
        {D3DSWAPEFFECT_DISCARD, 4, D3DERR_INVALIDCALL},
        {0, 1, D3DERR_INVALIDCALL},
        {D3DSWAPEFFECT_COPY_VSYNC + 1, 1, D3DERR_INVALIDCALL},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        D3DPRESENT_PARAMETERS parameters = default_parameters();
        parameters.SwapEffect = cases[i].effect;
        parameters.BackBufferCount = cases[i].buffers;
        test_case("effect %d, %u buffers", cases[i].effect, cases[i].buffers);
        CHECK_RESULT(try_creation(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters),
                     cases[i].result);
        if (SUCCEEDED(cases[i].result)) {
            CHECK_EQUAL(parameters.BackBufferCount, max(cases[i].buffers, 1));
            CHECK_EQUAL(parameters.SwapEffect, cases[i].effect);
        }
    }
}

TEST(a_window_takes_no_presentation_interval)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    parameters.FullScreen_PresentationInterval = D3DPRESENT_INTERVAL_IMMEDIATE;
    CHECK_RESULT(try_creation(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters),
                 D3DERR_INVALIDCALL);
}

TEST(a_windowed_size_of_zero_means_the_client_area)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    parameters.BackBufferWidth = parameters.BackBufferHeight = 0;
    parameters.hDeviceWindow = NULL;
    IDirect3DDevice8 *device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
    CHECK_VIEWPORT(device, SCREEN_SIZE, SCREEN_SIZE);
    device_close(device);
}

TEST(scenes_do_not_nest)
{
    IDirect3DDevice8 *device = device_open();
    INVALID(device, BeginScene);
    OK(device, EndScene);
    INVALID(device, EndScene);
    OK(device, BeginScene);
    device_close(device);
}

TEST(texture_memory_fits_a_signed_number_with_room_to_spare)
{
    IDirect3DDevice8 *device = device_open();
    UINT bytes = CALL(device, GetAvailableTextureMem);
    CHECK_THAT(bytes >= 16u << 20 && bytes <= 1u << 30, "%u bytes are available", bytes);
    device_close(device);
}

TEST(managed_textures_come_back_after_they_are_discarded)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = texture_of(device, GREEN);
    set_texture(device, 0, texture);
    fill_screen(device, BLACK);
    OK(device, ResourceManagerDiscardBytes, 0);
    fill_screen(device, WHITE);
    CHECK_MIDDLE(device, GREEN);
    RELEASE(texture);
    device_close(device);
}

TEST(get_info_answers_the_vertex_cache_query_within_its_struct)
{
    enum { TEXTURE_MANAGER = 1, VERTEX_CACHE = 4 };
    DWORD words[5];
    memset(words, 0x55, sizeof(words));
    IDirect3DDevice8 *device = device_open();
    GIVES(E_FAIL, device, GetInfo, TEXTURE_MANAGER, words, sizeof(words));
    CHECK(SUCCEEDED(CALL(device, GetInfo, VERTEX_CACHE, words, 4 * sizeof(DWORD))));
    CHECK(words[0] != 0x55555555);
    CHECK_EQUAL(words[4], 0x55555555);
    device_close(device);
}

TEST(a_software_device_cannot_be_registered_without_a_function)
{
    IDirect3D8 *d3d = d3d_shared();
    INVALID(d3d, RegisterSoftwareDevice, NULL);
}

TEST(a_pure_device_needs_hardware_vertex_processing)
{
    static const DWORD others[] = {D3DCREATE_SOFTWARE_VERTEXPROCESSING,
                                   D3DCREATE_MIXED_VERTEXPROCESSING};
    IDirect3D8 *d3d = d3d_shared();

    for (size_t i = 0; i < COUNT_OF(others); i++) {
        D3DPRESENT_PARAMETERS parameters = default_parameters();
        IDirect3DDevice8 *device = NULL;
        INVALID(d3d, CreateDevice, 0, D3DDEVTYPE_HAL, test_window(),
                others[i] | D3DCREATE_PUREDEVICE, &parameters, &device);
        if (device)
            RELEASE(device);
    }
}
