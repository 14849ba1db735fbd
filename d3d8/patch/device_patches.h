/* The device's patches. All zeros is what a new device has. */
#ifndef D3D8SW_DEVICE_PATCHES_H
#define D3D8SW_DEVICE_PATCHES_H

#include "base/map.h"
#include "vertex/patch/tessellator.h"

struct patches {
    struct map by_handle;
    struct patch unnamed; /* the last one drawn with handle 0 */
    struct patch_mesh mesh;
};

void patches_clear(struct patches *patches);

#endif
