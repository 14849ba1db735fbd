#include "resource/resource.h"

bool resource_init(struct resource *resource, const struct resource_class *class,
                   struct resources *family, struct resource *owner, D3DPOOL pool, DWORD usage)
{
    resource->iface.lpVtbl = class->vtable;
    resource->class = class;
    resource->family = family;
    resource->owner = owner ? owner : resource;
    resource->holds = owner ? 0 : 1;
    resource->pool = pool;
    resource->usage = usage;
    return !family->ending && map_add(&family->live, (uintptr_t)resource, resource);
}

struct resource *resource_find(const struct resources *family, const void *pointer, unsigned kinds)
{
    struct resource *resource = map_get(&family->live, (uintptr_t)pointer);

    return resource && (resource->class->kind & kinds) ? resource : NULL;
}

struct resource *resource_next(const struct resources *family, size_t *cursor)
{
    const struct map_entry *entry = map_next(&family->live, cursor);

    return entry ? entry->value : NULL;
}

void resource_retire(struct resource *resource)
{
    resource->dead = true;
    map_remove(&resource->family->live, (uintptr_t)resource);
    resource->class->empty(resource);
    private_data_clear(&resource->private_data);
}

void resources_abandon(struct resources *family)
{
    struct resource *resource;

    /* Ending one resource moves others in the map, so a walk can miss some. */
    for (bool found = true; found;) {
        found = false;
        for (size_t cursor = 0; (resource = resource_next(family, &cursor));) {
            if (!resource->references)
                continue;
            found = true;
            resource->references = 0;
            resource->holds++;
            resource_retire(resource);
        }
    }
}

void resource_bury_if_unused(struct resource *resource)
{
    struct resources *family = resource->family;

    if (resource->references || resource->holds)
        return;
    resource_retire(resource);
    free(family->graves[family->next_grave]);
    family->graves[family->next_grave] = resource;
    family->next_grave = (family->next_grave + 1) % COUNT_OF(family->graves);
}

void resources_clear(struct resources *family)
{
    for (size_t i = 0; i < COUNT_OF(family->graves); i++)
        free(family->graves[i]);
    map_clear(&family->live, NULL);
}

void resource_hold(struct resource *resource)
{
    if (resource)
        resource->owner->holds++;
}

void resource_drop(struct resource *resource)
{
    if (resource && !--resource->owner->holds)
        resource_bury_if_unused(resource->owner);
}
