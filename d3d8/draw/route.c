#include "draw/route.h"

#include <string.h>

#include "base/call.h"
#include "draw/pixel_reads.h"
#include "host/state.h"
#include "host/upscale/upscale.h"
#include "resource/buffer.h"
#include "state/values.h"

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

static const struct {
    const char *name;
    bool can_differ_between_passes;
} needs[] = {
    [NEED_INDICES] = {"indexed blending", false},
    [NEED_TWEENING] = {"tweening", false},
    [NEED_MATRICES] = {"more blending matrices than the host has", false},
    [NEED_FITTING] = {"2D geometry, lines or points, under render_scale or antialiasing", false},
    [NEED_LIGHTS] = {"more lights than the host has", true},
    [NEED_SPECULAR] = {"a pixel shader or texture stage that reads a lit specular colour", true},
    [NEED_PATTERN] = {"a line pattern", true},
};

static void move_all_to_cpu(struct route *route, const char *reason)
{
    route->all_on_cpu = true;
    log_info("fixed function runs on the CPU from now on: %s", reason);
}

void route_init(struct route *route, enum fixed_function_mode mode, DWORD flags, struct host *host)
{
    const DWORD basics = D3DVTXPCAPS_TEXGEN | D3DVTXPCAPS_MATERIALSOURCE7 |
                         D3DVTXPCAPS_DIRECTIONALLIGHTS | D3DVTXPCAPS_POSITIONALLIGHTS |
                         D3DVTXPCAPS_LOCALVIEWER;

    *route = (struct route){.host = host,
                            .mode = mode,
                            .takes_software_state = !(flags & D3DCREATE_HARDWARE_VERTEXPROCESSING),
                            .host_lights = host_light_count(host),
                            .host_matrices = host_caps(host)->MaxVertexBlendMatrices};
    if (mode == FIXED_FUNCTION_SOFTWARE)
        move_all_to_cpu(route, "fixed_function = software");
    else if (mode == FIXED_FUNCTION_AUTO &&
             (host_is_in_software(host) ||
              (host_caps(host)->VertexProcessingCaps & basics) != basics))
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

/* Tells one mesh in the game's memory from another, by the size of the draw and the start of its
 * first vertex, which is nearly always the position. Never 0. */
static uint32_t hash_memory_draw(const struct draw_call *call)
{
    const struct vs_stream *stream = &call->streams[0];
    const size_t start = (size_t)call->range.lowest * stream->stride;
    uint32_t words[3] = {0}, hash = call->run.count;

    if (start < stream->size)
        memcpy(words, (const BYTE *)stream->data + start,
               min(min(sizeof(words), call->format->extents[0]), stream->size - start));
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        hash = (hash ^ words[i]) * 0x9e3779b1;
        hash ^= hash >> 15;
    }
    return hash | 1;
}

/* The same for DrawPrimitiveUP, where a game without shaders pays nothing for it. */
static OUT_OF_LINE void watch_memory(struct route *route, const struct draw_call *call)
{
    const uint32_t hash = hash_memory_draw(call);
    uint32_t *slot = &route->shaded_from_memory[hash / 2 % COUNT_OF(route->shaded_from_memory)];

    route->has_shaded_from_memory = true;
    if (call->program)
        *slot = hash;
    else if (*slot == hash)
        move_all_to_cpu(route, "vertices in memory are drawn both with a shader and without");
}

/* Wine's Direct3D 9 gives black where Windows gives a pixel shader the highlight. With highlights
 * off, it gives black where Windows passes on the vertex's own colour. */
static bool needs_lit_specular(const struct route *route, const struct state *state,
                               const struct draw_call *call)
{
    const bool has_own = call->format->inputs.from_streams >> FIXED_INPUT_SPECULAR & 1;

    if (!state->render[D3DRS_LIGHTING] ||
        !(state->render[D3DRS_SPECULARENABLE] ? state->pixel_shader != 0 : has_own))
        return false;
    return pixel_reads_specular_register(state,
                                         handles_find(route->pixel_shaders, state->pixel_shader));
}

/* The needs that hold for every pass over some vertices come first, so that they move no more than
 * their own draws. */
static enum need find_need(const struct route *route, const struct state *state,
                           const struct draw_call *call)
{
    const DWORD blend =
        render_state_effective_value(D3DRS_VERTEXBLEND, state->render[D3DRS_VERTEXBLEND]);

    if (blend == D3DVBF_TWEENING)
        return NEED_TWEENING;
    if (blend && state->render[D3DRS_INDEXEDVERTEXBLENDENABLE])
        return NEED_INDICES;
    if (blend && blend >= route->host_matrices)
        return NEED_MATRICES;
    if (host_needs_clip_space(route->host, call->run.type, &state->transforms[D3DTS_WORLD],
                              &state->transforms[D3DTS_VIEW], &state->transforms[D3DTS_PROJECTION]))
        return NEED_FITTING;
    if (state->enabled_lights > route->host_lights && state->render[D3DRS_LIGHTING])
        return NEED_LIGHTS;
    if (needs_lit_specular(route, state, call))
        return NEED_SPECULAR;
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
        else if ((call->format->streams & 1) && (call->program || route->has_shaded_from_memory))
            watch_memory(route, call);
    }
    if (call->program)
        return PATH_SHADER;
    if (route->all_on_cpu)
        return PATH_FIXED;

    const enum need need = find_need(route, state, call);
    if (need == NEED_NONE)
        return PATH_HOST;
    if (route->mode == FIXED_FUNCTION_HOST) {
        IGNORED("%s, unless the host has it, since fixed_function = host", needs[need].name);
        return PATH_HOST;
    }
    if (needs[need].can_differ_between_passes)
        move_all_to_cpu(route, needs[need].name);
    else if (!(route->logged >> need & 1))
        log_info("fixed function runs on the CPU for each draw with %s", needs[need].name);
    route->logged |= 1u << need;
    return PATH_FIXED;
}
