#include "palette.h"

#include <string.h>

#include "base/call.h"
#include "device/device.h"

enum { MAX_PALETTE_NUMBER = 0xffff };

/* Games refill one palette before each texture, and a texture need not be expanded anew for
 * colours that it has seen. */
static uint64_t version_of(const struct palette *palette)
{
    uint32_t words[PALETTE_ENTRIES];

    memcpy(words, palette->entries, sizeof(words));
    return vs_hash(words, PALETTE_ENTRIES) | 1;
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
    palette->version = version_of(palette);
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
