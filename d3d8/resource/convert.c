#include "resource/convert.h"

#include <string.h>

enum { CHANNELS = 4 };

static const struct layout {
    D3DFORMAT format;
    DWORD masks[CHANNELS]; /* alpha, red, green, blue */
} layouts[] = {
    {D3DFMT_A8R8G8B8, {0xff000000, 0xff0000, 0xff00, 0xff}},
    {D3DFMT_X8R8G8B8, {0, 0xff0000, 0xff00, 0xff}},
    {D3DFMT_R8G8B8, {0, 0xff0000, 0xff00, 0xff}},
    {D3DFMT_R5G6B5, {0, 0xf800, 0x7e0, 0x1f}},
    {D3DFMT_A1R5G5B5, {0x8000, 0x7c00, 0x3e0, 0x1f}},
    {D3DFMT_X1R5G5B5, {0, 0x7c00, 0x3e0, 0x1f}},
    {D3DFMT_A4R4G4B4, {0xf000, 0xf00, 0xf0, 0xf}},
    {D3DFMT_X4R4G4B4, {0, 0xf00, 0xf0, 0xf}},
    {D3DFMT_A8R3G3B2, {0xff00, 0xe0, 0x1c, 0x3}},
    {D3DFMT_R3G3B2, {0, 0xe0, 0x1c, 0x3}},
    {D3DFMT_A2B10G10R10, {0xc0000000, 0x3ff, 0xffc00, 0x3ff00000}},
};

static const struct layout *find_layout(D3DFORMAT format)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        if (layouts[i].format == format)
            return &layouts[i];
    }
    return NULL;
}

bool convert_knows(D3DFORMAT format)
{
    return find_layout(format);
}

/* A channel that the source lacks is full. */
static DWORD convert_channel(DWORD pixel, DWORD from, DWORD to)
{
    if (!from || !to)
        return to;

    const int from_shift = __builtin_ctz(from), to_shift = __builtin_ctz(to);
    const DWORD value = (pixel & from) >> from_shift, most = from >> from_shift;
    return (value * (to >> to_shift) + most / 2) / most << to_shift;
}

static void convert_row(const struct image *source, const BYTE *from, const struct image *target,
                        BYTE *to)
{
    const DWORD *from_masks = find_layout(source->format_code)->masks;
    const DWORD *to_masks = find_layout(target->format_code)->masks;
    const size_t from_size = source->format->block_bytes, to_size = target->format->block_bytes;

    for (size_t x = 0; x < source->width; x++) {
        DWORD pixel = 0, converted = 0;
        memcpy(&pixel, from + x * from_size, from_size);
        for (size_t i = 0; i < CHANNELS; i++)
            converted |= convert_channel(pixel, from_masks[i], to_masks[i]);
        memcpy(to + x * to_size, &converted, to_size);
    }
}

static BYTE *row_of(const D3DLOCKED_BOX *mapped, size_t y, size_t z)
{
    return (BYTE *)mapped->pBits + z * (size_t)mapped->SlicePitch + y * (size_t)mapped->RowPitch;
}

HRESULT convert_image(struct image *source, struct image *target)
{
    D3DLOCKED_BOX from, to;

    HRESULT result = image_map(source, NULL, D3DLOCK_READONLY, &from);
    if (FAILED(result))
        return result;
    result = image_map(target, NULL, 0, &to);
    if (SUCCEEDED(result)) {
        for (size_t z = 0; z < source->depth; z++) {
            for (size_t y = 0; y < source->height; y++)
                convert_row(source, row_of(&from, y, z), target, row_of(&to, y, z));
        }
        result = image_unmap(target);
    }
    image_unmap(source);
    return result;
}
