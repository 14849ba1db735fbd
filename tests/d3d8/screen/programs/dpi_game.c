/* A game that knows nothing of DPI, and makes its window before it calls Direct3D. It prints the
 * awareness that the window got. */
#include <d3d8.h>
#include <stdio.h>

int main(void)
{
    HMODULE user32 = GetModuleHandleA("user32.dll");
    HANDLE(WINAPI * context_of)
    (HWND) = (void *)GetProcAddress(user32, "GetWindowDpiAwarenessContext");
    int(WINAPI * awareness_of)(HANDLE) =
        (void *)GetProcAddress(user32, "GetAwarenessFromDpiAwarenessContext");
    HWND window = CreateWindowA("static", "", WS_POPUP, 0, 0, 8, 8, NULL, NULL, NULL, NULL);
    IDirect3D8 *d3d = Direct3DCreate8(D3D_SDK_VERSION);

    if (!context_of || !awareness_of || !window || !d3d)
        return 1;
    printf("%s\n", awareness_of(context_of(window)) ? "real pixels" : "stretched");
    IDirect3D8_Release(d3d);
    return 0;
}
