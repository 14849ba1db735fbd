#include "fixture.h"

#include <stdlib.h>
#include <string.h>

HWND test_window(void)
{
    static HWND window;
    if (!window)
        window = CreateWindowA("static", "d3d8sw test", WS_POPUP | WS_VISIBLE, 0, 0, SCREEN_SIZE,
                               SCREEN_SIZE, NULL, NULL, NULL, NULL);
    REQUIRE(window);
    return window;
}

D3DPRESENT_PARAMETERS default_parameters(void)
{
    return (D3DPRESENT_PARAMETERS){
        .BackBufferWidth = SCREEN_SIZE,
        .BackBufferHeight = SCREEN_SIZE,
        .BackBufferFormat = D3DFMT_X8R8G8B8,
        .BackBufferCount = 1,
        .SwapEffect = D3DSWAPEFFECT_DISCARD,
        .hDeviceWindow = test_window(),
        .Windowed = TRUE,
        .EnableAutoDepthStencil = TRUE,
        .AutoDepthStencilFormat = D3DFMT_D24S8,
    };
}

IDirect3DDevice8 *device_create(DWORD behavior, D3DPRESENT_PARAMETERS *parameters)
{
    D3DPRESENT_PARAMETERS defaults = default_parameters();
    IDirect3D8 *d3d = d3d_open();
    IDirect3DDevice8 *device = NULL;
    OK(d3d, CreateDevice, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, test_window(), behavior,
       parameters ? parameters : &defaults, &device);
    RELEASE(d3d);
    REQUIRE(device);
    return device;
}

void device_prepare(IDirect3DDevice8 *device)
{
    OK(device, SetRenderState, D3DRS_LIGHTING, FALSE);
    OK(device, SetRenderState, D3DRS_CULLMODE, D3DCULL_NONE);
    clear(device, BLACK);
    OK(device, BeginScene);
}

IDirect3DDevice8 *device_open(void)
{
    IDirect3DDevice8 *device = device_create(D3DCREATE_HARDWARE_VERTEXPROCESSING, NULL);
    device_prepare(device);
    return device;
}

void device_close(IDirect3DDevice8 *device)
{
    CHECK_EQUAL(RELEASE(device), 0);
}

void clear(IDirect3DDevice8 *device, D3DCOLOR color)
{
    DWORD flags = D3DCLEAR_TARGET;
    IDirect3DSurface8 *depth;
    if (SUCCEEDED(CALL(device, GetDepthStencilSurface, &depth))) {
        flags |= D3DCLEAR_ZBUFFER;
        RELEASE(depth);
    }
    OK(device, Clear, 0, NULL, flags, color, 1, 0);
}

void next_frame(IDirect3DDevice8 *device)
{
    OK(device, EndScene);
    OK(device, Present, NULL, NULL, NULL, NULL);
    OK(device, BeginScene);
}

struct quad quad_at(float left, float top, float right, float bottom, float z, D3DCOLOR color)
{
    return (struct quad){{
        {left, top, z, color, 0, 0},
        {right, top, z, color, 1, 0},
        {left, bottom, z, color, 0, 1},
        {right, bottom, z, color, 1, 1},
    }};
}

struct quad full_quad(D3DCOLOR color)
{
    return quad_at(-1, 1, 1, -1, 0.5f, color);
}

void draw_quad(IDirect3DDevice8 *device, struct quad quad)
{
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, quad.corners, sizeof(struct vertex));
}

void fill_screen(IDirect3DDevice8 *device, D3DCOLOR color)
{
    OK(device, SetVertexShader, VERTEX_FVF);
    draw_quad(device, full_quad(color));
}

void read_picture(IDirect3DDevice8 *device, struct picture *picture)
{
    IDirect3DSurface8 *target, *copy;
    D3DSURFACE_DESC description;
    D3DLOCKED_RECT locked;
    MUST(device, GetRenderTarget, &target);
    MUST(target, GetDesc, &description);
    REQUIRE(description.Format == D3DFMT_X8R8G8B8 || description.Format == D3DFMT_A8R8G8B8);
    MUST(device, CreateImageSurface, description.Width, description.Height, description.Format,
         &copy);
    OK(device, CopyRects, target, NULL, 0, copy, NULL);
    MUST(copy, LockRect, &locked, NULL, D3DLOCK_READONLY);

    memset(picture, 0, sizeof(*picture));
    for (size_t y = 0; y < SCREEN_SIZE && y < description.Height; y++) {
        const D3DCOLOR *row = (const D3DCOLOR *)((const char *)locked.pBits + y * locked.Pitch);
        for (size_t x = 0; x < SCREEN_SIZE && x < description.Width; x++)
            picture->pixels[y][x] = row[x] | BLACK;
    }
    OK(copy, UnlockRect);
    RELEASE(copy);
    RELEASE(target);
}

D3DCOLOR read_pixel(IDirect3DDevice8 *device, unsigned x, unsigned y)
{
    struct picture picture;
    read_picture(device, &picture);
    return picture.pixels[y][x];
}

bool colors_match(D3DCOLOR a, D3DCOLOR b, int tolerance)
{
    for (unsigned shift = 0; shift < 24; shift += 8)
        if (abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)) > tolerance)
            return false;
    return true;
}

bool check_color_at(const char *file, int line, D3DCOLOR actual, D3DCOLOR expected, int tolerance)
{
    return check_at(file, line, colors_match(actual, expected, tolerance),
                    "the colour is %06lx, not %06lx", actual & 0xffffff, expected & 0xffffff);
}

DWORD float_bits(float value)
{
    DWORD bits;
    memcpy(&bits, &value, sizeof(bits));
    return bits;
}
