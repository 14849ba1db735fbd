/* Depth textures as NVIDIA's D3D8 drivers sampled them: `shadow_scale` and `shadow_divide`.
 *
 * Those drivers compared with a reference from 0 to 2^bits - 1, where D3D9 compares with one from 0
 * to 1. Fixed function scales the reference in the stage's texture matrix, and a pass-through
 * shader multiplies oT<n> by a constant. */
#ifndef D3D8SW_DRAW_SHADOW_MAPS_H
#define D3D8SW_DRAW_SHADOW_MAPS_H

#include "state/state.h"

struct shadow_map_quirks {
    bool scales, divides;
};

/* How the host transforms one stage's texture coordinates. */
struct texture_transform {
    DWORD flags;           /* D3DTTFF_* */
    D3DMATRIX matrix;      /* for its fixed function */
    union vs_vector scale; /* for a pass-through shader */
};

/* What the stage needs under these quirks, where it would otherwise get `flags`. */
struct texture_transform shadow_maps_transform(struct shadow_map_quirks quirks,
                                               const struct state *state, DWORD stage, DWORD flags);

#endif
