#include "swap_chain.h"

#include "base/call.h"
#include "device.h"
#include "player/frame_limit.h"
#include "resource/inherited.h"

HRESULT swap_chain_attach(struct swap_chain *chain, IDirect3DSwapChain9 *host,
                          const D3DPRESENT_PARAMETERS *host_parameters)
{
    const UINT wanted = min(host_parameters->BackBufferCount, MAX_BACK_BUFFERS);
    HRESULT result = D3D_OK;
    IDirect3DSurface9 *surface;

    chain->host = host;
    chain->window = host_parameters->hDeviceWindow ? host_parameters->hDeviceWindow
                                                   : chain->resource.device->creation.hFocusWindow;
    chain->back_buffer_count = 0;
    while (SUCCEEDED(result) && chain->back_buffer_count < wanted) {
        result = HOST(IDirect3DSwapChain9_GetBackBuffer(host, chain->back_buffer_count,
                                                        D3DBACKBUFFER_TYPE_MONO, &surface));
        if (SUCCEEDED(result))
            result = surface_attach(chain->back_buffers[chain->back_buffer_count], surface);
        if (SUCCEEDED(result))
            chain->back_buffer_count++;
    }
    /* Wine's Reset adds no back buffers, and a game can do with one. */
    return chain->back_buffer_count ? D3D_OK : result;
}

void swap_chain_detach(struct swap_chain *chain)
{
    for (size_t i = 0; i < MAX_BACK_BUFFERS; i++)
        image_detach(chain->back_buffers[i]);
    if (chain->host)
        IDirect3DSwapChain9_Release(chain->host);
    chain->host = NULL;
}

/* A back buffer that the game still has, or that is the render target, outlives the chain. */
static void swap_chain_empty(struct resource *resource)
{
    struct swap_chain *chain = (struct swap_chain *)resource;

    for (size_t i = 0; i < MAX_BACK_BUFFERS; i++) {
        resource_drop((struct resource *)chain->back_buffers[i]);
        chain->back_buffers[i] = NULL;
    }
    if (chain->host)
        IDirect3DSwapChain9_Release(chain->host);
    chain->host = NULL;
    chain->back_buffer_count = 0;
}

static HRESULT present(struct swap_chain *chain, const RECT *from, const RECT *to, HWND window)
{
    struct device *device = chain->resource.device;

    if (!chain->resource.dead && device->needs_reset)
        return REFUSE(D3DERR_DEVICELOST, "the device waits for a Reset");
    if (!chain->host)
        return INVALID("the swap chain has been released");
    if (!window && chain->window && !IsWindow(chain->window))
        return INVALID("the window has been destroyed");
    batch_flush(device);
    player_end_frame(device, chain);
    /* The dirty region is only a hint, which D3D8 itself never used. */
    if (chain == device->swap_chain)
        return HOST(IDirect3DDevice9_Present(device->host, from, to, window, NULL));
    return HOST(IDirect3DSwapChain9_Present(chain->host, from, to, window, NULL, 0));
}

static HRESULT get_back_buffer(struct swap_chain *chain, UINT index, IDirect3DSurface8 **surface)
{
    if (!surface || index >= chain->back_buffer_count)
        return INVALID("there is no back buffer %u, or the result pointer is null", index);
    *surface = resource_lend(&chain->back_buffers[index]->resource);
    return D3D_OK;
}

DEFINE_UNKNOWN_METHODS(swap_chain, IDirect3DSwapChain8)

static HRESULT WINAPI swap_chain_Present(IDirect3DSwapChain8 *iface, const RECT *from,
                                         const RECT *to, HWND window, const RGNDATA *dirty)
{
    frame_limit_wait();
    ENTER("%p, window %p, dirty region %p", (void *)iface, (void *)window, (const void *)dirty);
    return present((struct swap_chain *)iface, from, to, window);
}

static HRESULT WINAPI swap_chain_GetBackBuffer(IDirect3DSwapChain8 *iface, UINT index,
                                               D3DBACKBUFFER_TYPE type, IDirect3DSurface8 **surface)
{
    ENTER("%p, %u, type %u", (void *)iface, index, type);
    return get_back_buffer((struct swap_chain *)iface, index, surface);
}

static const IDirect3DSwapChain8Vtbl vtable = {
    UNKNOWN_METHODS(swap_chain),
    swap_chain_Present,
    swap_chain_GetBackBuffer,
};

static const struct resource_class class = {
    .vtable = &vtable,
    .kind = RESOURCE_SWAP_CHAIN,
    .interfaces = {&IID_IDirect3DSwapChain8},
    .empty = swap_chain_empty,
};

struct swap_chain *swap_chain_create_detached(struct device *device)
{
    struct swap_chain *chain = calloc(1, sizeof(*chain));

    if (!chain || !resource_init(&chain->resource, &class, device, NULL, D3DPOOL_DEFAULT, 0)) {
        free(chain);
        return NULL;
    }
    for (size_t i = 0; i < MAX_BACK_BUFFERS; i++) {
        chain->back_buffers[i] = surface_create_detached(device, D3DUSAGE_RENDERTARGET);
        if (!chain->back_buffers[i]) {
            resource_drop(&chain->resource);
            return NULL;
        }
    }
    return chain;
}

HRESULT WINAPI device_CreateAdditionalSwapChain(IDirect3DDevice8 *iface,
                                                D3DPRESENT_PARAMETERS8 *parameters,
                                                IDirect3DSwapChain8 **created)
{
    struct device *device = device_from(iface);
    D3DPRESENT_PARAMETERS host_parameters;
    IDirect3DSwapChain9 *host;

    ENTER("%p", (void *)iface);
    if (!created)
        return INVALID("the swap chain pointer is null");
    *created = NULL;
    HRESULT result = present_parameters_to_host(parameters, &host_parameters);
    if (FAILED(result))
        return result;
    if (device->needs_reset)
        return REFUSE(D3DERR_DEVICELOST, "the device waits for a Reset");
    struct swap_chain *chain = swap_chain_create_detached(device);
    if (!chain)
        return NO_MEMORY();

    /* Only the device's own swap chain has a depth buffer. */
    host_parameters.EnableAutoDepthStencil = FALSE;
    result =
        HOST(IDirect3DDevice9_CreateAdditionalSwapChain(device->host, &host_parameters, &host));
    if (SUCCEEDED(result))
        result = swap_chain_attach(chain, host, &host_parameters);
    if (FAILED(result))
        resource_drop(&chain->resource);
    else
        *created = resource_hand_over(&chain->resource);
    return result;
}

HRESULT WINAPI device_Present(IDirect3DDevice8 *iface, const RECT *from, const RECT *to,
                              HWND window, const RGNDATA *dirty)
{
    frame_limit_wait();
    ENTER("window %p, dirty region %p", (void *)window, (const void *)dirty);
    return present(device_from(iface)->swap_chain, from, to, window);
}

HRESULT WINAPI device_GetBackBuffer(IDirect3DDevice8 *iface, UINT index, D3DBACKBUFFER_TYPE type,
                                    IDirect3DSurface8 **surface)
{
    ENTER("%u, type %u", index, type);
    if (surface)
        *surface = NULL;
    return get_back_buffer(device_from(iface)->swap_chain, index, surface);
}
