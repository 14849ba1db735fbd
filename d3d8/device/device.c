/* The device's lifetime, and what it says of itself. */
#include "device.h"

#include <string.h>

#include "base/call.h"
#include "direct3d/caps.h"
#include "shader/pass_through.h"
#include "shader/pixel_shader.h"

enum {
    PROCESSING_MODES = D3DCREATE_SOFTWARE_VERTEXPROCESSING | D3DCREATE_HARDWARE_VERTEXPROCESSING |
                       D3DCREATE_MIXED_VERTEXPROCESSING,
    /* Never pure: that only forbids Get calls, and we answer those ourselves. */
    HOST_FLAGS = PROCESSING_MODES | D3DCREATE_FPU_PRESERVE | D3DCREATE_MULTITHREADED |
                 D3DCREATE_DISABLE_DRIVER_MANAGEMENT,
    /* Games keep this figure in an int, and add to it. */
    MOST_TEXTURE_MEMORY = 1 << 30,
};

static void destroy(struct device *device)
{
    /* The game's private objects are released here, and might take and drop a reference. */
    device->references = 1;
    device->ending = true;

    device_release_host_resources(device);
    map_clear(&device->state_blocks.objects, state_block_destroy);
    map_clear(&device->vertex_shaders.objects, vertex_shader_destroy);
    map_clear(&device->pixel_shaders.objects, pixel_shader_destroy);
    map_clear(&device->pass_throughs, pass_through_destroy);
    patches_clear(&device->patches);
    resources_abandon(device);

    /* Both send window messages, and the game may answer with calls that use what follows. */
    player_stop(&device->player);
    IDirect3DDevice9_Release(device->host);

    state_release(&device->state);
    map_clear(&device->palettes.by_number, free);
    resource_drop((struct resource *)device->auto_depth_buffer);
    resource_drop((struct resource *)device->swap_chain);
    graveyard_clear(&device->graveyard);
    direct3d_release(device->direct3d);
    free(device);
}

ULONG device_add_ref(struct device *device)
{
    return ++device->references;
}

ULONG device_release(struct device *device)
{
    if (--device->references)
        return device->references;
    destroy(device);
    return 0;
}

static HRESULT choose_host_flags(IDirect3D9 *host, const D3DDEVICE_CREATION_PARAMETERS *creation,
                                 DWORD *flags)
{
    const DWORD mode = creation->BehaviorFlags & PROCESSING_MODES;
    D3DCAPS9 caps;

    if (!mode || (mode & (mode - 1)))
        return INVALID("flags %#lx must name one kind of vertex processing",
                       creation->BehaviorFlags);
    *flags = creation->BehaviorFlags & HOST_FLAGS;
    /* The pass-through shaders must run somewhere. */
    if (SUCCEEDED(IDirect3D9_GetDeviceCaps(host, creation->AdapterOrdinal, creation->DeviceType,
                                           &caps)) &&
        caps.VertexShaderVersion < D3DVS_VERSION(1, 1))
        *flags = (*flags & ~(DWORD)PROCESSING_MODES) | D3DCREATE_SOFTWARE_VERTEXPROCESSING;
    return D3D_OK;
}

static HRESULT complete(struct device *device, const D3DPRESENT_PARAMETERS *host_parameters)
{
    D3DCAPS9 caps;

    const HRESULT result = HOST(IDirect3DDevice9_GetDeviceCaps(device->host, &caps));
    if (FAILED(result))
        return result;
    caps_from_host(&caps, &device->caps);
    batch_init(&device->batch);
    device->swap_chain = swap_chain_create_detached(device);
    device->auto_depth_buffer = surface_create_detached(device, D3DUSAGE_DEPTHSTENCIL);
    if (!device->swap_chain || !device->auto_depth_buffer)
        return NO_MEMORY();
    return device_start(device, host_parameters);
}

HRESULT device_create(struct direct3d *direct3d, const D3DDEVICE_CREATION_PARAMETERS *creation,
                      D3DPRESENT_PARAMETERS8 *parameters, IDirect3DDevice8 **created)
{
    D3DPRESENT_PARAMETERS host_parameters;
    DWORD host_flags;

    HRESULT result = present_parameters_to_host(parameters, &host_parameters);
    if (SUCCEEDED(result))
        result = choose_host_flags(direct3d->host, creation, &host_flags);
    if (FAILED(result))
        return result;

    struct device *device = calloc(1, sizeof(*device));
    if (!device)
        return NO_MEMORY();
    /* The host puts the x87 in 24-bit mode here, unless the flags forbid it, just as D3D8 does. */
    result = HOST(IDirect3D9_CreateDevice(direct3d->host, creation->AdapterOrdinal,
                                          creation->DeviceType, creation->hFocusWindow, host_flags,
                                          &host_parameters, &device->host));
    if (FAILED(result)) {
        free(device);
        return result;
    }

    device->iface.lpVtbl = &device_vtable;
    device->references = 1;
    device->direct3d = direct3d;
    device->creation = *creation;
    device->host_flags = host_flags;
    device->player.settings = settings_get();
    direct3d_add_ref(direct3d);
    result = complete(device, &host_parameters);
    if (SUCCEEDED(result))
        window_arrange(device, parameters);
    if (FAILED(result))
        destroy(device);
    else
        *created = &device->iface;
    return result;
}

HRESULT WINAPI device_QueryInterface(IDirect3DDevice8 *iface, REFIID iid, void **object)
{
    ENTER("%p", (void *)iface);
    if (!object)
        return E_POINTER;
    *object = NULL;
    if (!iid || (!IsEqualIID(iid, &IID_IUnknown) && !IsEqualIID(iid, &IID_IDirect3DDevice8)))
        return E_NOINTERFACE;
    device_add_ref(device_from(iface));
    *object = iface;
    return S_OK;
}

ULONG WINAPI device_AddRef(IDirect3DDevice8 *iface)
{
    ENTER("%p", (void *)iface);
    return device_add_ref(device_from(iface));
}

ULONG WINAPI device_Release(IDirect3DDevice8 *iface)
{
    ENTER("%p", (void *)iface);
    return device_release(device_from(iface));
}

UINT WINAPI device_GetAvailableTextureMem(IDirect3DDevice8 *iface)
{
    ENTER("%p", (void *)iface);
    const UINT available = IDirect3DDevice9_GetAvailableTextureMem(device_from(iface)->host);
    return min(available, MOST_TEXTURE_MEMORY);
}

/* D3D9 evicts all managed resources or none, and all is at least as much as was asked. */
HRESULT WINAPI device_ResourceManagerDiscardBytes(IDirect3DDevice8 *iface, DWORD bytes)
{
    struct device *device = device_from(iface);

    ENTER("%lu", bytes);
    batch_flush(device);
    return HOST(IDirect3DDevice9_EvictManagedResources(device->host));
}

HRESULT WINAPI device_GetDirect3D(IDirect3DDevice8 *iface, IDirect3D8 **direct3d)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    if (!direct3d)
        return INVALID("the result pointer is null");
    direct3d_add_ref(device->direct3d);
    *direct3d = &device->direct3d->iface;
    return D3D_OK;
}

HRESULT WINAPI device_GetDeviceCaps(IDirect3DDevice8 *iface, D3DCAPS8 *caps)
{
    ENTER("%p", (void *)iface);
    if (!caps)
        return INVALID("the caps pointer is null");
    *caps = device_from(iface)->caps;
    return D3D_OK;
}

HRESULT WINAPI device_GetCreationParameters(IDirect3DDevice8 *iface,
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
HRESULT WINAPI device_GetInfo(IDirect3DDevice8 *iface, DWORD query, void *info, DWORD size)
{
    const DWORD vertex_cache_query = 4, vertex_cache_size = 16;

    ENTER("%p, query %lu, %lu bytes", (void *)iface, query, size);
    if (!info || !size)
        return INVALID("there is no room for an answer");
    if (query == vertex_cache_query)
        memset(info, 0, min(size, vertex_cache_size));
    return query < vertex_cache_query ? E_FAIL : S_FALSE;
}
