#include "api/reset.h"
#include "api/methods.h"
#include "api/present_parameters.h"
#include "api/target.h"
#include "base/call.h"
#include "host/device.h"
#include "host/target.h"
#include "player/leaks.h"
#include "resource/buffer.h"
#include "resource/surface.h"
#include "screen/focus.h"
#include "state/tables.h"

/* Only public references count: our private ones must not make a game's Reset fail. */
static const struct resource *find_reset_blocker(const struct resources *resources)
{
    const struct resource *resource;

    for (size_t cursor = 0; (resource = resource_next(resources, &cursor));) {
        if (resource->pool == D3DPOOL_DEFAULT && resource->public_refs)
            return resource;
    }
    return NULL;
}

void device_stop(struct device *device)
{
    const struct map_entry *block;
    struct resource *resource;

    device->needs_reset = true;
    device->in_scene = false;
    host_stop(device->host);
    player_on_device_stopped(&device->player);
    packs_on_device_stopped(device->packs);
    staging_clear(&device->resources.staging);

    state_block_destroy(device->recording);
    device->recording = NULL;
    state_release(&device->state);
    for (size_t cursor = 0; (block = map_next(&device->state_blocks.objects, &cursor));)
        state_block_drop_default_pool(block->value);
    target_remember(device, NULL, NULL);
    for (size_t cursor = 0; (resource = resource_next(&device->resources, &cursor));) {
        if (resource->class->kind & (RESOURCE_VERTEX_BUFFER | RESOURCE_INDEX_BUFFER))
            host_copy_drop(&((struct buffer *)resource)->copy);
    }
    if (device->auto_depth_buffer)
        image_detach(device->auto_depth_buffer);
    if (device->swap_chain)
        swap_chain_detach(device->swap_chain);
}

static HWND window_of(const struct device *device, const D3DPRESENT_PARAMETERS8 *parameters)
{
    return parameters->hDeviceWindow ? parameters->hDeviceWindow : device->creation.hFocusWindow;
}

void device_plan(struct device *device, struct host_adapter adapter,
                 const D3DPRESENT_PARAMETERS8 *parameters, D3DPRESENT_PARAMETERS *wanted)
{
    player_on_buffers_wanted(&device->player, device->host, adapter, window_of(device, parameters),
                             wanted);
}

static HRESULT make_buffers(struct device *device, const D3DPRESENT_PARAMETERS *wanted)
{
    struct image *target = device->swap_chain->back_buffers[0];
    struct image *depth = wanted->EnableAutoDepthStencil ? device->auto_depth_buffer : NULL;

    HRESULT result = swap_chain_attach(device->swap_chain, wanted, true);
    if (SUCCEEDED(result) && depth)
        result = surface_attach(depth, &(struct host_image_desc){
                                           .width = target->width,
                                           .height = target->height,
                                           .format = wanted->AutoDepthStencilFormat,
                                           .usage = D3DUSAGE_DEPTHSTENCIL,
                                           .samples = target->samples,
                                       });
    if (FAILED(result))
        return result;
    player_on_buffers_made(&device->player, device->swap_chain, depth, wanted);
    host_set_targets(device->host, target->host, depth ? depth->host : NULL);
    target_remember(device, target, depth);
    return D3D_OK;
}

HRESULT device_start(struct device *device, const D3DPRESENT_PARAMETERS8 *parameters,
                     const D3DPRESENT_PARAMETERS *wanted)
{
    const HRESULT result = make_buffers(device, wanted);
    if (FAILED(result))
        return result;

    device->swap_chain->window = window_of(device, parameters);
    device->is_full_screen = !parameters->Windowed;
    device->needs_reset = device->in_scene = false;
    device->clip_status = (D3DCLIPSTATUS8){0, UINT32_MAX};
    state_release(&device->state);
    state_set_defaults(&device->state, &(struct state_origin){
                                           .viewport = target_viewport(device),
                                           .largest_point = device->caps.MaxPointSize,
                                           .has_depth = device->depth_buffer,
                                           .in_software = device->resources.in_software,
                                       });
    host_wait_until_ready(device->host);
    player_on_device_started(&device->player);
    return D3D_OK;
}

static HRESULT cooperative_level(struct device *device)
{
    const HRESULT hosts = host_test_cooperation(device->host);

    return hosts == D3D_OK && device->is_full_screen ? focus_device_state() : hosts;
}

static HRESULT reset(struct device *device, D3DPRESENT_PARAMETERS8 *parameters)
{
    D3DPRESENT_PARAMETERS host_parameters;

    HRESULT result = present_parameters_to_host(parameters, &host_parameters);
    if (FAILED(result))
        return result;
    if (cooperative_level(device) == D3DERR_DEVICELOST)
        return REFUSE(D3DERR_DEVICELOST, "the device cannot be reset until it has the focus again");

    const struct resource *blocker = find_reset_blocker(&device->resources);
    const bool forced = device->player.settings->force_reset;
    if (blocker && !forced) {
        device->needs_reset = true;
        return REFUSE(D3DERR_DEVICELOST,
                      "the game still refers to a default-pool resource of type %u",
                      blocker->class->type);
    }

    device_stop(device);
    if (forced)
        leaks_detach(&device->resources);
    device_plan(device, host_get_adapter(device->host), parameters, &host_parameters);
    result = host_reset(device->host, &host_parameters);
    if (SUCCEEDED(result))
        result = device_start(device, parameters, &host_parameters);
    if (SUCCEEDED(result) && forced)
        leaks_renew(&device->resources);
    return result;
}

HRESULT METHOD device_Reset(IDirect3DDevice8 *iface, D3DPRESENT_PARAMETERS8 *parameters)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    lock_wait_for_present();
    /* The host's Reset sends window messages, and games answer WM_SIZE with a Reset. */
    if (device->resetting || device->resources.ending)
        return REFUSE(D3DERR_DEVICELOST, "a Reset or the last Release is under way");
    device->resetting = true;
    device_add_ref(device);
    const HRESULT result = reset(device, parameters);
    device->resetting = false;
    device_release(device);
    return result;
}

HRESULT METHOD device_TestCooperativeLevel(IDirect3DDevice8 *iface)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    if (device->resources.ending)
        return D3DERR_DEVICELOST;
    const HRESULT result = cooperative_level(device);
    return result == D3D_OK && device->needs_reset && !device->resetting ? D3DERR_DEVICENOTRESET
                                                                         : result;
}
