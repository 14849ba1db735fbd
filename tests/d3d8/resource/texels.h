/* Writes and samples rectangles of 2D textures in any format. */
#ifndef TESTS_TEXELS_H
#define TESTS_TEXELS_H

#include "harness/resources.h"

/* Red, green and blue as one texel or DXT1 block. For P8 they need use_palette(..., RED). */
struct inks {
    D3DFORMAT format;
    LONG block_side;
    size_t size;
    uint64_t red, green, blue;
};

extern const struct inks inks_argb, inks_dxt1, inks_p8;

/* Sets and selects a palette whose entry 1 is `first`, 2 green and 3 blue. */
void use_palette(IDirect3DDevice8 *device, UINT number, D3DCOLOR first);

IDirect3DTexture8 *square_texture(IDirect3DDevice8 *device, UINT side, UINT levels,
                                  D3DFORMAT format, D3DPOOL pool);

/* A NULL rectangle is all of the level. */
void paint(IDirect3DTexture8 *texture, UINT level, const RECT *rect, DWORD lock_flags,
           const struct inks *inks, uint64_t ink);
void paint_all_levels(IDirect3DTexture8 *texture, const struct inks *inks, uint64_t ink);

void copy_level(IDirect3DDevice8 *device, IDirect3DTexture8 *source, UINT level, const RECT *rect,
                IDirect3DTexture8 *target);

/* Draws with one texel of a level, and reads the colour back. The texture stays bound. */
D3DCOLOR sample_texel(IDirect3DDevice8 *device, IDirect3DTexture8 *texture, UINT level, LONG x,
                      LONG y);

#endif
