#include "host_view.h"

#include "harness/check.h"
#include "harness/patch.h"

#include <d3d9.h>

typedef HRESULT WINAPI create_function(IDirect3D9 *, UINT, D3DDEVTYPE, HWND, DWORD,
                                       D3DPRESENT_PARAMETERS *, IDirect3DDevice9 **);

static create_function *real_create_device;
static IDirect3DDevice9 *newest;
static unsigned asked_rate, gamma_ramps;

static void WINAPI count_gamma_ramp(IDirect3DDevice9 *device, UINT chain, DWORD flags,
                                    const D3DGAMMARAMP *ramp)
{
    (void)device, (void)chain, (void)flags, (void)ramp;
    gamma_ramps++;
}

static HRESULT WINAPI create_device(IDirect3D9 *d3d, UINT adapter, D3DDEVTYPE type, HWND window,
                                    DWORD flags, D3DPRESENT_PARAMETERS *parameters,
                                    IDirect3DDevice9 **device)
{
    asked_rate = parameters->FullScreen_RefreshRateInHz;
    gamma_ramps = 0;
    HRESULT result = real_create_device(d3d, adapter, type, window, flags, parameters, device);
    newest = *device;
    if (SUCCEEDED(result))
        patch_function((void *)&newest->lpVtbl->SetGammaRamp, (any_function)count_gamma_ramp);
    return result;
}

void host_view_start(void)
{
    if (real_create_device)
        return;
    any_function create = (any_function)GetProcAddress(LoadLibraryA("d3d9.dll"), "Direct3DCreate9");
    REQUIRE(create);
    IDirect3D9 *d3d = ((IDirect3D9 * (WINAPI *)(UINT)) create)(D3D_SDK_VERSION);
    REQUIRE(d3d);
    real_create_device = (create_function *)patch_function((void *)&d3d->lpVtbl->CreateDevice,
                                                           (any_function)create_device);
    RELEASE(d3d);
}

unsigned host_asked_rate(void)
{
    return asked_rate;
}

unsigned host_gamma_ramps(void)
{
    return gamma_ramps;
}

static D3DPRESENT_PARAMETERS current_parameters(void)
{
    IDirect3DSwapChain9 *chain;
    D3DPRESENT_PARAMETERS parameters;

    REQUIRE(newest);
    MUST(newest, GetSwapChain, 0, &chain);
    MUST(chain, GetPresentParameters, &parameters);
    RELEASE(chain);
    return parameters;
}

bool host_waits_for_retrace(void)
{
    return current_parameters().PresentationInterval != D3DPRESENT_INTERVAL_IMMEDIATE;
}

unsigned host_swap_effect(void)
{
    return current_parameters().SwapEffect;
}
