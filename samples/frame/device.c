#include <string.h>

#include "frame.h"

IDirect3DDevice8 *device;

static IUnknown *kept[32];
static size_t kept_count;

static LRESULT CALLBACK on_message(HWND window, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (message == WM_CLOSE || (message == WM_KEYDOWN && wparam == VK_ESCAPE)) {
        PostQuitMessage(0);
        return 0;
    }
    return DefWindowProcA(window, message, wparam, lparam);
}

static HWND create_window(const char *title, int width, int height)
{
    const DWORD style = WS_CAPTION | WS_SYSMENU | WS_MINIMIZEBOX | WS_VISIBLE;
    const WNDCLASSA class = {.lpfnWndProc = on_message,
                             .hCursor = LoadCursor(NULL, IDC_ARROW),
                             .lpszClassName = "sample"};
    RECT outline = {0, 0, width, height};
    AdjustWindowRect(&outline, style, FALSE);
    RegisterClassA(&class);
    HWND window = CreateWindowA(class.lpszClassName, title, style, CW_USEDEFAULT, CW_USEDEFAULT,
                                outline.right - outline.left, outline.bottom - outline.top, NULL,
                                NULL, NULL, NULL);
    if (!window)
        fail("cannot open a window: error %lu", GetLastError());
    return window;
}

void open_device(IDirect3D8 *d3d, const char *title, int width, int height)
{
    if (!d3d)
        fail("Direct3DCreate8 failed");

    D3DPRESENT_PARAMETERS parameters = {
        .BackBufferWidth = width,
        .BackBufferHeight = height,
        .BackBufferFormat = D3DFMT_X8R8G8B8,
        .SwapEffect = D3DSWAPEFFECT_COPY,
        .Windowed = TRUE,
        .EnableAutoDepthStencil = TRUE,
        .AutoDepthStencilFormat = D3DFMT_D24X8,
    };
    CHECK(IDirect3D8_CreateDevice(
        d3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, create_window(title, width, height),
        D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_FPU_PRESERVE, &parameters, &device));
    IDirect3D8_Release(d3d);
}

void *keep(void *resource)
{
    if (kept_count == ARRAYSIZE(kept))
        fail("a sample can keep %zu resources at most", kept_count);
    kept[kept_count++] = resource;
    return resource;
}

void close_device(void)
{
    D3DDEVICE_CREATION_PARAMETERS creation;
    CHECK(IDirect3DDevice8_GetCreationParameters(device, &creation));
    for (; kept_count; kept_count--)
        IUnknown_Release(kept[kept_count - 1]);
    if (IDirect3DDevice8_Release(device))
        fail("something still holds the device");
    DestroyWindow(creation.hFocusWindow);
    device = NULL;
}

struct picture read_back_buffer(void)
{
    const int width = (int)viewport().Width, height = (int)viewport().Height;
    IDirect3DSurface8 *back_buffer, *copy;
    D3DLOCKED_RECT locked;
    CHECK(IDirect3DDevice8_GetBackBuffer(device, 0, D3DBACKBUFFER_TYPE_MONO, &back_buffer));
    CHECK(IDirect3DDevice8_CreateImageSurface(device, width, height, D3DFMT_X8R8G8B8, &copy));
    CHECK(IDirect3DDevice8_CopyRects(device, back_buffer, NULL, 0, copy, NULL));
    CHECK(IDirect3DSurface8_LockRect(copy, &locked, NULL, D3DLOCK_READONLY));

    struct picture frame = picture_create(width, height);
    for (int y = 0; y < height; y++) {
        const RGBQUAD *row = (RGBQUAD *)((BYTE *)locked.pBits + (size_t)y * locked.Pitch);
        for (int x = 0; x < width; x++) {
            const uint8_t rgb[] = {row[x].rgbRed, row[x].rgbGreen, row[x].rgbBlue};
            memcpy(picture_pixel(&frame, x, y), rgb, sizeof(rgb));
        }
    }
    CHECK(IDirect3DSurface8_UnlockRect(copy));
    IDirect3DSurface8_Release(copy);
    IDirect3DSurface8_Release(back_buffer);
    return frame;
}

/* The path does not tell: Wine may give its own DLL that of the file which it stands in for. */
bool is_wine_builtin(HMODULE module)
{
    return !strcmp((const char *)module + sizeof(IMAGE_DOS_HEADER), "Wine builtin DLL");
}
