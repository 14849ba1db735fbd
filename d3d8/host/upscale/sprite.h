/* Keeps 2D pictures (text, menus, tiles) free of seams on an upscaled or multisampled target.
 *
 * A game's rectangles are exact only at its own pixels' centres: between those lie gaps, and the
 * neighbours in its atlas. So a rectangle is moved to cover just the game's pixels that it would
 * have, and its texture coordinates are kept among the texels that those would have read. Each
 * triangle is judged by itself, and both halves of a rectangle come to the same answer.
 *
 * Positions here have been divided by w. */
#ifndef D3D8SW_HOST_UPSCALE_SPRITE_H
#define D3D8SW_HOST_UPSCALE_SPRITE_H

#include "host/upscale/upscale.h"

/* How x or y of a vertex becomes pixels, whose centres are whole numbers. */
struct sprite_axis {
    float origin, unit;                   /* the game's pixel is origin + unit * x */
    float upscaled_origin, upscaled_unit; /* the same for the upscaled pixel, and its new x */
    float gain, offset;                   /* any geometry gets gain * x + offset */
    struct host_ratio ratio;
};

/* A pair of texture coordinates. */
struct sprite_texture {
    UINT first_lane;
    float size[2];    /* in the game's texels; 0 if it is unknown */
    bool is_upscaled; /* the host samples a copy, at the ratios of the axes */
    bool blends_magnified, blends_minified;
};

struct sprite_space {
    struct sprite_axis axes[2];
    UINT position_lane;
    UINT texture_count;
    struct sprite_texture textures[HOST_STAGES];
};

/* Upscales a position as any geometry's is. */
void sprite_scale_position(const struct sprite_space *space, float *vertex);

/* Moves a position to the next edge of the game's pixels, upscaled. False if it is too far off. */
bool sprite_snap_position(const struct sprite_space *space, float *vertex);

/* Whether the triangle is half of a rectangle that has a whole number of pixels to a texel, or of
 * texels to a pixel. */
bool sprite_is_texel_aligned(const struct sprite_space *space, float *const corners[3]);

/* Upscales a triangle that lies flat on the screen. */
void sprite_fit(const struct sprite_space *space, float *const corners[3]);

#endif
