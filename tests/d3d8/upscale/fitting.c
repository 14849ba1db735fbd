/* Sprites, tiles and lines cover the game's pixels, however many pixels or samples stand for one.
 */
#include "scene.h"

enum { ATLAS = 16, CELL = 8, CELL_START = 4 };

/* The cell is of one colour, with red all round it. */
static void use_atlas(IDirect3DDevice8 *device, D3DCOLOR color, DWORD filter)
{
    const RECT cell = {CELL_START, CELL_START, CELL_START + CELL, CELL_START + CELL};
    IDirect3DTexture8 *texture;
    D3DLOCKED_RECT locked;

    MUST(device, CreateTexture, ATLAS, ATLAS, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture);
    texture_fill(texture, 0, RED);
    MUST(texture, LockRect, 0, &locked, &cell, 0);
    fill_locked(locked, CELL, CELL, color);
    OK(texture, UnlockRect, 0);
    set_texture(device, 0, texture);
    RELEASE(texture);
    OK(device, SetTextureStageState, 0, D3DTSS_MAGFILTER, filter);
    OK(device, SetTextureStageState, 0, D3DTSS_MINFILTER, filter);
}

/* The ways in which games put a texel on a pixel. */
static const struct habit {
    const char *name;
    float pixel_shift, texel_shift;
    DWORD filter;
} habits[] = {
    {"half a pixel back, point", -0.5f, 0, D3DTEXF_POINT},
    {"no shift, point", 0, 0, D3DTEXF_POINT},
    {"half a pixel back, linear", -0.5f, 0, D3DTEXF_LINEAR},
    {"half a texel on, linear", 0, 0.5f, D3DTEXF_LINEAR},
};

/* A tile for each way, with gaps, and a row of tiles that meet. */
static void check_sprites(const char *settings, int shown)
{
    struct scene scene = scene_open(settings, shown);

    for (const struct habit *habit = habits; habit < habits + COUNT_OF(habits); habit++) {
        const float from = (CELL_START + habit->texel_shift) / ATLAS;
        const D3DCOLOR color = new_color();

        test_case("%s, %s", settings, habit->name);
        use_atlas(scene.device, color, habit->filter);
        clear(scene.device, BLUE);
        expect_screen(shown, shown, BLUE);
        for (int i = 0; i < 2 * WAY_COUNT; i++) {
            const int gap = i < WAY_COUNT;
            const int x = 1 + i % 3 * (CELL + gap), y = 1 + i / 3 * CELL + min(i / 3, 2);

            scene_draw_square(&scene, i % WAY_COUNT, (float)x + habit->pixel_shift,
                              (float)y + habit->pixel_shift, CELL, from,
                              from + (float)CELL / ATLAS);
            scene_expect(&scene, (D3DRECT){x, y, x + CELL, y + CELL}, color);
        }
        CHECK_FRAME(&scene);
    }
    scene_close(&scene);
}

TEST(sprites_show_nothing_of_their_neighbours_under_any_camera)
{
    check_sprites("render_scale = screen", 2 * NATIVE);
    check_sprites("render_scale = screen", 64);
}

TEST(tiles_look_the_same_with_antialiasing)
{
    check_sprites("antialiasing = 4", NATIVE);
    check_sprites("antialiasing = 4\nrender_scale = screen", 64);
}

TEST(a_picture_that_is_copied_and_drawn_back_does_not_move)
{
    enum { SIDE = 64, PASSES = 56 };
    static const D3DRECT squares[] = {{3, 5, 9, 12}, {31, 27, 38, 39}};
    struct scene scene = scene_open("render_scale = screen", 64);
    IDirect3DDevice8 *device = scene.device;
    IDirect3DTexture8 *texture;
    IDirect3DSurface8 *level;

    MUST(device, CreateTexture, SIDE, SIDE, 1, D3DUSAGE_RENDERTARGET, D3DFMT_X8R8G8B8,
         D3DPOOL_DEFAULT, &texture);
    MUST(texture, GetSurfaceLevel, 0, &level);
    set_texture(device, 0, texture);
    for (const struct habit *habit = habits; habit < habits + COUNT_OF(habits); habit++) {
        const float from = habit->texel_shift / SIDE;
        const D3DCOLOR color = new_color();

        test_case("%s", habit->name);
        OK(device, SetTextureStageState, 0, D3DTSS_MAGFILTER, habit->filter);
        OK(device, SetTextureStageState, 0, D3DTSS_MINFILTER, habit->filter);
        clear(device, BLUE);
        expect_screen(scene.shown, scene.shown, BLUE);
        for (size_t i = 0; i < COUNT_OF(squares); i++) {
            scene_fill(&scene, squares[i], color);
            scene_expect(&scene, squares[i], color);
        }
        for (int pass = 0; pass < PASSES; pass++) {
            OK(device, CopyRects, scene.back_buffer, NULL, 0, level, NULL);
            scene_draw_square(&scene, pass % 2 ? TRANSFORMED : BY_MATRIX, habit->pixel_shift,
                              habit->pixel_shift, NATIVE, from, from + (float)NATIVE / SIDE);
        }
        CHECK_FRAME(&scene);
    }
    RELEASE(level);
    RELEASE(texture);
    scene_close(&scene);
}

static void draw_line(const struct scene *scene, enum way way, int x1, int y1, int x2, int y2)
{
    const struct corner ends[] = {{.x = (float)x1, .y = (float)y1},
                                  {.x = (float)x2, .y = (float)y2}};

    scene_draw(scene, way, x1 < x2 ? D3DPT_LINELIST : D3DPT_LINESTRIP, 1, ends, 2);
}

TEST(a_bar_of_lines_is_solid_whatever_is_culled_or_filled)
{
    enum { LINES = 2 * WAY_COUNT };
    static const int sizes[] = {64, 3 * NATIVE};

    for (size_t size = 0; size < COUNT_OF(sizes); size++) {
        struct scene scene = scene_open("render_scale = screen", sizes[size]);

        for (DWORD culled = D3DCULL_NONE; culled <= D3DCULL_CCW; culled++) {
            const D3DCOLOR color = new_color();

            test_case("%d pixels, cull mode %lu", scene.shown, culled);
            OK(scene.device, SetRenderState, D3DRS_CULLMODE, culled);
            OK(scene.device, SetRenderState, D3DRS_FILLMODE, culled);
            clear(scene.device, color);
            /* Each leaves its last pixel out, whichever way it runs. */
            for (int i = 0; i < LINES; i++) {
                const int start = i % 2 ? 14 : 5, end = i % 2 ? 4 : 15;

                draw_line(&scene, i / 2, start, 2 + i, end, 2 + i);
                draw_line(&scene, i / 2, 20 + i, start, 20 + i, end);
            }
            expect_screen(scene.shown, scene.shown, color);
            scene_expect(&scene, (D3DRECT){5, 2, 15, 2 + LINES}, WHITE);
            scene_expect(&scene, (D3DRECT){20, 5, 20 + LINES, 15}, WHITE);
            CHECK_FRAME(&scene);
        }
        scene_close(&scene);
    }
}

TEST(a_sloping_line_is_a_pixel_wide_and_is_cut_at_the_eye)
{
    enum { SCALE = 3 };
    /* From the picture's middle to behind the eye, which is off to the right. */
    static const struct vertex past_the_eye[] = {{0, 0, 10, WHITE, 0, 0}, {8, 0, -10, WHITE, 0, 0}};
    struct scene scene = scene_open("render_scale = screen", SCALE * NATIVE);

    clear(scene.device, BLUE);
    draw_line(&scene, BY_PERSPECTIVE_MATRIX, 2, 2, 12, 12);
    OK(scene.device, DrawPrimitiveUP, D3DPT_LINELIST, 1, past_the_eye, sizeof(*past_the_eye));
    expect_screen(scene.shown, scene.shown, BLUE);
    for (int x = 2 * SCALE; x < 12 * SCALE; x++)
        expect_rect(x, x - 1, x + 1, x + 2, WHITE);
    scene_expect(&scene, (D3DRECT){NATIVE / 2, NATIVE / 2, NATIVE, NATIVE / 2 + 1}, WHITE);
    CHECK_FRAME(&scene);
    scene_close(&scene);
}
