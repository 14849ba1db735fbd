#include "draw/route.h"

#include "base/call.h"
#include "host/scale_draw.h"
#include "host/state.h"
#include "pixel/shader.h"
#include "resource/buffer.h"

enum need {
    NEED_NONE,
    NEED_INDICES,
    NEED_TWEENING,
    NEED_MATRICES,
    NEED_LIGHTS,
    NEED_SPECULAR,
    NEED_PATTERN,
    NEED_FITTING,
};

static const char *const need_names[] = {
    [NEED_INDICES] = "indexed blending",
    [NEED_TWEENING] = "tweening",
    [NEED_MATRICES] = "more blending matrices than the host has",
    [NEED_LIGHTS] = "more lights than the host has",
    [NEED_SPECULAR] = "a lit vertex's own specular colour for a pixel shader",
    [NEED_PATTERN] = "a line pattern",
    [NEED_FITTING] = "points or no perspective, under render_scale",
};

static void move_all_to_cpu(struct route *route, const char *reason)
{
    route->all_on_cpu = true;
    log_info("fixed function runs on the CPU from now on: %s", reason);
}

void route_init(struct route *route, enum fixed_function_mode mode, DWORD flags,
                const struct host *host)
{
    const DWORD basics = D3DVTXPCAPS_TEXGEN | D3DVTXPCAPS_MATERIALSOURCE7 |
                         D3DVTXPCAPS_DIRECTIONALLIGHTS | D3DVTXPCAPS_POSITIONALLIGHTS |
                         D3DVTXPCAPS_LOCALVIEWER;

    *route = (struct route){.host = host,
                            .mode = mode,
                            .takes_software_state = !(flags & D3DCREATE_HARDWARE_VERTEXPROCESSING),
                            .host_lights = host_light_count(host),
                            .host_matrices = host->caps.MaxVertexBlendMatrices};
    if (mode == FIXED_FUNCTION_SOFTWARE)
        move_all_to_cpu(route, "fixed_function = software");
    else if (mode == FIXED_FUNCTION_AUTO &&
             (host->in_software || (host->caps.VertexProcessingCaps & basics) != basics))
        move_all_to_cpu(route, "the host has no complete one of its own");
}

/* A second pass over the same vertices must land on the depths of the first. */
static void watch_buffers(struct route *route, const struct draw_call *call)
{
    for (uint32_t left = call->format->streams; left; left &= left - 1) {
        struct buffer *buffer = (struct buffer *)call->buffers[__builtin_ctz(left)].resource;
        if (!buffer)
            continue;
        if (*(call->program ? &buffer->drawn_unshaded : &buffer->drawn_shaded)) {
            move_all_to_cpu(route, "a vertex buffer is drawn both with a shader and without");
            return;
        }
        *(call->program ? &buffer->drawn_shaded : &buffer->drawn_unshaded) = true;
    }
}

/* With highlights off, Windows passes the vertex's colour on, and Wine passes black. */
static bool passes_specular(const struct route *route, const struct state *state,
                            const struct draw_call *call)
{
    if (state->render[D3DRS_SPECULARENABLE] || !state->render[D3DRS_LIGHTING] ||
        !(call->format->inputs.from_streams >> FIXED_INPUT_SPECULAR & 1))
        return false;
    const struct pixel_shader *shader = handles_find(route->pixel_shaders, state->pixel_shader);
    return shader && (shader->colors_read & 2);
}

static enum need find_need(const struct route *route, const struct state *state,
                           const struct draw_call *call)
{
    const DWORD blend = state->render[D3DRS_VERTEXBLEND];

    if (blend == D3DVBF_TWEENING)
        return NEED_TWEENING;
    if (blend && state->render[D3DRS_INDEXEDVERTEXBLENDENABLE])
        return NEED_INDICES;
    if (blend && blend >= route->host_matrices)
        return NEED_MATRICES;
    if (state->enabled_lights > route->host_lights && state->render[D3DRS_LIGHTING])
        return NEED_LIGHTS;
    if (state->pixel_shader && passes_specular(route, state, call))
        return NEED_SPECULAR;
    if (host_needs_shading(route->host, call->run.type, &state->transforms[D3DTS_PROJECTION]))
        return NEED_FITTING;
    return draw_has_line_pattern(state, call->run.type) ? NEED_PATTERN : NEED_NONE;
}

static enum vertex_path choose_for_transformed(const struct state *state,
                                               const struct draw_call *call)
{
    struct buffer *buffer = call->buffers ? (struct buffer *)call->buffers->resource : NULL;

    if ((buffer && state->render[D3DRS_CLIPPING] &&
         clip_codes_any(&buffer->clip_codes, buffer->bytes)) ||
        draw_has_line_pattern(state, call->run.type))
        return PATH_UNPROJECT;
    return PATH_HOST;
}

enum vertex_path route_choose(struct route *route, const struct state *state,
                              const struct draw_call *call)
{
    if (call->format->is_transformed)
        return choose_for_transformed(state, call);
    if (!route->all_on_cpu && route->mode == FIXED_FUNCTION_AUTO) {
        if (state->render[D3D8_RS_SOFTWAREVERTEXPROCESSING] && route->takes_software_state)
            move_all_to_cpu(route, "the game asks for software vertex processing");
        else if (call->buffers)
            watch_buffers(route, call);
    }
    if (call->program)
        return PATH_SHADER;
    if (route->all_on_cpu)
        return PATH_FIXED;

    const enum need need = find_need(route, state, call);
    if (need == NEED_NONE)
        return PATH_HOST;
    if (route->mode == FIXED_FUNCTION_HOST) {
        IGNORED("%s, unless the host has it, since fixed_function = host", need_names[need]);
        return PATH_HOST;
    }
    if (!(route->logged >> need & 1))
        log_info("fixed function runs on the CPU for each draw with %s", need_names[need]);
    route->logged |= 1u << need;
    return PATH_FIXED;
}
