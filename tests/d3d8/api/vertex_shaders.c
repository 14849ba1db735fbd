/* Creating, setting, querying and deleting vertex shaders, and their constants. */
#include "harness/resources.h"

#include <string.h>

TEST(slt_against_a_temporary_draws_pure_red)
{
    IDirect3DDevice8 *device = device_open();
    struct tokens function = assemble("m4x4 oPos, v0, c0\n mov r0, c5\n slt oD0, c4, r0\n");
    function.words[0] = D3DVS_VERSION(1, 0);
    const float constants[6][4] = {{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}, {0, 1}, {0.75f}};
    DWORD shader;
    MUST(device, CreateVertexShader, vertex_declaration, function.words, &shader, 0);
    OK(device, SetVertexShader, shader);
    OK(device, SetVertexShaderConstant, 0, constants, 6);
    draw_quad(device, full_quad(BLUE));
    CHECK_EQUAL(read_pixel(device, MIDDLE, MIDDLE), RED);
    device_close(device);
}

TEST(a_new_shader_is_not_current_until_it_is_set)
{
    IDirect3DDevice8 *device = device_open();
    CHECK_EQUAL(current_shader(device), 0);
    OK(device, SetVertexShader, VERTEX_FVF);
    DWORD first = shader_create(device, vertex_declaration, PASS_THROUGH);
    DWORD second = shader_create(device, vertex_declaration, PASS_THROUGH);
    CHECK(first && second && first != second);
    CHECK_EQUAL(current_shader(device), VERTEX_FVF);
    OK(device, SetVertexShader, second);
    CHECK_EQUAL(current_shader(device), second);
    OK(device, SetVertexShader, 0);
    CHECK_EQUAL(current_shader(device), 0);
    device_close(device);
}

TEST(deleting_the_current_shader_leaves_none_and_a_dead_handle)
{
    IDirect3DDevice8 *device = device_open();
    DWORD shader = shader_use(device, PASS_THROUGH), size = 0;
    draw_quad(device, full_quad(GREEN));
    OK(device, DeleteVertexShader, shader);
    CHECK_EQUAL(current_shader(device), 0);
    INVALID(device, DeleteVertexShader, shader);
    INVALID(device, SetVertexShader, shader);
    INVALID(device, GetVertexShaderFunction, shader, NULL, &size);
    INVALID(device, GetVertexShaderDeclaration, shader, NULL, &size);
    CALL(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, full_quad(RED).corners,
         sizeof(struct vertex));
    CHECK_MIDDLE(device, GREEN);
    device_close(device);
}

TEST(a_shader_made_after_a_deletion_runs_its_own_code)
{
    IDirect3DDevice8 *device = device_open();
    set_color_constant(device, 0, BLUE);
    for (int round = 0; round < 4; round++) {
        DWORD shader = shader_use(device, round % 2 ? COLOR_FROM_C0 : PASS_THROUGH);
        draw_quad(device, full_quad(GREEN));
        OK(device, DeleteVertexShader, shader);
        CHECK_MIDDLE(device, round % 2 ? BLUE : GREEN);
    }
    device_close(device);
}

typedef HRESULT(WINAPI *token_getter)(IDirect3DDevice8 *, DWORD, void *, DWORD *);

static void check_tokens(IDirect3DDevice8 *device, token_getter get, DWORD shader,
                         const DWORD *expected, DWORD expected_size)
{
    DWORD size = 0, words[64];
    CHECK_RESULT(get(device, shader, NULL, &size), D3D_OK);
    CHECK_EQUAL(size, expected_size);

    size = expected_size - 1;
    CHECK_RESULT(get(device, shader, words, &size), D3DERR_INVALIDCALL);
    CHECK_EQUAL(size, expected_size - 1);

    size = sizeof(words);
    memset(words, 0x55, sizeof(words));
    CHECK_RESULT(get(device, shader, words, &size), D3D_OK);
    CHECK_BYTES(words, expected, expected_size);
    CHECK_EQUAL(words[expected_size / 4], 0x55555555);
}

TEST(a_shader_gives_back_its_own_copy_of_its_tokens)
{
    IDirect3DDevice8 *device = device_open();
    struct tokens function = assemble(PASS_THROUGH), scratch = function;
    DWORD shader, size = 1;
    MUST(device, CreateVertexShader, vertex_declaration, scratch.words, &shader, 0);
    memset(&scratch, 0, sizeof(scratch));
    check_tokens(device, device->lpVtbl->GetVertexShaderFunction, shader, function.words,
                 function.size);
    check_tokens(device, device->lpVtbl->GetVertexShaderDeclaration, shader, vertex_declaration,
                 sizeof(vertex_declaration));

    const DWORD position_only[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3), D3DVSD_END()};
    MUST(device, CreateVertexShader, position_only, NULL, &shader, 0);
    OK(device, GetVertexShaderFunction, shader, NULL, &size);
    CHECK_EQUAL(size, 0);
    device_close(device);
}

TEST(creation_refuses_what_direct3d_8_refuses)
{
    static const struct {
        const char *name;
        DWORD function[8];
    } cases[] = {
        {"a pixel shader", {D3DPS_VERSION(1, 1), D3DSIO_MOV, 0x800f0000, 0xa0e40000, 0xffff}},
        {"vs_2_0", {D3DVS_VERSION(2, 0), 0x02000001, 0xc00f0000, 0xa0e40000, 0xffff}},
        {"an undeclared input", {D3DVS_VERSION(1, 1), D3DSIO_MOV, 0xc00f0000, 0x90e40009, 0xffff}},
        {"c256", {D3DVS_VERSION(1, 1), D3DSIO_MOV, 0xc00f0000, 0xa0e40100, 0xffff}},
        {"an unknown opcode", {D3DVS_VERSION(1, 1), 0x3f, 0xc00f0000, 0xa0e40000, 0xffff}},
        {"a missing operand",
         {D3DVS_VERSION(1, 1), D3DSIO_ADD, 0xc00f0000, 0xa0e40000, 0xffff, 0xffff}},
    };
    IDirect3DDevice8 *device = device_open();
    DWORD shader, kept = shader_use(device, PASS_THROUGH);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("%s", cases[i].name);
        INVALID(device, CreateVertexShader, vertex_declaration, cases[i].function, &shader, 0);
        CHECK_EQUAL(current_shader(device), kept);
    }
    device_close(device);
}

TEST(all_256_constants_start_at_zero_and_keep_their_bits)
{
    IDirect3DDevice8 *device = device_open();
    static DWORD zeros[256][4], written[256][4], read[256][4];
    memset(read, 1, sizeof(read));
    OK(device, GetVertexShaderConstant, 0, read, 256);
    CHECK_BYTES(read, zeros, sizeof(read));

    for (DWORD i = 0; i < 256 * 4; i++)
        written[i / 4][i % 4] = i % 2 ? i : 0x7f800000 + i; /* denormals and signalling NaNs */
    OK(device, SetVertexShaderConstant, 0, written, 256);
    OK(device, GetVertexShaderConstant, 250, read, 6);
    CHECK_BYTES(read, written[250], 6 * sizeof(read[0]));
    device_close(device);
}

TEST(declaration_constants_load_each_time_the_shader_is_set)
{
    const DWORD one = float_bits(1);
    const DWORD declaration[] = {
        D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3), D3DVSD_CONST(0, 1), 0, one, 0, one,
        D3DVSD_END()};
    IDirect3DDevice8 *device = device_open();
    DWORD shader = shader_create(device, declaration, COLOR_FROM_C0);
    for (int round = 0; round < 2; round++) {
        OK(device, SetVertexShader, shader);
        draw_quad(device, full_quad(BLUE));
        CHECK_MIDDLE(device, GREEN);
        set_color_constant(device, 0, RED);
        draw_quad(device, full_quad(BLUE));
        CHECK_MIDDLE(device, RED);
    }
    device_close(device);
}

TEST(each_input_type_expands_to_four_floats)
{
    static const struct {
        DWORD type, bytes[4];
        float scale;
        D3DCOLOR xyz, www;
    } cases[] = {
        {D3DVSDT_FLOAT1, {0x3f800000, 0x3f800000}, 1, RED, WHITE},
        {D3DVSDT_FLOAT2, {0, 0x3f800000, 0x3f800000}, 1, GREEN, WHITE},
        {D3DVSDT_FLOAT3, {0, 0, 0x3f800000, 0}, 1, BLUE, WHITE},
        {D3DVSDT_FLOAT4, {0x3f800000, 0x3f800000, 0, 0}, 1, YELLOW, BLACK},
        {D3DVSDT_D3DCOLOR, {0x80102030}, 1, 0x102030, 0x808080},
        {D3DVSDT_UBYTE4, {0x80102030}, 1.0f / 255, 0x302010, 0x808080},
        {D3DVSDT_SHORT2, {0xffe0ffc0, 0xff80ff80}, -1.0f / 255, 0x402000, BLACK},
        {D3DVSDT_SHORT4, {0x00200040, 0x00800010}, 1.0f / 255, 0x402010, 0x808080},
    };
    IDirect3DDevice8 *device = device_open();
    stream_use(device, 0, full_quad(0).corners, sizeof(struct quad), sizeof(struct vertex));
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const __typeof__(cases[0]) *it = &cases[i / 2];
        const DWORD declaration[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3),
                                     D3DVSD_STREAM(15), D3DVSD_REG(15, it->type), D3DVSD_END()};
        test_case("type %lu", it->type);
        OK(device, SetVertexShader,
           shader_create(device, declaration,
                         i % 2 ? "mov oPos, v0\n mul oD0, v15.w, c0.x"
                               : "mov oPos, v0\n mul oD0, v15, c0.x"));
        stream_use(device, 15, it->bytes, sizeof(it->bytes), 0);
        set_constant(device, 0, it->scale, 0, 0, 0);
        OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
        CHECK_MIDDLE(device, i % 2 ? it->www : it->xyz);
    }
    device_close(device);
}

TEST(a_declaration_without_a_function_drives_fixed_function)
{
    const DWORD declaration[] = {
        D3DVSD_STREAM(0), D3DVSD_REG(D3DVSDE_POSITION, D3DVSDT_FLOAT3),  D3DVSD_STREAM(3),
        D3DVSD_SKIP(2),   D3DVSD_REG(D3DVSDE_DIFFUSE, D3DVSDT_D3DCOLOR), D3DVSD_END()};
    const D3DCOLOR colors[4][3] = {
        {RED, RED, GREEN}, {RED, RED, GREEN}, {RED, RED, GREEN}, {RED, RED, GREEN}};
    IDirect3DDevice8 *device = device_open();
    DWORD shader;
    MUST(device, CreateVertexShader, declaration, NULL, &shader, 0);
    OK(device, SetVertexShader, shader);
    stream_use(device, 0, full_quad(BLUE).corners, sizeof(struct quad), sizeof(struct vertex));
    stream_use(device, 3, colors, sizeof(colors), sizeof(colors[0]));
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    CHECK_MIDDLE(device, GREEN);

    const DWORD short_normal[] = {D3DVSD_STREAM(0), D3DVSD_REG(D3DVSDE_POSITION, D3DVSDT_FLOAT3),
                                  D3DVSD_REG(D3DVSDE_NORMAL, D3DVSDT_SHORT4), D3DVSD_END()};
    INVALID(device, CreateVertexShader, short_normal, NULL, &shader, 0);
    OK(device, CreateVertexShader, short_normal, assemble("add oPos, v0, v3").words, &shader, 0);
    device_close(device);
}
