/* IDirect3DSwapChain8, and the device's methods for its own. */
#include "api/classes.h"
#include "api/device.h"
#include "api/inherited.h"
#include "api/methods.h"
#include "api/present_parameters.h"
#include "base/call.h"
#include "inspect/inspect.h"
#include "screen/focus.h"

static HRESULT present(struct swap_chain *chain, const RECT *from, const RECT *to, HWND window,
                       const RGNDATA *dirty)
{
    if (chain->resource.is_destroyed)
        return INVALID("the swap chain has been released");

    struct device *device = device_from(chain->resource.resources->device);
    if (device->needs_reset)
        return REFUSE(D3DERR_DEVICELOST, "the device waits for a Reset");
    if (device->is_full_screen && FAILED(focus_device_state()))
        return REFUSE(D3DERR_DEVICELOST, "the device was lost with the focus, by on_focus_loss");
    if (!host_swap_chain_is_attached(chain->host))
        return INVALID("the swap chain was lost in a Reset");
    if (!window && chain->window && !IsWindow(chain->window))
        return INVALID("the window has been destroyed");
    if (dirty)
        IGNORED("Present's dirty region, which is only a hint");

    packs_on_present(device->packs);
    device_add_ref(device);
    resource_add_private_ref(&chain->resource);
    const HRESULT result =
        player_present(&device->player, chain, inspect_on_present(),
                       &(struct host_presentation){.from = from, .to = to, .window = window});
    resource_release_private_ref(&chain->resource);
    device_release(device);
    return result;
}

static HRESULT get_back_buffer(struct swap_chain *chain, UINT index, IDirect3DSurface8 **surface)
{
    if (!surface)
        return INVALID("the result pointer is null");
    if (index >= chain->count)
        return INVALID_UNLOGGED;
    *surface = resource_add_public_ref(&chain->back_buffers[index]->resource);
    return D3D_OK;
}

DEFINE_UNKNOWN_METHODS(swap_chain, IDirect3DSwapChain8)

static HRESULT wait_and_present(struct swap_chain *chain, const RECT *from, const RECT *to,
                                HWND window, const RGNDATA *dirty)
{
    player_before_present();
    inspect_before_present();
    ENTER("%p, window %p", (void *)chain, (void *)window);
    lock_wait_for_present();
    return present(chain, from, to, window, dirty);
}

static HRESULT METHOD swap_chain_Present(IDirect3DSwapChain8 *iface, const RECT *from,
                                         const RECT *to, HWND window, const RGNDATA *dirty)
{
    TRACE("%p, dirty region %p", (void *)iface, (const void *)dirty);
    return wait_and_present((struct swap_chain *)iface, from, to, window, dirty);
}

static HRESULT METHOD swap_chain_GetBackBuffer(IDirect3DSwapChain8 *iface, UINT index,
                                               D3DBACKBUFFER_TYPE type, IDirect3DSurface8 **surface)
{
    ENTER("%p, %u, type %u", (void *)iface, index, type);
    return get_back_buffer((struct swap_chain *)iface, index, surface);
}

static struct IDirect3DSwapChain8Vtbl vtable = {
    UNKNOWN_METHODS(swap_chain),
    swap_chain_Present,
    swap_chain_GetBackBuffer,
};

const struct resource_class swap_chain_class = {
    .vtable = &vtable,
    .kind = RESOURCE_SWAP_CHAIN,
    .interfaces = {&IID_IDirect3DSwapChain8},
    .image_class = &surface_class,
    .cleanup = swap_chain_cleanup,
};

HRESULT METHOD device_CreateAdditionalSwapChain(IDirect3DDevice8 *iface,
                                                D3DPRESENT_PARAMETERS8 *parameters,
                                                IDirect3DSwapChain8 **created)
{
    struct device *device = device_from(iface);
    D3DPRESENT_PARAMETERS host_parameters;

    ENTER("%p", (void *)iface);
    if (!created)
        return INVALID("the swap chain pointer is null");
    *created = NULL;
    HRESULT result = present_parameters_to_host(parameters, &host_parameters);
    if (FAILED(result))
        return result;
    if (device->needs_reset)
        return REFUSE(D3DERR_DEVICELOST, "the device waits for a Reset");
    if (!parameters->Windowed)
        return INVALID("an additional swap chain must be in a window");
    struct swap_chain *chain = swap_chain_create_detached(&device->resources, &swap_chain_class);
    if (!chain)
        return NO_MEMORY();

    chain->window =
        parameters->hDeviceWindow ? parameters->hDeviceWindow : device->creation.hFocusWindow;
    screen_complete_size(chain->window, &host_parameters);
    result = swap_chain_attach(chain, &host_parameters, false);
    if (FAILED(result))
        resource_release_private_ref(&chain->resource);
    else
        *created = resource_make_ref_public(&chain->resource);
    return result;
}

/* Records that this thread is inside the device's Present. NULL if it is so already, or if there is
 * no room. */
static LONG *enter_present(void)
{
    static LONG threads[16];
    const LONG thread = lock_this_thread();

    for (size_t i = 0; i < COUNT_OF(threads); i++)
        if (__atomic_load_n(&threads[i], __ATOMIC_RELAXED) == thread)
            return NULL;
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        if (!InterlockedCompareExchange(&threads[i], thread, 0))
            return &threads[i];
    return NULL;
}

/* As on Windows, this goes through the swap chain's method table, where overlays put their hook.
 * The hook runs without our lock, and is not tripped again if it calls the device's Present. */
HRESULT METHOD device_Present(IDirect3DDevice8 *iface, const RECT *from, const RECT *to,
                              HWND window, const RGNDATA *dirty)
{
    struct swap_chain *chain = device_from(iface)->swap_chain;
    LONG *slot = enter_present();

    TRACE("window %p, dirty region %p", (void *)window, (const void *)dirty);
    if (!slot)
        return wait_and_present(chain, from, to, window, dirty);
    const HRESULT result =
        IDirect3DSwapChain8_Present((IDirect3DSwapChain8 *)chain, from, to, window, dirty);
    InterlockedExchange(slot, 0);
    return result;
}

HRESULT METHOD device_GetBackBuffer(IDirect3DDevice8 *iface, UINT index, D3DBACKBUFFER_TYPE type,
                                    IDirect3DSurface8 **surface)
{
    ENTER("%u, type %u", index, type);
    if (surface)
        *surface = NULL;
    return get_back_buffer(device_from(iface)->swap_chain, index, surface);
}
