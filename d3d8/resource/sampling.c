#include "resource/sampling.h"

#include "resource/texture.h"

static void choose(struct sampling *sampling, struct texture *texture,
                   const struct palette *palette)
{
    if (texture->images[0].format->kind != FORMAT_PALETTISED)
        palette = NULL;
    texture->sampled =
        sampling->substitute ? sampling->substitute(sampling->context, texture, palette) : NULL;
    if (!texture->sampled && texture->expansions)
        texture->sampled = expansions_use(&sampling->expansions, texture, palette);
}

void sampling_choose(struct sampling *sampling, struct texture *const *textures, size_t count,
                     const struct palette *palette)
{
    /* Loading one stage's substitute may evict an earlier stage's. */
    do {
        sampling->is_stale = false;
        for (size_t i = 0; i < count; i++) {
            if (textures[i])
                choose(sampling, textures[i], palette);
        }
    } while (sampling->is_stale);
}
