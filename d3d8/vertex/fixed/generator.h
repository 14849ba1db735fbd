/* What the parts of the generator share. */
#ifndef D3D8SW_FIXED_GENERATOR_H
#define D3D8SW_FIXED_GENERATOR_H

#include "emitter.h"
#include "registers.h"

/* These live for the whole program, in camera space. Each part has its own from R_SCRATCH on. */
enum { R_POSITION, R_NORMAL, R_TO_VIEWER, R_SCRATCH };

#define ZERO lane(constant(C_LITERALS), LANE_X)
#define ONE lane(constant(C_LITERALS), LANE_Y)
#define HALF lane(constant(C_LITERALS), LANE_Z)

/* A viewer who is not local is infinitely far along -z. */
static inline struct operand way_to_viewer(const struct fixed_key *key)
{
    return key->features & FIXED_LOCAL_VIEWER
               ? temporary(R_TO_VIEWER)
               : swizzled(constant(C_LITERALS), LANE_X, LANE_X, LANE_W, LANE_X);
}

/* Writes whichever of oD0 and oD1 lighting makes. */
void generate_lighting(struct emitter *code, const struct fixed_key *key);

#endif
