/* Turning a patch into triangles on the CPU, since no host of today does. Portable C. */
#ifndef D3D8SW_TESSELLATOR_H
#define D3D8SW_TESSELLATOR_H

#include "vertex/patch/basis.h"
#include "vertex/patch/mesh.h"

enum { PATCH_MAX_POINTS = 65536 };

/* A copy of a patch's control points. It starts as all zeros. */
struct patch {
    struct patch_shape shape;
    uint32_t stored;  /* bit n: each point has a value for v<n> */
    uint32_t uvs;     /* bit n: v<n> is the point's (u, v) */
    uint32_t normals; /* bit n: v<n> is the normal of the surface in normal_source[n] */
    uint8_t normal_source[VS_MAX_INPUTS];
    struct vs_input inputs[VS_MAX_INPUTS]; /* of all three sets, in a tessellated vertex */
    uint32_t stride;
    struct patch_memory points;
};

static inline uint32_t patch_registers(const struct patch *patch)
{
    return patch->stored | patch->uvs | patch->normals;
}

/* Copies the control points: the first is vertex `first`, and rows are `pitch` vertices apart. On
 * failure it sets *problem, and leaves the patch as it was. */
enum vs_status patch_load(struct patch *patch, const struct patch_shape *shape, uint64_t first,
                          uint32_t pitch, const struct vs_declaration *declaration,
                          const struct vs_stream streams[VS_MAX_STREAMS], const char **problem);

/* Whether a patch loaded by this declaration would have the same vertex layout. */
bool patch_suits(const struct patch *patch, const struct vs_declaration *declaration);

void patch_free(struct patch *patch);

/* `segments` has a count for each of the three or four edges, which go round from (0, 0) by way of
 * (1, 0). Fractions are dropped. Fails only for want of memory. */
bool patch_tessellate(const struct patch *patch, const float *segments, struct patch_mesh *mesh);

#endif
