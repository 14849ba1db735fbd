/* Palettes. No host of today samples P8 textures, so the host gets their colours instead, made
 * again whenever the pixels or the palette have changed. */
#ifndef D3D8SW_PALETTE_H
#define D3D8SW_PALETTE_H

#include "base/map.h"

struct device;

struct palettes {
    struct map by_number;
    uint64_t last_version;
};

/* Brings the colours of each bound palettised texture up to date. */
void palettes_expand_bound_textures(struct device *device);

#endif
