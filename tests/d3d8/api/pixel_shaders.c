/* Creating, setting, querying and deleting pixel shaders, and their constants. */
#include "harness/resources.h"

static DWORD current_pixel_shader(IDirect3DDevice8 *device)
{
    DWORD handle = 0xdeadbeef;
    OK(device, GetPixelShader, &handle);
    return handle;
}

static void draw_with_each_version(IDirect3DDevice8 *device)
{
    /* add r0, v0, c7 */
    DWORD function[] = {0, D3DSIO_ADD, 0x800f0000, 0x90e40000, 0xa0e40007, D3DPS_END()}, shader;
    for (DWORD minor = 0; minor <= 4; minor++) {
        const float constant[4] = {0, 0, (float)minor / 5, 0};
        test_case("ps.1.%lu", minor);
        function[0] = D3DPS_VERSION(1, minor);
        MUST(device, CreatePixelShader, function, &shader);
        OK(device, SetPixelShader, shader);
        OK(device, SetPixelShaderConstant, 7, constant, 1);
        draw_quad(device, full_quad(GREEN));
        CHECK_MIDDLE(device, GREEN + 51 * minor);
    }
}

TEST(every_version_from_1_0_to_1_4_draws)
{
    on_each_pipeline(draw_with_each_version);
}

TEST(deleting_the_current_pixel_shader_brings_the_stages_back)
{
    IDirect3DDevice8 *device = device_open();
    DWORD shader, size;
    MUST(device, CreatePixelShader, pixel_color_from_c0, &shader);
    CHECK_EQUAL(current_pixel_shader(device), 0);
    OK(device, SetPixelShader, shader);
    CHECK_EQUAL(current_pixel_shader(device), shader);
    fill_screen(device, GREEN);
    CHECK_MIDDLE(device, BLACK);

    OK(device, DeletePixelShader, shader);
    CHECK_EQUAL(current_pixel_shader(device), 0);
    fill_screen(device, GREEN);
    CHECK_MIDDLE(device, GREEN);
    INVALID(device, SetPixelShader, shader);
    INVALID(device, GetPixelShaderFunction, shader, NULL, &size);
    device_close(device);
}

TEST(a_pixel_shader_gives_back_the_games_own_tokens)
{
    const DWORD function[] = {D3DPS_VERSION(1, 0), D3DSHADER_COMMENT(1), D3DPS_END(), D3DSIO_MOV,
                              0x800f0000,          0xa0e40000,           D3DPS_END()};
    IDirect3DDevice8 *device = device_open();
    DWORD shader, size, words[COUNT_OF(function)];
    MUST(device, CreatePixelShader, function, &shader);
    OK(device, GetPixelShaderFunction, shader, NULL, &size);
    REQUIRE(size == sizeof(function));
    OK(device, GetPixelShaderFunction, shader, words, &size);
    CHECK_BYTES(words, function, sizeof(function));
    size--;
    INVALID(device, GetPixelShaderFunction, shader, words, &size);
    device_close(device);
}

TEST(a_vertex_shader_or_a_later_version_is_no_pixel_shader)
{
    const DWORD later[] = {D3DPS_VERSION(2, 0), 0x02000001, 0x800f0800, 0xa0e40000, D3DPS_END()};
    IDirect3DDevice8 *device = device_open();
    DWORD shader;
    INVALID(device, CreatePixelShader, later, &shader);
    INVALID(device, CreatePixelShader, assemble(PASS_THROUGH).words, &shader);
    device_close(device);
}
