/* Makes points as large on an upscaled target as the game's pixels are. */
#ifndef D3D8SW_HOST_UPSCALE_FIT_POINTS_H
#define D3D8SW_HOST_UPSCALE_FIT_POINTS_H

#include "host/upscale/fit_job.h"

void fit_points(const struct fit_job *job);

#endif
