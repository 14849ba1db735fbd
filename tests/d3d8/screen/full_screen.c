/* Bars, gamma, Alt+Tab and the refresh rate, by what is on the screen. */
#include "../player/host_view.h"
#include "scene.h"

#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 400, TOP = 64, BOTTOM = 704, GREY = 0xff406080 };

static void expect_picture(D3DCOLOR color)
{
    expect_screen(DESKTOP_WIDTH, DESKTOP_HEIGHT, BLACK);
    expect_rect(0, TOP, DESKTOP_WIDTH, BOTTOM, color);
}

static void check_screenshot(IDirect3DDevice8 *device, D3DCOLOR color)
{
    IDirect3DSurface8 *screenshot;

    MUST(device, CreateImageSurface, WIDTH, HEIGHT, D3DFMT_A8R8G8B8, &screenshot);
    OK(device, GetFrontBuffer, screenshot);
    CHECK_COLOR(surface_texel(screenshot, 0, 0), color, 0);
    CHECK_COLOR(surface_texel(screenshot, WIDTH - 1, HEIGHT - 1), color, 0);
    RELEASE(screenshot);
}

/* Red is turned over, green is halved, and blue stays. */
static D3DGAMMARAMP odd_ramp(void)
{
    D3DGAMMARAMP ramp;

    for (int i = 0; i < 256; i++) {
        ramp.red[i] = (WORD)((255 - i) * 0x101);
        ramp.green[i] = (WORD)(i * 0x80);
        ramp.blue[i] = (WORD)(i * 0x101);
    }
    return ramp;
}

static void set_odd_ramp(IDirect3DDevice8 *device)
{
    const D3DGAMMARAMP ramp = odd_ramp();
    D3DGAMMARAMP read;

    CALL(device, SetGammaRamp, 0, &ramp);
    CALL(device, GetGammaRamp, &read);
    CHECK_BYTES(&read, &ramp, sizeof(ramp));
}

static D3DCOLOR through_odd_ramp(D3DCOLOR color)
{
    return ((color ^ 0xff0000) & 0xffff00ff) | (color >> 1 & 0x7f00);
}

TEST(borderless_has_black_bars_and_no_menu_bar)
{
    HWND window = game_window(WS_OVERLAPPEDWINDOW, 200, 200);
    HMENU menu = CreateMenu();

    REQUIRE(AppendMenuA(menu, MF_STRING, 1, "File") && SetMenu(window, menu));
    IDirect3DDevice8 *device = open_in_full_screen("window = borderless", window, WIDTH, HEIGHT);
    show(device, GREEN);
    expect_picture(GREEN);
    CHECK_SCREEN();
    check_screenshot(device, GREEN);

    D3DPRESENT_PARAMETERS upright = full_screen_parameters(window, 300, 384);
    MUST(device, Reset, &upright);
    device_prepare(device);
    show(device, RED);
    expect_screen(DESKTOP_WIDTH, DESKTOP_HEIGHT, BLACK);
    expect_rect(212, 0, 812, DESKTOP_HEIGHT, RED);
    CHECK_SCREEN();
    device_close(device);
    CHECK_SAME(GetMenu(window), menu);
    DestroyWindow(window);
}

TEST(borderless_survives_a_game_that_sizes_its_window_to_its_mode)
{
    HWND window = game_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device = open_in_full_screen("window = borderless", window, WIDTH, HEIGHT);

    REQUIRE(MoveWindow(window, 0, 0, WIDTH, HEIGHT, FALSE));
    next_frame(device);
    take_messages();
    next_frame(device);
    show(device, GREY);
    expect_picture(GREY);
    CHECK_SCREEN();
    game_close(device, window);
}

TEST(a_rectangle_is_presented_to_its_place_in_the_picture)
{
    HWND window = game_window(WS_POPUP, 8, 8);
    D3DPRESENT_PARAMETERS parameters = full_screen_parameters(window, WIDTH, HEIGHT);
    const RECT part = {100, 100, 200, 150};

    parameters.SwapEffect = D3DSWAPEFFECT_COPY;
    IDirect3DDevice8 *device = game_open("window = borderless", &parameters);
    next_frame(device);
    clear(device, BLUE);
    OK(device, Clear, 1, &(D3DRECT){90, 90, 210, 160}, D3DCLEAR_TARGET, RED, 1, 0);
    OK(device, Present, &part, &part, NULL, NULL);
    /* Hosts differ in what they leave around it. */
    expect_screen(320, 304, ANY_COLOR);
    expect_rect(160, 224, 320, 304, RED);
    expect_rect(0, 0, 320, TOP, BLACK);
    CHECK_SCREEN();
    game_close(device, window);
}

TEST(stretch_fills_the_monitor)
{
    HWND window = game_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device = open_in_full_screen(
        "window = borderless\naspect = stretch\nrender_scale = screen", window, WIDTH, HEIGHT);

    clear(device, YELLOW);
    OK(device, Clear, 1, &(D3DRECT){WIDTH / 2, HEIGHT / 2, WIDTH, HEIGHT}, D3DCLEAR_TARGET, BLUE, 1,
       0);
    next_frame(device);
    expect_screen(DESKTOP_WIDTH, DESKTOP_HEIGHT, YELLOW);
    expect_rect(DESKTOP_WIDTH / 2, DESKTOP_HEIGHT / 2, DESKTOP_WIDTH, DESKTOP_HEIGHT, BLUE);
    CHECK_SCREEN();
    game_close(device, window);
}

TEST(real_full_screen_keeps_the_desktops_mode_under_render_scale)
{
    HWND window = game_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device = open_in_full_screen("render_scale = screen", window, WIDTH, HEIGHT);
    D3DDISPLAYMODE mode;

    CHECK_EQUAL(REAL(GetSystemMetrics)(SM_CXSCREEN), DESKTOP_WIDTH);
    OK(device, GetDisplayMode, &mode);
    CHECK(mode.Width == WIDTH && mode.Height == HEIGHT);
    show(device, BLUE);
    expect_picture(BLUE);
    CHECK_SCREEN();
    check_screenshot(device, BLUE);
    game_close(device, window);
}

TEST(gamma_reaches_the_picture_and_not_the_bars_a_screenshot_or_the_desktop)
{
    HWND window = game_window(WS_POPUP, 8, 8);

    host_view_start();
    IDirect3DDevice8 *device =
        open_in_full_screen("window = borderless\nrender_scale = 1.5", window, WIDTH, HEIGHT);
    set_odd_ramp(device);
    show(device, GREY);
    expect_picture(through_odd_ramp(GREY));
    CHECK_SCREEN();
    check_screenshot(device, GREY);
    CHECK_EQUAL(host_gamma_ramps(), 0);

    D3DPRESENT_PARAMETERS parameters = full_screen_parameters(window, WIDTH, HEIGHT);
    MUST(device, Reset, &parameters);
    device_prepare(device);
    show(device, GREEN);
    expect_picture(through_odd_ramp(GREEN));
    CHECK_SCREEN();
    game_close(device, window);

    window = game_window(WS_POPUP, 8, 8);
    device = open_in_full_screen("", window, 640, 480);
    set_odd_ramp(device);
    CHECK_EQUAL(host_gamma_ramps(), 1);
    game_close(device, window);
}

TEST(gamma_in_a_games_own_window_maps_every_level_and_disturbs_nothing)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    HWND window = parameters.hDeviceWindow = game_window(WS_POPUP, SCREEN_SIZE, SCREEN_SIZE);
    IDirect3DDevice8 *device = game_open("", &parameters);
    IDirect3DTexture8 *texture = texture_of(device, 0xff102030);
    D3DGAMMARAMP plain;

    CALL(device, GetGammaRamp, &plain);
    set_odd_ramp(device);
    expect_screen(SCREEN_SIZE, SCREEN_SIZE, ANY_COLOR);
    for (LONG level = 0; level < 256; level++) {
        const D3DCOLOR color = D3DCOLOR_XRGB(level, 255 - level, level);
        const D3DRECT cell = {level % 16 * 4, level / 16 * 4, level % 16 * 4 + 4,
                              level / 16 * 4 + 4};
        OK(device, Clear, 1, &cell, D3DCLEAR_TARGET, color, 1, 0);
        expect_rect(cell.x1, cell.y1, cell.x2, cell.y2, through_odd_ramp(color));
    }
    /* State that would disturb the ramp's pass, and that the next draw needs again. */
    set_texture(device, 0, texture);
    add_to_target(device);
    OK(device, SetRenderState, D3DRS_COLORWRITEENABLE, D3DCOLORWRITEENABLE_BLUE);
    OK(device, SetViewport, &(D3DVIEWPORT8){0, 0, 4, 4, 0, 1});
    fill_screen(device, WHITE);
    expect_rect(0, 0, 4, 4, through_odd_ramp(0xff00ff30));
    next_frame(device);
    CHECK_SCREEN();

    fill_screen(device, WHITE);
    CHECK_PIXEL(device, 3, 3, 0xff00ff60);
    CHECK_PIXEL(device, 4, 4, 0xff11ee11);
    CALL(device, SetGammaRamp, 0, &plain);
    next_frame(device);
    expect_screen(4, 4, 0xff00ff60);
    CHECK_SCREEN();
    RELEASE(texture);
    game_close(device, window);
}

TEST(a_flat_or_falling_ramp_is_ignored_and_logged)
{
    HWND window = game_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device =
        open_in_full_screen("window = borderless\nlog = on", window, WIDTH, HEIGHT);
    D3DGAMMARAMP ramp = {0};

    CALL(device, SetGammaRamp, 0, &ramp);
    show(device, GREY);
    expect_picture(GREY);
    CHECK_SCREEN();
    for (int i = 0; i < 256; i++)
        ramp.red[i] = ramp.green[i] = ramp.blue[i] = (WORD)((255 - i) * 0x101);
    CALL(device, SetGammaRamp, 0, &ramp);
    show(device, GREEN);
    expect_picture(GREEN);
    CHECK_SCREEN();
    CHECK_ONCE(standard_error(), "a gamma ramp that is flat or falls");
    game_close(device, window);
}

TEST(a_ramp_set_through_gdi_reaches_the_picture)
{
    HWND window = game_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device = open_in_full_screen(TWO_LINES, window, WIDTH, HEIGHT);
    D3DGAMMARAMP ramp = odd_ramp(), read;
    HDC context = GetDC(window);

    CHECK(SetDeviceGammaRamp(context, &ramp));
    CHECK(GetDeviceGammaRamp(context, &read));
    CHECK_BYTES(&read, &ramp, sizeof(ramp));
    ReleaseDC(window, context);
    show(device, GREY);
    expect_picture(through_odd_ramp(GREY));
    CHECK_SCREEN();
    game_close(device, window);
}

TEST(alt_tab_from_borderless_keeps_the_device)
{
    HWND window = game_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device = open_in_full_screen("window = borderless", window, WIDTH, HEIGHT);

    /* A window of this program takes the focus, so the message for another's is sent by hand. */
    HWND other = game_window(WS_POPUP, 8, 8);
    SendMessageA(window, WM_ACTIVATEAPP, FALSE, 0);
    CHECK(!IsIconic(window));
    OK(device, TestCooperativeLevel);
    show(device, RED);
    ShowWindow(window, SW_MINIMIZE);
    take_messages();
    OK(device, TestCooperativeLevel);
    show(device, RED);

    DestroyWindow(other);
    ShowWindow(window, SW_RESTORE);
    SetForegroundWindow(window);
    SendMessageA(window, WM_ACTIVATEAPP, TRUE, 0);
    take_messages();
    OK(device, TestCooperativeLevel);
    show(device, WHITE);
    expect_picture(WHITE);
    CHECK_SCREEN();
    game_close(device, window);
}

TEST(the_refresh_rate_is_asked_for_if_the_monitor_has_it)
{
    D3DDISPLAYMODE desktop;
    char exact[32];

    host_view_start();
    MUST(d3d_shared(), GetAdapterDisplayMode, 0, &desktop);
    REQUIRE(desktop.RefreshRate);
    snprintf(exact, sizeof(exact), "refresh_rate = %u Hz", desktop.RefreshRate);
    const struct {
        const char *settings;
        UINT rate;
        unsigned alerts;
    } cases[] = {{"refresh_rate = desktop", desktop.RefreshRate, 0},
                 {exact, desktop.RefreshRate, 0},
                 {"refresh_rate = 999", 0, 1}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        HWND window = game_window(WS_POPUP, 8, 8);
        IDirect3DDevice8 *device = open_in_full_screen(cases[i].settings, window, 640, 480);
        test_case("%s", cases[i].settings);
        CHECK_EQUAL(host_asked_rate(), cases[i].rate);
        CHECK_EQUAL(occurrences(standard_error(), "has no 999 Hz at 640x480"), cases[i].alerts);
        game_close(device, window);
    }
}

/* Wine picks a pixel format by the swap effect, and is three times slower once it has had two. */
TEST(the_hosts_swap_effect_is_the_same_in_a_window_and_in_full_screen)
{
    HWND window = game_window(WS_POPUP, 64, 64);
    D3DPRESENT_PARAMETERS windowed = windowed_parameters(window, 0, 0);
    D3DPRESENT_PARAMETERS full = full_screen_parameters(window, 640, 480);

    host_view_start();
    IDirect3DDevice8 *device = game_open("", &windowed);
    const unsigned effect = host_swap_effect();
    for (full.SwapEffect = D3DSWAPEFFECT_DISCARD; full.SwapEffect <= D3DSWAPEFFECT_FLIP;
         full.SwapEffect++) {
        MUST(device, Reset, &full);
        CHECK_EQUAL(host_swap_effect(), effect);
    }
    game_close(device, window);
}
