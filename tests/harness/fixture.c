#include "fixture.h"

#include <stdlib.h>
#include <string.h>

HWND window_create(int left, int width, int height)
{
    HWND window = CreateWindowA("static", "d3d8sw test", WS_POPUP | WS_VISIBLE, left, 0, width,
                                height, NULL, NULL, NULL, NULL);
    REQUIRE(window);
    return window;
}

HWND test_window(void)
{
    static HWND window;
    if (!window)
        window = window_create(0, SCREEN_SIZE, SCREEN_SIZE);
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
    IDirect3D8 *d3d = d3d_shared();
    IDirect3DDevice8 *device = NULL;
    OK(d3d, CreateDevice, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, test_window(), behavior,
       parameters ? parameters : &defaults, &device);
    REQUIRE(device);
    return device;
}

IDirect3DDevice8 *device_create_full_screen(D3DPRESENT_PARAMETERS *parameters)
{
    IDirect3DDevice8 *device;
    *parameters = default_parameters();
    parameters->Windowed = FALSE;
    parameters->BackBufferWidth = 640;
    parameters->BackBufferHeight = 480;
    parameters->FullScreen_RefreshRateInHz = 0x7fffffff; /* "unlimited", in DirectX 8.0 */
    parameters->FullScreen_PresentationInterval = D3DPRESENT_INTERVAL_IMMEDIATE;
    parameters->hDeviceWindow = window_create(0, 8, 8);
    MUST(d3d_shared(), CreateDevice, 0, D3DDEVTYPE_HAL, parameters->hDeviceWindow,
         D3DCREATE_HARDWARE_VERTEXPROCESSING, parameters, &device);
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

void device_reset(IDirect3DDevice8 *device)
{
    D3DPRESENT_PARAMETERS parameters = default_parameters();
    CALL(device, EndScene);
    MUST(device, Reset, &parameters);
    device_prepare(device);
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

struct quad pixel_quad(unsigned x, unsigned y, D3DCOLOR color)
{
    const float size = 0.8f / MIDDLE;
    float left = ((float)x - 0.3f) / MIDDLE - 1, top = 1 - ((float)y - 0.4f) / MIDDLE;
    return quad_at(left, top, left + size, top - size, 0.5f, color);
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

void add_to_target(IDirect3DDevice8 *device)
{
    OK(device, SetRenderState, D3DRS_ALPHABLENDENABLE, TRUE);
    OK(device, SetRenderState, D3DRS_SRCBLEND, D3DBLEND_ONE);
    OK(device, SetRenderState, D3DRS_DESTBLEND, D3DBLEND_ONE);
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

unsigned pixels_differing(const struct picture *a, const struct picture *b, int tolerance)
{
    unsigned count = 0;
    for (size_t y = 0; y < SCREEN_SIZE; y++)
        for (size_t x = 0; x < SCREEN_SIZE; x++)
            count += !colors_match(a->pixels[y][x], b->pixels[y][x], tolerance);
    return count;
}

unsigned pixels_other_than(IDirect3DDevice8 *device, D3DCOLOR color)
{
    struct picture actual, plain;
    read_picture(device, &actual);
    for (size_t y = 0; y < SCREEN_SIZE; y++)
        for (size_t x = 0; x < SCREEN_SIZE; x++)
            plain.pixels[y][x] = color;
    return pixels_differing(&actual, &plain, 0);
}

bool check_color_at(const char *file, int line, D3DCOLOR actual, D3DCOLOR expected, int tolerance)
{
    return check_at(file, line, colors_match(actual, expected, tolerance),
                    "the colour is %06lx, not %06lx", actual & 0xffffff, expected & 0xffffff);
}

DWORD render_state(IDirect3DDevice8 *device, D3DRENDERSTATETYPE state)
{
    DWORD value = 0xdeadbeef;
    OK(device, GetRenderState, state, &value);
    return value;
}

DWORD stage_state(IDirect3DDevice8 *device, DWORD stage, D3DTEXTURESTAGESTATETYPE state)
{
    DWORD value = 0xdeadbeef;
    OK(device, GetTextureStageState, stage, state, &value);
    return value;
}

DWORD current_shader(IDirect3DDevice8 *device)
{
    DWORD handle = 0xdeadbeef;
    OK(device, GetVertexShader, &handle);
    return handle;
}

bool check_viewport_at(const char *file, int line, IDirect3DDevice8 *device, DWORD width,
                       DWORD height)
{
    const D3DVIEWPORT8 whole = {0, 0, width, height, 0, 1};
    D3DVIEWPORT8 viewport = {0};
    OK(device, GetViewport, &viewport);
    return check_bytes_at(file, line, "the viewport", &viewport, &whole, sizeof(whole));
}

DWORD float_bits(float value)
{
    DWORD bits;
    memcpy(&bits, &value, sizeof(bits));
    return bits;
}
