/* `window`, for a game that asks for the full screen. */
#include "screen.h"

enum { WIDTH = 640, HEIGHT = 480 };

static HWND create_window(DWORD style)
{
    HWND window = CreateWindowA("static", "game", style, 0, 0, 100, 100, NULL, NULL, NULL, NULL);

    REQUIRE(window);
    return window;
}

static IDirect3DDevice8 *open_full_screen(const char *settings, HWND window)
{
    D3DPRESENT_PARAMETERS parameters = full_screen_parameters(window, WIDTH, HEIGHT);

    game_start(settings);
    IDirect3DDevice8 *device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
    CHECK(!parameters.Windowed);
    device_prepare(device);
    return device;
}

static bool has_caption(HWND window)
{
    return (GetWindowLongW(window, GWL_STYLE) & WS_CAPTION) == WS_CAPTION;
}

static void check_client_size(HWND window, int width, int height)
{
    RECT client;

    REQUIRE(REAL(GetClientRect)(window, &client));
    CHECK_EQUAL(client.right, width);
    CHECK_EQUAL(client.bottom, height);
    CHECK(IsWindowVisible(window));
}

/* The game must find the mode that it set, and its own picture in a screenshot of that size. */
static void check_game_sees_its_screen(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *screenshot;
    D3DDISPLAYMODE mode;

    OK(device, GetDisplayMode, &mode);
    CHECK(mode.Width == WIDTH && mode.Height == HEIGHT && mode.Format == D3DFMT_X8R8G8B8);
    fill_screen(device, BLUE);
    draw_quad(device, quad_at(0, 0, 1, -1, 0.1f, GREEN));
    next_frame(device);
    MUST(device, CreateImageSurface, WIDTH, HEIGHT, D3DFMT_A8R8G8B8, &screenshot);
    OK(device, GetFrontBuffer, screenshot);
    CHECK_COLOR(surface_texel(screenshot, 2, 2), BLUE, 0);
    CHECK_COLOR(surface_texel(screenshot, WIDTH / 2 - 4, HEIGHT / 2 - 4), BLUE, 0);
    CHECK_COLOR(surface_texel(screenshot, WIDTH / 2 + 4, HEIGHT / 2 + 4), GREEN, 0);
    CHECK_COLOR(surface_texel(screenshot, WIDTH - 2, HEIGHT - 2), GREEN, 0);
    RELEASE(screenshot);
}

TEST(by_default_the_game_gets_its_display_mode)
{
    HWND window = create_window(WS_POPUP);
    IDirect3DDevice8 *device = open_full_screen("window = game", window);

    CHECK_EQUAL(REAL(GetSystemMetrics)(SM_CXSCREEN), WIDTH);
    device_close(device);
    DestroyWindow(window);
}

TEST(a_window_has_a_frame_around_the_games_size)
{
    const int desktop_width = REAL(GetSystemMetrics)(SM_CXSCREEN);
    HWND window = create_window(WS_POPUP);
    IDirect3DDevice8 *device = open_full_screen("window = windowed", window);
    D3DPRESENT_PARAMETERS smaller = full_screen_parameters(window, 512, 384);

    CHECK_EQUAL(REAL(GetSystemMetrics)(SM_CXSCREEN), desktop_width);
    CHECK(has_caption(window));
    check_client_size(window, WIDTH, HEIGHT);
    check_game_sees_its_screen(device);

    smaller.BackBufferFormat = D3DFMT_R5G6B5;
    smaller.AutoDepthStencilFormat = D3DFMT_D16;
    smaller.FullScreen_RefreshRateInHz = 85;
    OK(device, Reset, &smaller);
    check_client_size(window, 512, 384);
    device_close(device);
    DestroyWindow(window);
}

TEST(antialiasing_and_the_hud_reach_the_presented_picture)
{
    HWND window = create_window(WS_POPUP);
    IDirect3DDevice8 *device =
        open_full_screen("window = windowed\nantialiasing = 4\nhud = on", window);
    D3DPRESENT_PARAMETERS parameters = full_screen_parameters(window, WIDTH, HEIGHT);
    IDirect3DSurface8 *screenshot;

    MUST(device, CreateImageSurface, WIDTH, HEIGHT, D3DFMT_A8R8G8B8, &screenshot);
    for (int game_multisamples = 0; game_multisamples < 2; game_multisamples++) {
        fill_screen(device, BLUE);
        next_frame(device);
        OK(device, GetFrontBuffer, screenshot);
        CHECK_COLOR(surface_texel(screenshot, 1, 1), 0x101010, 0);
        CHECK_COLOR(surface_texel(screenshot, WIDTH / 2, HEIGHT / 2), BLUE, 0);
        parameters.MultiSampleType = D3DMULTISAMPLE_4_SAMPLES;
        OK(device, Reset, &parameters);
        device_prepare(device);
    }
    RELEASE(screenshot);
    device_close(device);
    DestroyWindow(window);
}

TEST(a_borderless_window_covers_the_desktop)
{
    const int width = REAL(GetSystemMetrics)(SM_CXSCREEN),
              height = REAL(GetSystemMetrics)(SM_CYSCREEN);
    HWND window = create_window(WS_OVERLAPPEDWINDOW);
    IDirect3DDevice8 *device = open_full_screen("window = borderless", window);
    D3DPRESENT_PARAMETERS windowed = default_parameters();
    D3DDISPLAYMODE mode;

    CHECK(width > WIDTH && REAL(GetSystemMetrics)(SM_CXSCREEN) == width);
    CHECK(!has_caption(window));
    check_client_size(window, width, height);
    check_game_sees_its_screen(device);

    windowed.hDeviceWindow = window;
    OK(device, Reset, &windowed);
    CHECK(has_caption(window));
    OK(device, GetDisplayMode, &mode);
    CHECK_EQUAL(mode.Width, width);
    device_close(device);
    DestroyWindow(window);
}
