#include "resource/resource.h"

#include "base/quarantine.h"

bool resource_init(struct resource *resource, const struct resource_class *class,
                   struct resources *resources, struct resource *owner, D3DPOOL pool, DWORD usage)
{
    resource->iface.lpVtbl = class->vtable;
    resource->class = class;
    resource->resources = resources;
    resource->owner = owner ? owner : resource;
    resource->private_refs = owner ? 0 : 1;
    resource->pool = pool;
    resource->usage = usage;
    return !resources->ending && map_add(&resources->live, (uintptr_t)resource, resource);
}

struct resource *resource_find(const struct resources *resources, const void *pointer,
                               unsigned kinds)
{
    struct resource *resource = map_get(&resources->live, (uintptr_t)pointer);

    return resource && (resource->class->kind & kinds) ? resource : NULL;
}

struct resource *resource_next(const struct resources *resources, size_t *cursor)
{
    const struct map_entry *entry = map_next(&resources->live, cursor);

    return entry ? entry->value : NULL;
}

void resource_destroy(struct resource *resource)
{
    resource->is_destroyed = true;
    map_remove(&resource->resources->live, (uintptr_t)resource);
    resource->class->cleanup(resource);
    private_data_clear(&resource->private_data);
}

void resources_abandon(struct resources *resources)
{
    struct resource *resource;

    /* Destroying one resource moves others in the map, so a walk can miss some. */
    for (bool found = true; found;) {
        found = false;
        for (size_t cursor = 0; (resource = resource_next(resources, &cursor));) {
            if (!resource->public_refs)
                continue;
            found = true;
            resource->public_refs = 0;
            resource->private_refs++;
            resource_destroy(resource);
        }
    }
}

void resource_destroy_if_unused(struct resource *resource)
{
    if (resource->public_refs || resource->private_refs)
        return;
    resource_destroy(resource);
    quarantine_add(QUARANTINE_RESOURCES, resource);
}

void resources_clear(struct resources *resources)
{
    map_clear(&resources->live, NULL);
}

void resource_add_private_ref(struct resource *resource)
{
    if (resource)
        resource->owner->private_refs++;
}

void resource_release_private_ref(struct resource *resource)
{
    if (resource && !--resource->owner->private_refs)
        resource_destroy_if_unused(resource->owner);
}
