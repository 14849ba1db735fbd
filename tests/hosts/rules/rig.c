#include "rig.h"

#include <string.h>

enum { BUFFER_SIZE = 256 };

IDirect3D9 *direct3d;
IDirect3DDevice9 *device;

static IUnknown *kept[64];
static size_t kept_count;
static bool seen[RULE_COUNT];

void check_refusal_at(const char *file, int line, enum strict_rule rule, HRESULT result)
{
    const unsigned refusals = strict_host()->end_expecting();
    seen[rule] |= check_at(file, line, result == D3DERR_INVALIDCALL && refusals == 1,
                           "it gave %#lx, after %u refusals", result, refusals);
}

bool rule_was_seen(enum strict_rule rule)
{
    return seen[rule];
}

D3DPRESENT_PARAMETERS usual_parameters(void)
{
    static HWND window;
    if (!window)
        window = CreateWindowA("static", "", WS_POPUP | WS_VISIBLE, 0, 0, SIDE, SIDE, NULL, NULL,
                               NULL, NULL);
    return (D3DPRESENT_PARAMETERS){
        .BackBufferWidth = SIDE,
        .BackBufferHeight = SIDE,
        .BackBufferFormat = ARGB,
        .SwapEffect = D3DSWAPEFFECT_DISCARD,
        .hDeviceWindow = window,
        .Windowed = TRUE,
        .EnableAutoDepthStencil = TRUE,
        .AutoDepthStencilFormat = D3DFMT_D24S8,
    };
}

void rig_open_with(DWORD behavior, D3DPRESENT_PARAMETERS parameters)
{
    strict_host();
    rig_close();
    if (!direct3d)
        direct3d = Direct3DCreate9(D3D_SDK_VERSION);
    REQUIRE(direct3d);
    MUST(direct3d, CreateDevice, 0, D3DDEVTYPE_HAL, parameters.hDeviceWindow, behavior, &parameters,
         &device);
}

void rig_open(void)
{
    rig_open_with(HARDWARE, usual_parameters());
}

void rig_close(void)
{
    release_kept();
    if (device)
        CHECK_EQUAL(RELEASE(device), 0);
    device = NULL;
}

void *keep(void *object)
{
    REQUIRE(object && kept_count < COUNT_OF(kept));
    return kept[kept_count++] = object;
}

void release_kept(void)
{
    for (; kept_count; kept_count--)
        RELEASE(kept[kept_count - 1]);
}

IDirect3DTexture9 *texture(UINT side, UINT levels, DWORD usage, D3DFORMAT format, D3DPOOL pool)
{
    IDirect3DTexture9 *created;
    MUST(device, CreateTexture, side, side, levels, usage, format, pool, &created, NULL);
    return keep(created);
}

IDirect3DSurface9 *level(IDirect3DTexture9 *of, UINT index)
{
    IDirect3DSurface9 *surface;
    MUST(of, GetSurfaceLevel, index, &surface);
    return keep(surface);
}

IDirect3DSurface9 *plain(UINT side, D3DFORMAT format, D3DPOOL pool)
{
    IDirect3DSurface9 *surface;
    MUST(device, CreateOffscreenPlainSurface, side, side, format, pool, &surface, NULL);
    return keep(surface);
}

IDirect3DSurface9 *target(UINT side, D3DMULTISAMPLE_TYPE samples, bool lockable)
{
    IDirect3DSurface9 *surface;
    MUST(device, CreateRenderTarget, side, side, ARGB, samples, 0, lockable, &surface, NULL);
    return keep(surface);
}

IDirect3DSurface9 *depth(UINT side, D3DFORMAT format, D3DMULTISAMPLE_TYPE samples, bool discard)
{
    IDirect3DSurface9 *surface;
    MUST(device, CreateDepthStencilSurface, side, side, format, samples, 0, discard, &surface,
         NULL);
    return keep(surface);
}

IDirect3DSurface9 *back_buffer(void)
{
    IDirect3DSurface9 *surface;
    MUST(device, GetBackBuffer, 0, 0, D3DBACKBUFFER_TYPE_MONO, &surface);
    return keep(surface);
}

IDirect3DVertexBuffer9 *vertex_buffer(DWORD usage, DWORD fvf, D3DPOOL pool)
{
    IDirect3DVertexBuffer9 *buffer;
    void *bytes;
    MUST(device, CreateVertexBuffer, BUFFER_SIZE, usage, fvf, pool, &buffer, NULL);
    MUST(buffer, Lock, 0, 0, &bytes, 0);
    memset(bytes, 0, BUFFER_SIZE);
    OK(buffer, Unlock);
    return keep(buffer);
}

IDirect3DIndexBuffer9 *index_buffer(DWORD usage, D3DPOOL pool)
{
    IDirect3DIndexBuffer9 *buffer;
    void *bytes;
    MUST(device, CreateIndexBuffer, BUFFER_SIZE, usage, D3DFMT_INDEX16, pool, &buffer, NULL);
    MUST(buffer, Lock, 0, 0, &bytes, 0);
    memset(bytes, 0, BUFFER_SIZE);
    OK(buffer, Unlock);
    return keep(buffer);
}
