/* `window_size`, for a game that runs in a window of 320x240. */
#include "scene.h"

enum { WIDTH = 320, HEIGHT = 240 };

static IDirect3DDevice8 *open_in_window(const char *settings, HWND window)
{
    /* With no size, the back buffer has the client area's. */
    D3DPRESENT_PARAMETERS parameters = windowed_parameters(window, 0, 0);
    IDirect3DDevice8 *device = game_open(settings, &parameters);

    next_frame(device);
    return device;
}

static POINT size_of(RECT rect)
{
    return (POINT){rect.right - rect.left, rect.bottom - rect.top};
}

TEST(the_window_grows_while_the_game_sees_its_own_size)
{
    static const struct {
        const char *settings;
        POINT size;
        RECT picture;
    } cases[] = {
        {"window_size = 2", {640, 480}, {0, 0, 640, 480}},
        {"window_size = 800x480", {800, 480}, {80, 0, 720, 480}},
        {"window_size = screen\nrender_scale = screen", {1024, 768}, {0, 0, 1024, 768}},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        HWND window = listening_window(WS_OVERLAPPEDWINDOW, WIDTH, HEIGHT);
        IDirect3DDevice8 *device = open_in_window(cases[i].settings, window);
        const RECT client = real_client(window);
        RECT picture = cases[i].picture;

        test_case("%s", cases[i].settings);
        CHECK_POINT(size_of(client), cases[i].size.x, cases[i].size.y);
        CHECK_POINT(games_client_size(window), WIDTH, HEIGHT);
        CHECK_VIEWPORT(device, WIDTH, HEIGHT);
        CHECK_EQUAL(heard.sizes, 0);

        OffsetRect(&picture, client.left, client.top);
        show(device, i % 2 ? BLUE : GREEN);
        expect_screen(DESKTOP_WIDTH, DESKTOP_HEIGHT, ANY_COLOR);
        expect_rect(client.left, client.top, client.right, client.bottom, BLACK);
        expect_rect(picture.left, picture.top, picture.right, picture.bottom, i % 2 ? BLUE : GREEN);
        CHECK_SCREEN();

        player_moves_pointer(picture.left + size_of(picture).x / 4,
                             picture.top + size_of(picture).y / 2);
        POINT point = games_pointer();
        CHECK(ScreenToClient(window, &point));
        CHECK_POINT(point, WIDTH / 4, HEIGHT / 2);

        device_close(device);
        CHECK_POINT(size_of(real_client(window)), WIDTH, HEIGHT);
        CHECK((GetWindowLongA(window, GWL_STYLE) & WS_CAPTION) == WS_CAPTION);
        DestroyWindow(window);
    }
}

TEST(a_game_that_resizes_its_window_is_enlarged_anew)
{
    HWND window = listening_window(WS_POPUP, WIDTH, HEIGHT);
    IDirect3DDevice8 *device = open_in_window("window_size = 2", window);
    RECT rect;

    CHECK(SetWindowPos(window, NULL, 0, 0, 400, 300, SWP_NOMOVE | SWP_NOZORDER));
    CHECK_POINT(heard.size, 400, 300);
    CHECK_POINT(size_of(real_client(window)), 800, 600);

    /* Setting the place that it has read moves nothing. */
    const RECT before = real_client(window);
    CHECK(GetWindowRect(window, &rect));
    CHECK(MoveWindow(window, rect.left, rect.top, 400, 300, FALSE));
    CHECK_RECT(real_client(window), before.left, before.top, before.right, before.bottom);
    game_close(device, window);
}
