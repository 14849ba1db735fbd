/* N-patches: each triangle becomes a curved one, shaped by its corners' normals. Portable C. */
#ifndef D3D8SW_NPATCH_H
#define D3D8SW_NPATCH_H

#include "vertex/patch/mesh.h"

enum { NPATCH_MAX_VERTICES = 16384 }; /* in one mesh */

/* How to tessellate one vertex format. It owns nothing. */
struct npatch {
    struct vs_layout source;
    uint32_t segments;
    bool cubic_positions, quadratic_normals;

    /* A tessellated vertex has the source's registers, all in stream 0. */
    struct vs_input inputs[VS_MAX_INPUTS];
    uint32_t stride;

    uint32_t most_triangles; /* that one call takes; at least 1 */
};

/* What D3DRS_PATCHSEGMENTS, as the bits of its float, asks for. Fractions are dropped, and 1 means
 * that triangles stay as they are. */
uint32_t npatch_segments(uint32_t patch_segments);

/* Takes the three render states as the game set them. The position is v0 and the normal v3; unless
 * both have at least three numbers, and the normal's are floats, the patches are flat. */
void npatch_init(struct npatch *npatch, const struct vs_layout *inputs, uint32_t patch_segments,
                 uint32_t position_order, uint32_t normal_order);

/* Replaces the mesh with the tessellation of `count` triangles, at most `most_triangles`. `corners`
 * has three vertex numbers for each, and the small triangles wind as they do. Triangles that share
 * an edge's positions and normals get the same bits along it, in one call or in two. Fails for
 * want of memory or for too large a count, and then leaves the mesh empty. */
bool npatch_tessellate(const struct npatch *npatch, const struct vs_stream streams[VS_MAX_STREAMS],
                       const uint32_t *corners, uint32_t count, struct patch_mesh *mesh);

#endif
