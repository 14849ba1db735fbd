#include "resource/staging.h"

#include <string.h>

#include "base/format.h"
#include "host/image.h"
#include "host/texture.h"

/* Beyond the two newest images, no more pixels than these are kept. */
enum { MOST_OLDER_PIXELS = 2 << 20, ALWAYS_KEPT = 2 };

static void destroy(struct staging_image *staged)
{
    host_image_destroy(&staged->image);
    host_texture_destroy(&staged->texture);
}

/* It is a texture's level, since drivers have plain surfaces in fewer formats. A texture's top
 * level must be whole blocks, so a size that is not becomes a smaller level. */
static HRESULT create_in_memory(struct host *host, struct staging_image *staged)
{
    const struct format *format = format_find(staged->desc.format);
    struct host_texture_desc desc = {
        .type = D3DRTYPE_TEXTURE,
        .width = staged->desc.width,
        .height = staged->desc.height,
        .depth = 1,
        .levels = 1,
        .format = staged->desc.format,
        .pool = D3DPOOL_SYSTEMMEM,
    };

    for (; !format_has_whole_blocks(format, desc.width, desc.height); desc.levels++) {
        desc.width *= 2;
        desc.height *= 2;
    }
    const HRESULT result = host_texture_create(host, &desc, &staged->texture);
    return FAILED(result)
               ? result
               : host_texture_get_image(staged->texture, 0, desc.levels - 1, &staged->image);
}

static bool matches(const struct staging_image *staged, const struct host_image_desc *desc)
{
    return staged->image && staged->desc.width == desc->width &&
           staged->desc.height == desc->height && staged->desc.format == desc->format &&
           staged->desc.usage == desc->usage;
}

static void trim(struct staging *staging)
{
    uint64_t pixels = 0;

    for (size_t i = ALWAYS_KEPT; i < COUNT_OF(staging->recent); i++) {
        struct staging_image *staged = &staging->recent[i];
        const uint64_t own = staged->image ? (uint64_t)staged->desc.width * staged->desc.height : 0;
        if (pixels + own > MOST_OLDER_PIXELS)
            destroy(staged);
        else
            pixels += own;
    }
}

HRESULT staging_find(struct staging *staging, struct host *host, const struct host_image_desc *desc,
                     struct host_image **image)
{
    size_t index = 0;

    while (index + 1 < COUNT_OF(staging->recent) && !matches(&staging->recent[index], desc))
        index++;
    struct staging_image *found = &staging->recent[index];
    const bool is_new = !matches(found, desc);
    if (is_new) {
        destroy(found);
        found->desc = *desc;
        const HRESULT result = desc->usage ? host_image_create(host, desc, &found->image)
                                           : create_in_memory(host, found);
        if (FAILED(result)) {
            destroy(found);
            return result;
        }
    }

    const struct staging_image newest = *found;
    memmove(staging->recent + 1, staging->recent, index * sizeof(newest));
    staging->recent[0] = newest;
    if (is_new)
        trim(staging);
    *image = newest.image;
    return D3D_OK;
}

void staging_clear(struct staging *staging)
{
    for (size_t i = 0; i < COUNT_OF(staging->recent); i++)
        destroy(&staging->recent[i]);
}
