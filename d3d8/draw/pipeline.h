/* What a device's draws keep from one to the next, and how they catch up with its state. */
#ifndef D3D8SW_DRAW_PIPELINE_H
#define D3D8SW_DRAW_PIPELINE_H

#include "draw/apply_state.h"
#include "draw/pixel_reads.h"
#include "draw/range_cache.h"
#include "draw/route.h"
#include "draw/upload.h"
#include "resource/palette.h"
#include "resource/resource.h"
#include "vertex/fixed_function.h"
#include "vertex/unproject.h"

struct pipeline_parts {
    struct host *host;
    struct state *state;
    struct resources *resources;
    const struct palettes *palettes;
    const struct handles *pixel_shaders;
};

struct pipeline {
    struct pipeline_parts parts;
    struct applied_state applied;
    struct route route;
    struct pixel_reads reads;
    bool reads_are_current;
    UINT palette; /* for which the textures were last chosen; it has no dirty bit */
    struct draw_totals totals;

    struct range_cache ranges;
    struct kernel_cache kernels;
    struct unprojection unprojection;
    struct fixed_function fixed;
    struct vertex_format tessellated_format;
    /* Or NULL. It sees each draw once its state is applied, and before its vertices are made. */
    void (*on_draw)(const struct draw_call *call, const struct vertex_source *source);
    struct upload_scratch scratch;
};

/* The pipeline starts as all zeros. `flags` are those that the game made its device with. */
void pipeline_init(struct pipeline *pipeline, const struct pipeline_parts *parts, DWORD flags);
void pipeline_release(struct pipeline *pipeline);

/* Acts on the changes since the last call: each goes to the host, or waits for a draw that reads
 * it. */
void pipeline_apply_dirty_state(struct pipeline *pipeline);

/* RESZ: see host_resolve_depth. */
void pipeline_resolve_depth(struct pipeline *pipeline);

struct shading_request {
    enum vertex_path path;
    const struct pixel_reads *reads;
    enum fixed_mode mode;
};

/* Gives the source the kernel that makes what is read of the call's vertices. For any path but the
 * host's. */
HRESULT pipeline_find_kernel(struct pipeline *pipeline, const struct draw_call *call,
                             const struct shading_request *request, struct vertex_source *source,
                             struct kernel **kernel);

#endif
