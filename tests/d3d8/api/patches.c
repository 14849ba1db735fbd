/* DrawRectPatch, DrawTriPatch and DeletePatch. */
#include "harness/resources.h"

static const float eights[4] = {8, 8, 8, 8}, ones[4] = {1, 1, 1, 1};

/* A window of 4 by 4 on a buffer of 5 by 5. */
static const D3DRECTPATCH_INFO arch = {1, 1, 4, 4, 5, D3DBASIS_BEZIER, D3DORDER_CUBIC};

/* The lower half of the screen. The middle of its top edge is at y = 0.75, which is row 8. */
static void use_arch(IDirect3DDevice8 *device, D3DCOLOR color)
{
    struct vertex points[5][5] = {0};

    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            const float top = column == 1 || column == 2 ? 1 : 0;
            points[row + 1][column + 1] = (struct vertex){
                (float)column * 2 / 3 - 1, top - (top + 1) * (float)row / 3, 0.5f, color, 0, 0};
        }
    }
    stream_use(device, 0, points, sizeof(points), sizeof(struct vertex));
}

static void check_arch(IDirect3DDevice8 *device, D3DCOLOR color, bool is_curved)
{
    CHECK_PIXEL(device, MIDDLE, 6, BLACK);
    CHECK_PIXEL(device, MIDDLE, 10, is_curved ? color : BLACK);
    CHECK_PIXEL(device, 4, 16, BLACK);
    CHECK_PIXEL(device, 4, 60, color);
    clear(device, BLACK);
}

static void draw_arches(IDirect3DDevice8 *device)
{
    use_arch(device, GREEN);
    OK(device, SetRenderState, D3DRS_CULLMODE, D3DCULL_CCW);
    OK(device, DrawRectPatch, 0, eights, &arch);
    check_arch(device, GREEN, true);
    OK(device, DrawRectPatch, 0, (float[]){1, 8, 8, 8}, &arch);
    CHECK_PIXEL(device, 4, 60, GREEN);
    clear(device, BLACK);

    OK(device, DrawRectPatch, 0, NULL, &arch);
    check_arch(device, GREEN, false);
    OK(device, SetRenderState, D3DRS_PATCHSEGMENTS, float_bits(128));
    OK(device, DrawRectPatch, 0, NULL, &arch);
    check_arch(device, GREEN, true);
}

TEST(a_rectangle_curves_by_its_segments_or_the_render_state)
{
    on_each_pipeline(draw_arches);
}

static void draw_triangle(IDirect3DDevice8 *device)
{
    const struct vertex corners[] = {
        {0}, {-1, 1, 0.5f, RED, 0, 0}, {1, 1, 0.5f, GREEN, 0, 0}, {-1, -1, 0.5f, BLUE, 0, 0}};
    struct picture plain, patched;

    stream_use(device, 0, corners, sizeof(corners), sizeof(*corners));
    OK(device, SetRenderState, D3DRS_CULLMODE, D3DCULL_CCW);
    OK(device, DrawTriPatch, 0, (float[]){2, 8, 4},
       &(D3DTRIPATCH_INFO){1, 3, D3DBASIS_BEZIER, D3DORDER_LINEAR});
    read_picture(device, &patched);
    clear(device, BLACK);
    OK(device, DrawPrimitive, D3DPT_TRIANGLELIST, 1, 1);
    read_picture(device, &plain);
    CHECK_COLOR(plain.pixels[1][1], RED, 10);
    CHECK_EQUAL(pixels_differing(&plain, &patched, 2), 0);
}

TEST(a_linear_triangle_is_the_plain_one)
{
    on_each_pipeline(draw_triangle);
}

TEST(generated_inputs_reach_a_shader_and_fixed_function)
{
    static const DWORD declaration[] = {D3DVSD_STREAM(0),
                                        D3DVSD_REG(D3DVSDE_POSITION, D3DVSDT_FLOAT3),
                                        D3DVSD_STREAM_TESS(),
                                        D3DVSD_TESSNORMAL(D3DVSDE_POSITION, D3DVSDE_NORMAL),
                                        D3DVSD_TESSUV(D3DVSDE_TEXCOORD0),
                                        D3DVSD_END()};
    const D3DRECTPATCH_INFO flat = {0, 0, 2, 2, 2, D3DBASIS_BEZIER, D3DORDER_LINEAR};
    const D3DLIGHT8 light = {
        .Type = D3DLIGHT_DIRECTIONAL, .Diffuse = {1, 1, 0, 1}, .Direction = {0, 0, 1}};
    const struct quad quad = full_quad(0);
    IDirect3DDevice8 *device = device_open();
    DWORD fixed;

    stream_use(device, 0, &quad, sizeof(quad), sizeof(struct vertex));
    OK(device, SetVertexShader,
       shader_create(device, declaration, "mov oPos, v0\n mov oD0.xy, v7\n mov oD0.z, -v3.z"));
    OK(device, DrawRectPatch, 0, eights, &flat);
    CHECK_PIXEL(device, 16, 48, 0x40bfff);

    MUST(device, CreateVertexShader, declaration, NULL, &fixed, 0);
    OK(device, SetVertexShader, fixed);
    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    OK(device, SetMaterial, &(D3DMATERIAL8){.Diffuse = {1, 1, 1, 1}});
    OK(device, SetLight, 0, &light);
    OK(device, LightEnable, 0, TRUE);
    OK(device, DrawRectPatch, 0, eights, &flat);
    CHECK_MIDDLE(device, YELLOW);
    OK(device, DeleteVertexShader, fixed);
    device_close(device);
}

TEST(a_handle_keeps_its_points_and_segments_until_it_is_deleted)
{
    IDirect3DDevice8 *device = device_open();

    pipeline_use(device, SHADER);
    use_arch(device, GREEN);
    OK(device, DrawRectPatch, 7, eights, &arch);
    use_arch(device, RED);
    OK(device, DrawRectPatch, 8, eights, &arch);
    check_arch(device, RED, true);
    OK(device, DrawRectPatch, 7, NULL, NULL);
    check_arch(device, GREEN, true);
    OK(device, DrawRectPatch, 7, ones, NULL);
    check_arch(device, GREEN, false);

    OK(device, DrawTriPatch, 7, ones, NULL);
    OK(device, SetVertexShader, D3DFVF_XYZ);
    OK(device, DrawRectPatch, 7, ones, NULL);
    CHECK_EQUAL(pixels_other_than(device, BLACK), 0);
    shader_use(device, "mov oPos, v0\n mov oD0, v1.zyxw");
    OK(device, DrawRectPatch, 8, NULL, NULL);
    check_arch(device, BLUE, true);

    OK(device, DeletePatch, 7);
    INVALID(device, DeletePatch, 7);
    OK(device, DrawRectPatch, 7, NULL, NULL);
    CHECK_EQUAL(pixels_other_than(device, BLACK), 0);
    device_close(device);
}

TEST(patches_are_offered_and_bad_ones_draw_nothing)
{
    const DWORD offered =
        D3DDEVCAPS_RTPATCHES | D3DDEVCAPS_QUINTICRTPATCHES | D3DDEVCAPS_RTPATCHHANDLEZERO;
    IDirect3DDevice8 *device = device_open();
    D3DRECTPATCH_INFO bad = arch;
    D3DCAPS8 caps;

    OK(device, GetDeviceCaps, &caps);
    CHECK_EQUAL(caps.DevCaps & (offered | D3DDEVCAPS_NPATCHES), offered);
    OK(device, DrawRectPatch, 0, ones, &arch); /* no vertex format */
    pipeline_use(device, SHADER);
    OK(device, DrawRectPatch, 0, ones, &arch); /* no buffer */
    use_arch(device, GREEN);
    OK(device, DrawRectPatch, 0, ones, NULL);
    bad.Width = 3;
    OK(device, DrawRectPatch, 5, ones, &bad);
    INVALID(device, DeletePatch, 5);
    bad = arch;
    bad.StartVertexOffsetHeight = bad.Stride = 0xffffffff;
    OK(device, DrawRectPatch, 0, ones, &bad);
    CHECK_EQUAL(pixels_other_than(device, BLACK), 0);
    check_still_draws(device);
    device_close(device);
}
