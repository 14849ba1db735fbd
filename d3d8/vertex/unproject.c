#include "vertex/unproject.h"

#include <d3d8sw/vs_text.h>
#include <string.h>

#include "base/call.h"
#include "base/game_memory.h"

enum { SCALE, OFFSET, LEAST_DIFFUSE, POINT_SIZE, DIVISORS };

/* Games leave RHW at 0 where they mean 1. */
static const char source[] = "vs.1.1\n"
                             "sge r2, v0.w, c3.z\n sge r3, c3.z, v0.w\n mad r1, r2, r3, v0.w\n"
                             "rcp r1, r1.w\n mul r0, v0, c0\n add r0, r0, c1\n mul oPos, r0, r1\n"
                             "max oD0, v5, c2\n mov oD1, v6\n mov oFog, v6.w\n"
                             "mad oPts, v4.x, c3.x, c3.y\n"
                             "mov oT0.xyz, v7\n dp4 oT0.w, v7, c4\n"
                             "mov oT1.xyz, v8\n dp4 oT1.w, v8, c5\n"
                             "mov oT2.xyz, v9\n dp4 oT2.w, v9, c6\n"
                             "mov oT3.xyz, v10\n dp4 oT3.w, v10, c7\n"
                             "mov oT4.xyz, v11\n dp4 oT4.w, v11, c8\n"
                             "mov oT5.xyz, v12\n dp4 oT5.w, v12, c9\n"
                             "mov oT6.xyz, v13\n dp4 oT6.w, v13, c10\n"
                             "mov oT7.xyz, v14\n dp4 oT7.w, v14, c11\n";

static HRESULT assemble(struct program *program)
{
    const struct vs_file file = {"unproject", source, sizeof(source) - 1};
    struct vs_assembly *assembly;
    size_t count;

    if (vs_load(&file, NULL, &assembly, NULL) != VS_OK)
        return NO_MEMORY();
    const uint32_t *tokens = vs_assembly_tokens(assembly, &count);
    uint32_t *copy = game_memory_copy_tokens((const DWORD *)tokens, count);
    vs_assembly_free(assembly);
    return program_init_generated(program, copy, count);
}

static void route_coordinates(const struct state *state, const struct vs_layout *game,
                              struct vertex_format *format)
{
    struct vs_layout layout = *game;

    layout.from_streams &= (1u << FIXED_INPUT_TEXCOORD0) - 1;
    for (DWORD stage = 0; stage < TEXTURE_STAGES; stage++) {
        const DWORD set = state->stages[stage][D3DTSS_TEXCOORDINDEX] & 0xffff;
        if (set < TEXTURE_STAGES && (game->from_streams >> (FIXED_INPUT_TEXCOORD0 + set) & 1)) {
            layout.from_streams |= 1u << (FIXED_INPUT_TEXCOORD0 + stage);
            layout.inputs[FIXED_INPUT_TEXCOORD0 + stage] =
                game->inputs[FIXED_INPUT_TEXCOORD0 + set];
        }
    }
    vertex_format_from_inputs(layout.from_streams, layout.inputs, format);
}

/* The lane that goes to w. Behind a vertex shader, that is what a projected stage divides by. */
static unsigned divisor_lane(const struct state *state, const struct vs_layout *routed, DWORD stage)
{
    const DWORD flags = state->stages[stage][D3DTSS_TEXTURETRANSFORMFLAGS];
    const DWORD count = flags & ~(DWORD)D3DTTFF_PROJECTED;
    const unsigned lanes =
        routed->inputs[FIXED_INPUT_TEXCOORD0 + stage].type - VS_INPUT_FLOAT1 + 1u;
    const unsigned used = count >= D3DTTFF_COUNT2 && count <= D3DTTFF_COUNT4 ? count : lanes;

    return (flags & D3DTTFF_PROJECTED) && used == 3 && lanes >= 3 ? 2 : 3;
}

HRESULT unprojection_prepare(struct unprojection *unprojection, const struct state *state,
                             const struct vertex_format *format)
{
    const D3DVIEWPORT8 *viewport = &state->viewport;
    const uint32_t present = format->inputs.from_streams;
    const float x = 2 / (float)max(viewport->Width, 1), y = -2 / (float)max(viewport->Height, 1);
    const float depth = viewport->MaxZ - viewport->MinZ, z = depth != 0 ? 1 / depth : 0;
    const float white = present >> FIXED_INPUT_DIFFUSE & 1 ? 0 : 1;
    const bool has_size = present >> FIXED_INPUT_POINT_SIZE & 1;
    union vs_vector *constants = unprojection->constants;

    constants[SCALE] = (union vs_vector){{x, y, z, 0}};
    constants[OFFSET] = (union vs_vector){
        {-1 - (float)viewport->X * x, 1 - (float)viewport->Y * y, -viewport->MinZ * z, 1}};
    constants[LEAST_DIFFUSE] = (union vs_vector){{white, white, white, white}};
    constants[POINT_SIZE] = (union vs_vector){
        {has_size, has_size ? 0 : float_from_bits(state->render[D3DRS_POINTSIZE]), 0, 0}};
    route_coordinates(state, &format->inputs, &unprojection->format);
    for (DWORD stage = 0; stage < TEXTURE_STAGES; stage++) {
        constants[DIVISORS + stage] = (union vs_vector){{0}};
        constants[DIVISORS + stage].f[divisor_lane(state, &unprojection->format.inputs, stage)] = 1;
    }
    return unprojection->program.code ? D3D_OK : assemble(&unprojection->program);
}
