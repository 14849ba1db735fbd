/* The pointer of a 640x400 game that is shown 1.6 times as large, from row 64. */
#include "scene.h"

#include <windowsx.h>

enum { WIDTH = 640, HEIGHT = 400 };

static HWND window;

static IDirect3DDevice8 *open_borderless(UINT width, UINT height)
{
    D3DPRESENT_PARAMETERS parameters =
        full_screen_parameters(window = game_window(WS_POPUP, 8, 8), width, height);
    IDirect3DDevice8 *device = game_open("window = borderless", &parameters);

    let_pointer_settle();
    return device;
}

static void game_moves_pointer(int x, int y)
{
    CHECK(SetCursorPos(x, y));
    let_pointer_settle();
}

static POINT games_screen_size(void)
{
    RECT client, frame;

    CHECK(GetClientRect(window, &client) && GetWindowRect(window, &frame) &&
          EqualRect(&client, &frame));
    CHECK(GetSystemMetrics(SM_CXSCREEN) == client.right &&
          GetSystemMetrics(SM_CYSCREEN) == client.bottom);
    return (POINT){client.right, client.bottom};
}

static void check_clip(LONG left, LONG top, LONG right, LONG bottom)
{
    RECT clip = {0};

    REAL(GetClipCursor)(&clip);
    CHECK_RECT(clip, left, top, right, bottom);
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

    check_clip(0, 64, DESKTOP_WIDTH, 704);
    HWND other = game_window(WS_POPUP, 8, 8);
    check_clip(0, 0, DESKTOP_WIDTH, DESKTOP_HEIGHT);
    SetForegroundWindow(window);
    check_clip(0, 64, DESKTOP_WIDTH, 704);
    DestroyWindow(other);

    CHECK(ClipCursor(&(RECT){10, 10, 320, 200}));
    check_clip(16, 80, 512, 384);
    CHECK(ClipCursor(NULL));
    check_clip(0, 64, DESKTOP_WIDTH, 704);

    D3DPRESENT_PARAMETERS windowed = default_parameters();
    windowed.hDeviceWindow = window;
    MUST(device, Reset, &windowed);
    check_clip(0, 0, DESKTOP_WIDTH, DESKTOP_HEIGHT);
    CHECK_EQUAL(GetSystemMetrics(SM_CXSCREEN), DESKTOP_WIDTH);
    game_close(device, window);
}

TEST(a_framed_window_is_the_games_whole_screen)
{
    window = listening_window(WS_POPUP, 640, 480);
    IDirect3DDevice8 *device = open_in_full_screen("window = windowed", window, 640, 480);
    RECT client = real_client(window);

    let_pointer_settle();
    CHECK(client.left > 0 && client.top > 0);
    player_moves_pointer(client.left + 100, client.top + 50);
    CHECK_POINT(games_pointer(), 100, 50);
    CHECK_POINT(games_screen_size(), 640, 480);
    check_clip(client.left, client.top, client.right, client.bottom);

    POINT point = games_pointer();
    CHECK(ScreenToClient(window, &point));
    CHECK_POINT(point, 100, 50);

    /* The player drags the window. */
    RECT frame;
    REQUIRE(REAL(GetWindowRect)(window, &frame));
    REAL(MoveWindow)(window, 20, 10, frame.right - frame.left, frame.bottom - frame.top, TRUE);
    next_frame(device);
    let_pointer_settle(); /* Wine 10 moves its X grab only when the window takes messages */
    client = real_client(window);
    CHECK(client.left < 40);
    CHECK_POINT(heard.place, 0, 0);
    game_moves_pointer(7, 9);
    CHECK_POINT(real_pointer(), client.left + 7, client.top + 9);
    check_clip(client.left, client.top, client.right, client.bottom);
    game_close(device, window);
    check_clip(0, 0, DESKTOP_WIDTH, DESKTOP_HEIGHT);
}

/* A packed program has no import table, and runs in memory that belongs to no module. */
TEST(unpacked_code_that_looks_the_function_up_gets_the_games_pixels)
{
#ifdef _WIN64
    /* sub rsp, 40; call rdx; add rsp, 40; ret */
    static const BYTE code[] = {0x48, 0x83, 0xec, 0x28, 0xff, 0xd2, 0x48, 0x83, 0xc4, 0x28, 0xc3};
#else
    /* push [esp + 4]; call [esp + 12]; ret */
    static const BYTE code[] = {0xff, 0x74, 0x24, 0x04, 0xff, 0x54, 0x24, 0x0c, 0xc3};
#endif
    const FARPROC function = GetProcAddress(GetModuleHandleA("user32.dll"), "GetCursorPos");
    IDirect3DDevice8 *device = open_borderless(640, 480);
    void *memory = VirtualAlloc(NULL, sizeof(code), MEM_COMMIT, PAGE_EXECUTE_READWRITE);
    POINT point = {0};

    REQUIRE(memory);
    CopyMemory(memory, code, sizeof(code));
    player_moves_pointer(800, 640);
    CHECK(((BOOL(*)(POINT *, FARPROC))memory)(&point, function));
    CHECK_POINT(point, 500, 400);
    VirtualFree(memory, 0, MEM_RELEASE);
    game_close(device, window);
}
