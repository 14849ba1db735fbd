/* Colours and depths are found wherever they were last written. */
#include "scene.h"

static const char *const settings[] = {"render_scale = 2", "antialiasing = 4",
                                       "render_scale = 2\nantialiasing = 4"};

TEST(a_copy_of_the_screen_in_a_texture_with_mipmaps_is_drawn)
{
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        struct scene scene = scene_open(settings[i], 2 * NATIVE);
        IDirect3DTexture8 *texture;
        IDirect3DSurface8 *level;

        test_case("%s", settings[i]);
        MUST(scene.device, CreateTexture, NATIVE, NATIVE, 0, 0, D3DFMT_X8R8G8B8, D3DPOOL_DEFAULT,
             &texture);
        MUST(texture, GetSurfaceLevel, 0, &level);
        set_texture(scene.device, 0, texture);
        for (int frame = 0; frame < 2; frame++) {
            const D3DCOLOR color = new_color();

            clear(scene.device, color);
            scene_fill(&scene, (D3DRECT){0, 0, 7, 7}, RED);
            OK(scene.device, CopyRects, scene.back_buffer, NULL, 0, level, NULL);
            clear(scene.device, BLUE);
            scene_draw_square(&scene, TRANSFORMED, -0.5f, -0.5f, NATIVE, 0, 1);
            CHECK_PIXEL(scene.device, 6, 6, RED);
            CHECK_PIXEL(scene.device, 7, 7, color);
        }
        RELEASE(level);
        RELEASE(texture);
        scene_close(&scene);
    }
}

static void draw_left_half(IDirect3DDevice8 *device, float z, D3DCOLOR color)
{
    draw_quad(device, quad_at(-1, 1, 0, -1, z, color));
}

TEST(a_small_target_shares_depths_and_stencil_with_the_back_buffer)
{
    enum { SMALL = 16 };

    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        struct scene scene = scene_open(settings[i], 2 * NATIVE);
        IDirect3DDevice8 *device = scene.device;
        IDirect3DSurface8 *small;

        test_case("%s", settings[i]);
        MUST(device, CreateRenderTarget, SMALL, SMALL, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_NONE, FALSE,
             &small);
        pipeline_use(device, FIXED_FUNCTION);
        OK(device, Clear, 0, NULL, D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, 0, 0.6f, 5);
        OK(device, Clear, 1, &(D3DRECT){0, 0, NATIVE, 4}, D3DCLEAR_ZBUFFER, 0, 0.1f, 0);

        OK(device, SetRenderTarget, small, scene.depth);
        OK(device, Clear, 0, NULL, D3DCLEAR_TARGET, BLUE, 0, 0);
        OK(device, SetRenderState, D3DRS_STENCILENABLE, TRUE);
        OK(device, SetRenderState, D3DRS_STENCILFUNC, D3DCMP_EQUAL);
        OK(device, SetRenderState, D3DRS_STENCILREF, 5);
        draw_quad(device, quad_at(-1, 1, 1, -1, 0.7f, RED));
        draw_left_half(device, 0.3f, GREEN);
        CHECK_PIXEL(device, 4, 2, BLUE);
        CHECK_PIXEL(device, 4, 8, GREEN);
        CHECK_PIXEL(device, 12, 8, BLUE);
        OK(device, Clear, 1, &(D3DRECT){0, 12, SMALL, SMALL}, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER,
           YELLOW, 1, 0);
        CHECK_PIXEL(device, 4, 14, YELLOW);

        OK(device, SetRenderTarget, scene.back_buffer, scene.depth);
        OK(device, Clear, 0, NULL, D3DCLEAR_TARGET, BLUE, 0, 0);
        draw_left_half(device, 0.5f, WHITE);
        CHECK_PIXEL(device, 4, 8, BLUE);
        CHECK_PIXEL(device, 12, 8, WHITE);
        CHECK_PIXEL(device, 4, 14, WHITE);
        RELEASE(small);
        scene_close(&scene);
    }
}
