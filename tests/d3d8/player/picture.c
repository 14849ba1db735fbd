/* `frame_limit`, `vsync`, `anisotropy` and `hud`. */
#include "game.h"
#include "host_view.h"
#include "player/font.h"

#include <stdlib.h>
#include <string.h>

TEST(frames_come_no_faster_than_the_limit)
{
    LARGE_INTEGER start, end, rate;

    game_start("frame_limit = 10");
    IDirect3DDevice8 *device = device_open();
    next_frame(device);
    Sleep(300); /* a stall must not earn a burst of frames */
    QueryPerformanceCounter(&start);
    for (int frame = 0; frame < 6; frame++)
        next_frame(device);
    QueryPerformanceCounter(&end);
    QueryPerformanceFrequency(&rate);
    CHECK((end.QuadPart - start.QuadPart) * 1000 / rate.QuadPart >= 499);
    device_close(device);
}

TEST(vsync_overrules_the_game_at_creation_and_at_reset)
{
    static const struct {
        const char *settings;
        bool if_asked, if_not;
    } cases[] = {
        {"vsync = game", true, false}, {"vsync = on", true, true}, {"vsync = off", false, false}};

    host_view_start();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        D3DPRESENT_PARAMETERS asking = default_parameters();

        test_case("%s", cases[i].settings);
        game_start(cases[i].settings);
        IDirect3DDevice8 *device = device_open();
        CHECK_EQUAL(host_waits_for_retrace(), cases[i].if_not);
        asking.SwapEffect = D3DSWAPEFFECT_COPY_VSYNC;
        OK(device, Reset, &asking);
        CHECK_EQUAL(host_waits_for_retrace(), cases[i].if_asked);
        device_close(device);
    }
}

/* Squeezes a texture eight times in one direction. Only anisotropic filtering keeps to its two
 * largest levels, which are green; the others are red. */
static D3DCOLOR squeezed_color(const char *settings, DWORD filter)
{
    struct quad quad = full_quad(WHITE);
    IDirect3DTexture8 *texture;

    game_start(settings);
    IDirect3DDevice8 *device = device_open();
    MUST(device, CreateTexture, SCREEN_SIZE, SCREEN_SIZE, 0, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED,
         &texture);
    for (UINT level = 0; level < CALL(texture, GetLevelCount); level++)
        texture_fill(texture, level, level < 2 ? GREEN : RED);
    set_texture(device, 0, texture);
    RELEASE(texture);
    OK(device, SetTextureStageState, 0, D3DTSS_MINFILTER, filter);
    OK(device, SetTextureStageState, 0, D3DTSS_MAGFILTER, D3DTEXF_LINEAR);
    OK(device, SetTextureStageState, 0, D3DTSS_MIPFILTER, D3DTEXF_LINEAR);
    OK(device, SetTextureStageState, 0, D3DTSS_MAXANISOTROPY,
       filter == D3DTEXF_ANISOTROPIC ? 16 : 2);
    CHECK_EQUAL(stage_state(device, 0, D3DTSS_MINFILTER), filter);

    quad.corners[1].u = quad.corners[3].u = 8;
    pipeline_use(device, FIXED_FUNCTION);
    draw_quad(device, quad);
    const D3DCOLOR color = read_pixel(device, MIDDLE, MIDDLE);
    device_close(device);
    return color;
}

TEST(anisotropy_sharpens_filtered_textures_alone)
{
    if (!colors_match(squeezed_color("", D3DTEXF_ANISOTROPIC), GREEN, 2))
        test_skip("the host has no anisotropic filtering");
    CHECK_COLOR(squeezed_color("", D3DTEXF_LINEAR), RED, 2);
    CHECK_COLOR(squeezed_color("anisotropy = 16", D3DTEXF_LINEAR), GREEN, 2);
    CHECK_COLOR(squeezed_color("anisotropy = 16", D3DTEXF_POINT), RED, 2);
    CHECK_COLOR(squeezed_color("anisotropy = 1", D3DTEXF_ANISOTROPIC), RED, 2);
}

enum { HUD_COLUMNS = 18, HUD_MARGIN = 3 };

static char read_character(D3DLOCKED_RECT pixels, size_t left, size_t top)
{
    for (int code = ' '; code <= 'Z'; code++) {
        const char character = (char)code;
        bool matches = true;
        for (unsigned y = 0; y < FONT_HEIGHT; y++) {
            const D3DCOLOR *row =
                (D3DCOLOR *)((BYTE *)pixels.pBits + (top + y) * (size_t)pixels.Pitch);
            for (unsigned x = 0; x < FONT_WIDTH; x++)
                matches &= colors_match(row[left + x],
                                        font_has_ink(character, x, y) ? 0xffff80 : 0x101010, 1);
        }
        if (matches)
            return character;
    }
    return '?';
}

static const char *read_hud_line(IDirect3DDevice8 *device, size_t line)
{
    static char text[HUD_COLUMNS + 1];
    IDirect3DSurface8 *back_buffer;
    D3DLOCKED_RECT pixels;

    MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back_buffer);
    MUST(back_buffer, LockRect, &pixels, NULL, D3DLOCK_READONLY);
    for (size_t i = 0; i < HUD_COLUMNS; i++)
        text[i] = read_character(pixels, HUD_MARGIN + i * (FONT_WIDTH + 1),
                                 HUD_MARGIN + line * (FONT_HEIGHT + 2));
    OK(back_buffer, UnlockRect);
    RELEASE(back_buffer);
    return text;
}

static void draw_counted_frame(IDirect3DDevice8 *device, int shaded_quads)
{
    fill_screen(device, BLUE);
    shader_use(device, PASS_THROUGH);
    for (int i = 0; i < shaded_quads; i++)
        draw_quad(device, full_quad(GREEN));
    next_frame(device);
}

TEST(the_hud_shows_a_frames_figures)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();

    parameters.BackBufferWidth = 2 * SCREEN_SIZE;
    parameters.SwapEffect = D3DSWAPEFFECT_COPY;
    parameters.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    dll_restart_with("D3D8SW_FIXED_FUNCTION", "host");
    game_start("hud = on");
    IDirect3DDevice8 *device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
    device_prepare(device);
    draw_counted_frame(device, 3);
    CHECK_TEXT(read_hud_line(device, 1), "DRAWS            4");
    CHECK_TEXT(read_hud_line(device, 2), "VERTICES        12");
    CHECK_ONCE(read_hud_line(device, 3), "SHADING MS ");
    CHECK_PIXEL(device, MIDDLE, SCREEN_SIZE - 1, GREEN);

    OK(device, Reset, &parameters);
    device_prepare(device);
    Sleep(500);
    draw_counted_frame(device, 250);
    CHECK_TEXT(read_hud_line(device, 2), "VERTICES      1000");
    CHECK_ONCE(read_hud_line(device, 0), "FPS ");
    CHECK(strtod(read_hud_line(device, 0) + strlen("FPS"), NULL) <= 2);
    device_close(device);
}

/* The same state is used before and after a Present, and is not set again. */
TEST(the_hud_leaves_the_state_as_it_was)
{
    const D3DVIEWPORT8 viewport = {4, 8, 40, 50, 0, 1};
    struct picture pictures[2];

    game_start("hud = on");
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = texture_of(device, YELLOW);
    set_texture(device, 0, texture);
    RELEASE(texture);
    shader_use(device, PASS_THROUGH);
    add_to_target(device);
    OK(device, SetViewport, &viewport);
    for (size_t i = 0; i < COUNT_OF(pictures); i++) {
        clear(device, BLUE);
        draw_quad(device, full_quad(GREEN));
        read_picture(device, &pictures[i]);
        next_frame(device);
    }
    for (DWORD y = viewport.Y; y < viewport.Y + viewport.Height; y++)
        CHECK_BYTES(&pictures[1].pixels[y][viewport.X], &pictures[0].pixels[y][viewport.X],
                    viewport.Width * sizeof(D3DCOLOR));
    CHECK_COLOR(pictures[1].pixels[MIDDLE][MIDDLE], GREEN | BLUE, 1);
    CHECK(!colors_match(pictures[1].pixels[MIDDLE][SCREEN_SIZE - 1], GREEN | BLUE, 1));
    device_close(device);
}
