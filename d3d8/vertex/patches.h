/* A device's rectangular and triangular patches. All zeros is what a new device has. */
#ifndef D3D8SW_VERTEX_PATCHES_H
#define D3D8SW_VERTEX_PATCHES_H

#include "base/map.h"
#include "vertex/format.h"
#include "vertex/patch/tessellator.h"

struct patches {
    struct map by_handle;
    struct patch unnamed; /* the last one drawn with handle 0 */
    struct patch_mesh mesh;
};

/* What either call asks for. */
struct patch_request {
    UINT handle;
    const float *segments; /* or NULL for the patch's last, and then for `usual_segments` */
    float usual_segments;
    bool gives_points;
    struct patch_shape shape;
    uint64_t first;
    uint32_t pitch;

    const struct vs_declaration *declaration;
    const struct vs_stream *streams;
};

/* Turns the patch into `mesh`, whose vertices *patch describes. */
HRESULT patches_tessellate(struct patches *patches, const struct patch_request *request,
                           const struct patch **patch);

HRESULT patches_delete(struct patches *patches, UINT handle);
void patches_clear(struct patches *patches);

#endif
