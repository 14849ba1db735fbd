/* The constants of lighting. Both run in the mode that float_mode_enter sets. */
#ifndef D3D8SW_FIXED_LOAD_LIGHTS_H
#define D3D8SW_FIXED_LOAD_LIGHTS_H

#include "fixed.h"

/* What follows from the lights and the view. */
void load_light_places(union vs_vector *registers, const struct fixed_key *key,
                       const struct fixed_state *state);

/* What follows from the lights, the material and D3DRS_AMBIENT. */
void load_light_colors(union vs_vector *registers, const struct fixed_key *key,
                       const struct fixed_state *state);

#endif
