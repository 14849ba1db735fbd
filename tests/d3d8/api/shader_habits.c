/* Vertex shaders as shipped games wrote them, rules or no rules. */
#include "harness/resources.h"

#include <stdio.h>
#include <string.h>

static D3DCOLOR color_from(IDirect3DDevice8 *device, const char *text)
{
    clear(device, 0x123456);
    shader_use(device, text);
    draw_quad(device, full_quad(WHITE));
    return read_pixel(device, MIDDLE, MIDDLE);
}

TEST(scalar_instructions_without_a_swizzle_read_w)
{
    static const struct {
        const char *name;
        float w; /* gives 0.25; the other lanes give 1 or more */
        float others;
    } cases[] = {{"rcp", 4, 1}, {"rsq", 16, 1}, {"exp", -2, 1}, {"log", 1.189207f, 2}};
    IDirect3DDevice8 *device = device_open();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[64];
        test_case("%s", cases[i].name);
        snprintf(text, sizeof(text), "mov oPos, v0\n %s r0, c1\n mov oD0, r0", cases[i].name);
        set_constant(device, 1, cases[i].others, cases[i].others, cases[i].others, cases[i].w);
        CHECK_COLOR(color_from(device, text), 0x404040, 1);
    }
    device_close(device);
}

TEST(every_row_of_a_matrix_sees_the_old_destination)
{
    static const char *const macros[] = {"m3x3 r0.xyz", "m3x3 r0", "m4x3 r0.xyz", "m3x4 r0",
                                         "m4x4 r0"};
    const float rotate_lanes[4][4] = {{0, 0, 1}, {1}, {0, 1}};
    IDirect3DDevice8 *device = device_open();
    set_color_constant(device, 0, 0x204080);
    OK(device, SetVertexShaderConstant, 4, rotate_lanes, 4);
    for (size_t i = 0; i < COUNT_OF(macros); i++) {
        char text[96];
        test_case("%s", macros[i]);
        snprintf(text, sizeof(text), "mov oPos, v0\n mov r0, c0\n %s, r0, c4\n mov oD0, r0",
                 macros[i]);
        CHECK_COLOR(color_from(device, text), 0x802040, 1);
    }
    device_close(device);
}

TEST(a_position_of_x_and_y_alone_is_drawn)
{
    IDirect3DDevice8 *device = device_open();
    set_color_constant(device, 0, GREEN);
    CHECK_COLOR(color_from(device, "mov oPos.xy, v0\n mov oD0, c0"), GREEN, 0);
    device_close(device);
}

TEST(zero_times_infinity_is_zero)
{
    IDirect3DDevice8 *device = device_open();
    set_color_constant(device, 1, 0x204080);
    CHECK_COLOR(color_from(device, "mov oPos, v0\n dp3 r0.w, c0, c0\n rsq r0.w, r0.w\n"
                                   "mul r0, c0, r0.w\n add oD0, r0, c1"),
                0x204080, 1);
    device_close(device);
}

TEST(no_slot_register_or_constant_is_reserved)
{
    static const char add[] = "add r11, r11, c95\n";
    char text[128 * sizeof(add)] = "mov oPos, v0\n mov r11, c95\n";
    size_t length = strlen(text);
    for (int slot = 2; slot < 127; slot++)
        length += (size_t)snprintf(text + length, sizeof(text) - length, add);
    snprintf(text + length, sizeof(text) - length, "mov oD0, r11");

    IDirect3DDevice8 *device = device_open();
    set_constant(device, 95, 1.0f / 255, 2.0f / 255, 0, 0);
    CHECK_COLOR(color_from(device, text), D3DCOLOR_XRGB(126, 252, 0), 1);
    device_close(device);
}

TEST(comments_may_stand_anywhere_and_hold_the_end_token)
{
    const DWORD function[] = {
        D3DVS_VERSION(1, 1), D3DSHADER_COMMENT(2), D3DVS_END(),          0xffffffff, D3DSIO_MOV,
        0xc00f0000,          0x90e40000,           D3DSHADER_COMMENT(0), D3DSIO_MOV, 0xd00f0000,
        0x90e40001,          D3DSHADER_COMMENT(1), D3DVS_END(),          D3DVS_END()};
    IDirect3DDevice8 *device = device_open();
    DWORD shader, size;
    MUST(device, CreateVertexShader, vertex_declaration, function, &shader, 0);
    OK(device, GetVertexShaderFunction, shader, NULL, &size);
    CHECK_EQUAL(size, sizeof(function));
    OK(device, SetVertexShader, shader);
    draw_quad(device, full_quad(GREEN));
    CHECK_MIDDLE(device, GREEN);
    device_close(device);
}

TEST(register_numbers_mean_nothing_to_a_function)
{
    const DWORD declaration[] = {D3DVSD_STREAM(0), D3DVSD_REG(9, D3DVSDT_FLOAT3),
                                 D3DVSD_REG(0, D3DVSDT_D3DCOLOR), D3DVSD_END()};
    IDirect3DDevice8 *device = device_open();
    OK(device, SetVertexShader, shader_create(device, declaration, "mov oPos, v9\n mov oD0, v0"));
    draw_quad(device, full_quad(0x204080));
    CHECK_MIDDLE(device, 0x204080);
    device_close(device);
}

TEST(a_relative_constant_floors_its_index_and_is_zero_out_of_range)
{
    static const struct {
        float index;
        D3DCOLOR color;
    } cases[] = {{0.9f, RED},  {-0.1f, BLUE}, {245, GREEN},
                 {246, BLACK}, {-11, BLACK},  {3e9f, BLACK}};
    IDirect3DDevice8 *device = device_open();
    set_color_constant(device, 9, BLUE);
    set_color_constant(device, 10, RED);
    set_color_constant(device, 255, GREEN);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("a0 = %g", cases[i].index);
        set_constant(device, 0, cases[i].index, 0, 0, 0);
        CHECK_COLOR(color_from(device, "mov oPos, v0\n mov a0.x, c0.x\n mov oD0, c[a0.x+10]"),
                    cases[i].color, 0);
    }
    device_close(device);
}

TEST(a_declared_stream_that_the_shader_ignores_need_not_be_set)
{
    const DWORD declaration[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3), D3DVSD_STREAM(1),
                                 D3DVSD_REG(1, D3DVSDT_FLOAT4), D3DVSD_END()};
    IDirect3DDevice8 *device = device_open();
    OK(device, SetVertexShader, shader_create(device, declaration, COLOR_FROM_C0));
    set_color_constant(device, 0, GREEN);
    stream_use(device, 0, full_quad(RED).corners, sizeof(struct quad), sizeof(struct vertex));
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    CHECK_MIDDLE(device, GREEN);
    device_close(device);
}
