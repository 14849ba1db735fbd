#include "packs/texels.h"

#include "packs/texmod.h"
#include "resource/convert.h"
#include "resource/expand.h"

const struct channel_layout *texels_layout(D3DFORMAT format)
{
    /* A bump map's U, V and W or L are red, green and blue. */
    static const struct {
        DWORD format;
        struct channel_layout layout;
    } layouts[] = {
        {D3DFMT_G16R16, {4, {0, 0xffff, 0xffff0000, 0}, 0}},
        {D3DFMT_A8, {1, {0xff, 0, 0, 0}, 0}},
        {D3DFMT_L8, {1, {0, 0xff, 0xff, 0xff}, 0}},
        {D3DFMT_A8L8, {2, {0xff00, 0xff, 0xff, 0xff}, 0}},
        {D3DFMT_A4L4, {1, {0xf0, 0xf, 0xf, 0xf}, 0}},
        {D3DFMT_V8U8, {2, {0, 0xff, 0xff00, 0}, 0x8080}},
        {D3DFMT_L6V5U5, {2, {0, 0x1f, 0x3e0, 0xfc00}, 0x210}},
        {D3DFMT_X8L8V8U8, {4, {0, 0xff, 0xff00, 0xff0000}, 0x8080}},
        {D3DFMT_Q8W8V8U8, {4, {0xff000000, 0xff, 0xff00, 0xff0000}, 0x80808080}},
        {D3DFMT_V16U16, {4, {0, 0xffff, 0xffff0000, 0}, 0x80008000}},
        {D3D8_FMT_W11V11U10, {4, {0, 0x3ff, 0x1ffc00, 0xffe00000}, 0x80100200}},
        {D3DFMT_A2W10V10U10, {4, {0xc0000000, 0x3ff, 0xffc00, 0x3ff00000}, 0x20080200}},
    };

    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        if (layouts[i].format == (DWORD)format)
            return &layouts[i].layout;
    }
    return convert_layout(format);
}

D3DFORMAT texels_replacement_format(D3DFORMAT original)
{
    const struct channel_layout *layout = texels_layout(original);

    if (original == D3DFMT_L6V5U5 || original == D3DFMT_X8L8V8U8)
        return D3DFMT_X8L8V8U8;
    return layout && layout->sign_bits ? D3DFMT_Q8W8V8U8 : D3DFMT_A8R8G8B8;
}

bool texels_are_readable(const struct texture *texture)
{
    const struct image *top = &texture->images[0];

    if (texture->resource.pool > D3DPOOL_MANAGED || !top->revision ||
        top->format->kind == FORMAT_DEPTH || top->format->kind == FORMAT_VENDOR)
        return false;
    for (size_t face = 0; face < texture->face_count; face++) {
        const struct image *image = &texture->images[face * texture->level_count];
        if (image->locked || !image_is_in_memory(image))
            return false;
    }
    return true;
}

/* uMod hashes width * height * depth * bits / 8 bytes of the first face. It takes A8P8 for 8 bits,
 * and so covers half of such a texture. */
static size_t hashed_size(const struct image *image)
{
    const struct format *format = image->format;
    const UINT bits = image->format_code == D3DFMT_A8P8
                          ? 8
                          : 8 * format->block_bytes / (format->block_width * format->block_height);

    return (size_t)((uint64_t)image->width * image->height * image->depth * bits / 8);
}

bool texels_hash(struct texture *texture, uint32_t *hash)
{
    struct image *top = &texture->images[0];
    const size_t row_bytes = format_row_bytes(top->format, top->width);
    const size_t rows = format_rows(top->format, top->height);
    D3DLOCKED_BOX mapped;

    if (FAILED(image_map(top, NULL, D3DLOCK_READONLY, &mapped)))
        return false;
    *hash = TEXMOD_HASH_START;
    for (size_t row = 0, left = hashed_size(top); left; row++, left -= min(left, row_bytes))
        *hash = texmod_hash_bytes(*hash, mapped_row(&mapped, row % rows, row / rows),
                                  min(left, row_bytes));
    image_unmap(top);
    return true;
}

static void decode(const struct image *image, const D3DLOCKED_BOX *mapped,
                   const struct palette *palette, const struct mip_level *level)
{
    const D3DLOCKED_BOX to = {(INT)level->pitch, (INT)(level->pitch * level->rows), level->bytes};
    const struct channel_layout *layout = texels_layout(image->format_code);
    const enum dxt_format compression = dxt_format_of(image->format_code);
    const D3DBOX whole = image_whole_box(image);

    if (!layout && !compression) {
        expand_box(image, &whole, palette, &to);
        return;
    }
    for (size_t z = 0; z < image->depth; z++) {
        if (compression)
            dxt_decode(&(struct dxt_image){compression, image->width, image->height,
                                           mapped_row(mapped, 0, z), (size_t)mapped->RowPitch},
                       (uint32_t *)mapped_row(&to, 0, z));
        for (size_t y = 0; layout && y < image->height; y++)
            channels_convert(layout, mapped_row(mapped, y, z), &layout_a8r8g8b8,
                             mapped_row(&to, y, z), image->width);
    }
}

bool texels_read(struct texture *texture, const struct palette *palette, struct mip_chain *chain)
{
    const struct image *top = &texture->images[0];
    struct problem unused;
    D3DLOCKED_BOX mapped;

    *chain = (struct mip_chain){DXT_NONE, top->width, top->height, top->depth, texture->face_count,
                                1,        NULL};
    if (!mip_chain_check_size(chain, &unused) || !mip_chain_allocate(chain, &unused))
        return false;
    for (UINT face = 0; face < texture->face_count; face++) {
        struct image *image = texture_image(texture, face, 0);
        const struct mip_level level = mip_chain_level(chain, face, 0);
        if (FAILED(image_map(image, NULL, D3DLOCK_READONLY, &mapped))) {
            mip_chain_free(chain);
            return false;
        }
        decode(image, &mapped, palette, &level);
        image_unmap(image);
    }
    return true;
}
