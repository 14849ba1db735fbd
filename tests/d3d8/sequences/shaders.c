/* Steps on vertex and pixel shaders. */
#include "steps.h"

#include <stdio.h>

static void vertex_shader_create(struct sequence *sequence, unsigned slot)
{
    static const DWORD one_stream[] = {D3DVSD_STREAM(0),
                                       D3DVSD_REG(D3DVSDE_POSITION, D3DVSDT_FLOAT3),
                                       D3DVSD_REG(D3DVSDE_NORMAL, D3DVSDT_FLOAT3),
                                       D3DVSD_REG(D3DVSDE_DIFFUSE, D3DVSDT_D3DCOLOR),
                                       D3DVSD_REG(D3DVSDE_TEXCOORD0, D3DVSDT_FLOAT2),
                                       D3DVSD_REG(D3DVSDE_TEXCOORD1, D3DVSDT_FLOAT2),
                                       D3DVSD_END()};
    static const DWORD two_streams[] = {D3DVSD_STREAM(0),
                                        D3DVSD_REG(D3DVSDE_POSITION, D3DVSDT_FLOAT3),
                                        D3DVSD_SKIP(4),
                                        D3DVSD_REG(D3DVSDE_TEXCOORD0, D3DVSDT_FLOAT2),
                                        D3DVSD_REG(D3DVSDE_TEXCOORD1, D3DVSDT_FLOAT2),
                                        D3DVSD_STREAM(1),
                                        D3DVSD_SKIP(6),
                                        D3DVSD_REG(D3DVSDE_DIFFUSE, D3DVSDT_D3DCOLOR),
                                        D3DVSD_END()};
    static const char *const colors[] = {"mov oD0, v5", "mov oD0, v5.zxyw", "mul oD0, v5, c2"};
    const char *color = ANY_OF(sequence, colors);
    char text[160];
    snprintf(text, sizeof(text),
             "add r0, v0, c0\n add oPos, r0, c1\n mov oT0, v7\n mov oT1, v8\n%s", color);
    const bool has_function = slot != DECLARATION_ONLY_SHADER;
    trace(sequence, "vertex_shader%u = CreateVertexShader(%s)", slot,
          has_function ? color : "NULL");
    MUST(sequence->device, CreateVertexShader, slot == TWO_STREAM_SHADER ? two_streams : one_stream,
         has_function ? assemble(text).words : NULL, &sequence->vertex_shaders[slot], 0);
}

static void pixel_shader_create(struct sequence *sequence, unsigned slot)
{
    enum { T0 = 0x30e40000, V0 = 0x10e40000, C0 = 0x20e40000 };
    const DWORD parameter = 0x80000000, other = one_in(sequence, 2) ? V0 : C0;
    /* tex t0; lrp r0.rgb, c0.a, t0, OTHER; mov r0.a, v0 */
    const DWORD code[] = {D3DPS_VERSION(1, 1), D3DSIO_TEX, 0xb00f0000,     D3DSIO_LRP,
                          0x80070000,          0xa0ff0000, parameter | T0, parameter | other,
                          D3DSIO_MOV,          0x80080000, parameter | V0, D3DPS_END()};
    trace(sequence, "pixel_shader%u = CreatePixelShader(t0 and %s)", slot,
          other == V0 ? "v0" : "c0");
    MUST(sequence->device, CreatePixelShader, code, &sequence->pixel_shaders[slot]);
}

void shaders_create(struct sequence *sequence)
{
    for (unsigned slot = 0; slot < VERTEX_SHADERS; slot++)
        vertex_shader_create(sequence, slot);
    for (unsigned slot = 0; slot < PIXEL_SHADERS; slot++)
        pixel_shader_create(sequence, slot);
}

static DWORD vertex_shader_handle(const struct sequence *sequence, unsigned number)
{
    if (number < VERTEX_SHADERS)
        return sequence->vertex_shaders[number];
    return number == TRANSFORMED_FVF_SHADER ? TRANSFORMED_FVF : PRETRANSFORMED_FVF;
}

void vertex_shader_set(struct sequence *sequence, unsigned number)
{
    if (number < VERTEX_SHADERS)
        trace(sequence, "SetVertexShader(vertex_shader%u)", number);
    else
        trace(sequence, "SetVertexShader(%s)", number == TRANSFORMED_FVF_SHADER ? "XYZ" : "XYZRHW");
    MUST(sequence->device, SetVertexShader, vertex_shader_handle(sequence, number));
}

unsigned vertex_shader_current(struct sequence *sequence)
{
    const DWORD handle = current_shader(sequence->device);
    unsigned number = 0;
    while (number < VERTEX_SHADER_CHOICES && vertex_shader_handle(sequence, number) != handle)
        number++;
    REQUIRE(number < VERTEX_SHADER_CHOICES);
    return number;
}

void step_set_vertex_shader(struct sequence *sequence)
{
    vertex_shader_set(sequence, one_in(sequence, 5) ? PRETRANSFORMED_FVF_SHADER
                                                    : below(sequence, VERTEX_SHADER_CHOICES));
}

void step_set_pixel_shader(struct sequence *sequence)
{
    const unsigned slot = below(sequence, 3 * PIXEL_SHADERS);
    if (slot < PIXEL_SHADERS)
        trace(sequence, "SetPixelShader(pixel_shader%u)", slot);
    else
        trace(sequence, "SetPixelShader(0)");
    MUST(sequence->device, SetPixelShader,
         slot < PIXEL_SHADERS ? sequence->pixel_shaders[slot] : 0);
}

void step_replace_shader(struct sequence *sequence)
{
    /* Applying a block that names a deleted shader has no defined result. */
    blocks_delete(sequence);
    if (one_in(sequence, 2)) {
        const unsigned slot = below(sequence, VERTEX_SHADERS);
        trace(sequence, "DeleteVertexShader(vertex_shader%u)", slot);
        MUST(sequence->device, DeleteVertexShader, sequence->vertex_shaders[slot]);
        vertex_shader_create(sequence, slot);
        vertex_shader_set(sequence, slot);
    } else {
        const unsigned slot = below(sequence, PIXEL_SHADERS);
        trace(sequence, "DeletePixelShader(pixel_shader%u)", slot);
        MUST(sequence->device, DeletePixelShader, sequence->pixel_shaders[slot]);
        pixel_shader_create(sequence, slot);
        step_set_pixel_shader(sequence);
    }
}
