#include "packs/load.h"

#include "host/copy.h"
#include "host/image.h"
#include "host/texture.h"
#include "packs/texels.h"

#include <string.h>

bool load_is_unedited_dump(const struct mip_chain *chain, struct texture *original,
                           const struct palette *palette)
{
    const struct image *top = &original->images[0];
    struct mip_chain dump;

    if (chain->compression || chain->levels != 1 || chain->faces != 1 || chain->depth != 1 ||
        chain->width != top->width ||
        chain->height != top->height * top->depth * original->face_count ||
        !texels_read(original, palette, &dump))
        return false;
    const bool is_same = memcmp(chain->bytes, dump.bytes, mip_chain_size(&dump)) == 0;
    mip_chain_free(&dump);
    return is_same;
}

/* A flat picture stands for a cube or a volume if it has their faces or slices in a column. */
static bool adapt_kind(struct mip_chain *chain, const struct texture *original,
                       struct problem *problem)
{
    const UINT faces = original->face_count, depth = original->images[0].depth;
    const bool is_volume = original->resource.class->type == D3DRTYPE_VOLUMETEXTURE;

    if (chain->faces > faces || (chain->depth > 1 && !is_volume))
        return PROBLEM(problem, "it is a %s, and the game's texture is not",
                       chain->faces > 1 ? "cube map" : "volume");
    if (chain->faces > 1 || chain->depth > 1 || faces * depth == 1)
        return true;
    if (faces > 1 && chain->height != faces * chain->width)
        return PROBLEM(problem, "a cube map needs its six square faces in a column");
    if (chain->height % depth)
        return PROBLEM(problem, "this volume needs its %u slices in a column", depth);

    chain->levels = 1;
    if (!mip_chain_decompress(chain, problem))
        return false;
    chain->height /= faces * depth;
    chain->faces = faces;
    chain->depth = depth;
    return true;
}

/* Down to the size of the original's last level. A game that stops short has a reason, such as
 * sprites that would bleed into each other. */
static uint32_t levels_needed(const struct mip_chain *chain, const struct texture *original)
{
    const struct image *last = &original->images[original->level_count - 1];
    uint32_t level = 0;

    while (chain->width >> level > last->width || chain->height >> level > last->height ||
           chain->depth >> level > last->depth)
        level++;
    return level + 1;
}

bool load_adapt(struct mip_chain *chain, const struct texture *original, struct problem *problem)
{
    const D3DCAPS9 *caps = host_caps(original->resource.resources->host);
    const bool is_volume = original->resource.class->type == D3DRTYPE_VOLUMETEXTURE;
    const UINT most =
        is_volume ? caps->MaxVolumeExtent : min(caps->MaxTextureWidth, caps->MaxTextureHeight);
    const bool is_signed =
        texels_replacement_format(original->images[0].format_code) != D3DFMT_A8R8G8B8;

    if (!adapt_kind(chain, original, problem))
        return false;
    if (max(chain->width, max(chain->height, chain->depth)) > most)
        return PROBLEM(problem, "%ux%u is too large: this GPU's limit is %u a side", chain->width,
                       chain->height, most);
    /* Direct3D 9 takes only whole blocks, and not every host takes them in a volume. */
    if ((chain->width % 4 || chain->height % 4 || is_volume || is_signed) &&
        !mip_chain_decompress(chain, problem))
        return false;
    return mip_chain_extend(chain, levels_needed(chain, original), problem);
}

static HRESULT fill_level(struct host_texture *staging, const struct mip_chain *chain, UINT face,
                          UINT index)
{
    const struct mip_level level = mip_chain_level(chain, face, index);
    const struct channel_layout *layout =
        chain->compression ? &layout_a8r8g8b8
                           : texels_layout(host_texture_describe(staging)->format);
    struct host_image *image;
    D3DLOCKED_BOX mapped;

    HRESULT result = host_texture_get_image(staging, face, index, &image);
    if (FAILED(result))
        return result;
    result = host_image_lock(image, NULL, 0, &mapped);
    if (SUCCEEDED(result)) {
        /* Between equal layouts this is a plain copy, so it serves for blocks too. */
        for (size_t row = 0; row < level.rows * level.depth; row++)
            channels_convert(&layout_a8r8g8b8, level.bytes + row * level.pitch, layout,
                             mapped_row(&mapped, row % level.rows, row / level.rows),
                             level.pitch / sizeof(uint32_t));
        result = host_image_unlock(image);
    }
    host_image_destroy(&image);
    return result;
}

HRESULT load_upload(const struct mip_chain *chain, const struct texture *original,
                    struct host_texture **created)
{
    const D3DFORMAT formats[] = {
        [DXT_NONE] = texels_replacement_format(original->images[0].format_code),
        [DXT_1] = D3DFMT_DXT1,
        [DXT_3] = D3DFMT_DXT3,
        [DXT_5] = D3DFMT_DXT5,
    };
    struct host *host = original->resource.resources->host;
    struct host_texture_desc desc = {
        .type = original->resource.class->type,
        .width = chain->width,
        .height = chain->height,
        .depth = chain->depth,
        .levels = chain->levels,
        .format = formats[chain->compression],
        .pool = D3DPOOL_DEFAULT,
    };
    struct host_texture *staging = NULL;

    HRESULT result = host_texture_create(host, &desc, created);
    desc.pool = D3DPOOL_SYSTEMMEM;
    if (SUCCEEDED(result))
        result = host_texture_create(host, &desc, &staging);
    for (UINT i = 0; SUCCEEDED(result) && i < chain->faces * chain->levels; i++)
        result = fill_level(staging, chain, i / chain->levels, i % chain->levels);
    if (SUCCEEDED(result))
        result = host_update_texture(staging, *created);
    host_texture_destroy(&staging);
    if (FAILED(result))
        host_texture_destroy(created);
    return result;
}
