/* A plain Direct3D 9 program that shows where the host differs from Windows in ways that no layer
 * above it can mend. docs/compatibility.md lists the same behaviours. */
#include <d3d9.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE_IN_PIXELS = 64 };

struct vertex {
    float x, y, z;
    D3DCOLOR color;
};

static IDirect3D9 *direct3d;
static IDirect3DDevice9 *device;
static HWND window;
static unsigned moves;

#define REQUIRE(call) require(SUCCEEDED(call), #call)

static void require(bool holds, const char *what)
{
    if (holds)
        return;
    fprintf(stderr, "host_limits: failed: %s\n", what);
    exit(EXIT_FAILURE);
}

static LRESULT CALLBACK count_moves(HWND handle, UINT message, WPARAM wparam, LPARAM lparam)
{
    moves += message == WM_MOVE;
    return DefWindowProcA(handle, message, wparam, lparam);
}

static void pump_messages(void)
{
    MSG message;

    Sleep(100);
    while (PeekMessageA(&message, NULL, 0, 0, PM_REMOVE))
        DispatchMessageA(&message);
}

static D3DPRESENT_PARAMETERS parameters_for(bool windowed)
{
    return (D3DPRESENT_PARAMETERS){
        .BackBufferWidth = windowed ? SIZE_IN_PIXELS : (UINT)GetSystemMetrics(SM_CXSCREEN),
        .BackBufferHeight = windowed ? SIZE_IN_PIXELS : (UINT)GetSystemMetrics(SM_CYSCREEN),
        .BackBufferFormat = D3DFMT_X8R8G8B8,
        .SwapEffect = D3DSWAPEFFECT_DISCARD,
        .Windowed = windowed,
        .Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
    };
}

static void open_device(bool windowed)
{
    D3DPRESENT_PARAMETERS parameters = parameters_for(windowed);

    window = CreateWindowA("host_limits", "", WS_OVERLAPPEDWINDOW | WS_VISIBLE, 50, 50, 200, 200,
                           NULL, NULL, NULL, NULL);
    SetForegroundWindow(window);
    REQUIRE(IDirect3D9_CreateDevice(direct3d, 0, D3DDEVTYPE_HAL, window,
                                    D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device));
    pump_messages();
}

static void set_float_state(D3DRENDERSTATETYPE state, float value)
{
    const union {
        float value;
        DWORD bits;
    } pun = {value};

    REQUIRE(IDirect3DDevice9_SetRenderState(device, state, pun.bits));
}

/* Draws on black, and gives the brightest red among the four pixels in the middle. */
static DWORD red_in_the_middle(D3DPRIMITIVETYPE type, UINT count, const struct vertex *vertices)
{
    IDirect3DSurface9 *back_buffer;
    D3DLOCKED_RECT locked;
    DWORD red = 0;

    REQUIRE(IDirect3DDevice9_SetRenderState(device, D3DRS_LIGHTING, FALSE));
    REQUIRE(IDirect3DDevice9_SetFVF(device, D3DFVF_XYZ | D3DFVF_DIFFUSE));
    REQUIRE(IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET, 0, 1, 0));
    REQUIRE(IDirect3DDevice9_BeginScene(device));
    REQUIRE(IDirect3DDevice9_DrawPrimitiveUP(device, type, count, vertices, sizeof(*vertices)));
    REQUIRE(IDirect3DDevice9_EndScene(device));

    REQUIRE(IDirect3DDevice9_GetRenderTarget(device, 0, &back_buffer));
    REQUIRE(IDirect3DSurface9_LockRect(back_buffer, &locked, NULL, D3DLOCK_READONLY));
    for (ptrdiff_t i = 0; i < 4; i++) {
        const BYTE *row = (BYTE *)locked.pBits + (SIZE_IN_PIXELS / 2 - i / 2) * locked.Pitch;
        red = max(red, row[(SIZE_IN_PIXELS / 2 - i % 2) * 4 + 2]);
    }
    REQUIRE(IDirect3DSurface9_UnlockRect(back_buffer));
    IDirect3DSurface9_Release(back_buffer);
    return red;
}

static bool maximising_a_full_screen_window_moves_it(void)
{
    SetForegroundWindow(GetDesktopWindow());
    SendMessageA(window, WM_SYSCOMMAND, SC_RESTORE, 0);
    pump_messages();
    moves = 0;
    SendMessageA(window, WM_SYSCOMMAND, SC_MAXIMIZE, 0);
    return moves > 0;
}

static bool full_screen_keeps_the_window_style(void)
{
    return (GetWindowLongA(window, GWL_STYLE) & WS_OVERLAPPEDWINDOW) == WS_OVERLAPPEDWINDOW;
}

static bool a_mode_change_asks_for_a_reset(void)
{
    DEVMODEA mode = {.dmSize = sizeof(mode), .dmFields = DM_PELSWIDTH | DM_PELSHEIGHT};

    mode.dmPelsWidth = 640;
    mode.dmPelsHeight = 480;
    require(ChangeDisplaySettingsA(&mode, CDS_FULLSCREEN) == DISP_CHANGE_SUCCESSFUL, "640x480");
    const bool asks = IDirect3DDevice9_TestCooperativeLevel(device) == D3DERR_DEVICENOTRESET;
    ChangeDisplaySettingsA(NULL, 0);
    return asks;
}

static bool full_screen_without_the_focus_is_lost(void)
{
    D3DPRESENT_PARAMETERS parameters = parameters_for(false);

    SetForegroundWindow(GetDesktopWindow());
    REQUIRE(IDirect3DDevice9_Reset(device, &parameters));
    return IDirect3DDevice9_TestCooperativeLevel(device) == D3DERR_DEVICELOST;
}

static bool reset_adds_back_buffers(void)
{
    D3DPRESENT_PARAMETERS parameters = parameters_for(true);
    IDirect3DSurface9 *second;

    parameters.BackBufferCount = 2;
    REQUIRE(IDirect3DDevice9_Reset(device, &parameters));
    if (FAILED(IDirect3DDevice9_GetBackBuffer(device, 0, 1, D3DBACKBUFFER_TYPE_MONO, &second)))
        return false;
    IDirect3DSurface9_Release(second);
    return true;
}

static bool a_point_of_size_0_is_invisible(void)
{
    const struct vertex point = {0, 0, 0.5f, 0xff0000};

    set_float_state(D3DRS_POINTSIZE_MIN, 0);
    set_float_state(D3DRS_POINTSIZE, 0);
    return red_in_the_middle(D3DPT_POINTLIST, 1, &point) == 0;
}

/* The factor runs from 1 to nearly 0 across the quad: a half in the middle, if interpolated. */
static bool vertex_fog_is_computed_at_the_vertices(void)
{
    const struct vertex quad[] = {
        {-1, -1, 0, 0xff0000}, {-1, 1, 0, 0xff0000}, {1, -1, 1, 0xff0000}, {1, 1, 1, 0xff0000}};

    REQUIRE(IDirect3DDevice9_SetRenderState(device, D3DRS_FOGENABLE, TRUE));
    REQUIRE(IDirect3DDevice9_SetRenderState(device, D3DRS_FOGVERTEXMODE, D3DFOG_EXP));
    set_float_state(D3DRS_FOGDENSITY, 6);
    return red_in_the_middle(D3DPT_TRIANGLESTRIP, 2, quad) > 100;
}

static bool the_front_buffer_holds_the_last_frame(void)
{
    const UINT width = (UINT)GetSystemMetrics(SM_CXSCREEN);
    const UINT height = (UINT)GetSystemMetrics(SM_CYSCREEN);
    IDirect3DSurface9 *copy;
    D3DLOCKED_RECT locked;

    REQUIRE(IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET, 0xff0000, 1, 0));
    REQUIRE(IDirect3DDevice9_Present(device, NULL, NULL, NULL, NULL));
    REQUIRE(IDirect3DDevice9_CreateOffscreenPlainSurface(device, width, height, D3DFMT_A8R8G8B8,
                                                         D3DPOOL_SYSTEMMEM, &copy, NULL));
    REQUIRE(IDirect3DDevice9_GetFrontBufferData(device, 0, copy));
    REQUIRE(IDirect3DSurface9_LockRect(copy, &locked, NULL, D3DLOCK_READONLY));
    const bool holds = (*(const D3DCOLOR *)locked.pBits & 0xffffff) == 0xff0000;
    REQUIRE(IDirect3DSurface9_UnlockRect(copy));
    IDirect3DSurface9_Release(copy);
    return holds;
}

/* The larger of the two counts. Level 2 is red, and the others black. */
static bool a_level_of_detail_does_not_add_to_the_mip_level(void)
{
    const struct vertex quad[] = {
        {-1, -1, 0, ~0u}, {-1, 1, 0, ~0u}, {1, -1, 0, ~0u}, {1, 1, 0, ~0u}};
    IDirect3DTexture9 *texture;
    D3DLOCKED_RECT locked;

    REQUIRE(IDirect3DDevice9_CreateTexture(device, 8, 8, 4, 0, D3DFMT_X8R8G8B8, D3DPOOL_MANAGED,
                                           &texture, NULL));
    for (UINT level = 0; level < 4; level++) {
        REQUIRE(IDirect3DTexture9_LockRect(texture, level, &locked, NULL, 0));
        *(D3DCOLOR *)locked.pBits = level == 2 ? 0xff0000 : 0;
        REQUIRE(IDirect3DTexture9_UnlockRect(texture, level));
    }
    IDirect3DTexture9_SetLOD(texture, 1);
    REQUIRE(IDirect3DDevice9_SetSamplerState(device, 0, D3DSAMP_MIPFILTER, D3DTEXF_POINT));
    REQUIRE(IDirect3DDevice9_SetSamplerState(device, 0, D3DSAMP_MAXMIPLEVEL, 2));
    REQUIRE(IDirect3DDevice9_SetTexture(device, 0, (IDirect3DBaseTexture9 *)texture));
    IDirect3DTexture9_Release(texture);
    return red_in_the_middle(D3DPT_TRIANGLESTRIP, 2, quad) == 0xff;
}

#define BEHAVIOUR(function) #function, function

static const struct {
    const char *name;
    bool (*holds)(void);
    bool windowed;
} behaviours[] = {
    {BEHAVIOUR(maximising_a_full_screen_window_moves_it), false},
    {BEHAVIOUR(full_screen_keeps_the_window_style), false},
    {BEHAVIOUR(a_mode_change_asks_for_a_reset), false},
    {BEHAVIOUR(full_screen_without_the_focus_is_lost), true},
    {BEHAVIOUR(the_front_buffer_holds_the_last_frame), false},
    {BEHAVIOUR(reset_adds_back_buffers), true},
    {BEHAVIOUR(a_point_of_size_0_is_invisible), true},
    {BEHAVIOUR(vertex_fog_is_computed_at_the_vertices), true},
    {BEHAVIOUR(a_level_of_detail_does_not_add_to_the_mip_level), true},
};

int main(void)
{
    const WNDCLASSA class = {.lpfnWndProc = count_moves, .lpszClassName = "host_limits"};

    direct3d = Direct3DCreate9(D3D_SDK_VERSION);
    require(direct3d && RegisterClassA(&class), "starting Direct3D 9");
    for (size_t i = 0; i < ARRAYSIZE(behaviours); i++) {
        open_device(behaviours[i].windowed);
        printf("%-50s %s\n", behaviours[i].name,
               behaviours[i].holds() ? "as on Windows" : "not on this host");
        IDirect3DDevice9_Release(device);
        DestroyWindow(window);
    }
    IDirect3D9_Release(direct3d);
    return EXIT_SUCCESS;
}
