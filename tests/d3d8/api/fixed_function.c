/* Transforms, the viewport, materials, lights and clip planes. */
#include "harness/resources.h"

static const D3DMATRIX identity = {.m = {{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}};
static const D3DMATRIX halve = {.m = {{0.5f}, {0, 0.5f}, {0, 0, 1}, {0, 0, 0, 1}}};
static const D3DMATRIX move_right = {.m = {{1}, {0, 1}, {0, 0, 1}, {1, 0, 0, 1}}};

TEST(each_transform_starts_as_the_identity_and_reads_back)
{
    const D3DTRANSFORMSTATETYPE states[] = {D3DTS_VIEW,     D3DTS_PROJECTION,
                                            D3DTS_TEXTURE0, D3DTS_TEXTURE7,
                                            D3DTS_WORLD,    D3DTS_WORLDMATRIX(255)};
    IDirect3DDevice8 *device = device_open();
    D3DMATRIX matrix;
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        test_case("transform %d", states[i]);
        OK(device, GetTransform, states[i], &matrix);
        CHECK_BYTES(&matrix, &identity, sizeof(matrix));
        OK(device, SetTransform, states[i], &move_right);
        OK(device, GetTransform, states[i], &matrix);
        CHECK_BYTES(&matrix, &move_right, sizeof(matrix));
    }
    device_close(device);
}

TEST(a_multiplied_transform_applies_before_the_old_one)
{
    IDirect3DDevice8 *device = device_open();
    D3DMATRIX matrix;
    OK(device, SetTransform, D3DTS_WORLD, &halve);
    OK(device, MultiplyTransform, D3DTS_WORLD, &move_right);
    OK(device, GetTransform, D3DTS_WORLD, &matrix);
    CHECK_NEAR(matrix._41, 0.5, 0);
    fill_screen(device, GREEN);
    CHECK_PIXEL(device, MIDDLE - 2, MIDDLE, BLACK);
    CHECK_PIXEL(device, MIDDLE + 2, MIDDLE, GREEN);
    device_close(device);
}

static void draw_and_clear_in_a_viewport(IDirect3DDevice8 *device)
{
    const D3DVIEWPORT8 left = {4, 8, 16, 8, 0, 1}, right = {40, 8, 16, 8, 0, 1};
    OK(device, SetViewport, &left);
    draw_quad(device, full_quad(GREEN));
    OK(device, SetViewport, &right);
    clear(device, BLUE);
    CHECK_PIXEL(device, 4, 8, GREEN);
    CHECK_PIXEL(device, 55, 15, BLUE);
    CHECK_EQUAL(pixels_other_than(device, BLACK), 256);
}

TEST(the_viewport_confines_draws_and_clears)
{
    on_each_pipeline(draw_and_clear_in_a_viewport);
}

TEST(a_viewport_that_leaves_the_target_is_refused)
{
    static const D3DVIEWPORT8 viewports[] = {
        {0, 0, 2 * SCREEN_SIZE, SCREEN_SIZE, 0, 1},
        {0, 0, SCREEN_SIZE, 2 * SCREEN_SIZE, 0, 1},
        {8, 0, SCREEN_SIZE, SCREEN_SIZE, 0, 1},
        {0xfffffff0, 0, 32, 32, 0, 1},
        {0, 32, 32, 0xfffffff0, 0, 1},
    };
    IDirect3DDevice8 *device = device_open();
    for (size_t i = 0; i < COUNT_OF(viewports); i++) {
        test_case("viewport %zu", i);
        INVALID(device, SetViewport, &viewports[i]);
        CHECK_VIEWPORT(device, SCREEN_SIZE, SCREEN_SIZE);
    }
    device_close(device);
}

static D3DCOLOR lit_color(IDirect3DDevice8 *device)
{
    const float corners[4][6] = {
        {-1, 1, 0, 0, 0, -1}, {1, 1, 0, 0, 0, -1}, {-1, -1, 0, 0, 0, -1}, {1, -1, 0, 0, 0, -1}};
    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    OK(device, SetVertexShader, D3DFVF_XYZ | D3DFVF_NORMAL);
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(corners[0]));
    return read_pixel(device, MIDDLE, MIDDLE);
}

TEST(an_enabled_light_of_any_number_shines_on_the_material)
{
    const D3DMATERIAL8 material = {.Diffuse = {1, 0.5f, 0, 1}, .Emissive = {0, 0, 1, 0}};
    const D3DLIGHT8 light = {
        .Type = D3DLIGHT_DIRECTIONAL, .Diffuse = {0.5f, 0.5f, 0.5f, 1}, .Direction = {0, 0, 1}};
    IDirect3DDevice8 *device = device_open();
    D3DMATERIAL8 read_material;
    D3DLIGHT8 read_light;
    BOOL enabled;
    OK(device, SetMaterial, &material);
    OK(device, SetLight, 1000, &light);
    OK(device, GetMaterial, &read_material);
    OK(device, GetLight, 1000, &read_light);
    CHECK_BYTES(&read_material, &material, sizeof(material));
    CHECK_BYTES(&read_light, &light, sizeof(light));
    for (int on = 0; on < 2; on++) {
        OK(device, GetLightEnable, 1000, &enabled);
        CHECK_EQUAL(enabled != 0, on);
        CHECK_COLOR(lit_color(device), on ? 0x8040ff : BLUE, 1);
        OK(device, LightEnable, 1000, TRUE);
    }
    device_close(device);
}

TEST(enabling_an_unset_light_makes_a_white_one)
{
    IDirect3DDevice8 *device = device_open();
    D3DLIGHT8 light;
    BOOL enabled;
    INVALID(device, GetLight, 3, &light);
    INVALID(device, GetLightEnable, 3, &enabled);
    OK(device, LightEnable, 3, TRUE);
    OK(device, GetLight, 3, &light);
    CHECK(light.Type == D3DLIGHT_DIRECTIONAL && light.Diffuse.g == 1 && light.Direction.z == 1);
    device_close(device);
}

TEST(clip_planes_read_back_whatever_the_view_and_the_shader)
{
    const float plane[4] = {1, 2, 3, 4};
    float read[4];
    IDirect3DDevice8 *device = device_open();
    OK(device, SetTransform, D3DTS_VIEW, &move_right);
    OK(device, SetClipPlane, 5, plane);
    shader_use(device, PASS_THROUGH);
    OK(device, GetClipPlane, 5, read);
    CHECK_BYTES(read, plane, sizeof(plane));
    device_close(device);
}
