/* The device's texture palettes. */
#ifndef D3D8SW_PALETTE_H
#define D3D8SW_PALETTE_H

#include "base/api.h"
#include "base/map.h"

enum { PALETTE_ENTRIES = 256 };

struct palette {
    uint64_t version; /* a hash of the entries, and never 0 */
    PALETTEENTRY entries[PALETTE_ENTRIES];
};

struct palettes {
    struct map by_number;
};

#endif
