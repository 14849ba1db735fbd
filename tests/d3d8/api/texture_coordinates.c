/* States that act on texture coordinates after the CPU has made them. */
#include "harness/resources.h"
#include "harness/strict_host.h"

static IDirect3DDevice8 *open_with_fixed_function(const char *mode)
{
    dll_restart_with("D3D8SW_FIXED_FUNCTION", mode);
    return device_open();
}

/* No host at hand wraps, so this looks at what it is sent. */
static void check_host_wraps(IDirect3DDevice8 *device, DWORD wrap0, DWORD wrap1, DWORD wrap2)
{
    next_frame(device);
    CHECK_EQUAL(strict_host()->last_render_state(D3DRS_WRAP0), wrap0);
    CHECK_EQUAL(strict_host()->last_render_state(D3DRS_WRAP1), wrap1);
    CHECK_EQUAL(strict_host()->last_render_state(D3DRS_WRAP2), wrap2);
}

TEST(wrapping_follows_the_coordinate_set_to_its_stages)
{
    static const float on_screen[3][4] = {{0, 0, 0, 1}, {9, 0, 0, 1}, {0, 9, 0, 1}};
    static const DWORD sets[] = {1, 0, 0};

    strict_host();
    IDirect3DDevice8 *device = open_with_fixed_function("software");
    for (DWORD stage = 0; stage < COUNT_OF(sets); stage++)
        OK(device, SetTextureStageState, stage, D3DTSS_TEXCOORDINDEX, sets[stage]);
    OK(device, SetRenderState, D3DRS_WRAP0, D3DWRAP_U);
    fill_screen(device, GREEN);
    check_host_wraps(device, 0, D3DWRAP_U, D3DWRAP_U);

    test_case("another set wraps");
    OK(device, SetRenderState, D3DRS_WRAP1, D3DWRAP_V);
    fill_screen(device, GREEN);
    check_host_wraps(device, D3DWRAP_V, D3DWRAP_U, D3DWRAP_U);

    test_case("generated coordinates wrap as the set in the low word");
    OK(device, SetTextureStageState, 2, D3DTSS_TEXCOORDINDEX, D3DTSS_TCI_CAMERASPACEPOSITION | 1);
    fill_screen(device, GREEN);
    check_host_wraps(device, D3DWRAP_V, D3DWRAP_U, D3DWRAP_V);

    test_case("a shader's oT<n> is set n");
    pipeline_use(device, SHADER);
    draw_quad(device, full_quad(GREEN));
    check_host_wraps(device, D3DWRAP_U, D3DWRAP_V, 0);

    test_case("pre-transformed dashes are made on the CPU");
    OK(device, SetVertexShader, D3DFVF_XYZRHW);
    OK(device, SetRenderState, D3DRS_LINEPATTERN, 0x5555 << 16 | 1);
    OK(device, DrawPrimitiveUP, D3DPT_LINELIST, 1, on_screen, sizeof(*on_screen));
    check_host_wraps(device, D3DWRAP_V, D3DWRAP_U, D3DWRAP_V);

    test_case("the host routes the sets itself");
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, on_screen, sizeof(*on_screen));
    check_host_wraps(device, D3DWRAP_U, D3DWRAP_V, 0);
    device_close(device);
}

/* Red, but green in the top left quarter. */
static void use_green_corner(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture = texture_of(device, RED);
    D3DLOCKED_RECT locked;

    MUST(texture, LockRect, 0, &locked, NULL, 0);
    fill_locked(locked, 2, 2, GREEN);
    OK(texture, UnlockRect, 0);
    set_texture(device, 0, texture);
    RELEASE(texture);
}

TEST(a_projected_stage_divides_by_its_last_coordinate_on_every_path)
{
    const D3DMATRIX third_is_four = {.m = {{1}, {0, 1}, {0, 0, 4}}};
    const struct {
        float position[4], coordinates[3];
    } line[] = {{{0, MIDDLE, 0.5f, 1}, {0.8f, 0.8f, 4}},
                {{SCREEN_SIZE, MIDDLE, 0.5f, 1}, {0.8f, 0.8f, 4}}};
    IDirect3DDevice8 *device = open_with_fixed_function("software");

    use_green_corner(device);
    OK(device, SetTextureStageState, 0, D3DTSS_TEXTURETRANSFORMFLAGS,
       D3DTTFF_COUNT3 | D3DTTFF_PROJECTED);
    OK(device, SetTransform, D3DTS_TEXTURE0, &third_is_four);
    fill_screen(device, WHITE);
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);

    test_case("pre-transformed dashes");
    clear(device, BLACK);
    OK(device, SetVertexShader, D3DFVF_XYZRHW | D3DFVF_TEX1 | D3DFVF_TEXCOORDSIZE3(0));
    OK(device, SetRenderState, D3DRS_LINEPATTERN, 0x00ff << 16 | 1);
    OK(device, DrawPrimitiveUP, D3DPT_LINELIST, 1, line, sizeof(*line));
    CHECK_PIXEL(device, 4, MIDDLE, GREEN);

    test_case("a shader's divisor is w, whatever the count");
    clear(device, BLACK);
    shader_use(device, "mov oPos, v0\n mov oD0, v1\n mov oT0, c0");
    set_constant(device, 0, 0.8f, 0.8f, 1, 4);
    draw_quad(device, full_quad(WHITE));
    CHECK_EQUAL(pixels_other_than(device, GREEN), 0);
    device_close(device);
}
