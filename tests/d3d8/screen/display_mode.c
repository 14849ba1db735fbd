/* The display mode, as user32 and Direct3D tell of it and set it. */
#include "scene.h"

enum { WIDTH = 640, HEIGHT = 480 };

static void set_mode(DWORD width, DWORD height)
{
    DEVMODEA mode = {.dmSize = sizeof(mode),
                     .dmFields = DM_PELSWIDTH | DM_PELSHEIGHT,
                     .dmPelsWidth = width,
                     .dmPelsHeight = height};

    REQUIRE(ChangeDisplaySettingsA(&mode, CDS_FULLSCREEN) == DISP_CHANGE_SUCCESSFUL);
}

static void check_every_call_says(IDirect3DDevice8 *device, LONG width, LONG height)
{
    MONITORINFO monitor = {.cbSize = sizeof(monitor)};
    DEVMODEA settings = {.dmSize = sizeof(settings)};
    D3DDISPLAYMODE mode;
    HDC context = GetDC(NULL);
    RECT desktop;

    CHECK_POINT(((POINT){GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN)}), width,
                height);
    CHECK_POINT(((POINT){GetDeviceCaps(context, HORZRES), GetDeviceCaps(context, VERTRES)}), width,
                height);
    ReleaseDC(NULL, context);
    CHECK(EnumDisplaySettingsA(NULL, ENUM_CURRENT_SETTINGS, &settings));
    CHECK_POINT(((POINT){(LONG)settings.dmPelsWidth, (LONG)settings.dmPelsHeight}), width, height);
    CHECK(GetMonitorInfoA(CALL(d3d_shared(), GetAdapterMonitor, 0), &monitor));
    CHECK_RECT(monitor.rcMonitor, 0, 0, width, height);
    CHECK(GetWindowRect(GetDesktopWindow(), &desktop));
    CHECK_RECT(desktop, 0, 0, width, height);
    OK(d3d_shared(), GetAdapterDisplayMode, 0, &mode);
    CHECK_POINT(((POINT){(LONG)mode.Width, (LONG)mode.Height}), width, height);
    OK(device, GetDisplayMode, &mode);
    CHECK_POINT(((POINT){(LONG)mode.Width, (LONG)mode.Height}), width, height);
}

TEST(every_call_gives_the_games_mode)
{
    static const char *const settings[] = {"window = windowed", TWO_LINES, "render_scale = 2"};

    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        HWND window = listening_window(WS_POPUP, 8, 8);
        IDirect3DDevice8 *device = open_in_full_screen(settings[i], window, WIDTH, HEIGHT);
        D3DPRESENT_PARAMETERS windowed = windowed_parameters(window, WIDTH, HEIGHT);

        test_case("%s", settings[i]);
        check_every_call_says(device, WIDTH, HEIGHT);
        CHECK_POINT(real_screen_size(), DESKTOP_WIDTH, DESKTOP_HEIGHT);
        MUST(device, Reset, &windowed);
        check_every_call_says(device, DESKTOP_WIDTH, DESKTOP_HEIGHT);
        game_close(device, window);
    }
}

static void check_fills_monitor(IDirect3DDevice8 *device, HWND window, D3DCOLOR color)
{
    CHECK_POINT(real_screen_size(), DESKTOP_WIDTH, DESKTOP_HEIGHT);
    check_every_call_says(device, WIDTH, HEIGHT);
    CHECK_POINT(games_client_size(window), WIDTH, HEIGHT);
    next_frame(device);
    show(device, color);
    expect_screen(DESKTOP_WIDTH, DESKTOP_HEIGHT, color);
    CHECK_SCREEN();
    player_moves_pointer(800, 640);
    CHECK_POINT(games_pointer(), 500, 400);
}

/* As Game Maker does. */
TEST(a_popup_over_a_mode_that_the_game_set_first_is_full_screen)
{
    set_mode(WIDTH, HEIGHT);
    HWND window = game_window(WS_POPUP, WIDTH, HEIGHT);
    D3DPRESENT_PARAMETERS parameters = windowed_parameters(window, WIDTH, HEIGHT);
    IDirect3DDevice8 *device = game_open(TWO_LINES, &parameters);

    check_fills_monitor(device, window, BLUE);

    /* The mode outlives the device. */
    device_close(device);
    CHECK_EQUAL(GetSystemMetrics(SM_CXSCREEN), WIDTH);
    MUST(d3d_shared(), CreateDevice, 0, D3DDEVTYPE_HAL, window, D3DCREATE_HARDWARE_VERTEXPROCESSING,
         &parameters, &device);
    device_prepare(device);
    check_fills_monitor(device, window, GREEN);

    CHECK_EQUAL(ChangeDisplaySettingsA(NULL, 0), DISP_CHANGE_SUCCESSFUL);
    check_every_call_says(device, DESKTOP_WIDTH, DESKTOP_HEIGHT);
    CHECK_RECT(real_client(window), 0, 0, WIDTH, HEIGHT);
    game_close(device, window);
}

TEST(a_mode_that_the_game_sets_after_its_device_never_reaches_the_monitor)
{
    HWND window = listening_window(WS_POPUP, WIDTH, HEIGHT);
    D3DPRESENT_PARAMETERS parameters = windowed_parameters(window, WIDTH, HEIGHT);
    IDirect3DDevice8 *device = game_open(TWO_LINES "log = on", &parameters);

    set_mode(WIDTH, HEIGHT);
    CHECK_POINT(heard.mode, WIDTH, HEIGHT);
    CHECK_POINT(real_screen_size(), DESKTOP_WIDTH, DESKTOP_HEIGHT);
    CHECK(MoveWindow(window, 0, 0, WIDTH, HEIGHT, FALSE));
    check_fills_monitor(device, window, YELLOW);
    CHECK_ONCE(standard_error(), "drawn at 1024x768");

    CHECK_EQUAL(ChangeDisplaySettingsA(NULL, 0), DISP_CHANGE_SUCCESSFUL);
    game_close(device, window);
    dll_unload();
    CHECK_EQUAL(GetSystemMetrics(SM_CXSCREEN), DESKTOP_WIDTH);
}
