/* Tells the host of the state that has changed, in D3D9's words, when a draw needs it. */
#ifndef D3D8SW_DRAW_SEND_STATE_H
#define D3D8SW_DRAW_SEND_STATE_H

#include "base/handles.h"
#include "draw/call.h"
#include "pixel/shader.h"

/* How a draw's vertices come to the host, which decides what some states must be. */
struct delivery {
    enum vertex_path path;
    bool is_transformed;
    /* For PATH_FIXED: */
    uint32_t projected_stages;
    const struct fixed_state *view;
};

struct sender {
    struct host *host;
    const struct state *state;
    const struct handles *pixel_shaders;
    bool sends_palette_of_matrices;

    const struct pixel_shader *pixel_shader; /* the current one, or NULL */
    struct marks for_fixed_function;         /* these wait for a draw that the host transforms */
    struct marks refused; /* the game believes them set, and so they are retried */

    /* Of the last draw. */
    enum vertex_path path;
    bool host_transforms;
    uint32_t projected_stages;

    uint32_t stale_stages; /* whose coordinate states are to be sent */
    bool stale_planes;
};

/* Sends an item, or keeps it for the draws that read it. */
void send_change(struct sender *sender, struct state_name name);

/* Sends what depends on the way that the vertices come. */
void send_for_delivery(struct sender *sender, const struct delivery *delivery);

/* The D3DTTFF_* that the host has been sent for a stage. */
DWORD sender_transform_flags(const struct sender *sender, DWORD stage);

#endif
