/* Render targets, depth buffers and clearing. */
#include "harness/object_kinds.h"

static void draw_into_a_texture(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *back, *depth, *level;
    IDirect3DTexture8 *texture;
    MUST(device, GetRenderTarget, &back);
    MUST(device, GetDepthStencilSurface, &depth);
    MUST(device, CreateTexture, 16, 8, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT,
         &texture);
    MUST(texture, GetSurfaceLevel, 0, &level);

    OK(device, SetRenderTarget, level, NULL);
    CHECK_VIEWPORT(device, 16, 8);
    clear(device, BLUE);
    draw_quad(device, quad_at(-1, 1, 0, -1, 0.5f, GREEN));
    OK(device, SetRenderTarget, back, depth);
    set_texture(device, 0, texture);
    draw_quad(device, full_quad(WHITE));
    CHECK_PIXEL(device, 16, MIDDLE, GREEN);
    CHECK_PIXEL(device, 48, MIDDLE, BLUE);
    RELEASE(level);
    RELEASE(texture);
    RELEASE(depth);
    RELEASE(back);
}

TEST(what_is_drawn_into_a_texture_can_be_sampled)
{
    on_each_pipeline(draw_into_a_texture);
}

TEST(setting_the_same_target_resets_the_viewport_and_none_keeps_the_target)
{
    const D3DVIEWPORT8 small = {1, 1, 2, 2, 0.5f, 0.5f};
    IDirect3DDevice8 *device = device_open();
    IDirect3DSurface8 *back, *target, *depth;
    MUST(device, GetRenderTarget, &back);
    OK(device, SetViewport, &small);
    OK(device, SetRenderTarget, back, NULL);
    CHECK_VIEWPORT(device, SCREEN_SIZE, SCREEN_SIZE);
    GIVES(D3DERR_NOTFOUND, device, GetDepthStencilSurface, &depth);

    MUST(device, CreateDepthStencilSurface, 100, 100, D3DFMT_D16, D3DMULTISAMPLE_NONE, &depth);
    OK(device, SetRenderTarget, NULL, depth);
    CHECK_EQUAL(RELEASE(depth), 0);
    MUST(device, GetRenderTarget, &target);
    CHECK_SAME(target, back);
    OK(device, Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 0.25f, 0);
    fill_screen(device, RED);
    CHECK_MIDDLE(device, BLACK);
    RELEASE(target);
    RELEASE(back);
    device_close(device);
}

TEST(an_unfit_target_or_depth_buffer_changes_neither)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DSurface8 *image = kind_create(device, IMAGE_SURFACE, D3DPOOL_SYSTEMMEM);
    IDirect3DSurface8 *small_depth = kind_create(device, DEPTH_SURFACE, D3DPOOL_DEFAULT);
    IDirect3DSurface8 *small_target = kind_create(device, RENDER_TARGET, D3DPOOL_DEFAULT);
    IDirect3DSurface8 *before[2], *after[2];
    MUST(device, GetRenderTarget, &before[0]);
    MUST(device, GetDepthStencilSurface, &before[1]);
    INVALID(device, SetRenderTarget, image, NULL);
    INVALID(device, SetRenderTarget, small_depth, NULL);
    INVALID(device, SetRenderTarget, small_target, image);
    INVALID(device, SetRenderTarget, NULL, small_depth);
    MUST(device, GetRenderTarget, &after[0]);
    MUST(device, GetDepthStencilSurface, &after[1]);
    for (size_t i = 0; i < 2; i++) {
        CHECK_SAME(after[i], before[i]);
        RELEASE(before[i]);
        RELEASE(after[i]);
    }
    check_still_draws(device);
    RELEASE(image);
    RELEASE(small_depth);
    RELEASE(small_target);
    device_close(device);
}

static void draw_through_depth_and_stencil(IDirect3DDevice8 *device)
{
    const D3DRECT left = {0, 0, 16, SCREEN_SIZE}, right = {48, -5, 1000, 1000};
    OK(device, Clear, 0, NULL, D3DCLEAR_STENCIL, 0, 0, 7);
    OK(device, Clear, 1, &left, D3DCLEAR_ZBUFFER, 0, 0.25f, 0);
    OK(device, Clear, 1, &right, D3DCLEAR_STENCIL | D3DCLEAR_TARGET, BLUE, 0, 3);
    OK(device, SetRenderState, D3DRS_STENCILENABLE, TRUE);
    OK(device, SetRenderState, D3DRS_STENCILFUNC, D3DCMP_EQUAL);
    OK(device, SetRenderState, D3DRS_STENCILREF, 7);
    draw_quad(device, full_quad(GREEN));
    CHECK_PIXEL(device, 8, MIDDLE, BLACK);
    CHECK_MIDDLE(device, GREEN);
    CHECK_PIXEL(device, 56, MIDDLE, BLUE);
}

TEST(cleared_rectangles_of_depth_and_stencil_mask_a_draw)
{
    on_each_pipeline(draw_through_depth_and_stencil);
}

TEST(a_render_target_locks_only_if_it_was_made_lockable)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DSurface8 *target = kind_create(device, RENDER_TARGET, D3DPOOL_DEFAULT);
    D3DLOCKED_RECT locked;
    INVALID(target, LockRect, &locked, NULL, 0);
    RELEASE(target);

    MUST(device, CreateRenderTarget, 8, 8, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE, TRUE, &target);
    OK(device, SetRenderTarget, target, NULL);
    shader_use(device, PASS_THROUGH);
    draw_quad(device, full_quad(0x80102030));
    MUST(target, LockRect, &locked, NULL, D3DLOCK_READONLY);
    CHECK_EQUAL(*(D3DCOLOR *)locked.pBits, 0x80102030);
    OK(target, UnlockRect);
    RELEASE(target);
    device_close(device);
}

TEST(a_multisampled_back_buffer_smooths_edges_and_can_be_copied)
{
    IDirect3D8 *d3d = d3d_shared();
    HRESULT support = CALL(d3d, CheckDeviceMultiSampleType, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8,
                           TRUE, D3DMULTISAMPLE_4_SAMPLES);
    if (FAILED(support))
        test_skip("the host cannot multisample");

    D3DPRESENT_PARAMETERS parameters = default_parameters();
    parameters.MultiSampleType = D3DMULTISAMPLE_4_SAMPLES;
    IDirect3DDevice8 *device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
    device_prepare(device);
    shader_use(device, PASS_THROUGH);
    draw_quad(device, quad_at(-1, 1, 0, -1, 0.5f, GREEN));
    CHECK_PIXEL(device, MIDDLE - 2, MIDDLE, GREEN);
    CHECK_COLOR(read_pixel(device, MIDDLE, MIDDLE), 0x008000, 2);
    device_close(device);
}
