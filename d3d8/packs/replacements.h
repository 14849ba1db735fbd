/* `replace_textures`: the host textures made from a pack. Each is loaded when it is first drawn,
 * and the least recently drawn give way when memory is short. */
#ifndef D3D8SW_PACKS_REPLACEMENTS_H
#define D3D8SW_PACKS_REPLACEMENTS_H

#include "packs/pack_index.h"
#include "resource/palette.h"
#include "resource/texture.h"

/* All zeros replaces nothing. */
struct replacements {
    struct pack_index index;
    struct map by_hash;                  /* of struct replacement, for hashes that were drawn */
    struct replacement *oldest, *newest; /* the loaded ones, by their last draw */
    uint64_t loaded_bytes, most_bytes;
    uint32_t frame;
    struct sampling *sampling; /* it is told of each unload */
    bool has_been_full;
};

void replacements_open(struct replacements *replacements, const char *folder, uint64_t most_bytes,
                       struct sampling *sampling);
void replacements_close(struct replacements *replacements);

/* For a texture that this frame draws. NULL if the pack has no file for it. The result stays valid
 * until replacements_close(). */
const struct replacement *replacements_use(struct replacements *replacements,
                                           struct texture *texture, uint32_t hash,
                                           const struct palette *palette);

/* NULL while it is not loaded. */
struct host_texture *replacement_texture(const struct replacement *replacement);

/* Also takes note of the files that have changed. */
void replacements_end_frame(struct replacements *replacements);

/* For a Reset. */
void replacements_unload(struct replacements *replacements);

#endif
