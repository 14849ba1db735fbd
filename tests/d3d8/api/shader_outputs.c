/* What the rasteriser makes of each output of a vertex shader. */
#include "harness/resources.h"

#include <stdio.h>

TEST(colors_are_clamped_before_they_are_interpolated)
{
    IDirect3DDevice8 *device = device_open();
    shader_use(device, "mov oPos, v0\n mul oD0, v0.x, c0");
    set_constant(device, 0, 4, 0, 0, 0);
    draw_quad(device, full_quad(0));
    CHECK_COLOR(read_pixel(device, 16, MIDDLE), 0x400000, 2);
    device_close(device);
}

TEST(the_second_color_adds_when_specular_is_on)
{
    IDirect3DDevice8 *device = device_open();
    shader_use(device, "mov oPos, v0\n mov oD0, v1\n mov oD1, c0");
    set_color_constant(device, 0, GREEN);
    draw_quad(device, full_quad(RED));
    CHECK_MIDDLE(device, RED);
    OK(device, SetRenderState, D3DRS_SPECULARENABLE, TRUE);
    draw_quad(device, full_quad(RED));
    CHECK_MIDDLE(device, YELLOW);
    device_close(device);
}

TEST(unwritten_diffuse_is_white_and_unwritten_specular_black)
{
    IDirect3DDevice8 *device = device_open();
    OK(device, SetRenderState, D3DRS_SPECULARENABLE, TRUE);
    shader_use(device, "mov oPos, v0");
    draw_quad(device, full_quad(RED));
    CHECK_MIDDLE(device, WHITE);
    shader_use(device, PASS_THROUGH);
    draw_quad(device, full_quad(RED));
    CHECK_MIDDLE(device, RED);
    device_close(device);
}

/* Red on the left, green on the right. */
static void use_split_texture(IDirect3DDevice8 *device, DWORD stage)
{
    IDirect3DTexture8 *texture = texture_of(device, GREEN);
    D3DLOCKED_RECT locked;
    MUST(texture, LockRect, 0, &locked, NULL, 0);
    fill_locked(locked, 2, 4, RED);
    OK(texture, UnlockRect, 0);
    set_texture(device, stage, texture);
    RELEASE(texture);
}

TEST(each_texture_coordinate_feeds_its_own_stage)
{
    IDirect3DDevice8 *device = device_open();
    for (DWORD stage = 0; stage < 8; stage++) {
        char text[64];
        test_case("oT%lu", stage);
        snprintf(text, sizeof(text), "mov oPos, v0\n mov oT%lu, v2", stage);
        shader_use(device, text);
        use_split_texture(device, stage);
        OK(device, SetTextureStageState, stage, D3DTSS_COLOROP, D3DTOP_SELECTARG1);
        draw_quad(device, full_quad(0));
        CHECK_PIXEL(device, 16, MIDDLE, RED);
        CHECK_PIXEL(device, 48, MIDDLE, GREEN);
    }
    device_close(device);
}

TEST(a_projected_stage_divides_by_the_coordinates_w)
{
    IDirect3DDevice8 *device = device_open();
    shader_use(device, "mov oPos, v0\n mov oT0, c0");
    use_split_texture(device, 0);
    set_constant(device, 0, 0.75f, 0, 1, 3);
    draw_quad(device, full_quad(0));
    CHECK_MIDDLE(device, GREEN);
    OK(device, SetTextureStageState, 0, D3DTSS_TEXTURETRANSFORMFLAGS,
       D3DTTFF_COUNT4 | D3DTTFF_PROJECTED);
    draw_quad(device, full_quad(0));
    CHECK_MIDDLE(device, RED);
    device_close(device);
}

TEST(coordinates_are_interpolated_in_perspective)
{
    IDirect3DDevice8 *device = device_open();
    /* w runs from 1 to 3, which moves u = 0.5 from the middle to three quarters of the way. */
    shader_use(device, "mad r0, v2.x, c0.x, c0.y\n mul oPos, v0, r0\n mov oT0, v2");
    set_constant(device, 0, 2, 1, 0, 0);
    use_split_texture(device, 0);
    draw_quad(device, full_quad(0));
    CHECK_PIXEL(device, 45, MIDDLE, RED);
    CHECK_PIXEL(device, 51, MIDDLE, GREEN);
    device_close(device);
}

TEST(a_triangle_that_passes_the_eye_is_clipped)
{
    /* A floor that reaches behind the eye. The shader takes w from u. */
    const struct vertex floor[] = {
        {-8, -1, 3, GREEN, 4, 0}, {8, -1, 3, GREEN, 4, 0}, {0, -1, -9, GREEN, -8, 0}};
    IDirect3DDevice8 *device = device_open();
    shader_use(device, "mov oPos.xyz, v0\n mov oPos.w, v2.x\n mov oD0, v1");
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, floor, sizeof(floor[0]));
    CHECK_PIXEL(device, MIDDLE, 56, GREEN);
    CHECK_PIXEL(device, MIDDLE, 36, BLACK);
    device_close(device);
}

TEST(the_fog_output_is_the_blend_factor_unless_table_fog_is_on)
{
    IDirect3DDevice8 *device = device_open();
    shader_use(device, "mov oPos, v0\n mov oD0, v1\n mov r0, c0\n mov oFog, r0");
    set_constant(device, 0, 0.25f, 1, 1, 1);
    OK(device, SetRenderState, D3DRS_FOGENABLE, TRUE);
    OK(device, SetRenderState, D3DRS_FOGCOLOR, BLUE);
    for (DWORD mode = D3DFOG_NONE; mode <= D3DFOG_LINEAR; mode++) {
        test_case("vertex fog mode %lu", mode);
        OK(device, SetRenderState, D3DRS_FOGVERTEXMODE, mode);
        draw_quad(device, full_quad(RED));
        CHECK_MIDDLE(device, 0x4000bf);
    }
    test_case("table fog");
    OK(device, SetRenderState, D3DRS_FOGTABLEMODE, D3DFOG_LINEAR);
    OK(device, SetRenderState, D3DRS_FOGSTART, float_bits(10));
    OK(device, SetRenderState, D3DRS_FOGEND, float_bits(20));
    draw_quad(device, full_quad(RED));
    CHECK_MIDDLE(device, RED);
    device_close(device);
}

TEST(clip_planes_are_in_clip_space_with_a_shader_and_in_world_space_without)
{
    const D3DMATRIX mirror = {.m = {{-1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}};
    const float keeps_positive_x[4] = {1, 0, 0, 0};
    IDirect3DDevice8 *device = device_open();
    OK(device, SetTransform, D3DTS_VIEW, &mirror);
    OK(device, SetClipPlane, 0, keeps_positive_x);
    OK(device, SetRenderState, D3DRS_CLIPPLANEENABLE, 1);
    for (int round = 0; round < 3; round++) {
        bool shaded = round != 1;
        test_case("round %d", round);
        clear(device, BLACK);
        pipeline_use(device, shaded ? SHADER : FIXED_FUNCTION);
        draw_quad(device, full_quad(GREEN));
        CHECK_PIXEL(device, 16, MIDDLE, shaded ? BLACK : GREEN);
        CHECK_PIXEL(device, 48, MIDDLE, shaded ? GREEN : BLACK);
    }
    device_close(device);
}

TEST(the_point_size_comes_from_the_shader_or_else_from_the_state)
{
    const struct vertex point = {.z = 0.5f, .color = GREEN};
    IDirect3DDevice8 *device = device_open();
    OK(device, SetRenderState, D3DRS_POINTSIZE, float_bits(10));
    set_constant(device, 0, 30, 0, 0, 0);

    shader_use(device, PASS_THROUGH);
    OK(device, DrawPrimitiveUP, D3DPT_POINTLIST, 1, &point, sizeof(point));
    CHECK_PIXEL(device, MIDDLE + 3, MIDDLE, GREEN);
    CHECK_PIXEL(device, MIDDLE + 7, MIDDLE, BLACK);

    shader_use(device, PASS_THROUGH "mov oPts, c0.x");
    OK(device, DrawPrimitiveUP, D3DPT_POINTLIST, 1, &point, sizeof(point));
    CHECK_PIXEL(device, MIDDLE + 13, MIDDLE, GREEN);
    CHECK_PIXEL(device, MIDDLE + 17, MIDDLE, BLACK);
    device_close(device);
}

TEST(fixed_function_vertex_state_leaves_a_shader_alone)
{
    const D3DMATRIX collapse = {.m = {{0}}};
    IDirect3DDevice8 *device = device_open();
    shader_use(device, PASS_THROUGH);
    use_split_texture(device, 0);
    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    OK(device, SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_2WEIGHTS);
    OK(device, SetTransform, D3DTS_WORLD, &collapse);
    OK(device, SetTransform, D3DTS_TEXTURE0, &collapse);
    OK(device, SetTextureStageState, 0, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT2);
    draw_quad(device, full_quad(WHITE));
    CHECK_PIXEL(device, 16, MIDDLE, RED);
    CHECK_PIXEL(device, 48, MIDDLE, GREEN);
    device_close(device);
}
