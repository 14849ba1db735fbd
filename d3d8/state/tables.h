/* What D3D8 says of each render state and texture stage state. */
#ifndef D3D8SW_STATE_TABLES_H
#define D3D8SW_STATE_TABLES_H

#include "state.h"

/* The typed state blocks that hold a state. */
enum { IN_ALL = 1, IN_PIXEL = 2, IN_VERTEX = 4 };

struct state_facts {
    BYTE blocks;  /* 0 for a number that names no state */
    BYTE sampler; /* the D3DSAMP_* that D3D9 made of a stage state, or 0 */
    DWORD initial;
};

extern const struct state_facts render_state_facts[RENDER_STATES];
extern const struct state_facts stage_state_facts[STAGE_STATES];

static inline bool transform_exists(UINT index)
{
    return index == D3DTS_VIEW || index == D3DTS_PROJECTION ||
           (index >= D3DTS_TEXTURE0 && index <= D3DTS_TEXTURE7) || index >= D3DTS_WORLD;
}

#endif
