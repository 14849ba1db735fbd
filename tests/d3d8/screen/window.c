/* `window`, for a game that asks for the full screen. */
#include "scene.h"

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
    return (REAL(GetWindowLongW)(window, GWL_STYLE) & WS_CAPTION) == WS_CAPTION;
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

TEST(messages_and_calls_give_the_games_size)
{
    HWND window = listening_window(WS_OVERLAPPEDWINDOW, 300, 200);
    IDirect3DDevice8 *device = open_in_full_screen(TWO_LINES, window, WIDTH, HEIGHT);
    WINDOWINFO info = {.cbSize = sizeof(info)};

    CHECK_POINT(heard.size, WIDTH, HEIGHT);
    CHECK_POINT(heard.mode, WIDTH, HEIGHT);
    CHECK(GetWindowInfo(window, &info));
    CHECK_RECT(info.rcClient, 0, 0, WIDTH, HEIGHT);
    CHECK_RECT(info.rcWindow, 0, 0, WIDTH, HEIGHT);
    CHECK_RECT(real_client(window), 0, 0, DESKTOP_WIDTH, DESKTOP_HEIGHT);

    D3DPRESENT_PARAMETERS other = full_screen_parameters(window, 800, 600);
    MUST(device, Reset, &other);
    CHECK_POINT(heard.size, 800, 600);
    game_close(device, window);
    CHECK_POINT(heard.mode, DESKTOP_WIDTH, DESKTOP_HEIGHT);
}

static WNDPROC next_procedure;
static POINT size_in_subclass;

static LRESULT CALLBACK subclass(HWND window, UINT code, WPARAM wparam, LPARAM lparam)
{
    if (code == WM_SIZE)
        size_in_subclass = (POINT){LOWORD(lparam), HIWORD(lparam)};
    return CallWindowProcA(next_procedure, window, code, wparam, lparam);
}

TEST(a_procedure_that_the_game_adds_later_gets_its_size_and_outlives_the_dll)
{
    HWND window = listening_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device = open_in_full_screen(TWO_LINES, window, WIDTH, HEIGHT);

    next_procedure = (WNDPROC)SetWindowLongPtrA(window, GWLP_WNDPROC, (LONG_PTR)subclass);
    D3DPRESENT_PARAMETERS other = full_screen_parameters(window, 800, 600);
    MUST(device, Reset, &other);
    CHECK_POINT(size_in_subclass, 800, 600);
    device_close(device);
    dll_unload();
    CHECK(MoveWindow(window, 0, 0, 50, 60, FALSE));
    CHECK_POINT(size_in_subclass, 50, 60);
    CHECK_POINT(heard.size, 50, 60);
    DestroyWindow(window);
}

TEST(a_device_made_on_a_splash_window_with_a_child_shows_the_whole_picture)
{
    HWND window = listening_window(WS_POPUP, 449, 109);
    HWND child = CreateWindowA("static", "", WS_CHILD, 0, 0, 449, 109, window, NULL, NULL, NULL);
    IDirect3DDevice8 *device = open_in_full_screen(TWO_LINES, window, WIDTH, HEIGHT);

    REQUIRE(child);
    show(device, YELLOW);
    expect_screen(DESKTOP_WIDTH, DESKTOP_HEIGHT, YELLOW);
    CHECK_SCREEN();
    game_close(device, window);
}

TEST(a_films_child_window_covers_the_picture)
{
    HWND window = listening_window(WS_POPUP, 8, 8);
    /* Wine 8.0 dies of an X error in resizing a window that got its first child after its device.
     */
    REQUIRE(CreateWindowA("static", "", WS_CHILD, 0, 0, 1, 1, window, NULL, NULL, NULL));
    IDirect3DDevice8 *device = open_in_full_screen(TWO_LINES, window, WIDTH, 400);
    HWND film = CreateWindowA("static", "", WS_CHILD | WS_VISIBLE, 0, 0, WIDTH, 400, window, NULL,
                              NULL, NULL);
    RECT rect;

    take_messages();
    CHECK_RECT(real_client(film), 0, 64, DESKTOP_WIDTH, 704);
    CHECK(GetWindowRect(film, &rect));
    CHECK_RECT(rect, 0, 0, WIDTH, 400);

    /* DirectShow moves its window from a system DLL, by the game's coordinates. */
    REAL(MoveWindow)(film, 100, 50, 320, 200, TRUE);
    CHECK_RECT(real_client(film), 160, 144, 672, 464);

    device_close(device);
    CHECK_RECT(real_client(film), 100, 50, 420, 250);
    DestroyWindow(window);
}
