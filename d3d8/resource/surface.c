#include "resource/surface.h"

#include "base/call.h"
#include "host/image.h"

struct image *surface_create_detached(struct resources *family, const struct resource_class *class,
                                      DWORD usage)
{
    struct image *surface = calloc(1, sizeof(*surface));

    if (!surface ||
        !resource_init(&surface->resource, class, family, NULL, D3DPOOL_DEFAULT, usage)) {
        free(surface);
        return NULL;
    }
    image_describe(surface, D3DFMT_X8R8G8B8, 1, 1, 1);
    return surface;
}

HRESULT surface_describe_as_host(struct image *surface)
{
    const struct host_image_shape *shape = &surface->host.shape;

    if (!format_find(shape->format))
        return INVALID("D3D8 has no format %#x", shape->format);
    surface->samples = shape->samples;
    image_describe(surface, shape->format, shape->width, shape->height, 1);
    image_count_memory(surface);
    return D3D_OK;
}

HRESULT surface_attach(struct image *surface, const struct host_image_shape *shape)
{
    HRESULT result = image_check_size(shape->format, shape->width, shape->height, 1);

    if (FAILED(result))
        return result;
    if (shape->samples == D3DMULTISAMPLE_NONMASKABLE || shape->samples > D3DMULTISAMPLE_16_SAMPLES)
        return INVALID("there is no multisample type %u", shape->samples);
    result = host_image_create(surface->resource.family->host, shape, &surface->host);
    return FAILED(result) ? result : surface_describe_as_host(surface);
}

static HRESULT attach_memory(struct image *surface, const struct host_image_shape *shape)
{
    HRESULT result = image_check_size(shape->format, shape->width, shape->height, 1);

    if (FAILED(result))
        return result;
    surface->resource.pool = D3DPOOL_SYSTEMMEM;
    image_describe(surface, shape->format, shape->width, shape->height, 1);
    if (!format_is_expanded(surface->format)) {
        result = host_image_create(surface->resource.family->host, shape, &surface->host);
        if (SUCCEEDED(result))
            return result;
        if (!image_can_be_ours(surface->format, shape->width, shape->height))
            return REFUSE(result, "the host has no surface of %ux%u in format %#x", shape->width,
                          shape->height, shape->format);
    }
    surface->bytes = calloc(1, image_size(surface));
    return surface->bytes ? D3D_OK : NO_MEMORY();
}

HRESULT surface_create(struct resources *family, const struct resource_class *class,
                       const struct host_image_shape *shape, struct image **created)
{
    struct image *surface = surface_create_detached(family, class, shape->usage);
    if (!surface)
        return NO_MEMORY();

    HRESULT result = shape->usage ? surface_attach(surface, shape) : attach_memory(surface, shape);
    if (SUCCEEDED(result) && shape->usage)
        result = video_memory_check(&family->video_memory);
    if (FAILED(result))
        resource_drop(&surface->resource);
    else
        *created = surface;
    return result;
}
