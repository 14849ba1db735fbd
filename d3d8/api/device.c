#include "api/device.h"

#include <string.h>

#include "api/caps.h"
#include "api/classes.h"
#include "api/methods.h"
#include "api/present_parameters.h"
#include "api/released.h"
#include "api/reset.h"
#include "base/call.h"
#include "base/quarantine.h"
#include "host/device.h"
#include "host/texture.h"
#include "inspect/inspect.h"
#include "resource/surface.h"
#include "vertex/shader.h"

enum {
    PROCESSING_MODES = D3DCREATE_SOFTWARE_VERTEXPROCESSING | D3DCREATE_HARDWARE_VERTEXPROCESSING |
                       D3DCREATE_MIXED_VERTEXPROCESSING,
};

static void destroy(struct device *device)
{
    /* The game's private objects are released here, and might take and drop a reference. */
    device->references = 1;
    device->resources.ending = true;

    device_stop(device);
    map_clear(&device->state_blocks.objects, state_block_destroy);
    map_clear(&device->vertex_shaders.objects, vertex_shader_destroy);
    map_clear(&device->pixel_shaders.objects, pixel_shader_destroy);
    pipeline_release(&device->pipeline);
    patches_clear(&device->patches);
    resources_abandon(&device->resources);
    inspect_on_device_ended();

    /* Both send window messages, and the game may answer with calls that use what follows. */
    host_close_device(device->host);
    player_on_device_ended(&device->player);

    state_release(&device->state);
    palettes_clear(&device->palettes);
    resource_release_private_ref((struct resource *)device->auto_depth_buffer);
    resource_release_private_ref((struct resource *)device->swap_chain);
    resources_clear(&device->resources);
    packs_on_device_ended(device->packs);
    host_destroy(device->host);
    direct3d_release(device->direct3d);
    device->references = 0;
    device->iface.lpVtbl = &released_device_vtable;
    quarantine_add(QUARANTINE_DEVICES, device);
}

ULONG device_add_ref(struct device *device)
{
    return device->references ? ++device->references : 0;
}

ULONG device_release(struct device *device)
{
    if (!device->references || --device->references)
        return device->references;
    destroy(device);
    return 0;
}

static HRESULT assemble_parts(struct device *device)
{
    const DWORD flags = device->creation.BehaviorFlags;
    const struct pipeline_parts parts = {device->host, &device->state, &device->resources,
                                         &device->palettes, &device->pixel_shaders};

    caps_from_host(host_caps(device->host), &device->caps);
    device->resources.host = device->host;
    device->resources.device = &device->iface;
    device->resources.in_software = flags & D3DCREATE_SOFTWARE_VERTEXPROCESSING;
    video_memory_init(&device->resources.video_memory, settings_get()->video_memory,
                      host_available_memory(device->host));
    pipeline_init(&device->pipeline, &parts, flags);
    player_on_device_made(&device->player, &device->pipeline);
    device->packs = packs_on_device_made(&device->resources);
    if (inspect_on_device_made())
        device->pipeline.on_draw = inspect_on_draw;
    device->swap_chain = swap_chain_create_detached(&device->resources, &swap_chain_class);
    device->auto_depth_buffer =
        surface_create_detached(&device->resources, &surface_class, D3DUSAGE_DEPTHSTENCIL);
    return device->swap_chain && device->auto_depth_buffer ? D3D_OK : NO_MEMORY();
}

HRESULT device_create(struct direct3d *direct3d, const D3DDEVICE_CREATION_PARAMETERS *creation,
                      D3DPRESENT_PARAMETERS8 *parameters, IDirect3DDevice8 **created)
{
    const struct host_adapter adapter = {&direct3d->host, creation->AdapterOrdinal,
                                         creation->DeviceType};
    const DWORD mode = creation->BehaviorFlags & PROCESSING_MODES;
    D3DPRESENT_PARAMETERS wanted;

    HRESULT result = present_parameters_to_host(parameters, &wanted);
    if (FAILED(result))
        return result;
    if (!mode || (mode & (mode - 1)))
        return INVALID("flags %#lx must name one kind of vertex processing",
                       creation->BehaviorFlags);
    if ((creation->BehaviorFlags & D3DCREATE_PUREDEVICE) &&
        mode != D3DCREATE_HARDWARE_VERTEXPROCESSING)
        return INVALID("a pure device needs hardware vertex processing");

    struct device *device = calloc(1, sizeof(*device));
    if (!device || !(device->host = host_create(adapter))) {
        free(device);
        return NO_MEMORY();
    }
    device->iface.lpVtbl = &device_vtable;
    device->references = 1;
    device->direct3d = direct3d;
    device->creation = *creation;
    direct3d_add_ref(direct3d);

    device_plan(device, adapter, parameters, &wanted);
    result =
        host_open_device(device->host, creation->hFocusWindow, creation->BehaviorFlags, &wanted);
    if (SUCCEEDED(result))
        result = assemble_parts(device);
    if (SUCCEEDED(result))
        result = device_start(device, parameters, &wanted);
    if (FAILED(result))
        destroy(device);
    else
        *created = &device->iface;
    return result;
}

HRESULT device_query(struct device *device, REFIID iid, void **object)
{
    if (!object)
        return E_POINTER;
    *object = NULL;
    if (!iid || (!IsEqualIID(iid, &IID_IUnknown) && !IsEqualIID(iid, &IID_IDirect3DDevice8)))
        return E_NOINTERFACE;
    device_add_ref(device);
    *object = &device->iface;
    return S_OK;
}

HRESULT METHOD device_QueryInterface(IDirect3DDevice8 *iface, REFIID iid, void **object)
{
    ENTER("%p", (void *)iface);
    return device_query(device_from(iface), iid, object);
}

ULONG METHOD device_AddRef(IDirect3DDevice8 *iface)
{
    ENTER("%p", (void *)iface);
    return device_add_ref(device_from(iface));
}

ULONG METHOD device_Release(IDirect3DDevice8 *iface)
{
    ENTER("%p", (void *)iface);
    return device_release(device_from(iface));
}

UINT METHOD device_GetAvailableTextureMem(IDirect3DDevice8 *iface)
{
    ENTER("%p", (void *)iface);
    return video_memory_available(&device_from(iface)->resources.video_memory);
}

/* D3D9 evicts all managed resources or none, and all is at least as much as was asked. */
HRESULT METHOD device_ResourceManagerDiscardBytes(IDirect3DDevice8 *iface, DWORD bytes)
{
    ENTER("%lu", bytes);
    return host_textures_evict(device_from(iface)->host);
}

HRESULT METHOD device_GetDirect3D(IDirect3DDevice8 *iface, IDirect3D8 **direct3d)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    if (!direct3d)
        return INVALID("the result pointer is null");
    direct3d_add_ref(device->direct3d);
    *direct3d = &device->direct3d->iface;
    return D3D_OK;
}

HRESULT METHOD device_GetDeviceCaps(IDirect3DDevice8 *iface, D3DCAPS8 *caps)
{
    const struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    if (!caps)
        return INVALID("the caps pointer is null");
    *caps = device->caps;
    if (device->resources.in_software ||
        ((device->creation.BehaviorFlags & D3DCREATE_MIXED_VERTEXPROCESSING) &&
         device->state.render[D3D8_RS_SOFTWAREVERTEXPROCESSING]))
        caps_for_software(caps);
    return D3D_OK;
}

HRESULT METHOD device_GetCreationParameters(IDirect3DDevice8 *iface,
                                            D3DDEVICE_CREATION_PARAMETERS *parameters)
{
    ENTER("%p", (void *)iface);
    if (!parameters)
        return INVALID("the result pointer is null");
    *parameters = device_from(iface)->creation;
    return D3D_OK;
}

/* The first four queries are for the debug runtime. The rest go to the driver, and S_FALSE is how
 * one says that it does not know the query. */
HRESULT METHOD device_GetInfo(IDirect3DDevice8 *iface, DWORD query, void *info, DWORD size)
{
    const DWORD vertex_cache_query = 4, vertex_cache_size = 16;

    ENTER("%p, query %lu, %lu bytes", (void *)iface, query, size);
    if (!info || !size)
        return INVALID("there is no room for an answer");
    if (query == vertex_cache_query)
        memset(info, 0, min(size, vertex_cache_size));
    return query < vertex_cache_query ? E_FAIL : S_FALSE;
}
