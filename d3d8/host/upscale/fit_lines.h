/* Direct3D 9 has no wide lines. So on an upscaled target each line becomes a quad, which is as wide
 * as one of the game's pixels. */
#ifndef D3D8SW_HOST_UPSCALE_FIT_LINES_H
#define D3D8SW_HOST_UPSCALE_FIT_LINES_H

#include "host/upscale/fit_job.h"

void fit_lines(const struct fit_job *job);

#endif
