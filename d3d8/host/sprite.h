/* Keeps flat pictures (text, menus, tiles) free of seams on an enlarged target.
 *
 * A game's rectangles are exact only at its own pixels' centres: between those lie gaps, and the
 * neighbours in its atlas. So a rectangle is moved to cover just the game's pixels that it would
 * have, and its texture coordinates are kept among the texels that those would have read. Each
 * triangle is judged by itself, and both halves of a rectangle come to the same answer. */
#ifndef D3D8SW_HOST_SPRITE_H
#define D3D8SW_HOST_SPRITE_H

#include "host/host.h"

/* How x or y of a vertex becomes pixels, whose centres are whole numbers. */
struct sprite_axis {
    float origin, unit;             /* the game's pixel is origin + unit * x */
    float large_origin, large_unit; /* the same for the twin's pixel, and the x that it gets */
    float gain, offset;             /* any geometry gets gain * x + offset */
    struct host_ratio ratio;
};

/* A pair of texture coordinates. */
struct sprite_texture {
    UINT first_lane;
    float size[2]; /* in texels; 0 if it is unknown */
    bool blends_magnified, blends_minified;
};

struct sprite_space {
    struct sprite_axis axes[2];
    UINT position_lane;
    UINT texture_count;
    struct sprite_texture textures[HOST_STAGES];
};

/* Takes a position to the twin as any geometry goes there. */
void sprite_scale_position(const struct sprite_space *space, float *vertex);

/* Takes a flat triangle to the twin. */
void sprite_fit(const struct sprite_space *space, float *const corners[3]);

#endif
