#include "palette.h"

#include <string.h>

#include "base/call.h"
#include "device/device.h"
#include "texture.h"

enum { PALETTE_ENTRIES = 256, MAX_PALETTE_NUMBER = 0xffff };

struct palette {
    uint64_t version; /* no two contents share one */
    PALETTEENTRY entries[PALETTE_ENTRIES];
};

static void expand_row(const struct image *image, const D3DCOLOR *colors, const BYTE *from,
                       D3DCOLOR *to)
{
    if (image->format_code == D3DFMT_P8) {
        for (size_t x = 0; x < image->width; x++)
            to[x] = colors[from[x]];
    } else {
        for (size_t x = 0; x < image->width; x++)
            to[x] = (colors[from[2 * x]] & 0xffffff) | (D3DCOLOR)from[2 * x + 1] << 24;
    }
}

static bool expand_image(struct image *image, const D3DCOLOR *colors)
{
    const size_t pitch = format_pitch(image->format, image->width);
    const BYTE *from = image->bytes;
    D3DLOCKED_BOX mapped;

    if (FAILED(image_map_host(image, NULL, 0, &mapped)))
        return false;
    for (size_t z = 0; z < image->depth; z++) {
        BYTE *to = (BYTE *)mapped.pBits + z * (size_t)mapped.SlicePitch;
        for (UINT y = 0; y < image->height; y++, from += pitch, to += mapped.RowPitch)
            expand_row(image, colors, from, (D3DCOLOR *)to);
    }
    return SUCCEEDED(image_unmap_host(image));
}

static void expand_texture(struct texture *texture, const struct palette *palette)
{
    D3DCOLOR colors[PALETTE_ENTRIES];
    bool expanded = true;

    for (size_t i = 0; i < PALETTE_ENTRIES; i++) {
        const PALETTEENTRY *entry = &palette->entries[i];
        colors[i] = D3DCOLOR_ARGB(entry->peFlags, entry->peRed, entry->peGreen, entry->peBlue);
    }
    for (UINT i = 0; i < texture->face_count * texture->level_count; i++)
        expanded = expand_image(&texture->images[i], colors) && expanded;
    texture->expanded_with = expanded ? palette->version : 0;
}

void palettes_expand_bound_textures(struct device *device)
{
    const struct palette *palette = map_get(&device->palettes.by_number, device->state.palette);

    for (size_t stage = 0; palette && stage < TEXTURE_STAGES; stage++) {
        struct texture *texture = (struct texture *)device->state.textures[stage].resource;
        if (texture && texture->bytes && texture->host.any &&
            texture->expanded_with != palette->version)
            expand_texture(texture, palette);
    }
}

HRESULT WINAPI device_SetPaletteEntries(IDirect3DDevice8 *iface, UINT number,
                                        const PALETTEENTRY *entries)
{
    struct palettes *palettes = &device_from(iface)->palettes;

    ENTER("palette %u", number);
    if (!entries || number > MAX_PALETTE_NUMBER)
        return INVALID("the entries are null, or palette %u is past %d", number,
                       MAX_PALETTE_NUMBER);

    struct palette *palette = map_get(&palettes->by_number, number);
    if (!palette) {
        palette = malloc(sizeof(*palette));
        if (!palette || !map_add(&palettes->by_number, number, palette)) {
            free(palette);
            return NO_MEMORY();
        }
    } else if (memcmp(palette->entries, entries, sizeof(palette->entries)) == 0) {
        return D3D_OK;
    }
    memcpy(palette->entries, entries, sizeof(palette->entries));
    palette->version = ++palettes->last_version;
    return D3D_OK;
}

HRESULT WINAPI device_GetPaletteEntries(IDirect3DDevice8 *iface, UINT number, PALETTEENTRY *entries)
{
    ENTER("palette %u", number);
    const struct palette *palette = map_get(&device_from(iface)->palettes.by_number, number);
    if (!palette || !entries)
        return INVALID("palette %u was never set, or the entries are null", number);
    memcpy(entries, palette->entries, sizeof(palette->entries));
    return D3D_OK;
}

HRESULT WINAPI device_SetCurrentTexturePalette(IDirect3DDevice8 *iface, UINT number)
{
    ENTER("palette %u", number);
    if (number > MAX_PALETTE_NUMBER)
        return INVALID("palette %u is past %d", number, MAX_PALETTE_NUMBER);
    return state_set(device_from(iface), STATE_PALETTE, 0, &number);
}

HRESULT WINAPI device_GetCurrentTexturePalette(IDirect3DDevice8 *iface, UINT *number)
{
    ENTER("%p", (void *)iface);
    return state_get(device_from(iface), STATE_PALETTE, 0, number);
}
