#include "resource/convert.h"

static const struct {
    D3DFORMAT format;
    struct channel_layout layout;
} layouts[] = {
    {D3DFMT_A8R8G8B8, {4, {0xff000000, 0xff0000, 0xff00, 0xff}, 0}},
    {D3DFMT_X8R8G8B8, {4, {0, 0xff0000, 0xff00, 0xff}, 0}},
    {D3DFMT_R8G8B8, {3, {0, 0xff0000, 0xff00, 0xff}, 0}},
    {D3DFMT_R5G6B5, {2, {0, 0xf800, 0x7e0, 0x1f}, 0}},
    {D3DFMT_A1R5G5B5, {2, {0x8000, 0x7c00, 0x3e0, 0x1f}, 0}},
    {D3DFMT_X1R5G5B5, {2, {0, 0x7c00, 0x3e0, 0x1f}, 0}},
    {D3DFMT_A4R4G4B4, {2, {0xf000, 0xf00, 0xf0, 0xf}, 0}},
    {D3DFMT_X4R4G4B4, {2, {0, 0xf00, 0xf0, 0xf}, 0}},
    {D3DFMT_A8R3G3B2, {2, {0xff00, 0xe0, 0x1c, 0x3}, 0}},
    {D3DFMT_R3G3B2, {1, {0, 0xe0, 0x1c, 0x3}, 0}},
    {D3DFMT_A2B10G10R10, {4, {0xc0000000, 0x3ff, 0xffc00, 0x3ff00000}, 0}},
};

const struct channel_layout *convert_layout(D3DFORMAT format)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        if (layouts[i].format == format)
            return &layouts[i].layout;
    }
    return NULL;
}

bool convert_knows(D3DFORMAT format)
{
    return convert_layout(format);
}

HRESULT convert_image(struct image *source, struct image *target)
{
    const struct channel_layout *from_layout = convert_layout(source->format_code);
    const struct channel_layout *to_layout = convert_layout(target->format_code);
    D3DLOCKED_BOX from, to;

    HRESULT result = image_map(source, NULL, D3DLOCK_READONLY, &from);
    if (FAILED(result))
        return result;
    result = image_map(target, NULL, 0, &to);
    if (SUCCEEDED(result)) {
        for (size_t z = 0; z < source->depth; z++) {
            for (size_t y = 0; y < source->height; y++)
                channels_convert(from_layout, mapped_row(&from, y, z), to_layout,
                                 mapped_row(&to, y, z), source->width);
        }
        result = image_unmap(target);
    }
    image_unmap(source);
    return result;
}
