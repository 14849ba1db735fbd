#include "player/leaks.h"

#include "resource/surface.h"
#include "resource/swap_chain.h"
#include "resource/texture.h"

/* A texture whose bytes are ours has nothing in the host's default pool. */
static bool is_leaked(const struct resource *resource, enum resource_kind kind)
{
    return resource->class->kind == kind && resource->owner == resource &&
           resource->pool == D3DPOOL_DEFAULT && resource->public_refs &&
           (kind != RESOURCE_TEXTURE || !((const struct texture *)resource)->bytes);
}

void leaks_detach(struct resources *resources)
{
    struct resource *resource;

    for (size_t cursor = 0; (resource = resource_next(resources, &cursor));) {
        if (is_leaked(resource, RESOURCE_TEXTURE))
            texture_detach((struct texture *)resource);
        else if (is_leaked(resource, RESOURCE_SURFACE))
            image_detach((struct image *)resource);
        else if (is_leaked(resource, RESOURCE_SWAP_CHAIN))
            swap_chain_detach((struct swap_chain *)resource);
    }
}

static void renew_texture(struct texture *texture)
{
    if (FAILED(texture_attach(texture)))
        texture_detach(texture);
}

static void renew_surface(struct image *surface)
{
    const struct host_image_desc desc = {
        surface->width,  surface->height,  surface->format_code,       surface->resource.usage,
        D3DPOOL_DEFAULT, surface->samples, surface->is_lockable_target};

    surface_attach(surface, &desc);
}

void leaks_renew(struct resources *resources)
{
    struct resource *resource;

    for (size_t cursor = 0; (resource = resource_next(resources, &cursor));) {
        if (is_leaked(resource, RESOURCE_TEXTURE))
            renew_texture((struct texture *)resource);
        /* The device's own buffers have their new surfaces already. */
        else if (is_leaked(resource, RESOURCE_SURFACE) && !((struct image *)resource)->host)
            renew_surface((struct image *)resource);
    }
}
