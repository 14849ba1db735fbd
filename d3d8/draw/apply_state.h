/* Translates dirty D3D8 state to D3D9's, and applies it to the host when a draw needs it. */
#ifndef D3D8SW_DRAW_APPLY_STATE_H
#define D3D8SW_DRAW_APPLY_STATE_H

#include "base/handles.h"
#include "draw/call.h"
#include "draw/shadow_maps.h"
#include "pixel/shader.h"

/* How a draw's vertices come to the host, which decides what some states must be. */
struct path_info {
    enum vertex_path path;
    bool is_transformed;
    /* For PATH_FIXED: */
    uint32_t projected_stages;
    const struct fixed_state *view;
};

struct applied_state {
    struct host *host;
    const struct state *state;
    const struct handles *pixel_shaders;
    bool sends_palette_of_matrices;
    struct shadow_map_quirks shadow_maps;

    const struct pixel_shader *pixel_shader; /* the current one, or NULL */
    struct dirty_bits for_fixed_function;    /* these wait for a draw that the host transforms */

    /* Of the last draw. */
    enum vertex_path path;
    bool host_transforms;
    uint32_t projected_stages;

    uint32_t stale_stages; /* bit n: stage n's coordinate index, flags or wrapping */
    bool stale_planes;
};

/* Applies one dirty item, or defers it to the next draw that reads it. */
void apply_state(struct applied_state *applied, struct state_name name);

/* Applies the states that depend on the draw's vertex path. */
void apply_path_state(struct applied_state *applied, const struct path_info *path_info);

#endif
