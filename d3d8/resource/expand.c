#include "resource/expand.h"

#include <string.h>

static DWORD to_channel(int scaled)
{
    return scaled < 0 ? 0 : (DWORD)min((scaled + 128) >> 8, 255);
}

/* ITU-R BT.601, with luma from 16 to 235. */
static D3DCOLOR from_yuv(int y, int u, int v)
{
    const int luma = 298 * (y - 16);

    return D3DCOLOR_XRGB(to_channel(luma + 409 * (v - 128)),
                         to_channel(luma - 100 * (u - 128) - 208 * (v - 128)),
                         to_channel(luma + 516 * (u - 128)));
}

/* From a signed field of a word to 16 bits. Its two lowest values both mean -1. */
static int16_t widen_signed(DWORD word, int shift, int bits)
{
    const int most = (1 << (bits - 1)) - 1;
    const int value = (int)(word >> shift & (DWORD)most) - (int)(word >> shift & (most + 1u));

    return (int16_t)(max(value, -most) * INT16_MAX / most);
}

static void expand_signed_row(UINT width, const BYTE *from, int16_t (*to)[4])
{
    for (size_t x = 0; x < width; x++) {
        DWORD word;
        memcpy(&word, from + x * sizeof(word), sizeof(word));
        to[x][0] = widen_signed(word, 0, 10);
        to[x][1] = widen_signed(word, 10, 11);
        to[x][2] = widen_signed(word, 21, 11);
        to[x][3] = INT16_MAX;
    }
}

static void expand_row(const struct image *image, UINT width, const D3DCOLOR *colors,
                       const BYTE *from, D3DCOLOR *to)
{
    if (image->format->kind == FORMAT_W11V11U10) {
        expand_signed_row(width, from, (int16_t(*)[4])to);
    } else if (image->format_code == D3DFMT_P8) {
        for (size_t x = 0; x < width; x++)
            to[x] = colors[from[x]];
    } else if (image->format_code == D3DFMT_A8P8) {
        for (size_t x = 0; x < width; x++)
            to[x] = (colors[from[2 * x]] & 0xffffff) | (D3DCOLOR)from[2 * x + 1] << 24;
    } else {
        /* Each pair of pixels shares a U and a V. */
        const size_t luma = image->format_code == D3DFMT_UYVY, chroma = 1 - luma;
        for (size_t x = 0; x < width; x++) {
            const BYTE *pair = from + x / 2 * 4;
            to[x] = from_yuv(from[2 * x + luma], pair[chroma], pair[chroma + 2]);
        }
    }
}

void expand_box(const struct image *image, const D3DBOX *box, const struct palette *palette,
                const D3DLOCKED_BOX *to)
{
    const D3DLOCKED_BOX from = image_locate(image, image->bytes, box);
    D3DCOLOR colors[PALETTE_ENTRIES] = {0};

    for (size_t i = 0; palette && i < PALETTE_ENTRIES; i++) {
        const PALETTEENTRY *entry = &palette->entries[i];
        colors[i] = D3DCOLOR_ARGB(entry->peFlags, entry->peRed, entry->peGreen, entry->peBlue);
    }
    for (size_t z = 0; z < box->Back - box->Front; z++) {
        for (size_t y = 0; y < box->Bottom - box->Top; y++)
            expand_row(image, box->Right - box->Left, colors, mapped_row(&from, y, z),
                       (D3DCOLOR *)mapped_row(to, y, z));
    }
}
