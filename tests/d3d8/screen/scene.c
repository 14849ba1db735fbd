#include "scene.h"

#include <windowsx.h>

struct heard heard;

static LRESULT CALLBACK note_message(HWND window, UINT code, WPARAM wparam, LPARAM lparam)
{
    const POINT pair = {GET_X_LPARAM(lparam), GET_Y_LPARAM(lparam)};

    if (code == WM_SIZE) {
        heard.size = pair;
        heard.sizes++;
    } else if (code == WM_MOVE) {
        heard.place = pair;
    } else if (code == WM_DISPLAYCHANGE) {
        heard.mode = pair;
    } else if ((code == WM_ACTIVATEAPP || code == WM_ACTIVATE) && !LOWORD(wparam)) {
        heard.deactivations++;
    }
    return DefWindowProcA(window, code, wparam, lparam);
}

HWND listening_window(DWORD style, int width, int height)
{
    RECT rect = {100, 80, 100 + width, 80 + height};

    RegisterClassA(&(WNDCLASSA){.lpfnWndProc = note_message, .lpszClassName = "listening"});
    test_window();
    REQUIRE(AdjustWindowRect(&rect, style, FALSE));
    HWND window =
        CreateWindowA("listening", "game", style | WS_VISIBLE, rect.left, rect.top,
                      rect.right - rect.left, rect.bottom - rect.top, NULL, NULL, NULL, NULL);
    REQUIRE(window);
    SetForegroundWindow(window);
    take_messages();
    heard = (struct heard){0};
    return window;
}

IDirect3DDevice8 *open_in_full_screen(const char *settings, HWND window, UINT width, UINT height)
{
    D3DPRESENT_PARAMETERS parameters = full_screen_parameters(window, width, height);
    IDirect3DDevice8 *device = game_open(settings, &parameters);

    /* Mesa's software renderer learns a window's new size only as it presents. */
    next_frame(device);
    return device;
}

D3DPRESENT_PARAMETERS windowed_parameters(HWND window, UINT width, UINT height)
{
    D3DPRESENT_PARAMETERS parameters = full_screen_parameters(window, width, height);

    parameters.Windowed = TRUE;
    return parameters;
}

void show(IDirect3DDevice8 *device, D3DCOLOR color)
{
    clear(device, color);
    next_frame(device);
}

RECT real_client(HWND window)
{
    POINT origin = {0};
    RECT client = {0};

    CHECK(REAL(GetClientRect)(window, &client) && REAL(ClientToScreen)(window, &origin));
    OffsetRect(&client, origin.x, origin.y);
    return client;
}

POINT real_screen_size(void)
{
    return (POINT){REAL(GetSystemMetrics)(SM_CXSCREEN), REAL(GetSystemMetrics)(SM_CYSCREEN)};
}

POINT real_pointer(void)
{
    POINT point = {0};

    CHECK(REAL(GetCursorPos)(&point));
    return point;
}

/* Each move comes back from the X server to Wine's desktop, and a late one would undo the next.
 * Wine asks the server itself once the pointer has rested for 100 ms, and by its answer all are
 * sent. */
void let_pointer_settle(void)
{
    Sleep(110);
    real_pointer();
    for (int i = 0; i < 3; i++)
        SendMessageA(GetDesktopWindow(), WM_NULL, 0, 0);
    take_messages();
}

void player_moves_pointer(int x, int y)
{
    CHECK(REAL(SetCursorPos)(x, y));
    let_pointer_settle();
}

POINT games_pointer(void)
{
    POINT point = {0};

    CHECK(GetCursorPos(&point));
    return point;
}

POINT games_client_size(HWND window)
{
    RECT client = {0};

    CHECK(GetClientRect(window, &client));
    return (POINT){client.right, client.bottom};
}

bool check_point_at(const char *file, int line, POINT point, LONG x, LONG y)
{
    return check_at(file, line, point.x == x && point.y == y, "it is (%ld, %ld), not (%ld, %ld)",
                    point.x, point.y, x, y);
}

bool check_rect_at(const char *file, int line, RECT rect, RECT expected)
{
    return check_at(file, line, EqualRect(&rect, &expected),
                    "it is (%ld, %ld)-(%ld, %ld), not (%ld, %ld)-(%ld, %ld)", rect.left, rect.top,
                    rect.right, rect.bottom, expected.left, expected.top, expected.right,
                    expected.bottom);
}
