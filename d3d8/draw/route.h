/* Chooses between the host's fixed function and ours.
 *
 * A GPU's depths never equal ours, and games draw the same triangles twice. So plain transforms
 * are all on the host or all on the CPU, and a device that has gone over to the CPU stays there. */
#ifndef D3D8SW_DRAW_ROUTE_H
#define D3D8SW_DRAW_ROUTE_H

#include "base/handles.h"
#include "base/settings.h"
#include "draw/call.h"
#include "vertex/line_pattern.h"

struct route {
    struct host *host;
    enum fixed_function_mode mode;
    bool all_on_cpu;
    bool takes_software_state; /* the game made its device a software or a mixed one */
    DWORD host_lights, host_matrices;
    const struct handles *pixel_shaders;
    unsigned logged; /* a bit for each reason that has been logged */

    /* Hashes of recent DrawPrimitiveUP calls with a shader, to recognise their other passes. */
    uint32_t shaded_from_memory[256];
    bool has_shaded_from_memory;
};

void route_init(struct route *route, enum fixed_function_mode mode, DWORD flags, struct host *host);

enum vertex_path route_choose(struct route *route, const struct state *state,
                              const struct draw_call *call);

static inline bool draw_has_line_pattern(const struct state *state, D3DPRIMITIVETYPE type)
{
    return primitive_type_is_lines(type) &&
           line_pattern_has_gaps(state->render[D3D8_RS_LINEPATTERN]);
}

#endif
