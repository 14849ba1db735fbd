/* In Direct3D 8, `def` writes the device's constant when its shader is set. In Direct3D 9 it is
 * private to the shader, and cannot be overridden. See "Direct3D 8 Shader Constants" in Microsoft's
 * Asm Shader Reference. */
#include "harness/resources.h"

enum { ONE = 0x3f800000, C4 = 4 };

static const float red[4] = {1, 0, 0, 1}, green[4] = {0, 1, 0, 1};

/* Two shaders of one kind that give c4 as the colour. The first defines it as red. */
struct pair {
    IDirect3DDevice8 *device;
    DWORD defining, plain;
    HRESULT(WINAPI *set_shader)(IDirect3DDevice8 *, DWORD);
    HRESULT(WINAPI *set_constant)(IDirect3DDevice8 *, DWORD, const void *, DWORD);
    HRESULT(WINAPI *get_constant)(IDirect3DDevice8 *, DWORD, void *, DWORD);
};

#define DEF_C4_RED D3DSIO_DEF, 0xa00f0004, ONE, 0, 0, ONE
#define MOV_R0_C4 D3DSIO_MOV, 0x800f0000, 0xa0e40004

static struct pair pixel_pair(IDirect3DDevice8 *device)
{
    static const DWORD defining[] = {D3DPS_VERSION(1, 1), DEF_C4_RED, MOV_R0_C4, D3DPS_END()};
    static const DWORD plain[] = {D3DPS_VERSION(1, 1), MOV_R0_C4, D3DPS_END()};
    struct pair pair = {device,
                        0,
                        0,
                        device->lpVtbl->SetPixelShader,
                        device->lpVtbl->SetPixelShaderConstant,
                        device->lpVtbl->GetPixelShaderConstant};

    MUST(device, CreatePixelShader, defining, &pair.defining);
    MUST(device, CreatePixelShader, plain, &pair.plain);
    OK(device, SetVertexShader, VERTEX_FVF);
    return pair;
}

static struct pair vertex_pair(IDirect3DDevice8 *device)
{
    return (struct pair){device,
                         shader_create(device, vertex_declaration,
                                       "def c4, 1, 0, 0, 1\n mov oPos, v0\n mov oD0, c4"),
                         shader_create(device, vertex_declaration, "mov oPos, v0\n mov oD0, c4"),
                         device->lpVtbl->SetVertexShader,
                         device->lpVtbl->SetVertexShaderConstant,
                         device->lpVtbl->GetVertexShaderConstant};
}

static void for_both_kinds(void (*body)(const struct pair *pair))
{
    for (int is_pixel = 0; is_pixel < 2; is_pixel++) {
        IDirect3DDevice8 *device = device_open();
        const struct pair pair = is_pixel ? pixel_pair(device) : vertex_pair(device);
        test_group(is_pixel ? "pixel shader" : "vertex shader");
        body(&pair);
        device_close(device);
    }
}

static void set_shader(const struct pair *pair, DWORD shader)
{
    CHECK_RESULT(pair->set_shader(pair->device, shader), D3D_OK);
}

static void set_c4_green(const struct pair *pair)
{
    CHECK_RESULT(pair->set_constant(pair->device, C4, green, 1), D3D_OK);
}

static void check_c4(const struct pair *pair, const char *moment, const float expected[4])
{
    float got[4];

    test_case("%s", moment);
    CHECK_RESULT(pair->get_constant(pair->device, C4, got, 1), D3D_OK);
    CHECK_BYTES(got, expected, sizeof(got));
    draw_quad(pair->device, full_quad(BLUE));
    CHECK_MIDDLE(pair->device, expected == red ? RED : GREEN);
}

static void set_in_each_order(const struct pair *pair)
{
    set_shader(pair, pair->defining);
    check_c4(pair, "the shader alone", red);
    set_c4_green(pair);
    check_c4(pair, "the constant after the shader", green);
    set_shader(pair, pair->defining);
    check_c4(pair, "the same shader again", red);
    set_shader(pair, pair->plain);
    check_c4(pair, "the next shader", red);
}

TEST(def_writes_the_constant_each_time_its_shader_is_set)
{
    for_both_kinds(set_in_each_order);
}

static void record_in_each_order(const struct pair *pair)
{
    IDirect3DDevice8 *device = pair->device;
    DWORD shader_last, constant_last;

    set_shader(pair, pair->plain);
    set_c4_green(pair);
    OK(device, BeginStateBlock);
    set_c4_green(pair);
    set_shader(pair, pair->defining);
    MUST(device, EndStateBlock, &shader_last);
    OK(device, BeginStateBlock);
    set_c4_green(pair);
    set_shader(pair, pair->defining);
    set_c4_green(pair);
    MUST(device, EndStateBlock, &constant_last);
    check_c4(pair, "after recording", green);

    OK(device, ApplyStateBlock, shader_last);
    check_c4(pair, "the shader was recorded last", red);
    OK(device, ApplyStateBlock, constant_last);
    check_c4(pair, "the constant was recorded last", green);
}

TEST(a_recorded_block_keeps_the_later_of_a_def_and_a_constant)
{
    for_both_kinds(record_in_each_order);
}

static void capture_after_overriding(const struct pair *pair)
{
    IDirect3DDevice8 *device = pair->device;
    DWORD all, only_shader;

    OK(device, BeginStateBlock);
    set_shader(pair, pair->plain);
    MUST(device, EndStateBlock, &only_shader);
    set_shader(pair, pair->defining);
    set_c4_green(pair);
    OK(device, CaptureStateBlock, only_shader);
    MUST(device, CreateStateBlock, D3DSBT_ALL, &all);

    OK(device, ApplyStateBlock, only_shader);
    check_c4(pair, "a block with the shader alone", red);
    OK(device, ApplyStateBlock, all);
    check_c4(pair, "a block with both", green);
}

TEST(a_captured_shader_loads_its_defs_and_a_captured_constant_overrides_them)
{
    for_both_kinds(capture_after_overriding);
}

TEST(an_overridden_def_takes_its_modifier)
{
    /* def c4, red; mov r0, 1-c4 */
    static const DWORD function[] = {D3DPS_VERSION(1, 1), DEF_C4_RED, D3DSIO_MOV,
                                     0x800f0000,          0xa6e40004, D3DPS_END()};
    IDirect3DDevice8 *device = device_open();
    DWORD shader;

    MUST(device, CreatePixelShader, function, &shader);
    OK(device, SetPixelShader, shader);
    fill_screen(device, BLACK);
    CHECK_MIDDLE(device, GREEN | BLUE);
    OK(device, SetPixelShaderConstant, C4, green, 1);
    fill_screen(device, BLACK);
    CHECK_MIDDLE(device, RED | BLUE);
    device_close(device);
}

TEST(a_def_follows_the_declarations_constants_and_stays_in_the_function)
{
    static const DWORD declaration[] = {
        D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3), D3DVSD_CONST(4, 1), 0, 0, ONE, ONE,
        D3DVSD_END()};
    const struct tokens function =
        assemble("def c4, 0, 1, 0, 1\n mov oPos, v0\n def c4, 1, 0, 0, 1\n mov oD0, c4");
    IDirect3DDevice8 *device = device_open();
    struct tokens got = {.size = sizeof(got.words)};
    DWORD shader;

    MUST(device, CreateVertexShader, declaration, function.words, &shader, 0);
    OK(device, SetVertexShader, shader);
    draw_quad(device, full_quad(BLACK));
    CHECK_MIDDLE(device, RED);
    OK(device, GetVertexShaderFunction, shader, got.words, &got.size);
    CHECK_EQUAL(got.size, function.size);
    CHECK_BYTES(got.words, function.words, function.size);
    device_close(device);
}
