#include "host_present.h"

#include "harness/check.h"
#include "harness/patch.h"

#include <d3d9.h>

static __typeof__(&*((IDirect3D9Vtbl *)0)->CreateDevice) real_create_device;
static __typeof__(&*((IDirect3DDevice9Vtbl *)0)->Present) real_present;
static void (*pending)(void);

static HRESULT WINAPI present(IDirect3DDevice9 *device, const RECT *from, const RECT *to,
                              HWND window, const RGNDATA *dirty)
{
    void (*function)(void) = pending;

    pending = NULL;
    if (function)
        function();
    return real_present(device, from, to, window, dirty);
}

static HRESULT WINAPI create_device(IDirect3D9 *d3d, UINT adapter, D3DDEVTYPE type, HWND window,
                                    DWORD flags, D3DPRESENT_PARAMETERS *parameters,
                                    IDirect3DDevice9 **device)
{
    const HRESULT result =
        real_create_device(d3d, adapter, type, window, flags, parameters, device);

    if (SUCCEEDED(result) && (*device)->lpVtbl->Present != present)
        real_present = (__typeof__(real_present))patch_function((void *)&(*device)->lpVtbl->Present,
                                                                (any_function)present);
    return result;
}

void host_present_calls(void (*function)(void))
{
    pending = function;
    if (real_create_device)
        return;
    any_function create = (any_function)GetProcAddress(LoadLibraryA("d3d9.dll"), "Direct3DCreate9");
    REQUIRE(create);
    IDirect3D9 *d3d = ((__typeof__(&Direct3DCreate9))create)(D3D_SDK_VERSION);
    REQUIRE(d3d);
    real_create_device = (__typeof__(real_create_device))patch_function(
        (void *)&d3d->lpVtbl->CreateDevice, (any_function)create_device);
    RELEASE(d3d);
}
