#include "resource/surface.h"

#include "base/call.h"
#include "host/image.h"

struct image *surface_create_detached(struct resources *resources,
                                      const struct resource_class *class, DWORD usage)
{
    struct image *surface = calloc(1, sizeof(*surface));

    if (!surface ||
        !resource_init(&surface->resource, class, resources, NULL, D3DPOOL_DEFAULT, usage)) {
        free(surface);
        return NULL;
    }
    image_describe(surface, D3DFMT_X8R8G8B8, 1, 1, 1);
    return surface;
}

HRESULT surface_describe_as_host(struct image *surface)
{
    const struct host_image_desc *desc = host_image_describe(surface->host);

    if (!format_find(desc->format))
        return INVALID("D3D8 has no format %#x", desc->format);
    surface->samples = desc->samples;
    surface->is_lockable_target = desc->is_lockable;
    image_describe(surface, desc->format, desc->width, desc->height, 1);
    image_count_memory(surface);
    return D3D_OK;
}

HRESULT surface_attach(struct image *surface, const struct host_image_desc *desc)
{
    HRESULT result = image_check_size(desc->format, desc->width, desc->height, 1);

    if (FAILED(result))
        return result;
    if (desc->samples == D3DMULTISAMPLE_NONMASKABLE || desc->samples > D3DMULTISAMPLE_16_SAMPLES)
        return INVALID("there is no multisample type %u", desc->samples);
    result = host_image_create(surface->resource.resources->host, desc, &surface->host);
    return FAILED(result) ? result : surface_describe_as_host(surface);
}

static HRESULT attach_memory(struct image *surface, const struct host_image_desc *desc)
{
    HRESULT result = image_check_size(desc->format, desc->width, desc->height, 1);

    if (FAILED(result))
        return result;
    surface->resource.pool = D3DPOOL_SYSTEMMEM;
    image_describe(surface, desc->format, desc->width, desc->height, 1);
    if (!format_is_expanded(surface->format)) {
        result = host_image_create(surface->resource.resources->host, desc, &surface->host);
        if (SUCCEEDED(result))
            return result;
        if (!image_can_be_ours(surface->format, desc->width, desc->height))
            return REFUSE(result, "the host has no surface of %ux%u in format %#x", desc->width,
                          desc->height, desc->format);
    }
    surface->bytes = calloc(1, image_size(surface));
    return surface->bytes ? D3D_OK : NO_MEMORY();
}

HRESULT surface_create(struct resources *resources, const struct resource_class *class,
                       const struct host_image_desc *desc, struct image **created)
{
    struct image *surface = surface_create_detached(resources, class, desc->usage);
    if (!surface)
        return NO_MEMORY();

    HRESULT result = desc->usage ? surface_attach(surface, desc) : attach_memory(surface, desc);
    if (SUCCEEDED(result) && desc->usage)
        result = video_memory_check(&resources->video_memory);
    if (FAILED(result))
        resource_release_private_ref(&surface->resource);
    else
        *created = surface;
    return result;
}
