#include "resource.h"

#include "base/call.h"
#include "base/map.h"
#include "device/device.h"
#include "private_data.h"

/* Every live resource, by address, so that a pointer is checked before it is followed. */
static struct map live;

bool resource_init(struct resource *resource, const struct resource_class *class,
                   struct device *device, struct resource *owner, D3DPOOL pool, DWORD usage)
{
    resource->iface.lpVtbl = class->vtable;
    resource->class = class;
    resource->device = device;
    resource->owner = owner ? owner : resource;
    resource->holds = owner ? 0 : 1;
    resource->pool = pool;
    resource->usage = usage;
    return !device->ending && map_add(&live, (uintptr_t)resource, resource);
}

struct resource *resource_find(const struct device *device, const void *pointer, unsigned kinds)
{
    struct resource *resource = map_get(&live, (uintptr_t)pointer);

    if (!resource || resource->device != device || !(resource->class->kind & kinds))
        return NULL;
    return resource;
}

struct resource *resource_next(const struct device *device, size_t *cursor)
{
    const struct map_entry *entry;

    while ((entry = map_next(&live, cursor))) {
        struct resource *resource = entry->value;
        if (resource->device == device)
            return resource;
    }
    return NULL;
}

void resource_retire(struct resource *resource)
{
    resource->dead = true;
    map_remove(&live, (uintptr_t)resource);
    resource->class->empty(resource);
    private_data_clear(resource);
}

void resources_abandon(struct device *device)
{
    struct resource *resource;

    /* Ending one resource moves others in the map, so a walk can miss some. */
    for (bool found = true; found;) {
        found = false;
        for (size_t cursor = 0; (resource = resource_next(device, &cursor));) {
            if (!resource->references)
                continue;
            found = true;
            resource->references = 0;
            resource->holds++;
            resource_retire(resource);
        }
    }
}

static void bury_if_unused(struct resource *resource)
{
    struct graveyard *graveyard = &resource->device->graveyard;

    if (resource->references || resource->holds)
        return;
    resource_retire(resource);
    free(graveyard->graves[graveyard->next]);
    graveyard->graves[graveyard->next] = resource;
    graveyard->next = (graveyard->next + 1) % COUNT_OF(graveyard->graves);
}

void graveyard_clear(struct graveyard *graveyard)
{
    for (size_t i = 0; i < COUNT_OF(graveyard->graves); i++)
        free(graveyard->graves[i]);
    *graveyard = (struct graveyard){0};
}

void resource_hold(struct resource *resource)
{
    if (resource)
        resource->owner->holds++;
}

void resource_drop(struct resource *resource)
{
    if (!resource)
        return;
    resource->owner->holds--;
    bury_if_unused(resource->owner);
}

void *resource_lend(struct resource *resource)
{
    if (resource && !resource->owner->dead && resource->owner->references++ == 0)
        device_add_ref(resource->device);
    return resource;
}

void *resource_hand_over(struct resource *resource)
{
    resource_lend(resource);
    resource->holds--;
    return resource;
}

HRESULT resource_QueryInterface(struct resource *resource, REFIID iid, void **object)
{
    const struct resource_class *class = resource->class;

    ENTER("%p", (void *)resource);
    if (!object)
        return E_POINTER;
    *object = NULL;
    if (!iid || resource->dead)
        return E_NOINTERFACE;

    bool known = IsEqualIID(iid, &IID_IUnknown);
    for (size_t i = 0; i < COUNT_OF(class->interfaces) && class->interfaces[i]; i++)
        known = known || IsEqualIID(iid, class->interfaces[i]);
    if (!known)
        return E_NOINTERFACE;
    *object = resource_lend(resource);
    return S_OK;
}

ULONG resource_AddRef(struct resource *resource)
{
    ENTER("%p", (void *)resource);
    resource_lend(resource);
    return resource->owner->references;
}

ULONG resource_Release(struct resource *resource)
{
    struct resource *owner = resource->owner;
    struct device *device = resource->device;

    ENTER("%p", (void *)resource);
    if (!owner->references)
        return 0;
    if (--owner->references)
        return owner->references;
    bury_if_unused(owner);
    device_release(device);
    return 0;
}

HRESULT resource_GetDevice(struct resource *resource, IDirect3DDevice8 **device)
{
    ENTER("%p", (void *)resource);
    if (!device || resource->dead)
        return INVALID("the device pointer is null, or the resource has been released");
    device_add_ref(resource->device);
    *device = &resource->device->iface;
    return D3D_OK;
}

HRESULT resource_GetContainer(struct resource *resource, REFIID iid, void **container)
{
    ENTER("%p", (void *)resource);
    if (!container || resource->dead)
        return INVALID("the container pointer is null, or the resource has been released");
    /* Even a back buffer names the device, not its swap chain. */
    if (resource->owner == resource)
        return device_QueryInterface(&resource->device->iface, iid, container);
    return resource_QueryInterface(resource->owner, iid, container);
}

DWORD resource_SetPriority(struct resource *resource, DWORD priority)
{
    ENTER("%p, %lu", (void *)resource, priority);
    const DWORD old = resource->priority;
    if (resource->pool == D3DPOOL_MANAGED)
        resource->priority = priority;
    return old;
}

DWORD resource_GetPriority(struct resource *resource)
{
    ENTER("%p", (void *)resource);
    return resource->priority;
}
