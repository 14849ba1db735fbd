/* Bugs reported against other Direct3D 8 layers: vertex and pixel shaders. */
#include "reports.h"

#include <string.h>

/* ps.1.1; mov r0, v1 */
static const DWORD pixel_color_from_specular[] = {D3DPS_VERSION(1, 1), D3DSIO_MOV, 0x800f0000,
                                                  0x90e40001, D3DPS_END()};

static void pixel_shader_use(IDirect3DDevice8 *device, const DWORD *tokens)
{
    DWORD shader;
    MUST(device, CreatePixelShader, tokens, &shader);
    OK(device, SetPixelShader, shader);
}

static D3DCOLOR shade(IDirect3DDevice8 *device)
{
    draw_quad(device, full_quad(WHITE));
    return read_pixel(device, MIDDLE, MIDDLE);
}

static void the_first_handles_are_3_and_5(IDirect3DDevice8 *device)
{
    CHECK_EQUAL(shader_use(device, PASS_THROUGH), 3);
    CHECK_EQUAL(shader_use(device, PASS_THROUGH), 5);
}

static void a_lit_vertexs_specular_reaches_a_pixel_shader(IDirect3DDevice8 *device)
{
    static const struct {
        float position[3], normal[3];
        D3DCOLOR diffuse, specular;
    } corners[] = {{{-1, 1}, {1, 1, 1}, 0x3f, 0x7f00},
                   {{1, 1}, {1, 1, 1}, 0x3f, 0x7f00},
                   {{-1, -1}, {1, 1, 1}, 0x3f, 0x7f00},
                   {{1, -1}, {1, 1, 1}, 0x3f, 0x7f00}};
    static const DWORD sources[] = {D3DMCS_COLOR2, D3DMCS_MATERIAL};

    pixel_shader_use(device, pixel_color_from_specular);
    OK(device, SetVertexShader, D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_DIFFUSE | D3DFVF_SPECULAR);
    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    OK(device, LightEnable, 0, TRUE);
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        clear(device, RED);
        OK(device, SetRenderState, D3DRS_SPECULARMATERIALSOURCE, sources[i]);
        OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(*corners));
        CHECK_MIDDLE(device, 0x007f00);
    }
}

static void a_shaders_specular_reaches_a_pixel_shader(IDirect3DDevice8 *device)
{
    shader_use(device, "mov oPos, v0\n mov oD0, c0\n mov oD1, c1");
    set_color_constant(device, 0, 0x00003f);
    set_color_constant(device, 1, 0x007f00);
    for (DWORD enabled = 0; enabled < 2; enabled++) {
        OK(device, SetRenderState, D3DRS_SPECULARENABLE, enabled);
        OK(device, SetPixelShader, 0);
        CHECK_COLOR(shade(device), enabled ? 0x007f3f : 0x00003f, 1);
        pixel_shader_use(device, pixel_color_from_specular);
        CHECK_COLOR(shade(device), 0x007f00, 1);
    }
}

static void a_fixed_normal_has_three_floats(IDirect3DDevice8 *device)
{
    static const DWORD declaration[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3),
                                        D3DVSD_REG(3, D3DVSDT_FLOAT4), D3DVSD_END()};
    DWORD shader;
    INVALID(device, CreateVertexShader, declaration, NULL, &shader, 0);
}

static void later_versions_are_refused(IDirect3DDevice8 *device)
{
    struct tokens tokens = assemble(PASS_THROUGH);
    DWORD shader;
    tokens.words[0] = D3DVS_VERSION(2, 0);
    INVALID(device, CreateVertexShader, vertex_declaration, tokens.words, &shader, 0);
    memcpy(tokens.words, pixel_color_from_c0, sizeof(pixel_color_from_c0));
    tokens.words[0] = D3DPS_VERSION(2, 0);
    INVALID(device, CreatePixelShader, tokens.words, &shader);
}

static void too_little_room_for_a_function_is_invalid(IDirect3DDevice8 *device)
{
    const DWORD shader = shader_use(device, PASS_THROUGH);
    DWORD word, size = 1;
    INVALID(device, GetVertexShaderFunction, shader, &word, &size);
    CHECK_EQUAL(size, 1);
    OK(device, DeleteVertexShader, shader);
    CHECK_EQUAL(current_shader(device), 0);
}

static void a_second_deletion_is_harmless(IDirect3DDevice8 *device)
{
    const DWORD shader = shader_use(device, PASS_THROUGH);
    OK(device, DeleteVertexShader, shader);
    shader_use(device, PASS_THROUGH);
    INVALID(device, DeleteVertexShader, shader);
    CHECK_COLOR(shade(device), WHITE, 0);
}

static void a_range_of_constants_does_not_wrap(IDirect3DDevice8 *device)
{
    static const float values[8];
    INVALID(device, SetVertexShaderConstant, 0xffffffff, values, 2);
}

static void a_constant_past_the_last_is_refused(IDirect3DDevice8 *device)
{
    struct tokens tokens = assemble("mov oPos, c255");
    DWORD shader;
    OK(device, CreateVertexShader, vertex_declaration, tokens.words, &shader, 0);
    tokens.words[3]++;
    INVALID(device, CreateVertexShader, vertex_declaration, tokens.words, &shader, 0);
}

static void a_scalar_instruction_reads_w(IDirect3DDevice8 *device)
{
    struct tokens tokens = assemble("rcp oD0, c0.x\n mov oPos, v0");
    DWORD shader;
    tokens.words[3] |= D3DVS_NOSWIZZLE;
    MUST(device, CreateVertexShader, vertex_declaration, tokens.words, &shader, 0);
    OK(device, SetVertexShader, shader);
    set_constant(device, 0, 1, 1, 1, 4);
    CHECK_COLOR(shade(device), 0x404040, 1);
}

static void a_matrix_reads_its_destinations_old_value(IDirect3DDevice8 *device)
{
    shader_use(device, "mov oPos, v0\n mov r3, c0\n m3x3 r3.xyz, r3, c5\n mov oD0, r3");
    set_constant(device, 0, 1, 0.5f, 0, 1);
    set_constant(device, 5, 0, 1, 0, 0);
    set_constant(device, 6, 0, 0, 1, 0);
    set_constant(device, 7, 1, 0, 0, 0);
    CHECK_COLOR(shade(device), 0x8000ff, 1);
}

static struct tokens with_comment(const DWORD *words, DWORD size)
{
    static const DWORD comment[] = {D3DSHADER_COMMENT(3), MAKEFOURCC('T', 'E', 'X', 'T'),
                                    0x0000ffff, 0xffff0061};
    struct tokens tokens = {{words[0]}, size + sizeof(comment)};
    memcpy(tokens.words + 1, comment, sizeof(comment));
    memcpy(tokens.words + 1 + COUNT_OF(comment), words + 1, size - sizeof(DWORD));
    return tokens;
}

static void a_comment_may_hold_an_end_token(IDirect3DDevice8 *device)
{
    struct tokens tokens = assemble(PASS_THROUGH);
    DWORD shader, size = 0;
    tokens = with_comment(tokens.words, tokens.size);
    MUST(device, CreateVertexShader, vertex_declaration, tokens.words, &shader, 0);
    OK(device, SetVertexShader, shader);
    CHECK_COLOR(shade(device), WHITE, 0);
    tokens = with_comment(pixel_color_from_c0, sizeof(pixel_color_from_c0));
    MUST(device, CreatePixelShader, tokens.words, &shader);
    OK(device, GetPixelShaderFunction, shader, NULL, &size);
    CHECK_EQUAL(size, tokens.size);
}

static void handles_outlive_a_reset(IDirect3DDevice8 *device)
{
    const DWORD vertex_shader = shader_use(device, PASS_THROUGH);
    DWORD pixel_shader;
    MUST(device, CreatePixelShader, pixel_color_from_c0, &pixel_shader);
    device_reset(device);
    OK(device, SetVertexShader, vertex_shader);
    OK(device, SetPixelShader, pixel_shader);
    OK(device, SetPixelShaderConstant, 0, (float[]){0, 1, 0, 1}, 1);
    CHECK_COLOR(shade(device), GREEN, 0);
}

TEST(shaders_behave_as_reported)
{
    static const struct report reports[] = {
        {"DXVK 36907ec01", the_first_handles_are_3_and_5},
        {"Wine test_specular_shaders, lit", a_lit_vertexs_specular_reaches_a_pixel_shader},
        {"Wine test_specular_shaders, shaded", a_shaders_specular_reaches_a_pixel_shader},
        {"DXVK 0527d2ccc, 4732", a_fixed_normal_has_three_floats},
        {"DXVK 34165f381", later_versions_are_refused},
        {"DXVK dd183b4a5", too_little_room_for_a_function_is_invalid},
        {"d3d8to9 206", a_second_deletion_is_harmless},
        {"DXVK 92523fc0d", a_range_of_constants_does_not_wrap},
        {"DXVK 3f7460931", a_constant_past_the_last_is_refused},
        {"dxwrapper 307, DXVK e3f1d4c02", a_scalar_instruction_reads_w},
        {"d3d8to9 55", a_matrix_reads_its_destinations_old_value},
        {"dxwrapper 533, d3d8to9 220", a_comment_may_hold_an_end_token},
        {"d3d8to9 159, 161", handles_outlive_a_reset},
    };
    check_reports(reports, COUNT_OF(reports));
}
