/* Finds the triangles that belong to 2D pictures, and fits them as sprite.h says. */
#ifndef D3D8SW_HOST_UPSCALE_FIT_TRIANGLES_H
#define D3D8SW_HOST_UPSCALE_FIT_TRIANGLES_H

#include "host/upscale/fit_job.h"

void fit_triangles(const struct fit_job *job);

#endif
