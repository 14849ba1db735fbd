/* Palettised, YUV and W11V11U10 textures. Their bytes are ours, and the host gets their values,
 * made again whenever the pixels or the palette have changed. */
#ifndef D3D8SW_RESOURCE_EXPAND_H
#define D3D8SW_RESOURCE_EXPAND_H

#include "resource/palette.h"
#include "resource/texture.h"

/* Takes any texture. The palette is NULL if the game has set none. */
void texture_expand(struct texture *texture, const struct palette *palette);

#endif
