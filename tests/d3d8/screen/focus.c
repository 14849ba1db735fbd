/* `on_focus_loss`. Another thread's window takes the focus, as another program's would. */
#include "scene.h"

static DWORD WINAPI run_other_window(void *ready)
{
    MSG message;

    SetForegroundWindow(
        CreateWindowA("static", "", WS_POPUP | WS_VISIBLE, 0, 0, 8, 8, NULL, NULL, NULL, NULL));
    SetEvent(ready);
    while (GetMessageA(&message, NULL, 0, 0) > 0)
        DispatchMessageA(&message);
    return 0;
}

static void wait_with_messages(HANDLE object)
{
    while (MsgWaitForMultipleObjects(1, &object, FALSE, INFINITE, QS_ALLINPUT) != WAIT_OBJECT_0)
        take_messages();
    take_messages();
}

static HANDLE switch_away(HWND window)
{
    HANDLE ready = CreateEventA(NULL, FALSE, FALSE, NULL);
    HANDLE thread = CreateThread(NULL, 0, run_other_window, ready, 0, NULL);

    REQUIRE(thread);
    wait_with_messages(ready);
    CloseHandle(ready);
    CHECK(REAL(GetForegroundWindow)() != window);
    return thread;
}

static void switch_back(HWND window, HANDLE thread)
{
    SetForegroundWindow(window);
    PostThreadMessageA(GetThreadId(thread), WM_QUIT, 0, 0);
    wait_with_messages(thread);
    CloseHandle(thread);
}

TEST(by_default_the_game_is_told_and_keeps_its_device)
{
    HWND window = listening_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device = open_in_full_screen("window = borderless", window, 640, 480);
    HANDLE other = switch_away(window);

    CHECK(heard.deactivations > 0);
    CHECK(GetForegroundWindow() != window);
    OK(device, TestCooperativeLevel);
    switch_back(window, other);
    game_close(device, window);
}

TEST(hide_keeps_the_game_in_front_and_the_pointer_the_players)
{
    HWND window = listening_window(WS_POPUP, 8, 8);
    IDirect3DDevice8 *device =
        open_in_full_screen("window = borderless\non_focus_loss = hide", window, 640, 400);
    HANDLE other = switch_away(window);
    RECT clip;

    CHECK_EQUAL(heard.deactivations, 0);
    CHECK_SAME(GetForegroundWindow(), window);
    CHECK_SAME(GetActiveWindow(), window);
    OK(device, TestCooperativeLevel);

    player_moves_pointer(30, 20);
    CHECK(SetCursorPos(320, 200) && ClipCursor(&(RECT){0, 0, 10, 10}));
    CHECK_POINT(games_pointer(), 320, 200);
    CHECK_POINT(real_pointer(), 30, 20);
    CHECK(REAL(GetClipCursor)(&clip));
    CHECK_RECT(clip, 0, 0, DESKTOP_WIDTH, DESKTOP_HEIGHT);
    switch_back(window, other);
    game_close(device, window);
}

TEST(lose_device_acts_as_real_full_screen_does)
{
    HWND window = listening_window(WS_POPUP, 8, 8);
    D3DPRESENT_PARAMETERS parameters = full_screen_parameters(window, 640, 480);
    IDirect3DDevice8 *device =
        game_open("window = borderless\non_focus_loss = lose_device", &parameters);
    HANDLE other = switch_away(window);

    OK(device, EndScene);
    GIVES(D3DERR_DEVICELOST, device, TestCooperativeLevel);
    GIVES(D3DERR_DEVICELOST, device, Present, NULL, NULL, NULL, NULL);
    GIVES(D3DERR_DEVICELOST, device, Reset, &parameters);
    switch_back(window, other);
    GIVES(D3DERR_DEVICENOTRESET, device, TestCooperativeLevel);
    GIVES(D3DERR_DEVICELOST, device, Present, NULL, NULL, NULL, NULL);
    MUST(device, Reset, &parameters);
    OK(device, TestCooperativeLevel);
    OK(device, Present, NULL, NULL, NULL, NULL);

    /* A window is never lost. */
    parameters = windowed_parameters(window, 640, 480);
    MUST(device, Reset, &parameters);
    other = switch_away(window);
    OK(device, TestCooperativeLevel);
    switch_back(window, other);
    game_close(device, window);
}
