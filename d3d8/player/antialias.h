/* The `antialiasing` setting. The game's surfaces stay as it made them, so it can lock, copy,
 * sample and pair them as ever: host/upscale/ has the mechanism. */
#ifndef D3D8SW_PLAYER_ANTIALIAS_H
#define D3D8SW_PLAYER_ANTIALIAS_H

#include "host/adapter.h"

/* The samples to add to a new or reset device's targets, or none. */
D3DMULTISAMPLE_TYPE antialias_choose(struct host_adapter adapter, uint32_t asked, D3DFORMAT color,
                                     const D3DPRESENT_PARAMETERS *wanted);

#endif
