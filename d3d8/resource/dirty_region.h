/* The parts of an image that have been written, as a few boxes that cover them. All zeros is
 * none. */
#ifndef D3D8SW_RESOURCE_DIRTY_REGION_H
#define D3D8SW_RESOURCE_DIRTY_REGION_H

#include "base/api.h"

struct dirty_region {
    UINT count;
    D3DBOX boxes[4];
};

void dirty_region_add(struct dirty_region *region, const D3DBOX *box);

bool box_contains(const D3DBOX *outer, const D3DBOX *inner);
D3DBOX box_union(const D3DBOX *a, const D3DBOX *b);
uint64_t box_volume(const D3DBOX *box);

#endif
