/* The effect of the states that Direct3D 9 moved, changed or dropped. */
#include "harness/host_spy.h"
#include "harness/resources.h"

/* Texel columns red, green, green, blue, sampled at one u. */
static D3DCOLOR sample_stripes(IDirect3DDevice8 *device, float u)
{
    IDirect3DTexture8 *texture = texture_of(device, BLUE);
    D3DLOCKED_RECT locked;
    MUST(texture, LockRect, 0, &locked, NULL, 0);
    fill_locked(locked, 3, 4, GREEN);
    fill_locked(locked, 1, 4, RED);
    OK(texture, UnlockRect, 0);
    set_texture(device, 0, texture);
    RELEASE(texture);

    struct quad quad = full_quad(WHITE);
    for (size_t i = 0; i < 4; i++)
        quad.corners[i].u = u;
    OK(device, SetVertexShader, VERTEX_FVF);
    draw_quad(device, quad);
    return read_pixel(device, MIDDLE, MIDDLE);
}

TEST(address_modes_and_the_border_color_reach_the_sampler)
{
    static const struct {
        DWORD mode;
        float u;
        D3DCOLOR color;
    } cases[] = {{D3DTADDRESS_WRAP, 1.1f, RED},
                 {D3DTADDRESS_MIRROR, 1.9f, RED},
                 {D3DTADDRESS_CLAMP, 1.5f, BLUE},
                 {D3DTADDRESS_BORDER, 1.5f, YELLOW}};
    IDirect3DDevice8 *device = device_open();
    OK(device, SetTextureStageState, 0, D3DTSS_BORDERCOLOR, YELLOW);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("mode %lu", cases[i].mode);
        OK(device, SetTextureStageState, 0, D3DTSS_ADDRESSU, cases[i].mode);
        CHECK_COLOR(sample_stripes(device, cases[i].u), cases[i].color, 0);
    }
    device_close(device);
}

TEST(the_cubic_filters_blend_and_no_filter_fails_validation)
{
    static const DWORD filters[] = {D3DTEXF_LINEAR, D3DTEXF_FLATCUBIC, D3DTEXF_GAUSSIANCUBIC};
    IDirect3DDevice8 *device = device_open();
    DWORD passes = 0;
    CHECK_COLOR(sample_stripes(device, 0.24f), RED, 0);
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        test_case("filter %lu", filters[i]);
        OK(device, SetTextureStageState, 0, D3DTSS_MAGFILTER, filters[i]);
        CHECK_EQUAL(stage_state(device, 0, D3DTSS_MAGFILTER), filters[i]);
        CHECK_COLOR(sample_stripes(device, 0.25f), 0x808000, 2);
    }
    OK(device, SetTextureStageState, 0, D3DTSS_MAGFILTER, D3DTEXF_NONE);
    OK(device, SetTextureStageState, 0, D3DTSS_MINFILTER, 0xabcdef);
    OK(device, ValidateDevice, &passes);
    CHECK_EQUAL(passes, 1);
    device_close(device);
}

TEST(a_device_validates_before_any_vertex_format_is_set)
{
    IDirect3DDevice8 *device = device_open();
    DWORD passes = 0;
    OK(device, ValidateDevice, &passes);
    CHECK_EQUAL(passes, 1);
    device_close(device);
}

TEST(state_numbers_that_only_direct3d_9_knows_never_reach_it)
{
    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    host.highest_render_state = 0;
    for (DWORD state = D3DRS_NORMALORDER + 1; state < 256; state++)
        OK(device, SetRenderState, state, 1);
    fill_screen(device, 0x404040);
    CHECK_MIDDLE(device, 0x404040);
    CHECK(host.highest_render_state <= D3DRS_NORMALORDER);
    device_close(device);
}

TEST(the_clip_status_reads_back)
{
    const D3DCLIPSTATUS8 written = {D3DCS_LEFT | D3DCS_PLANE0, D3DCS_TOP};
    D3DCLIPSTATUS8 read;
    IDirect3DDevice8 *device = device_create(D3DCREATE_SOFTWARE_VERTEXPROCESSING, NULL);
    OK(device, SetClipStatus, &written);
    OK(device, GetClipStatus, &read);
    CHECK_BYTES(&read, &written, sizeof(written));
    device_close(device);
}
