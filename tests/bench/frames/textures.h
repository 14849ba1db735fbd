/* Small, quickly made textures. */
#ifndef BENCH_TEXTURES_H
#define BENCH_TEXTURES_H

#include "frame/frame.h"

/* Entry `index` of palette `number`. It is never black. */
D3DCOLOR palette_colour(unsigned number, unsigned index);

/* Fills a rectangle of level 0 with stripes: palette indices in P8, their colours in A8R8G8B8. */
void paint_stripes(IDirect3DTexture8 *texture, const RECT *rectangle, unsigned palette);

/* A managed texture of one level, in one of those formats, which the caller releases. */
IDirect3DTexture8 *create_striped_texture(UINT size, D3DFORMAT format, unsigned palette);

#endif
