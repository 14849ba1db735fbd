#include "resource/dirty_region.h"

bool box_contains(const D3DBOX *outer, const D3DBOX *inner)
{
    return outer->Left <= inner->Left && outer->Top <= inner->Top && outer->Front <= inner->Front &&
           outer->Right >= inner->Right && outer->Bottom >= inner->Bottom &&
           outer->Back >= inner->Back;
}

D3DBOX box_union(const D3DBOX *a, const D3DBOX *b)
{
    return (D3DBOX){min(a->Left, b->Left),     min(a->Top, b->Top),     max(a->Right, b->Right),
                    max(a->Bottom, b->Bottom), min(a->Front, b->Front), max(a->Back, b->Back)};
}

uint64_t box_volume(const D3DBOX *box)
{
    return (uint64_t)(box->Right - box->Left) * (box->Bottom - box->Top) * (box->Back - box->Front);
}

/* The smallest box that covers this one and one of the region's. */
static D3DBOX merge_with_nearest(const struct dirty_region *region, const D3DBOX *box)
{
    D3DBOX best = *box;
    uint64_t least_growth = UINT64_MAX;

    for (UINT i = 0; i < region->count; i++) {
        const D3DBOX merged = box_union(&region->boxes[i], box);
        const uint64_t growth = box_volume(&merged) - box_volume(&region->boxes[i]);
        if (growth < least_growth) {
            least_growth = growth;
            best = merged;
        }
    }
    return best;
}

void dirty_region_add(struct dirty_region *region, const D3DBOX *box)
{
    UINT kept = 0;

    for (UINT i = 0; i < region->count; i++) {
        if (box_contains(&region->boxes[i], box))
            return;
    }
    const D3DBOX added =
        region->count == COUNT_OF(region->boxes) ? merge_with_nearest(region, box) : *box;
    for (UINT i = 0; i < region->count; i++) {
        if (!box_contains(&added, &region->boxes[i]))
            region->boxes[kept++] = region->boxes[i];
    }
    region->boxes[kept] = added;
    region->count = kept + 1;
}
