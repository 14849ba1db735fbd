/* Reads the top level of a game's texture. */
#ifndef D3D8SW_PACKS_TEXELS_H
#define D3D8SW_PACKS_TEXELS_H

#include "packs/mip_chain.h"
#include "resource/channels.h"
#include "resource/palette.h"
#include "resource/texture.h"

/* Whether the game has written them from the CPU, and we can read them back without the GPU. */
bool texels_are_readable(const struct texture *texture);

/* TexMod's hash. */
bool texels_hash(struct texture *texture, uint32_t *hash);

/* As A8R8G8B8, for the caller to free. The palette is NULL if the game has set none. */
bool texels_read(struct texture *texture, const struct palette *palette, struct mip_chain *chain);

/* The format for uncompressed texels that replace those of this one: signed for a bump map. */
D3DFORMAT texels_replacement_format(D3DFORMAT original);

/* NULL unless its channels are bit fields. */
const struct channel_layout *texels_layout(D3DFORMAT format);

#endif
