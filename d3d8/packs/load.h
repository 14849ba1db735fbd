/* Makes a host texture from a pack's file, to stand for a texture of the game's. */
#ifndef D3D8SW_PACKS_LOAD_H
#define D3D8SW_PACKS_LOAD_H

#include "packs/mip_chain.h"
#include "resource/palette.h"
#include "resource/texture.h"

/* Whether a file has just the texels that a dump of the texture would. */
bool load_is_unedited_dump(const struct mip_chain *chain, struct texture *original,
                           const struct palette *palette);

/* Gives a file's texels the original's kind, enough mipmap levels, and a format that the host
 * takes. */
bool load_adapt(struct mip_chain *chain, const struct texture *original, struct problem *problem);

/* The new texture is in the default pool, which takes none of the game's address space. */
HRESULT load_upload(const struct mip_chain *chain, const struct texture *original,
                    struct host_texture **created);

#endif
