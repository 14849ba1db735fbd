/* Swap chains: their parameters, their surfaces, and Present. */
#include "swap_chains.h"

#include "devices.h"
#include "hooks.h"
#include "report.h"
#include "reset_blockers.h"
#include "resource_info.h"

#define GARBAGE D3DCOLOR_ARGB(0x5a, 0xde, 0x17, 0xc3)

HRESULT swap_chain_check(const D3DPRESENT_PARAMETERS *parameters)
{
    DEMAND(SWAP_EFFECT, parameters);
    const D3DSWAPEFFECT effect = parameters->SwapEffect;
    const UINT interval = parameters->PresentationInterval;
    const bool suits_a_window = interval == D3DPRESENT_INTERVAL_DEFAULT ||
                                interval == D3DPRESENT_INTERVAL_ONE ||
                                interval == D3DPRESENT_INTERVAL_IMMEDIATE;

    DEMAND(SWAP_EFFECT, effect >= D3DSWAPEFFECT_DISCARD && effect <= D3DSWAPEFFECT_COPY);
    DEMAND(BACK_BUFFER_COUNT,
           parameters->BackBufferCount <= (effect == D3DSWAPEFFECT_COPY ? 1 : 3));
    if (parameters->MultiSampleType) {
        DEMAND(MULTISAMPLED_CHAIN, effect == D3DSWAPEFFECT_DISCARD);
        DEMAND(MULTISAMPLED_CHAIN, !(parameters->Flags & D3DPRESENTFLAG_LOCKABLE_BACKBUFFER));
    }
    if (parameters->Windowed) {
        DEMAND(INTERVAL, suits_a_window);
        DEMAND(WINDOW_REFRESH_RATE, !parameters->FullScreen_RefreshRateInHz);
    } else {
        DEMAND(INTERVAL, suits_a_window || interval == D3DPRESENT_INTERVAL_TWO ||
                             interval == D3DPRESENT_INTERVAL_THREE ||
                             interval == D3DPRESENT_INTERVAL_FOUR);
        DEMAND(FULL_SCREEN_MODE, parameters->BackBufferWidth && parameters->BackBufferHeight &&
                                     parameters->BackBufferFormat);
    }
    return D3D_OK;
}

/* ---- Their surfaces ---- */

static void adopt_surface(IDirect3DSurface9 *surface, struct resource_info info)
{
    hook(KIND_Surface9, surface);
    info.stands_alone = true;
    resource_info_set(surface, info);
    REAL(surface, Release);
}

static void adopt(IDirect3DSwapChain9 *chain, const D3DPRESENT_PARAMETERS *parameters)
{
    const bool lockable = parameters->Flags & D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    IDirect3DSurface9 *buffer;

    hook(KIND_SwapChain9, chain);
    for (UINT i = 0; i < max(parameters->BackBufferCount, 1); i++)
        if (SUCCEEDED(REAL(chain, GetBackBuffer, i, D3DBACKBUFFER_TYPE_MONO, &buffer)))
            adopt_surface(buffer, (struct resource_info){.lockable = lockable});
}

void swap_chain_adopt_implicit(IDirect3DDevice9 *device, const D3DPRESENT_PARAMETERS *parameters)
{
    const bool discardable = parameters->Flags & D3DPRESENTFLAG_DISCARD_DEPTHSTENCIL;
    IDirect3DSwapChain9 *chain;
    IDirect3DSurface9 *depth;

    if (FAILED(REAL(device, GetSwapChain, 0, &chain)))
        report_fatal("a device has no swap chain");
    adopt(chain, parameters);
    REAL(chain, Release);
    if (SUCCEEDED(REAL(device, GetDepthStencilSurface, &depth)))
        adopt_surface(depth, (struct resource_info){.discardable = discardable});
}

HRESULT WINAPI device_create_additional_swap_chain(IDirect3DDevice9 *device,
                                                   D3DPRESENT_PARAMETERS *parameters,
                                                   IDirect3DSwapChain9 **chain)
{
    *chain = NULL;
    TRY(swap_chain_check(parameters));
    DEMAND(FULL_SCREEN_MODE, parameters->Windowed);
    if (device_is_lost(device))
        return D3DERR_DEVICELOST;
    TRY(REAL(device, CreateAdditionalSwapChain, parameters, chain));
    adopt(*chain, parameters);
    reset_blockers_add(device, *chain, running_method());
    return D3D_OK;
}

/* It lives at least as long as the chain. */
static IDirect3DDevice9 *owner_of(IDirect3DSwapChain9 *chain)
{
    IDirect3DDevice9 *device;
    if (FAILED(REAL(chain, GetDevice, &device)))
        report_fatal("a swap chain has no device");
    REAL(device, Release);
    return device;
}

/* A level has no reference count of its own: its texture is what is held. */
static HRESULT hand_out(IDirect3DDevice9 *device, HRESULT result, IDirect3DSurface9 **surface)
{
    if (SUCCEEDED(result) && resource_info_get(*surface).stands_alone)
        reset_blockers_add(device, *surface, running_method());
    return result;
}

HRESULT WINAPI chain_get_back_buffer(IDirect3DSwapChain9 *chain, UINT index,
                                     D3DBACKBUFFER_TYPE type, IDirect3DSurface9 **surface)
{
    return hand_out(owner_of(chain), REAL(chain, GetBackBuffer, index, type, surface), surface);
}

HRESULT WINAPI device_get_back_buffer(IDirect3DDevice9 *device, UINT chain, UINT index,
                                      D3DBACKBUFFER_TYPE type, IDirect3DSurface9 **surface)
{
    return hand_out(device, REAL(device, GetBackBuffer, chain, index, type, surface), surface);
}

HRESULT WINAPI device_get_render_target(IDirect3DDevice9 *device, DWORD index,
                                        IDirect3DSurface9 **surface)
{
    return hand_out(device, REAL(device, GetRenderTarget, index, surface), surface);
}

HRESULT WINAPI device_get_depth_stencil_surface(IDirect3DDevice9 *device,
                                                IDirect3DSurface9 **surface)
{
    return hand_out(device, REAL(device, GetDepthStencilSurface, surface), surface);
}

/* ---- Present ---- */

static bool is_being_drawn_to(IDirect3DDevice9 *device, IDirect3DSwapChain9 *chain)
{
    IDirect3DSurface9 *target = NULL, *buffer = NULL;
    if (!device_of(device)->in_scene)
        return false;
    if (SUCCEEDED(REAL(device, GetRenderTarget, 0, &target)))
        REAL(target, Release);
    if (SUCCEEDED(REAL(chain, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &buffer)))
        REAL(buffer, Release);
    return target == buffer;
}

static void spoil_back_buffer(IDirect3DDevice9 *device, IDirect3DSwapChain9 *chain)
{
    IDirect3DSurface9 *buffer;
    if (SUCCEEDED(REAL(chain, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &buffer))) {
        REAL(device, ColorFill, buffer, NULL, GARBAGE);
        REAL(buffer, Release);
    }
}

static HRESULT check_present(IDirect3DDevice9 *device, IDirect3DSwapChain9 *chain,
                             bool has_rectangles, D3DSWAPEFFECT *effect)
{
    D3DPRESENT_PARAMETERS parameters;
    DEMAND(AFTER_FAILED_RESET, !device_of(device)->reset_failed);
    TRY(REAL(chain, GetPresentParameters, &parameters));
    *effect = parameters.SwapEffect;
    DEMAND(PRESENT_IN_SCENE, !is_being_drawn_to(device, chain));
    DEMAND(PRESENT_RECTANGLES, !has_rectangles || parameters.SwapEffect == D3DSWAPEFFECT_COPY);
    if (!device_is_lost(device))
        return D3D_OK;
    device_of(device)->loss_is_known = true;
    return D3DERR_DEVICELOST;
}

HRESULT WINAPI chain_present(IDirect3DSwapChain9 *chain, const RECT *from, const RECT *to,
                             HWND window, const RGNDATA *region, DWORD flags)
{
    IDirect3DDevice9 *device = owner_of(chain);
    D3DSWAPEFFECT effect = 0;
    TRY(check_present(device, chain, from || to || region, &effect));
    const HRESULT result = REAL(chain, Present, from, to, window, region, flags);
    if (SUCCEEDED(result) && effect == D3DSWAPEFFECT_DISCARD)
        spoil_back_buffer(device, chain);
    return result;
}

HRESULT WINAPI device_present(IDirect3DDevice9 *device, const RECT *from, const RECT *to,
                              HWND window, const RGNDATA *region)
{
    IDirect3DSwapChain9 *chain;
    D3DSWAPEFFECT effect = 0;
    TRY(REAL(device, GetSwapChain, 0, &chain));
    HRESULT result = check_present(device, chain, from || to || region, &effect);
    if (SUCCEEDED(result))
        result = REAL(device, Present, from, to, window, region);
    if (SUCCEEDED(result) && effect == D3DSWAPEFFECT_DISCARD)
        spoil_back_buffer(device, chain);
    REAL(chain, Release);
    return result;
}

/* ---- The front buffer ---- */

static HRESULT check_front_buffer(IDirect3DDevice9 *device, IDirect3DSurface9 *destination)
{
    D3DDISPLAYMODE screen;
    DEMAND(NULL_RESOURCE, destination);
    const struct surface to = surface_describe(destination);
    DEMAND(FRONT_BUFFER, to.is.Format == D3DFMT_A8R8G8B8);
    DEMAND(FRONT_BUFFER, to.is.Pool == D3DPOOL_SYSTEMMEM || to.is.Pool == D3DPOOL_SCRATCH);
    DEMAND(COPY_WHILE_LOCKED, !to.info.locks);
    if (device_is_lost(device))
        return D3DERR_DEVICELOST;
    TRY(REAL(device, GetDisplayMode, 0, &screen));
    DEMAND(FRONT_BUFFER, to.is.Width >= screen.Width && to.is.Height >= screen.Height);
    return D3D_OK;
}

HRESULT WINAPI chain_get_front_buffer_data(IDirect3DSwapChain9 *chain,
                                           IDirect3DSurface9 *destination)
{
    TRY(check_front_buffer(owner_of(chain), destination));
    return REAL(chain, GetFrontBufferData, destination);
}

HRESULT WINAPI device_get_front_buffer_data(IDirect3DDevice9 *device, UINT chain,
                                            IDirect3DSurface9 *destination)
{
    TRY(check_front_buffer(device, destination));
    return REAL(device, GetFrontBufferData, chain, destination);
}
