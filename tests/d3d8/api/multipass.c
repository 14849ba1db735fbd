/* A second pass over the same triangles must land on the depths of the first, whatever it needs of
 * the CPU. */
#include "harness/host_spy.h"
#include "harness/resources.h"

#include <math.h>

#define LIT_FVF (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_SPECULAR)

struct lit_vertex {
    float position[3], normal[3];
    D3DCOLOR specular;
};

enum { CELLS = 8, TRIANGLES = 2 * CELLS * CELLS };

static IDirect3DDevice8 *open_lit(void)
{
    dll_restart_with("D3D8SW_FIXED_FUNCTION", "auto");
    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    OK(device, SetVertexShader, LIT_FVF);
    return device;
}

/* A wavy sheet in perspective, whose depths are rounded differently by any two processors. */
static void use_wavy_sheet(IDirect3DDevice8 *device)
{
    const D3DMATRIX world = {.m = {{0.79f, 0.13f, 0.41f},
                                   {-0.09f, 0.93f, 0.19f},
                                   {0.2f, 0.1f, 0.9f},
                                   {0.01f, 0.03f, 0.6f, 1}}};
    const D3DMATRIX view = {.m = {{0.98f, 0, 0.17f}, {0, 1}, {-0.17f, 0, 0.98f}, {0, 0, 2.1f, 1}}};
    const D3DMATRIX projection = {.m = {{1.9f}, {0, 1.9f}, {0, 0, 1.011f, 1}, {0, 0, -0.503f}}};
    static const int corners[6][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 0}, {1, 1}, {0, 1}};
    struct lit_vertex mesh[3 * TRIANGLES];

    for (int i = 0; i < 3 * TRIANGLES; i++) {
        const int column = i / 6 % CELLS + corners[i % 6][0];
        const int row = i / 6 / CELLS + corners[i % 6][1];
        const float x = (float)column * 2 / CELLS - 1, y = (float)row * 2 / CELLS - 1;
        mesh[i] = (struct lit_vertex){{x, y, 0.1f * cosf(4 * x + 7 * y)}, {0, 0, -1}, GREEN};
    }
    stream_use(device, 0, mesh, sizeof(mesh), sizeof(*mesh));
    OK(device, SetTransform, D3DTS_WORLD, &world);
    OK(device, SetTransform, D3DTS_VIEW, &view);
    OK(device, SetTransform, D3DTS_PROJECTION, &projection);
}

static void show_v1(IDirect3DDevice8 *device)
{
    static const DWORD mov_r0_v1[] = {D3DPS_VERSION(1, 1), D3DSIO_MOV, 0x800f0000, 0x90e40001,
                                      D3DPS_END()};
    DWORD shader;
    MUST(device, CreatePixelShader, mov_r0_v1, &shader);
    OK(device, SetPixelShader, shader);
}

static void show_specular_argument(IDirect3DDevice8 *device)
{
    OK(device, SetTextureStageState, 0, D3DTSS_COLOROP, D3DTOP_SELECTARG1);
    OK(device, SetTextureStageState, 0, D3DTSS_COLORARG1, D3DTA_SPECULAR);
}

static void light_by_more_than_the_host_has(IDirect3DDevice8 *device)
{
    const D3DLIGHT8 light = {.Type = D3DLIGHT_DIRECTIONAL, .Ambient.g = 1, .Direction.z = 1};
    OK(device, SetMaterial, (&(D3DMATERIAL8){.Ambient.g = 1}));
    for (DWORD i = 0; i < 12; i++) {
        OK(device, SetLight, i, &light);
        OK(device, LightEnable, i, TRUE);
    }
}

static void check_second_pass_covers_the_first(void (*prepare_green_pass)(IDirect3DDevice8 *))
{
    IDirect3DDevice8 *device = open_lit();
    struct picture picture;
    DWORD red_pass;

    use_wavy_sheet(device);
    OK(device, SetMaterial, (&(D3DMATERIAL8){.Emissive.r = 1}));
    for (DWORD i = 0; i < 12; i++)
        OK(device, LightEnable, i, FALSE);
    MUST(device, CreateStateBlock, D3DSBT_ALL, &red_pass);
    for (int frame = 0; frame < 2; frame++) {
        next_frame(device);
        clear(device, BLACK);
        OK(device, ApplyStateBlock, red_pass);
        OK(device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, TRIANGLES);
        prepare_green_pass(device);
        OK(device, SetRenderState, D3DRS_ZFUNC, D3DCMP_EQUAL);
        OK(device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, TRIANGLES);
    }

    unsigned covered = 0, showing_through = 0;
    read_picture(device, &picture);
    for (size_t y = 0; y < SCREEN_SIZE; y++)
        for (size_t x = 0; x < SCREEN_SIZE; x++) {
            covered += picture.pixels[y][x] == GREEN;
            showing_through += picture.pixels[y][x] == RED;
        }
    CHECK(covered > 1000);
    CHECK_EQUAL(showing_through, 0);
    device_close(device);
}

TEST(a_pass_whose_pixel_shader_reads_v1_covers_the_first)
{
    check_second_pass_covers_the_first(show_v1);
}

TEST(a_pass_whose_stage_reads_the_specular_colour_covers_the_first)
{
    check_second_pass_covers_the_first(show_specular_argument);
}

TEST(a_pass_with_more_lights_than_the_host_has_covers_the_first)
{
    check_second_pass_covers_the_first(light_by_more_than_the_host_has);
}

static bool next_draw_is_on_the_cpu(IDirect3DDevice8 *device)
{
    OK(device, DrawPrimitive, D3DPT_LINELIST, 0, 1);
    next_frame(device);
    return host.has_vertex_shader;
}

TEST(solid_lines_follow_dashed_ones_to_the_cpu_but_rigid_meshes_do_not_follow_tweened_ones)
{
    IDirect3DDevice8 *device = open_lit();
    use_wavy_sheet(device);
    OK(device, SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_TWEENING);
    CHECK(next_draw_is_on_the_cpu(device));
    OK(device, SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_DISABLE);
    CHECK(!next_draw_is_on_the_cpu(device));

    OK(device, SetRenderState, D3DRS_LINEPATTERN, 0x5555 << 16 | 1);
    CHECK(next_draw_is_on_the_cpu(device));
    OK(device, SetRenderState, D3DRS_LINEPATTERN, 0);
    CHECK(next_draw_is_on_the_cpu(device));
    device_close(device);
}

TEST(vertices_in_memory_that_are_drawn_both_with_a_shader_and_without_move_to_the_cpu)
{
    const struct quad shaded = quad_at(-1, 1, 0, 0, 0.5f, RED), other = pixel_quad(40, 40, GREEN);
    IDirect3DDevice8 *device = open_lit();

    pipeline_use(device, SHADER);
    draw_quad(device, shaded);
    pipeline_use(device, FIXED_FUNCTION);
    draw_quad(device, other);
    next_frame(device);
    CHECK(!host.has_vertex_shader);

    draw_quad(device, shaded);
    draw_quad(device, other);
    next_frame(device);
    CHECK(host.has_vertex_shader);
    device_close(device);
}

/* The light is behind the viewer, and the halfway vector is 60 degrees from the normal. */
TEST(a_pixel_shader_reads_the_highlight_in_v1)
{
    const D3DLIGHT8 light = {
        .Type = D3DLIGHT_DIRECTIONAL, .Specular = {1, 1, 1, 1}, .Direction.z = 1};
    struct lit_vertex corners[4];
    IDirect3DDevice8 *device = open_lit();

    for (int i = 0; i < 4; i++)
        corners[i] = (struct lit_vertex){
            {i & 1 ? 1 : -1, i & 2 ? -1 : 1, 0.5f}, {0.8660254f, 0, -0.5f}, GREEN};
    OK(device, SetMaterial, (&(D3DMATERIAL8){.Specular.r = 1, .Power = 2}));
    OK(device, SetLight, 0, &light);
    OK(device, LightEnable, 0, TRUE);
    OK(device, SetRenderState, D3DRS_LOCALVIEWER, FALSE);
    OK(device, SetRenderState, D3DRS_SPECULARENABLE, TRUE);
    show_v1(device);
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(*corners));
    CHECK_MIDDLE(device, 0x004000);
    device_close(device);
}
