/* Draws whose triangles we make ourselves: N-patches, and the meshes of higher-order patches. */
#ifndef D3D8SW_DRAW_TESSELLATED_H
#define D3D8SW_DRAW_TESSELLATED_H

#include "draw/pipeline.h"
#include "vertex/patch/mesh.h"

/* Draws a mesh that was tessellated from the origin's vertices, with the origin's program. */
HRESULT tessellated_draw_mesh(struct pipeline *pipeline, const struct draw_call *origin,
                              const struct patch_mesh *mesh, const struct vs_layout *inputs,
                              uint32_t stride);

/* Whether D3DRS_PATCHSEGMENTS asks for this draw's triangles to be N-patches. */
bool tessellated_wants_n_patches(const struct state *state, const struct draw_call *call);

/* `mesh` is room to work in. */
HRESULT tessellated_draw_n_patches(struct pipeline *pipeline, const struct draw_call *call,
                                   struct patch_mesh *mesh);

#endif
