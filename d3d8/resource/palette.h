/* A device's texture palettes. All zeros is none. */
#ifndef D3D8SW_RESOURCE_PALETTE_H
#define D3D8SW_RESOURCE_PALETTE_H

#include "base/api.h"
#include "base/map.h"

enum { PALETTE_ENTRIES = 256, MAX_PALETTE_NUMBER = 0xffff };

struct palette {
    uint64_t version; /* a hash of the entries, and never 0 */
    PALETTEENTRY entries[PALETTE_ENTRIES];
};

struct palettes {
    struct map by_number;
};

HRESULT palettes_set(struct palettes *palettes, UINT number, const PALETTEENTRY *entries);

/* NULL if it was never set. */
static inline const struct palette *palettes_find(const struct palettes *palettes, UINT number)
{
    return map_get(&palettes->by_number, number);
}

void palettes_clear(struct palettes *palettes);

#endif
