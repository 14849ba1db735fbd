/* `mend_viewport`, `video_memory`, `gpu_name`, `gpu_vendor`, `gpu_device` and `shader_inputs`. */
#include "game.h"

/* DXVK 4264. */
TEST(a_viewport_that_overhangs_is_cut_to_the_target)
{
    game_start("mend_viewport = on");
    IDirect3DDevice8 *device = device_open();
    OK(device, SetViewport, &(D3DVIEWPORT8){0, 0, 8, 8, 0, 1});
    OK(device, SetViewport, &(D3DVIEWPORT8){0, 0, SCREEN_SIZE + 1, SCREEN_SIZE + 1, 0, 1});
    CHECK_VIEWPORT(device, SCREEN_SIZE, SCREEN_SIZE);
    OK(device, SetViewport, &(D3DVIEWPORT8){SCREEN_SIZE - 4, 8, 0xffffffff, 8, 0, 1});
    INVALID(device, SetViewport, &(D3DVIEWPORT8){SCREEN_SIZE, 0, 8, 8, 0, 1});
    fill_screen(device, GREEN);
    CHECK_EQUAL(pixels_other_than(device, BLACK), 32);
    device_close(device);
}

static HRESULT create_megabyte(IDirect3DDevice8 *device, D3DPOOL pool, IDirect3DTexture8 **texture)
{
    return CALL(device, CreateTexture, 512, 512, 1, 0, D3DFMT_A8R8G8B8, pool, texture);
}

TEST(a_game_that_fills_video_memory_comes_to_its_end)
{
    IDirect3DTexture8 *textures[16];
    IDirect3DSurface8 *target;

    game_start("video_memory = 16");
    IDirect3DDevice8 *device = device_open();
    /* The back buffer and the depth buffer take a little. */
    CHECK_EQUAL(CALL(device, GetAvailableTextureMem), (16 << 20) - SCREEN_SIZE * SCREEN_SIZE * 8);
    for (size_t i = 0; i < 15; i++)
        REQUIRE(create_megabyte(device, D3DPOOL_DEFAULT, &textures[i]) == D3D_OK);
    CHECK_RESULT(create_megabyte(device, D3DPOOL_DEFAULT, &textures[15]), D3DERR_OUTOFVIDEOMEMORY);
    GIVES(D3DERR_OUTOFVIDEOMEMORY, device, CreateRenderTarget, 512, 512, D3DFMT_X8R8G8B8,
          D3DMULTISAMPLE_NONE, FALSE, &target);
    REQUIRE(create_megabyte(device, D3DPOOL_MANAGED, &textures[15]) == D3D_OK);
    RELEASE(textures[0]);
    REQUIRE(create_megabyte(device, D3DPOOL_DEFAULT, &textures[0]) == D3D_OK);
    for (size_t i = 0; i < COUNT_OF(textures); i++)
        RELEASE(textures[i]);
    device_close(device);
}

static D3DADAPTER_IDENTIFIER8 identify(const char *settings)
{
    D3DADAPTER_IDENTIFIER8 identifier;

    game_start(settings);
    IDirect3D8 *d3d = d3d_open();
    OK(d3d, GetAdapterIdentifier, 0, D3DENUM_NO_WHQL_LEVEL, &identifier);
    RELEASE(d3d);
    return identifier;
}

TEST(each_gpu_key_changes_its_own_part_of_the_adapter)
{
    const D3DADAPTER_IDENTIFIER8 real = identify("");

    D3DADAPTER_IDENTIFIER8 told = identify("gpu_vendor = 121a");
    CHECK_EQUAL(told.VendorId, 0x121a);
    CHECK_EQUAL(told.DeviceId, real.DeviceId);
    CHECK_TEXT(told.Description, real.Description);

    told = identify("gpu_name = GeForce4 Ti\ngpu_device = 0250");
    CHECK_EQUAL(told.VendorId, real.VendorId);
    CHECK_EQUAL(told.DeviceId, 0x250);
    CHECK_TEXT(told.Description, "GeForce4 Ti");
}

TEST(the_listed_inputs_stand_in_only_for_a_declaration_that_falls_short)
{
    DWORD shader;

    game_start("shader_inputs = v0 float3, v6 color, v7 float2");
    IDirect3DDevice8 *device = device_open();
    shader_use(device, "mov oPos, v0\n mov oD0, v6");
    draw_quad(device, full_quad(GREEN));
    CHECK_MIDDLE(device, GREEN);
    shader_use(device, PASS_THROUGH);
    draw_quad(device, full_quad(BLUE));
    CHECK_MIDDLE(device, BLUE);

    const struct tokens unfed = assemble("mov oPos, v0\n mov oD0, v9");
    INVALID(device, CreateVertexShader, vertex_declaration, unfed.words, &shader, 0);
    device_close(device);
}
