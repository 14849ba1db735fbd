#include "api/object.h"

#include "api/device.h"
#include "base/call.h"

static struct device *device_of(const struct resource *resource)
{
    return device_from(resource->resources->device);
}

void *resource_add_public_ref(struct resource *resource)
{
    if (resource && !resource->owner->is_destroyed && resource->owner->public_refs++ == 0)
        device_add_ref(device_of(resource));
    return resource;
}

void *resource_make_ref_public(struct resource *resource)
{
    resource_add_public_ref(resource);
    resource->private_refs--;
    return resource;
}

HRESULT resource_QueryInterface(struct resource *resource, REFIID iid, void **object)
{
    const struct resource_class *class = resource->class;

    ENTER("%p", (void *)resource);
    if (!object)
        return E_POINTER;
    *object = NULL;
    if (!iid || resource->is_destroyed)
        return E_NOINTERFACE;

    bool known = IsEqualIID(iid, &IID_IUnknown);
    for (size_t i = 0; i < COUNT_OF(class->interfaces) && class->interfaces[i]; i++)
        known = known || IsEqualIID(iid, class->interfaces[i]);
    if (!known)
        return E_NOINTERFACE;
    *object = resource_add_public_ref(resource);
    return S_OK;
}

ULONG resource_AddRef(struct resource *resource)
{
    ENTER("%p", (void *)resource);
    resource_add_public_ref(resource);
    return resource->owner->public_refs;
}

ULONG resource_Release(struct resource *resource)
{
    struct resource *owner = resource->owner;

    ENTER("%p", (void *)resource);
    if (!owner->public_refs)
        return 0;
    if (--owner->public_refs)
        return owner->public_refs;
    struct device *device = device_of(owner);
    resource_destroy_if_unused(owner);
    device_release(device);
    return 0;
}

HRESULT resource_GetDevice(struct resource *resource, IDirect3DDevice8 **device)
{
    ENTER("%p", (void *)resource);
    if (!device || resource->is_destroyed)
        return INVALID("the device pointer is null, or the resource has been released");
    device_add_ref(device_of(resource));
    *device = resource->resources->device;
    return D3D_OK;
}

HRESULT resource_GetContainer(struct resource *resource, REFIID iid, void **container)
{
    ENTER("%p", (void *)resource);
    if (!container || resource->is_destroyed)
        return INVALID("the container pointer is null, or the resource has been released");
    /* Even a back buffer names the device, not its swap chain. */
    if (resource->owner == resource)
        return device_query(device_of(resource), iid, container);
    return resource_QueryInterface(resource->owner, iid, container);
}

DWORD resource_SetPriority(struct resource *resource, DWORD priority)
{
    ENTER("%p, %lu", (void *)resource, priority);
    const DWORD old = resource->priority;
    if (resource->pool != D3DPOOL_MANAGED || priority == old)
        return old;
    IGNORED("priorities, which leaves it to the host what to evict");
    resource->priority = priority;
    return old;
}

DWORD resource_GetPriority(struct resource *resource)
{
    ENTER("%p", (void *)resource);
    return resource->priority;
}

HRESULT resource_SetPrivateData(struct resource *resource, REFGUID tag, const void *data,
                                DWORD size, DWORD flags)
{
    ENTER("%p, %lu bytes, flags %#lx", (void *)resource, size, flags);
    if (resource->is_destroyed)
        return INVALID("the resource has been released");
    return private_data_set(&resource->private_data, tag, data, size, flags);
}

HRESULT resource_GetPrivateData(struct resource *resource, REFGUID tag, void *data, DWORD *size)
{
    ENTER("%p", (void *)resource);
    return private_data_get(&resource->private_data, tag, data, size);
}

HRESULT resource_FreePrivateData(struct resource *resource, REFGUID tag)
{
    ENTER("%p", (void *)resource);
    return private_data_free(&resource->private_data, tag);
}
