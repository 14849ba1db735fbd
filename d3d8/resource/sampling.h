/* Chooses the host texture that a draw samples for each of the game's: its own, an expansion, or a
 * substitute that a higher layer offers. */
#ifndef D3D8SW_RESOURCE_SAMPLING_H
#define D3D8SW_RESOURCE_SAMPLING_H

#include "resource/expansions.h"

/* A device's. While `has_choices` is false, every texture is sampled as itself. */
struct sampling {
    bool has_choices;
    bool is_stale; /* texels, palette entries or substitutes have changed since the last choice */
    struct expansion_cache expansions;

    /* Or NULL. It returns NULL for a texture that has no substitute, and sets `is_stale` if it
     * destroys one that it returned before. */
    struct host_texture *(*substitute)(void *context, struct texture *texture,
                                       const struct palette *palette);
    void *context;
};

/* Updates texture_to_sample() for the textures of a draw, some of which may be NULL. The palette is
 * NULL if the game has set none. */
void sampling_choose(struct sampling *sampling, struct texture *const *textures, size_t count,
                     const struct palette *palette);

#endif
