#include "player/leaks.h"

#include "base/call.h"
#include "device/device.h"
#include "resource/texture.h"

/* A texture whose bytes are ours has nothing in the host's default pool. */
static bool is_leaked(const struct resource *resource, enum resource_kind kind)
{
    return resource->class->kind == kind && resource->owner == resource &&
           resource->pool == D3DPOOL_DEFAULT && resource->references &&
           (kind != RESOURCE_TEXTURE || !((const struct texture *)resource)->bytes);
}

static void detach_texture(struct texture *texture)
{
    for (UINT i = 0; i < texture->face_count * texture->level_count; i++)
        image_detach(&texture->images[i]);
    if (texture->host.any)
        IDirect3DBaseTexture9_Release(texture->host.any);
    texture->host.any = NULL;
}

void leaks_detach(struct device *device)
{
    struct resource *resource;

    for (size_t cursor = 0; (resource = resource_next(device, &cursor));) {
        if (is_leaked(resource, RESOURCE_TEXTURE))
            detach_texture((struct texture *)resource);
        else if (is_leaked(resource, RESOURCE_SURFACE))
            image_detach((struct image *)resource);
        else if (is_leaked(resource, RESOURCE_SWAP_CHAIN))
            swap_chain_detach((struct swap_chain *)resource);
    }
}

static void renew_texture(struct texture *texture)
{
    const struct image *top = &texture->images[0];
    const struct texture_request request = {
        texture->resource.class, top->width,       top->height,    top->depth, texture->level_count,
        texture->resource.usage, top->format_code, D3DPOOL_DEFAULT};

    if (FAILED(texture_create_storage(texture, &request)))
        detach_texture(texture);
}

static void renew_surface(struct image *image)
{
    IDirect3DDevice9 *host = image->resource.device->host;
    IDirect3DSurface9 *surface;
    HRESULT result;

    if (image->resource.usage & D3DUSAGE_DEPTHSTENCIL)
        result = HOST(IDirect3DDevice9_CreateDepthStencilSurface(host, image->width, image->height,
                                                                 image->format_code, image->samples,
                                                                 0, FALSE, &surface, NULL));
    else
        result = HOST(IDirect3DDevice9_CreateRenderTarget(host, image->width, image->height,
                                                          image->format_code, image->samples, 0,
                                                          !image->samples, &surface, NULL));
    if (SUCCEEDED(result))
        surface_attach(image, surface);
}

void leaks_renew(struct device *device)
{
    struct resource *resource;

    for (size_t cursor = 0; (resource = resource_next(device, &cursor));) {
        if (is_leaked(resource, RESOURCE_TEXTURE))
            renew_texture((struct texture *)resource);
        /* The device's own buffers have their new surfaces already. */
        else if (is_leaked(resource, RESOURCE_SURFACE) && !((struct image *)resource)->host.any)
            renew_surface((struct image *)resource);
    }
}
