/* Reset, and lost devices. */
#include "harness/host_spy.h"
#include "harness/object_kinds.h"

TEST(reset_resizes_the_buffers_and_unbinds_everything)
{
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = VOLUME_TEXTURE; kind < RESOURCE_KINDS; kind++) {
        IUnknown *object = kind_create(device, kind, D3DPOOL_MANAGED);
        kind_bind(device, kind, object);
        RELEASE(object);
    }
    shader_use(device, PASS_THROUGH);
    set_color_constant(device, 0, WHITE);
    OK(device, EndScene);

    D3DPRESENT_PARAMETERS parameters = default_parameters();
    parameters.BackBufferWidth = 100;
    parameters.BackBufferHeight = 80;
    MUST(device, Reset, &parameters);
    CHECK_VIEWPORT(device, 100, 80);
    CHECK_EQUAL(current_shader(device), 0);
    for (enum kind kind = VOLUME_TEXTURE; kind < RESOURCE_KINDS; kind++)
        CHECK_SAME(kind_bound(device, kind), NULL);

    IDirect3DSurface8 *depth;
    D3DSURFACE_DESC description;
    float constant[4];
    MUST(device, GetDepthStencilSurface, &depth);
    OK(depth, GetDesc, &description);
    CHECK(description.Width == 100 && description.Usage == D3DUSAGE_DEPTHSTENCIL);
    OK(device, GetVertexShaderConstant, 0, constant, 1);
    CHECK_NEAR(constant[0], 0, 0);
    RELEASE(depth);
    device_close(device);
}

static void reset_and_draw_the_same(IDirect3DDevice8 *device)
{
    static const DWORD modulate[] = {D3DPS_VERSION(1, 1), D3DSIO_TEX, 0xb00f0000, D3DSIO_MUL,
                                     0x800f0000,          0xb0e40000, 0x90e40000, D3DPS_END()};
    IDirect3DTexture8 *texture = texture_of(device, YELLOW);
    DWORD block, pixel_shader;
    MUST(device, CreatePixelShader, modulate, &pixel_shader);
    OK(device, SetPixelShader, pixel_shader);
    OK(device, SetTextureStageState, 0, D3DTSS_COLOROP, D3DTOP_DISABLE);
    set_texture(device, 0, texture);
    stream_use(device, 0, full_quad(0x00ffff).corners, sizeof(struct quad), sizeof(struct vertex));
    indices_use(device, (WORD[]){0, 1, 2, 3}, 4, 0);
    MUST(device, CreateStateBlock, D3DSBT_ALL, &block);
    for (int round = 0; round < 3; round++) {
        OK(device, ApplyStateBlock, block);
        for (int i = 0; i < DRAWS_UNTIL_RESIDENT; i++)
            OK(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 4, 0, 2);
        CHECK_MIDDLE(device, GREEN);
        device_reset(device);
    }
    RELEASE(texture);
}

TEST(shaders_state_blocks_and_managed_resources_survive)
{
    on_each_pipeline(reset_and_draw_the_same);
}

TEST(reset_fails_until_the_default_pool_is_empty)
{
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = 0; kind < KINDS; kind++) {
        if (kind == IMAGE_SURFACE)
            continue;
        D3DPRESENT_PARAMETERS parameters = default_parameters();
        IUnknown *object = kind_create(device, kind, D3DPOOL_DEFAULT);
        CALL(device, EndScene);
        GIVES(D3DERR_DEVICELOST, device, Reset, &parameters);
        GIVES(D3DERR_DEVICENOTRESET, device, TestCooperativeLevel);
        RELEASE(object);
        device_reset(device);
        OK(device, TestCooperativeLevel);
    }
    check_still_draws(device);
    device_close(device);
}

static void reset_with_only_bindings_left(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(GREEN);
    IDirect3DSurface8 *target = kind_create(device, RENDER_TARGET, D3DPOOL_DEFAULT);
    IDirect3DSurface8 *depth = kind_create(device, DEPTH_SURFACE, D3DPOOL_DEFAULT);
    IDirect3DVertexBuffer8 *buffer =
        vertex_buffer_in(device, D3DPOOL_DEFAULT, 0, &quad, sizeof(quad));
    IUnknown *texture = kind_create(device, TEXTURE, D3DPOOL_DEFAULT);
    OK(device, SetRenderTarget, target, depth);
    kind_bind(device, VERTEX_BUFFER, buffer);
    set_texture(device, 0, texture);
    surface_texel(target, 0, 0);
    for (int i = 0; i < DRAWS_UNTIL_RESIDENT; i++)
        OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    RELEASE(target);
    RELEASE(depth);
    RELEASE(buffer);
    RELEASE(texture);
    device_reset(device);
    check_still_draws(device);
}

TEST(a_resource_that_is_only_bound_does_not_block_a_reset)
{
    on_each_pipeline(reset_with_only_bindings_left);
}

TEST(a_resource_that_only_a_state_block_keeps_does_not_block_a_reset)
{
    IDirect3DDevice8 *device = device_open();
    for (enum kind kind = 0; kind < RESOURCE_KINDS; kind++) {
        IUnknown *object = kind_create(device, kind, D3DPOOL_DEFAULT);
        DWORD block;
        kind_bind(device, kind, object);
        MUST(device, CreateStateBlock, D3DSBT_ALL, &block);
        RELEASE(object);
        device_reset(device);
        OK(device, ApplyStateBlock, block);
        check_still_draws(device);
    }
    device_close(device);
}

TEST(a_referenced_back_buffer_blocks_a_reset_and_stays_usable)
{
    IDirect3DDevice8 *device = device_open();
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    IDirect3DSurface8 *back;
    D3DSURFACE_DESC description;
    MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back);
    OK(device, EndScene);
    GIVES(D3DERR_DEVICELOST, device, Reset, &parameters);
    OK(back, GetDesc, &description);
    CHECK_EQUAL(description.Width, SCREEN_SIZE);
    CHECK_EQUAL(RELEASE(back), 0);
    device_reset(device);
    check_still_draws(device);
    device_close(device);
}

static void lose_and_recover(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(GREEN);
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    IDirect3DVertexBuffer8 *buffer =
        vertex_buffer_in(device, D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC, NULL, sizeof(quad));
    kind_bind(device, VERTEX_BUFFER, buffer);

    host.device_state = HOST_LOST;
    vertex_buffer_write(buffer, 0, &quad, sizeof(quad), D3DLOCK_DISCARD);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    OK(device, EndScene);
    GIVES(D3DERR_DEVICELOST, device, Present, NULL, NULL, NULL, NULL);
    GIVES(D3DERR_DEVICELOST, device, TestCooperativeLevel);
    RELEASE(buffer);
    GIVES(D3DERR_DEVICELOST, device, Reset, &parameters);
    GIVES(D3DERR_DEVICELOST, device, TestCooperativeLevel);

    host.device_state = HOST_NEEDS_RESET;
    GIVES(D3DERR_DEVICENOTRESET, device, TestCooperativeLevel);
    device_reset(device);
    OK(device, TestCooperativeLevel);
    check_still_draws(device);
}

TEST(a_lost_device_takes_calls_quietly_and_comes_back_by_reset)
{
    host_spy_start();
    on_each_pipeline(lose_and_recover);
}
