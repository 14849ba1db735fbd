/* UpdateTexture. */
#include "base/call.h"
#include "device/device.h"
#include "texture.h"

/* The source may have larger levels on top. Gives its level count if no level matches. */
static UINT matching_level(const struct texture *source, const struct image *top)
{
    UINT level = 0;

    while (level < source->level_count && (source->images[level].width != top->width ||
                                           source->images[level].height != top->height ||
                                           source->images[level].depth != top->depth))
        level++;
    return level;
}

static HRESULT copy_levels(struct texture *source, UINT skipped, struct texture *target)
{
    const UINT levels = min(source->level_count - skipped, target->level_count);
    HRESULT result = D3D_OK;

    for (UINT i = 0; SUCCEEDED(result) && i < target->face_count * levels; i++) {
        struct image *image = texture_image(target, i / levels, i % levels);
        const struct region whole = {image_whole_box(image), image_whole_box(image)};
        result = image_copy(texture_image(source, i / levels, skipped + i % levels), image, &whole);
    }
    return result;
}

/* Gives the host a source that is just like the target. */
static HRESULT update_by_way_of_copy(struct texture *source, UINT skipped, struct texture *target)
{
    struct device *device = target->resource.device;
    const struct image *top = &target->images[0];
    const struct texture_request request = {
        .class = target->resource.class,
        .width = top->width,
        .height = top->height,
        .depth = top->depth,
        .levels = min(source->level_count - skipped, target->level_count),
        .format = top->format_code,
        .pool = D3DPOOL_SYSTEMMEM,
    };
    void *created;

    HRESULT result = texture_create(device, &request, &created);
    if (FAILED(result))
        return result;
    struct texture *copy = created;
    result = copy_levels(source, skipped, copy);
    if (SUCCEEDED(result))
        result =
            HOST(IDirect3DDevice9_UpdateTexture(device->host, copy->host.any, target->host.any));
    resource_Release(&copy->resource);
    return result;
}

HRESULT WINAPI device_UpdateTexture(IDirect3DDevice8 *iface, IDirect3DBaseTexture8 *from,
                                    IDirect3DBaseTexture8 *to)
{
    struct device *device = device_from(iface);

    ENTER("%p to %p", (void *)from, (void *)to);
    struct texture *source = (struct texture *)resource_find(device, from, RESOURCE_TEXTURE);
    struct texture *target = (struct texture *)resource_find(device, to, RESOURCE_TEXTURE);
    if (!source || !target || source->resource.class != target->resource.class)
        return INVALID("it needs two textures of this device, of one kind");
    if (source->resource.pool != D3DPOOL_SYSTEMMEM || target->resource.pool != D3DPOOL_DEFAULT)
        return INVALID("it copies from system memory to the default pool, not from pool %u to %u",
                       source->resource.pool, target->resource.pool);

    /* Windows copies between formats that differ only in having alpha. */
    const D3DFORMAT source_format = source->images[0].format_code;
    const D3DFORMAT target_format = target->images[0].format_code;
    if (format_without_alpha(source_format) != format_without_alpha(target_format))
        return INVALID("formats %#x and %#x differ", source_format, target_format);
    const UINT skipped = matching_level(source, &target->images[0]);
    if (skipped == source->level_count)
        return INVALID("no level of the source has the target's size");
    if (target->bytes)
        return copy_levels(source, skipped, target);
    if (!target->host.any)
        return REFUSE(D3DERR_DEVICELOST, "the texture was lost in a failed Reset");

    batch_flush(device);
    for (UINT i = 0; i < target->face_count * target->level_count; i++)
        antialias_prepare_write(&target->images[i]);
    /* A host may read past the source's last level, if it skips some and then runs out. */
    if (source_format != target_format ||
        (skipped && source->level_count - skipped < target->level_count))
        return update_by_way_of_copy(source, skipped, target);
    return HOST(IDirect3DDevice9_UpdateTexture(device->host, source->host.any, target->host.any));
}
