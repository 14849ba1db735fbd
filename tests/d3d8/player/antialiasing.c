/* `antialiasing` smooths edges, and the game can do all that it could without it. */
#include "game.h"

static D3DPRESENT_PARAMETERS lockable_parameters(void)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();

    parameters.SwapEffect = D3DSWAPEFFECT_COPY;
    parameters.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    return parameters;
}

static IDirect3DDevice8 *open_with(const char *settings)
{
    D3DPRESENT_PARAMETERS parameters = lockable_parameters();

    game_start(settings);
    IDirect3DDevice8 *device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
    device_prepare(device);
    pipeline_use(device, SHADER);
    return device;
}

/* Draws a white triangle with a slanting edge on black, and counts the grey pixels. */
static unsigned grey_pixels(IDirect3DDevice8 *device)
{
    const struct vertex corners[] = {
        {-2, 2, 0.5f, WHITE, 0, 0}, {2, 1.3f, 0.5f, WHITE, 0, 0}, {-2, -1.4f, 0.5f, WHITE, 0, 0}};
    struct picture picture;
    unsigned count = 0;

    clear(device, BLACK);
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, corners, sizeof(*corners));
    read_picture(device, &picture);
    /* By Direct3D 9's rules, half of the first row's and column's samples lie outside. */
    CHECK_COLOR(picture.pixels[1][1], WHITE, 0);
    for (size_t y = 0; y < SCREEN_SIZE; y++)
        for (size_t x = 0; x < SCREEN_SIZE; x++)
            count += picture.pixels[y][x] != BLACK && picture.pixels[y][x] != WHITE;
    return count;
}

static IDirect3DSurface8 *back_buffer_of(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *surface;

    MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &surface);
    RELEASE(surface);
    return surface;
}

TEST(edges_are_smooth_only_with_the_setting)
{
    D3DPRESENT_PARAMETERS parameters = lockable_parameters();
    D3DSURFACE_DESC description;

    IDirect3DDevice8 *device = open_with("");
    CHECK_EQUAL(grey_pixels(device), 0);
    device_close(device);

    device = open_with("antialiasing = 16");
    OK(device, SetRenderState, D3DRS_MULTISAMPLEANTIALIAS, FALSE);
    CHECK(grey_pixels(device) > 30);
    OK(back_buffer_of(device), GetDesc, &description);
    CHECK_EQUAL(description.MultiSampleType, D3DMULTISAMPLE_NONE);

    parameters.EnableAutoDepthStencil = FALSE;
    OK(device, Reset, &parameters);
    device_prepare(device);
    pipeline_use(device, FIXED_FUNCTION);
    CHECK(grey_pixels(device) > 30);
    device_close(device);
}

TEST(locks_copies_and_draws_see_each_other)
{
    IDirect3DDevice8 *device = open_with("antialiasing = 4");
    IDirect3DSurface8 *back_buffer = back_buffer_of(device), *sprite;
    D3DLOCKED_RECT locked;

    draw_quad(device, full_quad(RED));
    MUST(back_buffer, LockRect, &locked, &(RECT){8, 8, 16, 16}, 0);
    CHECK_COLOR(*(D3DCOLOR *)locked.pBits, RED, 0);
    fill_locked(locked, 8, 8, BLACK);
    OK(back_buffer, UnlockRect);
    add_to_target(device);
    draw_quad(device, full_quad(BLUE));

    MUST(device, CreateImageSurface, 8, 8, D3DFMT_X8R8G8B8, &sprite);
    surface_fill(sprite, BLACK);
    OK(device, CopyRects, sprite, &(RECT){0, 0, 8, 8}, 1, back_buffer, &(POINT){40, 40});
    RELEASE(sprite);
    draw_quad(device, full_quad(GREEN));

    CHECK_PIXEL(device, 10, 10, BLUE | GREEN);
    CHECK_PIXEL(device, 42, 42, GREEN);
    CHECK_MIDDLE(device, WHITE);
    device_close(device);
}

TEST(the_back_buffer_takes_the_games_own_depth_buffer)
{
    IDirect3DDevice8 *device = open_with("antialiasing = 4");
    IDirect3DSurface8 *depth;

    MUST(device, CreateDepthStencilSurface, 2 * SCREEN_SIZE, SCREEN_SIZE, D3DFMT_D16,
         D3DMULTISAMPLE_NONE, &depth);
    OK(device, SetRenderTarget, NULL, depth);
    RELEASE(depth);
    CHECK(grey_pixels(device) > 30);
    draw_quad(device, quad_at(-1, 1, 1, -1, 0.9f, BLUE));
    CHECK_PIXEL(device, 2, 2, WHITE);
    CHECK_PIXEL(device, 60, 60, BLUE);
    device_close(device);
}

TEST(a_texture_target_shares_the_back_buffers_depths)
{
    IDirect3DDevice8 *device = open_with("antialiasing = 4");
    IDirect3DSurface8 *level, *depth;
    IDirect3DTexture8 *texture;

    MUST(device, CreateTexture, SCREEN_SIZE, SCREEN_SIZE, 1, D3DUSAGE_RENDERTARGET, D3DFMT_X8R8G8B8,
         D3DPOOL_DEFAULT, &texture);
    MUST(texture, GetSurfaceLevel, 0, &level);
    MUST(device, GetDepthStencilSurface, &depth);
    draw_quad(device, quad_at(-1, 1, 0, -1, 0.1f, RED));

    OK(device, SetRenderTarget, level, NULL);
    OK(device, Clear, 0, NULL, D3DCLEAR_TARGET, BLUE, 1, 0);
    OK(device, SetRenderTarget, level, depth);
    draw_quad(device, full_quad(GREEN));

    OK(device, SetRenderTarget, back_buffer_of(device), NULL);
    add_to_target(device);
    set_texture(device, 0, texture);
    draw_quad(device, full_quad(WHITE));
    CHECK_PIXEL(device, 8, MIDDLE, RED | BLUE);
    CHECK_PIXEL(device, 56, MIDDLE, GREEN);
    RELEASE(depth);
    RELEASE(level);
    RELEASE(texture);
    device_reset(device);
    device_close(device);
}

TEST(a_depth_texture_is_drawn_to_without_multisampling)
{
    IDirect3DDevice8 *device = open_with("antialiasing = 4");
    IDirect3DTexture8 *texture;
    IDirect3DSurface8 *level;

    MUST(device, CreateTexture, SCREEN_SIZE, SCREEN_SIZE, 1, D3DUSAGE_DEPTHSTENCIL, D3DFMT_D24S8,
         D3DPOOL_DEFAULT, &texture);
    MUST(texture, GetSurfaceLevel, 0, &level);
    draw_quad(device, full_quad(RED));
    OK(device, SetRenderTarget, NULL, level);
    CHECK_MIDDLE(device, RED);
    CHECK_EQUAL(grey_pixels(device), 0);

    OK(device, SetRenderTarget, NULL, NULL);
    draw_quad(device, pixel_quad(60, 60, BLUE));
    CHECK_PIXEL(device, 2, 2, WHITE);
    RELEASE(level);
    RELEASE(texture);
    device_close(device);
}
