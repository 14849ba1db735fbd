/* Tells the host of the state that has changed, in D3D9's words, when a draw needs it. */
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
    struct dirty_bits refused; /* the game believes them set, and so they are retried */

    /* Of the last draw. */
    enum vertex_path path;
    bool host_transforms;
    uint32_t projected_stages;

    uint32_t stale_stages; /* whose coordinate states are to be sent */
    bool stale_planes;
};

/* Sends an item, or keeps it for the draws that read it. */
void apply_state(struct applied_state *applied, struct state_name name);

/* Sends what depends on the way that the vertices come. */
void apply_path_state(struct applied_state *applied, const struct path_info *path_info);

#endif
