/* `dump_textures`: writes textures as PNG files with TexMod's names. */
#ifndef D3D8SW_PACKS_DUMP_H
#define D3D8SW_PACKS_DUMP_H

#include "resource/palette.h"
#include "resource/texture.h"

struct dumps {
    const char *folder; /* NULL once no more are to be written */
    struct map done;    /* by hash */
    unsigned written;
};

/* Whether this hash has no file yet. One that has is never written again: it may be edited. */
bool dump_is_wanted(struct dumps *dumps, uint32_t hash);

void dump_texture(struct dumps *dumps, struct texture *texture, uint32_t hash,
                  const struct palette *palette);

void dumps_clear(struct dumps *dumps);

#endif
