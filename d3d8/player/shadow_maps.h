/* Depth textures as NVIDIA's D3D8 drivers sampled them: `shadow_scale` and `shadow_divide`.
 *
 * Those drivers compared with a reference from 0 to 2^bits - 1, where D3D9 compares with one from 0
 * to 1. Fixed function scales it in the stage's texture matrix. Under `shadow_scale`, a
 * pass-through shader multiplies oT<n> by the host's c<n>, which is set here. */
#ifndef D3D8SW_SHADOW_MAPS_H
#define D3D8SW_SHADOW_MAPS_H

#include "base/settings.h"
#include "draw/apply_state.h"

/* Overrules what the host has just been sent for a draw. */
void shadow_maps_amend(const struct applied_state *applied, const struct settings *settings);

#endif
