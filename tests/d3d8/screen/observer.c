/* The DLL's hooks give real answers to a module whose name starts with "d3d9", as they must to the
 * host. So tests look at the real screen, and act as the player, through this one. */
#include <windows.h>

#define FORWARD(type, name, parameters, ...)                                                       \
    __declspec(dllexport) type WINAPI real_##name parameters;                                      \
    type WINAPI real_##name parameters                                                             \
    {                                                                                              \
        return name(__VA_ARGS__);                                                                  \
    }

FORWARD(BOOL, GetCursorPos, (POINT * point), point)
FORWARD(BOOL, SetCursorPos, (int x, int y), x, y)
FORWARD(BOOL, GetClipCursor, (RECT * rect), rect)
FORWARD(BOOL, GetClientRect, (HWND window, RECT *rect), window, rect)
FORWARD(BOOL, GetWindowRect, (HWND window, RECT *rect), window, rect)
FORWARD(BOOL, ClientToScreen, (HWND window, POINT *point), window, point)
FORWARD(BOOL, MoveWindow, (HWND window, int x, int y, int width, int height, BOOL repaints), window,
        x, y, width, height, repaints)
FORWARD(LONG, GetWindowLongW, (HWND window, int index), window, index)
FORWARD(int, GetSystemMetrics, (int index), index)
FORWARD(HWND, GetForegroundWindow, (void))
