#include "screen.h"

enum { PATIENCE_MILLISECONDS = 30000, TOLERANCE = 1 };

static struct {
    int width, height;
    D3DCOLOR pixels[DESKTOP_HEIGHT][DESKTOP_WIDTH];
} expected;

void (*observer_function(const char *name))(void)
{
    const FARPROC function = GetProcAddress(LoadLibraryA("d3d9_observer.dll"), name);

    REQUIRE(function);
    return (void (*)(void))function;
}

void take_messages(void)
{
    MSG message;

    while (PeekMessageA(&message, NULL, 0, 0, PM_REMOVE))
        DispatchMessageA(&message);
}

HWND game_window(DWORD style, int width, int height)
{
    RegisterClassA(&(WNDCLASSA){.lpfnWndProc = DefWindowProcA, .lpszClassName = "game"});
    test_window();
    HWND window = CreateWindowA("game", "game", style | WS_VISIBLE, 0, 0, width, height, NULL, NULL,
                                NULL, NULL);
    REQUIRE(window);
    SetForegroundWindow(window);
    take_messages();
    return window;
}

D3DPRESENT_PARAMETERS full_screen_parameters(HWND window, UINT width, UINT height)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();

    parameters.hDeviceWindow = window;
    parameters.Windowed = FALSE;
    parameters.BackBufferWidth = width;
    parameters.BackBufferHeight = height;
    return parameters;
}

IDirect3DDevice8 *game_open(const char *settings, D3DPRESENT_PARAMETERS *parameters)
{
    IDirect3DDevice8 *device;

    game_start(settings);
    MUST(d3d_shared(), CreateDevice, 0, D3DDEVTYPE_HAL, parameters->hDeviceWindow,
         D3DCREATE_HARDWARE_VERTEXPROCESSING, parameters, &device);
    take_messages();
    device_prepare(device);
    return device;
}

void game_close(IDirect3DDevice8 *device, HWND window)
{
    device_close(device);
    DestroyWindow(window);
}

void expect_screen(int width, int height, D3DCOLOR color)
{
    REQUIRE(width <= DESKTOP_WIDTH && height <= DESKTOP_HEIGHT);
    expected.width = width;
    expected.height = height;
    expect_rect(0, 0, width, height, color);
}

void expect_rect(int left, int top, int right, int bottom, D3DCOLOR color)
{
    for (int y = max(top, 0); y < min(bottom, expected.height); y++)
        for (int x = max(left, 0); x < min(right, expected.width); x++)
            expected.pixels[y][x] = color;
}

static unsigned count_wrong(const D3DCOLOR *seen, POINT *first)
{
    unsigned count = 0;

    for (int y = 0; y < expected.height; y++) {
        for (int x = 0; x < expected.width; x++, seen++) {
            const D3DCOLOR wanted = expected.pixels[y][x];
            if (wanted != ANY_COLOR && !colors_match(*seen, wanted, TOLERANCE) && !count++)
                *first = (POINT){x, y};
        }
    }
    return count;
}

bool check_screen_at(const char *file, int line)
{
    const BITMAPINFO format = {
        .bmiHeader = {sizeof(BITMAPINFOHEADER), expected.width, -expected.height, 1, 32}};
    const DWORD start = GetTickCount();
    HDC screen = GetDC(NULL), memory = CreateCompatibleDC(screen);
    D3DCOLOR *seen;
    HBITMAP bitmap = CreateDIBSection(screen, &format, DIB_RGB_COLORS, (void **)&seen, NULL, 0);
    POINT first = {0};
    unsigned wrong;

    REQUIRE(bitmap && SelectObject(memory, bitmap));
    do {
        Sleep(5);
        REQUIRE(BitBlt(memory, 0, 0, expected.width, expected.height, screen, 0, 0, SRCCOPY));
        wrong = count_wrong(seen, &first);
    } while (wrong && GetTickCount() - start < PATIENCE_MILLISECONDS);
    check_at(file, line, !wrong, "%u pixels are wrong; (%ld, %ld) is %06lx, not %06lx", wrong,
             first.x, first.y, seen[first.y * expected.width + first.x] & 0xffffff,
             expected.pixels[first.y][first.x] & 0xffffff);
    DeleteDC(memory);
    DeleteObject(bitmap);
    ReleaseDC(NULL, screen);
    return !wrong;
}
