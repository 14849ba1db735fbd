/* Fixed function on our executor: what hosts lack, and when the CPU takes over. */
#include "harness/host_spy.h"
#include "harness/resources.h"

#include <math.h>

static const D3DMATRIX move_right = {.m = {{1}, {0, 1}, {0, 0, 1}, {1, 0, 0, 1}}};

/* The corners of the screen's left half, as a strip. */
static const float left_half[4][2] = {{-1, 1}, {0, 1}, {-1, -1}, {0, -1}};

static IDirect3DDevice8 *open_as(DWORD behavior)
{
    IDirect3DDevice8 *device = device_create(behavior, NULL);
    device_prepare(device);
    return device;
}

static void check_only_the_right_half_is_green(IDirect3DDevice8 *device)
{
    CHECK_PIXEL(device, MIDDLE / 2, MIDDLE, BLACK);
    CHECK_PIXEL(device, 3 * MIDDLE / 2, MIDDLE, GREEN);
}

TEST(a_blend_index_picks_any_of_256_matrices)
{
    static const DWORD indices[] = {5, 255};
    IDirect3DDevice8 *device = device_open();
    struct {
        float x, y, z, weight;
        DWORD indices;
        D3DCOLOR color;
    } corners[4];

    OK(device, SetVertexShader, D3DFVF_XYZB2 | D3DFVF_LASTBETA_UBYTE4 | D3DFVF_DIFFUSE);
    OK(device, SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_1WEIGHTS);
    OK(device, SetRenderState, D3DRS_INDEXEDVERTEXBLENDENABLE, TRUE);
    for (size_t n = 0; n < COUNT_OF(indices); n++) {
        for (size_t i = 0; i < 4; i++)
            corners[i] = (__typeof__(*corners)){
                left_half[i][0], left_half[i][1], 0.5f, 1, indices[n], GREEN};
        OK(device, SetTransform, D3DTS_WORLDMATRIX(indices[n]), &move_right);
        clear(device, BLACK);
        OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(*corners));
        check_only_the_right_half_is_green(device);
    }
    device_close(device);
}

TEST(tweening_by_one_gives_the_second_position)
{
    static const DWORD declaration[] = {
        D3DVSD_STREAM(0), D3DVSD_REG(D3DVSDE_POSITION, D3DVSDT_FLOAT3),
        D3DVSD_REG(D3DVSDE_POSITION2, D3DVSDT_FLOAT3),
        D3DVSD_REG(D3DVSDE_DIFFUSE, D3DVSDT_D3DCOLOR), D3DVSD_END()};
    IDirect3DDevice8 *device = device_open();
    struct {
        float first[3], second[3];
        D3DCOLOR color;
    } corners[4];
    DWORD shader;

    for (size_t i = 0; i < 4; i++) {
        const float x = left_half[i][0], y = left_half[i][1];
        corners[i] = (__typeof__(*corners)){{x, y, 0.5f}, {x + 1, y, 0.5f}, GREEN};
    }
    MUST(device, CreateVertexShader, declaration, NULL, &shader, 0);
    OK(device, SetVertexShader, shader);
    OK(device, SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_TWEENING);
    OK(device, SetRenderState, D3DRS_TWEENFACTOR, float_bits(1));
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(*corners));
    check_only_the_right_half_is_green(device);
    device_close(device);
}

static D3DCOLOR lit_by(IDirect3DDevice8 *device, DWORD count, float green_each)
{
    static const float corners[4][6] = {{-1, 1, 0.5f, 0, 0, -1},
                                        {1, 1, 0.5f, 0, 0, -1},
                                        {-1, -1, 0.5f, 0, 0, -1},
                                        {1, -1, 0.5f, 0, 0, -1}};
    const D3DLIGHT8 light = {
        .Type = D3DLIGHT_DIRECTIONAL, .Diffuse.g = green_each, .Direction.z = 1};

    for (DWORD i = 0; i < count; i++) {
        OK(device, SetLight, i, &light);
        OK(device, LightEnable, i, TRUE);
    }
    OK(device, SetMaterial, (&(D3DMATERIAL8){.Diffuse = {1, 1, 1, 1}}));
    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    OK(device, SetVertexShader, D3DFVF_XYZ | D3DFVF_NORMAL);
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(*corners));
    return read_pixel(device, MIDDLE, MIDDLE);
}

TEST(every_enabled_light_shines_up_to_256)
{
    static const DWORD behaviors[] = {D3DCREATE_SOFTWARE_VERTEXPROCESSING,
                                      D3DCREATE_HARDWARE_VERTEXPROCESSING};

    for (size_t i = 0; i < COUNT_OF(behaviors); i++) {
        IDirect3DDevice8 *device = open_as(behaviors[i]);
        CHECK_COLOR(lit_by(device, 12, 1.0f / 16), 0x00bf00, 0);
        CHECK_COLOR(lit_by(device, 300, 1.0f / 1024), 0x004000, 0);
        device_close(device);
    }
}

static bool has_software_caps(IDirect3DDevice8 *device)
{
    D3DCAPS8 caps;
    OK(device, GetDeviceCaps, &caps);
    return caps.MaxVertexBlendMatrixIndex == 255 && caps.MaxActiveLights == 256;
}

TEST(the_caps_follow_the_kind_of_vertex_processing)
{
    dll_restart_with("D3D8SW_FIXED_FUNCTION", "auto");
    IDirect3DDevice8 *device = open_as(D3DCREATE_SOFTWARE_VERTEXPROCESSING);
    CHECK(has_software_caps(device));
    device_close(device);

    device = open_as(D3DCREATE_MIXED_VERTEXPROCESSING);
    CHECK(!has_software_caps(device));
    OK(device, SetRenderState, D3DRS_SOFTWAREVERTEXPROCESSING, TRUE);
    CHECK(has_software_caps(device));
    device_close(device);
}

/* The host gets a vertex shader exactly when we have done the vertex work. */
static bool fixed_function_is_ours(IDirect3DDevice8 *device)
{
    fill_screen(device, GREEN);
    CHECK_MIDDLE(device, GREEN);
    return host.has_vertex_shader;
}

TEST(the_setting_and_the_game_decide_who_transforms)
{
    static const struct {
        const char *setting;
        DWORD behavior;
        bool at_first, once_asked;
    } cases[] = {
        {"auto", D3DCREATE_HARDWARE_VERTEXPROCESSING, false, false},
        {"auto", D3DCREATE_MIXED_VERTEXPROCESSING, false, true},
        {"auto", D3DCREATE_SOFTWARE_VERTEXPROCESSING, true, true},
        {"software", D3DCREATE_HARDWARE_VERTEXPROCESSING, true, true},
        {"host", D3DCREATE_SOFTWARE_VERTEXPROCESSING, false, false},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("%s, flags %#lx", cases[i].setting, cases[i].behavior);
        dll_restart_with("D3D8SW_FIXED_FUNCTION", cases[i].setting);
        host_spy_start();
        IDirect3DDevice8 *device = open_as(cases[i].behavior);
        CHECK(host.device_flags & D3DCREATE_HARDWARE_VERTEXPROCESSING);
        CHECK_EQUAL(fixed_function_is_ours(device), cases[i].at_first);
        for (DWORD asks = 2; asks--;) {
            OK(device, SetRenderState, D3DRS_SOFTWAREVERTEXPROCESSING, asks);
            CHECK_EQUAL(fixed_function_is_ours(device), cases[i].once_asked);
        }
        device_close(device);
    }
}

static D3DMATRIX product(const D3DMATRIX *a, const D3DMATRIX *b)
{
    D3DMATRIX result = {0};
    for (size_t i = 0; i < 64; i++)
        result.m[i / 16][i / 4 % 4] += a->m[i / 16][i % 4] * b->m[i % 4][i / 4 % 4];
    return result;
}

TEST(a_shaded_pass_lands_on_the_depths_of_a_fixed_function_one)
{
    const D3DMATRIX world = {.m = {{0.83f, 0.11f, 0.37f},
                                   {-0.07f, 0.91f, 0.23f},
                                   {0.3f, 0.1f, 0.9f},
                                   {0.03f, 0.02f, 0.7f, 1}}};
    const D3DMATRIX view = {.m = {{0.99f, 0, 0.13f}, {0, 1}, {-0.13f, 0, 0.99f}, {0, 0, 1.9f, 1}}};
    const D3DMATRIX projection = {.m = {{1.7f}, {0, 1.7f}, {0, 0, 1.013f, 1}, {0, 0, -0.507f}}};
    const D3DMATRIX world_view = product(&world, &view), all = product(&world_view, &projection);
    struct vertex mesh[8][8][6];
    struct picture picture;

    for (size_t i = 0; i < sizeof(mesh) / sizeof(struct vertex); i++) {
        const size_t cell = i / 6, column = cell % 8 + (0x1a >> i % 6 & 1),
                     row = cell / 8 + (0x34 >> i % 6 & 1);
        const float x = (float)column / 4 - 1, y = (float)row / 4 - 1;
        mesh[cell / 8][cell % 8][i % 6] =
            (struct vertex){x, y, 0.1f * sinf(5 * x + 3 * y), RED, 0, 0};
    }
    dll_restart_with("D3D8SW_FIXED_FUNCTION", "auto");
    IDirect3DDevice8 *device = device_open();
    const DWORD shader =
        shader_create(device, vertex_declaration, "m4x4 oPos, v0, c1\n mov oD0, c0");
    stream_use(device, 0, mesh, sizeof(mesh), sizeof(struct vertex));
    OK(device, SetTransform, D3DTS_WORLD, &world);
    OK(device, SetTransform, D3DTS_VIEW, &view);
    OK(device, SetTransform, D3DTS_PROJECTION, &projection);
    set_color_constant(device, 0, GREEN);
    for (DWORD i = 0; i < 4; i++)
        set_constant(device, 1 + i, all.m[0][i], all.m[1][i], all.m[2][i], all.m[3][i]);
    for (int frame = 0; frame < 2; frame++) {
        next_frame(device);
        clear(device, BLACK);
        for (int pass = 0; pass < 2; pass++) {
            OK(device, SetVertexShader, pass ? shader : VERTEX_FVF);
            OK(device, SetRenderState, D3DRS_ZFUNC, pass ? D3DCMP_EQUAL : D3DCMP_LESS);
            OK(device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, 128);
        }
    }

    unsigned passed = 0, failed = 0;
    read_picture(device, &picture);
    for (size_t i = 0; i < (size_t)SCREEN_SIZE * SCREEN_SIZE; i++) {
        passed += picture.pixels[i / SCREEN_SIZE][i % SCREEN_SIZE] == GREEN;
        failed += picture.pixels[i / SCREEN_SIZE][i % SCREEN_SIZE] == RED;
    }
    CHECK(passed > 1000);
    CHECK_EQUAL(failed, 0);
    device_close(device);
}

TEST(draws_merge_across_matrices_materials_and_lights)
{
    enum { DRAWS = 300 };

    dll_restart_with("D3D8SW_FIXED_FUNCTION", "software");
    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    OK(device, SetVertexShader, VERTEX_FVF);
    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    for (DWORD i = 0; i < DRAWS; i++) {
        D3DMATRIX world = move_right;
        world._42 = (float)i / DRAWS;
        OK(device, SetTransform, D3DTS_WORLD, &world);
        OK(device, SetMaterial, (&(D3DMATERIAL8){.Emissive.g = world._42}));
        OK(device, LightEnable, i % 5, i % 2);
        draw_quad(device, pixel_quad(1, 1, GREEN));
    }
    next_frame(device);
    CHECK_EQUAL(host.primitives, 2 * (uint64_t)DRAWS);
    CHECK_EQUAL(host.draws, 1);
    device_close(device);
}

TEST(a_line_pattern_leaves_its_gaps_on_every_path)
{
    const float y = 1 - 2.0f * MIDDLE / SCREEN_SIZE;
    const struct vertex line[] = {{-1, y, 0.5f, GREEN, 0, 0}, {1, y, 0.5f, GREEN, 0, 0}};
    const struct {
        float x, y, z, rhw;
        D3DCOLOR color;
    } on_screen[] = {{0, MIDDLE, 0.5f, 1, GREEN}, {SCREEN_SIZE, MIDDLE, 0.5f, 1, GREEN}};
    IDirect3DDevice8 *device = device_open();
    struct picture picture;

    OK(device, SetRenderState, D3DRS_LINEPATTERN, 0x0f0f << 16 | 2);
    for (enum pipeline pipeline = 0; pipeline <= PIPELINE_COUNT; pipeline++) {
        clear(device, BLACK);
        if (pipeline < PIPELINE_COUNT) {
            pipeline_use(device, pipeline);
            OK(device, DrawPrimitiveUP, D3DPT_LINELIST, 1, line, sizeof(*line));
        } else {
            OK(device, SetVertexShader, D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
            OK(device, DrawPrimitiveUP, D3DPT_LINESTRIP, 1, on_screen, sizeof(*on_screen));
        }
        read_picture(device, &picture);
        /* Hosts differ by a pixel in where a line ends. */
        for (size_t x = 1; x < SCREEN_SIZE; x += x % 8 == 6 ? 3 : 1) {
            test_case("path %d, pixel %zu", pipeline, x);
            CHECK_COLOR(picture.pixels[MIDDLE][x], x / 8 % 2 ? BLACK : GREEN, 0);
        }
    }
    device_close(device);
}

/* Its normals lean outwards in the plane of the screen, so that its edges bulge. */
static unsigned pixels_of_a_triangle(IDirect3DDevice8 *device, float segments)
{
    static const float corners[3][6] = {{-0.5f, -0.3f, 0.5f, -0.87f, -0.5f, 0},
                                        {0, 0.57f, 0.5f, 0, 1, 0},
                                        {0.5f, -0.3f, 0.5f, 0.87f, -0.5f, 0}};

    clear(device, BLACK);
    OK(device, SetRenderState, D3DRS_PATCHSEGMENTS, float_bits(segments));
    OK(device, DrawPrimitiveUP, D3DPT_TRIANGLELIST, 1, corners, sizeof(*corners));
    return pixels_other_than(device, BLACK);
}

TEST(n_patches_curve_triangles_only_behind_their_setting)
{
    static const DWORD declaration[] = {D3DVSD_STREAM(0), D3DVSD_REG(0, D3DVSDT_FLOAT3),
                                        D3DVSD_REG(3, D3DVSDT_FLOAT3), D3DVSD_END()};
    D3DCAPS8 caps;

    for (int on = 0; on < 2; on++) {
        dll_restart_with("D3D8SW_N_PATCHES", on ? "on" : NULL);
        IDirect3DDevice8 *device = device_open();
        const DWORD shaders[] = {D3DFVF_XYZ | D3DFVF_NORMAL,
                                 shader_create(device, declaration, "mov oPos, v0")};
        OK(device, GetDeviceCaps, &caps);
        CHECK_EQUAL((caps.DevCaps & D3DDEVCAPS_NPATCHES) != 0, on);
        for (size_t i = 0; i < COUNT_OF(shaders); i++) {
            test_case("setting %d, shader %zu", on, i);
            OK(device, SetVertexShader, shaders[i]);
            const unsigned flat = pixels_of_a_triangle(device, 1),
                           curved = pixels_of_a_triangle(device, 8);
            CHECK_THAT(flat > 400 && (on ? curved > flat * 3 / 2 : curved == flat),
                       "%u pixels, and then %u", flat, curved);
        }
        device_close(device);
    }
}

/* As in test_ffp_w of Wine's Direct3D 9 tests. */
TEST(the_w_of_a_position_counts_as_one)
{
    static const DWORD declaration[] = {
        D3DVSD_STREAM(0), D3DVSD_REG(D3DVSDE_POSITION, D3DVSDT_FLOAT4),
        D3DVSD_REG(D3DVSDE_DIFFUSE, D3DVSDT_D3DCOLOR), D3DVSD_END()};
    static const char *const modes[] = {"software", "host"};
    struct {
        float position[4];
        D3DCOLOR color;
    } corners[4];
    DWORD shader;

    for (size_t i = 0; i < 4; i++)
        corners[i] = (__typeof__(*corners)){{left_half[i][0], left_half[i][1], 0.25f, 0.5f}, GREEN};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        test_case("%s", modes[i]);
        dll_restart_with("D3D8SW_FIXED_FUNCTION", modes[i]);
        IDirect3DDevice8 *device = device_open();
        MUST(device, CreateVertexShader, declaration, NULL, &shader, 0);
        OK(device, SetVertexShader, shader);
        OK(device, SetTransform, D3DTS_WORLD, &move_right);
        OK(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(*corners));
        check_only_the_right_half_is_green(device);
        device_close(device);
    }
}
