/* The host textures that hold the colours of a palettised, YUV or W11V11U10 texture. Each such
 * texture has one, and a palettised one gets another for each palette that the game comes back to.
 * Only what has been written is expanded again. */
#ifndef D3D8SW_RESOURCE_EXPANSIONS_H
#define D3D8SW_RESOURCE_EXPANSIONS_H

#include "resource/palette.h"

struct host_texture;
struct texture;

/* A device's extra expansions. All zeros is none. */
struct expansion_cache {
    struct expansion *extras;
    uint64_t bytes; /* of the extras */
    uint64_t uses;  /* so far; it orders them in time */
    /* Some pairs of a texture and a palette that were expanded, and have been overwritten. */
    struct forgotten_expansion {
        uint64_t key, last_use;
    } forgotten[256];
};

/* For a texture that has just got its host texture, which becomes its first expansion. */
bool expansions_start(struct texture *texture);

/* Destroys all but the texture's own host texture. */
void expansions_end(struct texture *texture);

/* Returns one that is up to date. The palette is NULL if there is none, or none is needed. */
struct host_texture *expansions_use(struct expansion_cache *cache, struct texture *texture,
                                    const struct palette *palette);

#endif
