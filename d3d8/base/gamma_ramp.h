/* Gamma ramps, which Direct3D and GDI lay out alike. */
#ifndef D3D8SW_BASE_GAMMA_RAMP_H
#define D3D8SW_BASE_GAMMA_RAMP_H

#include "base/api.h"
#include "base/log.h"

enum { GAMMA_LEVELS = 256 };

static inline D3DGAMMARAMP gamma_ramp_identity(void)
{
    D3DGAMMARAMP ramp;

    for (int i = 0; i < GAMMA_LEVELS; i++)
        ramp.red[i] = ramp.green[i] = ramp.blue[i] = (WORD)(i * 0x101);
    return ramp;
}

static inline bool gamma_channel_rises(const WORD channel[GAMMA_LEVELS])
{
    return channel[GAMMA_LEVELS - 1] >> 8 > channel[0] >> 8;
}

/* Games set empty or reversed ramps, which did no harm where Windows ignored them. This logs such a
 * ramp, and returns false. */
static inline bool gamma_ramp_check(const D3DGAMMARAMP *ramp)
{
    if (gamma_channel_rises(ramp->red) || gamma_channel_rises(ramp->green) ||
        gamma_channel_rises(ramp->blue))
        return true;
    IGNORED("a gamma ramp that is flat or falls in every channel");
    return false;
}

#endif
