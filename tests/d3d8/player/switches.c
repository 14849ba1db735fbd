/* `merge_draws`, `force_reset`, `mend_presentation`, `undeclared_inputs` and `mode_limit`. */
#include "game.h"
#include "harness/host_spy.h"

static LONG host_draws_for_ten(const char *settings)
{
    host_spy_start();
    game_start(settings);
    IDirect3DDevice8 *device = device_open();
    pipeline_use(device, SHADER);
    for (unsigned x = 0; x < 10; x++)
        draw_quad(device, pixel_quad(x, 0, GREEN));
    CHECK_EQUAL(pixels_other_than(device, BLACK), 10);
    device_close(device);
    return host.draws;
}

TEST(draws_merge_unless_that_is_turned_off)
{
    CHECK_EQUAL(host_draws_for_ten(""), 1);
    CHECK_EQUAL(host_draws_for_ten("merge_draws = off"), 10);
}

struct kept {
    IDirect3DTexture8 *texture;
    IDirect3DSurface8 *level, *depth, *back_buffer;
    IDirect3DSwapChain8 *chain;
    IDirect3DVertexBuffer8 *buffer;
};

static struct kept keep_one_of_each(IDirect3DDevice8 *device)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    const struct quad quad = full_quad(GREEN);
    struct kept kept = {.buffer =
                            vertex_buffer_in(device, D3DPOOL_DEFAULT, 0, &quad, sizeof(quad))};

    MUST(device, CreateTexture, 16, 16, 1, D3DUSAGE_RENDERTARGET, D3DFMT_X8R8G8B8, D3DPOOL_DEFAULT,
         &kept.texture);
    MUST(kept.texture, GetSurfaceLevel, 0, &kept.level);
    MUST(device, CreateDepthStencilSurface, 16, 16, D3DFMT_D16, D3DMULTISAMPLE_NONE, &kept.depth);
    MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &kept.back_buffer);
    MUST(device, CreateAdditionalSwapChain, &parameters, &kept.chain);
    return kept;
}

static void close_with(IDirect3DDevice8 *device, struct kept kept)
{
    RELEASE(kept.level);
    RELEASE(kept.texture);
    RELEASE(kept.depth);
    RELEASE(kept.back_buffer);
    RELEASE(kept.chain);
    RELEASE(kept.buffer);
    device_close(device);
}

TEST(a_forced_reset_leaves_kept_resources_usable)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();

    game_start("");
    IDirect3DDevice8 *device = device_open();
    struct kept kept = keep_one_of_each(device);
    GIVES(D3DERR_DEVICELOST, device, Reset, &parameters);
    close_with(device, kept);

    host_spy_start();
    game_start("force_reset = on");
    device = device_open();
    kept = keep_one_of_each(device);
    device_reset(device);
    device_reset(device);

    OK(device, SetRenderTarget, kept.level, kept.depth);
    clear(device, RED);
    pipeline_use(device, FIXED_FUNCTION);
    OK(device, SetStreamSource, 0, kept.buffer, sizeof(struct vertex));
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    OK(device, SetRenderTarget, kept.back_buffer, NULL);
    set_texture(device, 0, kept.texture);
    fill_screen(device, WHITE);
    CHECK_MIDDLE(device, GREEN);
    INVALID(kept.chain, Present, NULL, NULL, NULL, NULL);
    close_with(device, kept);
    CHECK_EQUAL(host.objects.count, 0);
}

TEST(bad_presentation_parameters_are_refused_or_mended)
{
    for (int mends = 0; mends < 2; mends++) {
        D3DPRESENT_PARAMETERS three_buffers = default_parameters(), interval = default_parameters();
        const HRESULT expected = mends ? D3D_OK : D3DERR_INVALIDCALL;

        three_buffers.SwapEffect = D3DSWAPEFFECT_COPY_VSYNC;
        three_buffers.BackBufferCount = 3;
        interval.FullScreen_PresentationInterval = D3DPRESENT_INTERVAL_IMMEDIATE;
        game_start(mends ? "mend_presentation = on" : "");
        IDirect3DDevice8 *device = device_open();
        GIVES(expected, device, Reset, &interval);
        GIVES(expected, device, Reset, &three_buffers);
        if (mends) {
            device_prepare(device);
            check_still_draws(device);
        }
        device_close(device);
    }
}

TEST(an_undeclared_input_is_refused_or_reads_as_zero_with_w_one)
{
    const struct tokens function = assemble("mov oPos, v0\n mov oD0, v9.xwyz");
    DWORD shader;

    game_start("");
    IDirect3DDevice8 *device = device_open();
    INVALID(device, CreateVertexShader, vertex_declaration, function.words, &shader, 0);
    device_close(device);

    game_start("undeclared_inputs = on");
    device = device_open();
    MUST(device, CreateVertexShader, vertex_declaration, function.words, &shader, 0);
    OK(device, SetVertexShader, shader);
    draw_quad(device, full_quad(RED));
    CHECK_MIDDLE(device, GREEN);
    device_close(device);
}

TEST(a_short_list_of_modes_keeps_the_likeliest)
{
    static const D3DDISPLAYMODE expected[] = {{640, 480, 0, D3DFMT_R5G6B5},
                                              {1024, 768, 0, D3DFMT_R5G6B5},
                                              {640, 480, 0, D3DFMT_X8R8G8B8},
                                              {800, 600, 0, D3DFMT_X8R8G8B8},
                                              {1024, 768, 0, D3DFMT_X8R8G8B8}};
    D3DDISPLAYMODE mode;

    game_start("");
    IDirect3D8 *d3d = d3d_open();
    CHECK(CALL(d3d, GetAdapterModeCount, 0) > COUNT_OF(expected));
    OK(d3d, GetAdapterDisplayMode, 0, &mode);
    RELEASE(d3d);
    if (mode.Width != 1024 || mode.Height != 768)
        test_skip("the desktop is not 1024x768");

    game_start("mode_limit = 5");
    d3d = d3d_open();
    CHECK_EQUAL(CALL(d3d, GetAdapterModeCount, 0), COUNT_OF(expected));
    for (UINT i = 0; i < COUNT_OF(expected); i++) {
        OK(d3d, EnumAdapterModes, 0, i, &mode);
        mode.RefreshRate = 0;
        CHECK_BYTES(&mode, &expected[i], sizeof(mode));
    }
    INVALID(d3d, EnumAdapterModes, 0, COUNT_OF(expected), &mode);
    CHECK_EQUAL(CALL(d3d, GetAdapterModeCount, 99), 0);
    RELEASE(d3d);
}
