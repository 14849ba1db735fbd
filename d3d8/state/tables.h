/* What D3D8 says of each render state and texture stage state. */
#ifndef D3D8SW_STATE_TABLES_H
#define D3D8SW_STATE_TABLES_H

#include "state/state.h"

/* The typed state blocks that hold a state. */
enum { IN_ALL = 1, IN_PIXEL = 2, IN_VERTEX = 4 };

struct state_info {
    BYTE blocks;          /* 0 for a number that names no state */
    BYTE sampler;         /* the D3DSAMP_* that D3D9 made of a stage state, or 0 */
    bool is_fixed_vertex; /* only fixed-function transform and lighting read it */
    DWORD initial;
};

extern const struct state_info render_state_info[RENDER_STATES];
extern const struct state_info stage_state_info[STAGE_STATES];

/* The defaults that differ from device to device. */
struct state_origin {
    D3DVIEWPORT8 viewport;
    float largest_point;
    bool has_depth, in_software;
};

/* Sets a released state as a new device has it. */
void state_set_defaults(struct state *state, const struct state_origin *origin);

static inline bool transform_exists(UINT index)
{
    return index == D3DTS_VIEW || index == D3DTS_PROJECTION ||
           (index >= D3DTS_TEXTURE0 && index <= D3DTS_TEXTURE7) || index >= D3DTS_WORLD;
}

#endif
