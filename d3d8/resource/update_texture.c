/* Windows checks neither sizes nor formats here, and leaves the outcome to the driver. So whatever
 * the two textures share arrives: the pixels that both have, converted if need be. */
#include "resource/update_texture.h"

#include "base/call.h"
#include "host/copy.h"
#include "host/image.h"
#include "host/texture.h"
#include "resource/convert.h"
#include "resource/copy.h"

static bool covers(const struct image *image, const struct image *other)
{
    return image->width >= other->width && image->height >= other->height &&
           image->depth >= other->depth;
}

static bool has_size_of(const struct image *image, const struct image *other)
{
    return covers(image, other) && covers(other, image);
}

/* The source may have larger levels on top. */
static UINT levels_to_skip(const struct texture *source, const struct image *top)
{
    UINT level = 0;

    while (level + 1 < source->level_count && covers(&source->images[level + 1], top))
        level++;
    return level;
}

/* Where the sizes differ, only whole blocks can be copied. */
static UINT shared_extent(UINT from, UINT to, UINT block)
{
    return from == to ? from : min(from, to) / block * block;
}

typedef HRESULT region_copier(struct image *source, struct image *target,
                              const struct region *region);

/* Between levels of one size only the source's dirty region is copied, and else all that both have.
 */
static HRESULT copy_level(struct image *source, struct image *target, region_copier *copy)
{
    const struct dirty_region dirty = (source - source->level)->dirty;
    HRESULT result = D3D_OK;

    if (!has_size_of(source, target)) {
        const D3DBOX box = {
            .Right = shared_extent(source->width, target->width, source->format->block_width),
            .Bottom = shared_extent(source->height, target->height, source->format->block_height),
            .Back = min(source->depth, target->depth),
        };
        return box.Right && box.Bottom ? copy(source, target, &(struct region){box, box}) : D3D_OK;
    }
    for (UINT i = 0; SUCCEEDED(result) && i < dirty.count; i++) {
        const D3DBOX box = image_box_from_top_level(source, &dirty.boxes[i]);
        result = copy(source, target, &(struct region){box, box});
    }
    return result;
}

static HRESULT copy_levels(struct texture *source, UINT skipped, struct texture *target,
                           region_copier *copy)
{
    const UINT levels = min(source->level_count - skipped, target->level_count);
    HRESULT result = D3D_OK;

    for (UINT i = 0; SUCCEEDED(result) && i < target->face_count * levels; i++)
        result = copy_level(texture_image(source, i / levels, skipped + i % levels),
                            texture_image(target, i / levels, i % levels), copy);
    return result;
}

static void mark_all_dirty(struct texture *texture)
{
    for (UINT face = 0; face < texture->face_count; face++)
        texture_add_dirty(texture, face, NULL);
}

/* In system memory, with the size and levels of the model. */
static HRESULT create_staging_texture(const struct texture *model, D3DFORMAT format,
                                      struct texture **created)
{
    const struct image *top = &model->images[0];
    const struct texture_request request = {
        .class = model->resource.class,
        .width = top->width,
        .height = top->height,
        .depth = top->depth,
        .levels = model->level_count,
        .format = format,
        .pool = D3DPOOL_SYSTEMMEM,
    };

    return texture_create(model->resource.resources, &request, created);
}

static HRESULT update_by_host(struct texture *source, UINT skipped, struct texture *target)
{
    for (UINT i = 0; i < target->face_count * target->level_count; i++)
        host_prepare_update(target->images[i].host);
    const HRESULT result = host_update_texture(source->host, target->host);
    return FAILED(result) ? result : copy_levels(source, skipped, target, copy_to_store);
}

/* Volumes reach the GPU only as whole textures, so the host gets a source just like the target. */
static HRESULT update_by_way_of_copy(struct texture *source, UINT skipped, struct texture *target)
{
    struct texture *copy;

    HRESULT result = create_staging_texture(target, target->images[0].format_code, &copy);
    if (FAILED(result))
        return result;
    mark_all_dirty(source);
    result = copy_levels(source, skipped, copy, copy_image);
    if (SUCCEEDED(result))
        result = update_by_host(copy, 0, target);
    resource_release_private_ref(&copy->resource);
    return result;
}

/* D3D9 wants one format, and a source for every level. DXVK also matches levels only from the top
 * or from the bottom. */
static bool host_can_update(const struct texture *source, UINT skipped,
                            const struct texture *target)
{
    const UINT levels = source->level_count - skipped;

    return !source->bytes && !target->bytes &&
           source->images[0].format_code == target->images[0].format_code &&
           has_size_of(&source->images[skipped], &target->images[0]) &&
           (skipped ? levels == target->level_count : levels >= target->level_count);
}

/* The pixels of both have one layout. */
static HRESULT update(struct texture *source, struct texture *target)
{
    const struct image *top = &target->images[0];
    const UINT skipped = levels_to_skip(source, top);

    if (host_can_update(source, skipped, target))
        return update_by_host(source, skipped, target);
    if (top->format->kind == FORMAT_VENDOR && !has_size_of(&source->images[skipped], top)) {
        IGNORED("UpdateTexture between two sizes of format %#x", top->format_code);
        return D3D_OK;
    }
    if (target->resource.class->type == D3DRTYPE_VOLUMETEXTURE && image_is_on_gpu(top))
        return update_by_way_of_copy(source, skipped, target);
    return copy_levels(source, skipped, target, copy_image);
}

static HRESULT update_converted(struct texture *source, struct texture *target)
{
    struct texture *converted;

    HRESULT result = create_staging_texture(source, target->images[0].format_code, &converted);
    if (FAILED(result))
        return result;
    for (UINT i = 0; SUCCEEDED(result) && i < source->face_count * source->level_count; i++)
        result = convert_image(&source->images[i], &converted->images[i]);
    if (SUCCEEDED(result))
        result = update(converted, target);
    resource_release_private_ref(&converted->resource);
    return result;
}

static bool have_one_layout(const struct format *a, const struct format *b)
{
    return a->kind != FORMAT_VENDOR && b->kind != FORMAT_VENDOR && b->kind != FORMAT_DEPTH &&
           a->block_bytes == b->block_bytes && a->block_width == b->block_width &&
           a->block_height == b->block_height;
}

static HRESULT update_any_format(struct texture *source, struct texture *target)
{
    const D3DFORMAT from = source->images[0].format_code, to = target->images[0].format_code;

    if (format_without_alpha(from) == format_without_alpha(to))
        return update(source, target);
    if (convert_knows(from) && convert_knows(to))
        return update_converted(source, target);
    if (have_one_layout(source->images[0].format, target->images[0].format))
        return update(source, target);
    IGNORED("UpdateTexture from format %#x to %#x", from, to);
    return D3D_OK;
}

HRESULT texture_update(struct texture *source, struct texture *target)
{
    if (!source || !target || source->resource.class != target->resource.class)
        return INVALID("it needs two textures of this device, of one kind");
    if (source->resource.pool != D3DPOOL_SYSTEMMEM || target->resource.pool != D3DPOOL_DEFAULT)
        return INVALID("it copies from system memory to the default pool, not from pool %u to %u",
                       source->resource.pool, target->resource.pool);
    if (!target->bytes && !target->host)
        return REFUSE(D3DERR_DEVICELOST, "the texture was lost in a failed Reset");

    /* A new target's texels are undefined, so it may as well get them all. */
    if (!target->images[0].revision && !(target->resource.usage & D3DUSAGE_RENDERTARGET))
        mark_all_dirty(source);
    const HRESULT result = update_any_format(source, target);
    for (UINT face = 0; SUCCEEDED(result) && face < source->face_count; face++)
        texture_image(source, face, 0)->dirty.count = 0;
    return result;
}
