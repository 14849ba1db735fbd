#include "resource/palette.h"

#include <d3d8sw/vs.h>
#include <string.h>

#include "base/call.h"

/* Games refill one palette before each texture, and a texture need not be expanded anew for
 * colours that it has seen. */
static uint64_t version_of(const struct palette *palette)
{
    uint32_t words[PALETTE_ENTRIES];

    memcpy(words, palette->entries, sizeof(words));
    return vs_hash(words, PALETTE_ENTRIES) | 1;
}

HRESULT palettes_set(struct palettes *palettes, UINT number, const PALETTEENTRY *entries)
{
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

void palettes_clear(struct palettes *palettes)
{
    map_clear(&palettes->by_number, free);
}
