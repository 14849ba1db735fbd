/* Reset, and lost devices. */
#include "base/call.h"
#include "device.h"
#include "player/leaks.h"
#include "resource/buffer.h"

/* Only the game's own references count: nothing that we hold may stand in its way. */
static const struct resource *find_obstacle(const struct device *device)
{
    const struct resource *resource;

    for (size_t cursor = 0; (resource = resource_next(device, &cursor));) {
        if (resource->pool == D3DPOOL_DEFAULT && resource->references)
            return resource;
    }
    return NULL;
}

void device_release_host_resources(struct device *device)
{
    struct resource *resource;

    batch_release(device);
    if (device->started)
        IDirect3DQuery9_Release(device->started);
    device->started = NULL;
    player_release_host_resources(&device->player);
    for (DWORD stage = 0; stage < TEXTURE_STAGES; stage++) {
        if (device->state.textures[stage].resource)
            IDirect3DDevice9_SetTexture(device->host, stage, NULL);
    }
    device->needs_reset = true;

    state_block_destroy(device->recording);
    device->recording = NULL;
    state_release(&device->state);
    state_blocks_drop_default_pool(device);
    target_remember(device, NULL, NULL);
    for (size_t cursor = 0; (resource = resource_next(device, &cursor));) {
        if (resource->class->kind & (RESOURCE_VERTEX_BUFFER | RESOURCE_INDEX_BUFFER))
            buffer_release_host_copy((struct buffer *)resource);
    }
    if (device->auto_depth_buffer)
        image_detach(device->auto_depth_buffer);
    if (device->swap_chain)
        swap_chain_detach(device->swap_chain);
}

/* Wine clears a new back buffer on its own thread, and borrows the window's pixel format for the
 * while. A game must find its window as it left it. */
static void wait_for_the_host(struct device *device)
{
    const DWORD most_milliseconds = 1000, start = GetTickCount();
    IDirect3DQuery9 *query;

    if (FAILED(IDirect3DDevice9_CreateQuery(device->host, D3DQUERYTYPE_EVENT, &query)))
        return;
    device->started = query;
    IDirect3DQuery9_Issue(query, D3DISSUE_END);
    while (IDirect3DQuery9_GetData(query, NULL, 0, D3DGETDATA_FLUSH) == S_FALSE &&
           GetTickCount() - start < most_milliseconds)
        Sleep(1);
}

HRESULT device_start(struct device *device, const D3DPRESENT_PARAMETERS *host_parameters)
{
    const bool has_depth = host_parameters->EnableAutoDepthStencil;
    IDirect3DSwapChain9 *swap_chain;
    IDirect3DSurface9 *depth;

    HRESULT result = HOST(IDirect3DDevice9_GetSwapChain(device->host, 0, &swap_chain));
    if (SUCCEEDED(result))
        result = swap_chain_attach(device->swap_chain, swap_chain, host_parameters);
    if (SUCCEEDED(result) && has_depth) {
        result = HOST(IDirect3DDevice9_GetDepthStencilSurface(device->host, &depth));
        if (SUCCEEDED(result))
            result = surface_attach(device->auto_depth_buffer, depth);
    }
    if (FAILED(result))
        return result;

    device->needs_reset = device->in_scene = false;
    device->bindings = (struct bindings){0};
    device->clip_status = (D3DCLIPSTATUS8){0, D3DCS_ALL};
    antialias_start(device, host_parameters);
    target_remember(device, device->swap_chain->back_buffers[0],
                    has_depth ? device->auto_depth_buffer : NULL);
    state_release(&device->state);
    state_set_defaults(device);
    wait_for_the_host(device);
    return D3D_OK;
}

static HRESULT reset(struct device *device, D3DPRESENT_PARAMETERS8 *parameters)
{
    D3DPRESENT_PARAMETERS host_parameters;

    HRESULT result = present_parameters_to_host(parameters, &host_parameters);
    if (FAILED(result))
        return result;
    if (IDirect3DDevice9_TestCooperativeLevel(device->host) == D3DERR_DEVICELOST)
        return REFUSE(D3DERR_DEVICELOST, "the device cannot be reset until it has the focus again");

    batch_flush(device);
    const struct resource *obstacle = find_obstacle(device);
    const bool forced = device->player.settings->force_reset;
    if (obstacle && !forced) {
        device->needs_reset = true;
        return REFUSE(D3DERR_DEVICELOST,
                      "the game still refers to a default-pool resource of type %u",
                      obstacle->class->type);
    }

    if (device->in_scene)
        IDirect3DDevice9_EndScene(device->host);
    device->in_scene = false;
    bindings_set_format(device, &(struct host_format){.fvf = D3DFVF_XYZ});
    device_release_host_resources(device);
    if (forced)
        leaks_detach(device);
    result = HOST(IDirect3DDevice9_Reset(device->host, &host_parameters));
    if (SUCCEEDED(result))
        result = device_start(device, &host_parameters);
    if (SUCCEEDED(result) && forced)
        leaks_renew(device);
    return result;
}

HRESULT WINAPI device_Reset(IDirect3DDevice8 *iface, D3DPRESENT_PARAMETERS8 *parameters)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    /* The host's Reset sends window messages, and games answer WM_SIZE with a Reset. */
    if (device->resetting || device->ending)
        return REFUSE(D3DERR_DEVICELOST, "a Reset or the last Release is under way");
    device->resetting = true;
    device_add_ref(device);
    const HRESULT result = reset(device, parameters);
    if (SUCCEEDED(result))
        window_arrange(device, parameters);
    device->resetting = false;
    device_release(device);
    return result;
}

HRESULT WINAPI device_TestCooperativeLevel(IDirect3DDevice8 *iface)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    if (device->ending)
        return D3DERR_DEVICELOST;
    const HRESULT result = IDirect3DDevice9_TestCooperativeLevel(device->host);
    return result == D3D_OK && device->needs_reset && !device->resetting ? D3DERR_DEVICENOTRESET
                                                                         : result;
}
