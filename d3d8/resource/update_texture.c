#include "resource/update_texture.h"
#include "base/call.h"
#include "host/copy.h"
#include "host/image.h"
#include "resource/copy.h"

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
        result = copy_image(texture_image(source, i / levels, skipped + i % levels), image, &whole);
    }
    return result;
}

/* Volumes reach the GPU only as whole textures, so the host gets a source just like the target. */
static HRESULT update_by_way_of_copy(struct texture *source, UINT skipped, struct texture *target)
{
    const struct image *top = &target->images[0];
    const struct texture_request request = {
        .class = target->resource.class,
        .width = top->width,
        .height = top->height,
        .depth = top->depth,
        .levels = target->level_count,
        .format = top->format_code,
        .pool = D3DPOOL_SYSTEMMEM,
    };
    struct texture *copy;

    HRESULT result = texture_create(target->resource.family, &request, &copy);
    if (FAILED(result))
        return result;
    result = copy_levels(source, skipped, copy);
    if (SUCCEEDED(result))
        result = host_update_texture(&copy->host, &target->host);
    resource_drop(&copy->resource);
    return result;
}

HRESULT texture_update(struct texture *source, struct texture *target)
{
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
    if (target->bytes || target->host.pool == D3DPOOL_MANAGED)
        return copy_levels(source, skipped, target);
    if (!target->host.any)
        return REFUSE(D3DERR_DEVICELOST, "the texture was lost in a failed Reset");

    for (UINT i = 0; i < target->face_count * target->level_count; i++)
        host_prepare_update(&target->images[i].host);
    /* D3D9 wants one format, and a source for every level. */
    if (!source->bytes && source_format == target_format &&
        source->level_count - skipped >= target->level_count)
        return host_update_texture(&source->host, &target->host);
    if (target->host.type == D3DRTYPE_VOLUMETEXTURE &&
        !host_image_is_in_memory(&target->images[0].host))
        return update_by_way_of_copy(source, skipped, target);
    return copy_levels(source, skipped, target);
}
