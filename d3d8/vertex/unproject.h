/* Takes pre-transformed vertices back to clip space, where a vertex behind the eye can be clipped
 * and a line can be cut into dashes. All zeros is one that has not been used. */
#ifndef D3D8SW_VERTEX_UNPROJECT_H
#define D3D8SW_VERTEX_UNPROJECT_H

#include "state/state.h"
#include "vertex/format.h"
#include "vertex/program.h"

struct unprojection {
    struct program program;
    struct vertex_format format; /* the game's, with each stage's coordinates in its own register */
    union vs_vector constants[VS_1_CONSTANTS];
};

HRESULT unprojection_prepare(struct unprojection *unprojection, const struct state *state,
                             const struct vertex_format *format);

#endif
