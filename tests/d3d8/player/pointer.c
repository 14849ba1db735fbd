/* The pointer of a 640x400 game that is shown 1.6 times as large, from row 64. This program plays
 * the game, and the player too, through REAL(). */
#include "screen.h"

#include <windowsx.h>

enum { WIDTH = 640, HEIGHT = 400 };

#define CHECK_POINT(point, at_x, at_y)                                                             \
    CHECK_THAT((point).x == (at_x) && (point).y == (at_y), "it is (%ld, %ld)", (point).x, (point).y)

static HWND window;

/* Each move comes back from the X server to Wine's desktop, and a late one would undo the next.
 * Wine asks the server itself once the pointer has rested for 100 ms, and by its answer all are
 * sent. */
static void let_pointer_settle(void)
{
    Sleep(110);
    REAL(GetCursorPos)(&(POINT){0});
    for (int i = 0; i < 3; i++)
        SendMessageA(GetDesktopWindow(), WM_NULL, 0, 0);
    take_messages();
}

static void player_moves_pointer(int x, int y)
{
    CHECK(REAL(SetCursorPos)(x, y));
    let_pointer_settle();
}

static IDirect3DDevice8 *open_borderless(UINT width, UINT height)
{
    D3DPRESENT_PARAMETERS parameters =
        full_screen_parameters(window = game_window(WS_POPUP, 8, 8), width, height);
    IDirect3DDevice8 *device = game_open("window = borderless", &parameters);

    let_pointer_settle();
    return device;
}

/* The compiler takes an import for a constant, so each call gets a function of its own. */
__attribute__((noinline)) static POINT games_pointer(void)
{
    POINT point = {0};

    CHECK(GetCursorPos(&point));
    return point;
}

__attribute__((noinline)) static void game_moves_pointer(int x, int y)
{
    CHECK(SetCursorPos(x, y));
    let_pointer_settle();
}

__attribute__((noinline)) static POINT games_screen_size(void)
{
    RECT client, frame;

    CHECK(GetClientRect(window, &client) && GetWindowRect(window, &frame) &&
          EqualRect(&client, &frame));
    CHECK(GetSystemMetrics(SM_CXSCREEN) == client.right &&
          GetSystemMetrics(SM_CYSCREEN) == client.bottom);
    return (POINT){client.right, client.bottom};
}

static POINT real_pointer(void)
{
    POINT point = {0};

    CHECK(REAL(GetCursorPos)(&point));
    return point;
}

static void check_fence(LONG left, LONG top, LONG right, LONG bottom)
{
    RECT fence = {0};

    GetClipCursor(&fence);
    CHECK_THAT(EqualRect(&fence, &(RECT){left, top, right, bottom}),
               "the fence is (%ld, %ld)-(%ld, %ld)", fence.left, fence.top, fence.right,
               fence.bottom);
}

static POINT place_in_message(UINT kind, DWORD event, DWORD data)
{
    MSG message;

    mouse_event(event, 0, 0, data, 0);
    REQUIRE(PeekMessageA(&message, window, kind, kind, PM_NOREMOVE));
    REQUIRE(PeekMessageA(&message, window, kind, kind, PM_REMOVE));
    CHECK_POINT(message.pt, GET_X_LPARAM(message.lParam), GET_Y_LPARAM(message.lParam));
    return message.pt;
}

TEST(the_game_gets_the_pointer_in_its_own_pixels)
{
    IDirect3DDevice8 *device = open_borderless(WIDTH, HEIGHT);

    player_moves_pointer(160, 384);
    POINT point = games_pointer();
    CHECK_POINT(point, 100, 200);
    point = place_in_message(WM_LBUTTONDOWN, MOUSEEVENTF_LEFTDOWN | MOUSEEVENTF_LEFTUP, 0);
    CHECK_POINT(point, 100, 200);
    player_moves_pointer(1023, 703);
    point = place_in_message(WM_MOUSEWHEEL, MOUSEEVENTF_WHEEL, WHEEL_DELTA);
    CHECK_POINT(point, WIDTH - 1, HEIGHT - 1);

    game_moves_pointer(320, 100);
    point = real_pointer();
    CHECK_POINT(point, 512, 224);
    point = games_screen_size();
    CHECK_POINT(point, WIDTH, HEIGHT);

    IDirect3DSurface8 *arrow;
    MUST(device, CreateImageSurface, 32, 32, D3DFMT_A8R8G8B8, &arrow);
    surface_fill(arrow, WHITE);
    OK(device, SetCursorProperties, 0, 0, arrow);
    CALL(device, ShowCursor, TRUE);
    CALL(device, SetCursorPosition, 10, 20, 0);
    let_pointer_settle();
    point = real_pointer();
    CHECK_POINT(point, 16, 96);
    RELEASE(arrow);

    device_close(device);
    dll_unload();
    point = games_pointer();
    CHECK_POINT(point, 16, 96);
    point = place_in_message(WM_RBUTTONDOWN, MOUSEEVENTF_RIGHTDOWN | MOUSEEVENTF_RIGHTUP, 0);
    CHECK_POINT(point, 16, 96);
    DestroyWindow(window);
}

TEST(a_game_that_centres_the_pointer_loses_no_slow_move_and_gains_no_drift)
{
    IDirect3DDevice8 *device = open_borderless(256, 192);
    LONG moved = 0;

    game_moves_pointer(128, 96);
    for (int step = 0; step < 8; step++) {
        const POINT real = real_pointer();
        player_moves_pointer(real.x + 1, real.y);
        moved += games_pointer().x - 128;
        game_moves_pointer(128, 96);
    }
    CHECK_EQUAL(moved, 8 / 4);

    D3DPRESENT_PARAMETERS larger = full_screen_parameters(window, 1600, 1200);
    MUST(device, Reset, &larger);
    for (int x = 800; x < 804; x++) {
        game_moves_pointer(x, x);
        const POINT point = games_pointer();
        CHECK_POINT(point, x, x);
    }
    game_close(device, window);
}

TEST(the_pointer_stays_on_the_picture_while_the_game_has_the_focus)
{
    IDirect3DDevice8 *device = open_borderless(WIDTH, HEIGHT);

    check_fence(0, 64, DESKTOP_WIDTH, 704);
    HWND other = game_window(WS_POPUP, 8, 8);
    check_fence(0, 0, DESKTOP_WIDTH, DESKTOP_HEIGHT);
    SetForegroundWindow(window);
    check_fence(0, 64, DESKTOP_WIDTH, 704);
    DestroyWindow(other);

    CHECK(ClipCursor(&(RECT){10, 10, 320, 200}));
    check_fence(16, 80, 512, 384);
    CHECK(ClipCursor(NULL));
    check_fence(0, 64, DESKTOP_WIDTH, 704);

    D3DPRESENT_PARAMETERS windowed = default_parameters();
    windowed.hDeviceWindow = window;
    MUST(device, Reset, &windowed);
    check_fence(0, 0, DESKTOP_WIDTH, DESKTOP_HEIGHT);
    const POINT size = games_screen_size();
    CHECK_POINT(size, DESKTOP_WIDTH, DESKTOP_HEIGHT);
    game_close(device, window);
}
