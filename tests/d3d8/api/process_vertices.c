/* ProcessVertices: screen-space vertices, from the shader if one is set. */
#include "harness/host_spy.h"
#include "harness/resources.h"

#include <string.h>

struct processed {
    float x, y, z, rhw;
    D3DCOLOR diffuse, specular;
    float u, v;
};

#define PROCESSED_FVF (D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_SPECULAR | D3DFVF_TEX1)
#define UNTOUCHED 0x55555555u

enum { TARGET_VERTICES = 6 };

static IDirect3DDevice8 *open_with_quad(struct quad quad)
{
    IDirect3DDevice8 *device = device_create(D3DCREATE_SOFTWARE_VERTEXPROCESSING, NULL);
    device_prepare(device);
    stream_use(device, 0, &quad, sizeof(quad), sizeof(struct vertex));
    return device;
}

static IDirect3DVertexBuffer8 *make_target(IDirect3DDevice8 *device, DWORD fvf)
{
    struct processed filler[TARGET_VERTICES];
    IDirect3DVertexBuffer8 *target;
    memset(filler, UNTOUCHED & 0xff, sizeof(filler));
    MUST(device, CreateVertexBuffer, sizeof(filler), 0, fvf, D3DPOOL_SYSTEMMEM, &target);
    vertex_buffer_write(target, 0, filler, sizeof(filler), 0);
    return target;
}

static void read_and_release(IDirect3DVertexBuffer8 *target, struct processed *out)
{
    vertex_buffer_read(target, out, TARGET_VERTICES * sizeof(*out));
    RELEASE(target);
}

static void process(IDirect3DDevice8 *device, UINT from, UINT to, UINT count, struct processed *out)
{
    IDirect3DVertexBuffer8 *target = make_target(device, PROCESSED_FVF);
    OK(device, ProcessVertices, from, to, count, target, 0);
    read_and_release(target, out);
}

static void check_position(const struct processed *vertex, float x, float y, float z, float rhw)
{
    CHECK_NEAR(vertex->x, x, 1e-4);
    CHECK_NEAR(vertex->y, y, 1e-4);
    CHECK_NEAR(vertex->z, z, 1e-6);
    CHECK_NEAR(vertex->rhw, rhw, 1e-6);
}

TEST(the_shaders_position_goes_through_the_viewport)
{
    const D3DVIEWPORT8 viewport = {8, 4, 40, 20, 0.25f, 0.75f};
    IDirect3DDevice8 *device = open_with_quad(full_quad(0));
    shader_use(device, "mul oPos, v0, c0");
    set_constant(device, 0, 1, 0.5f, 1, 2);
    OK(device, SetViewport, &viewport);
    struct processed out[TARGET_VERTICES];
    process(device, 0, 0, 4, out);
    check_position(&out[0], 18, 11.5f, 0.375f, 0.5f);
    check_position(&out[3], 38, 16.5f, 0.375f, 0.5f);
    device_close(device);
}

TEST(colors_are_clamped_and_packed_and_coordinates_copied)
{
    IDirect3DDevice8 *device = open_with_quad(full_quad(0x80402010));
    shader_use(device, "mov oPos, v0\n mov oD0, v1\n mov oD1, c0\n add oT0, v2, c1");
    set_constant(device, 0, 7, -3, 0.2f, 1);
    set_constant(device, 1, 10, -20, 0, 0);
    struct processed out[TARGET_VERTICES];
    process(device, 0, 0, 4, out);
    CHECK_EQUAL(out[3].diffuse, 0x80402010);
    CHECK_EQUAL(out[3].specular, 0xffff0033);
    CHECK_NEAR(out[3].u, 11, 0);
    CHECK_NEAR(out[3].v, -19, 0);
    device_close(device);
}

TEST(only_the_asked_vertices_and_the_written_outputs_change)
{
    IDirect3DDevice8 *device = open_with_quad(full_quad(GREEN));
    shader_use(device, "mov oPos, v0\n mov oD0, v1");
    struct processed out[TARGET_VERTICES], untouched[TARGET_VERTICES];
    memset(untouched, UNTOUCHED & 0xff, sizeof(untouched));
    process(device, 1, 3, 2, out);
    CHECK_BYTES(out, untouched, 3 * sizeof(*out));
    check_position(&out[3], SCREEN_SIZE, 0, 0.5f, 1);
    check_position(&out[4], 0, SCREEN_SIZE, 0.5f, 1);
    CHECK_EQUAL(out[4].diffuse, GREEN);
    CHECK_EQUAL(out[4].specular, UNTOUCHED);
    CHECK_EQUAL(float_bits(out[4].u), UNTOUCHED);
    CHECK_BYTES(&out[5], untouched, sizeof(*out));
    device_close(device);
}

TEST(coordinate_sets_follow_the_sizes_in_the_targets_format)
{
    const float expected[] = {1, 5, 6, 7};
    IDirect3DDevice8 *device = open_with_quad(full_quad(0));
    shader_use(device, "mov oPos, v0\n mov oT0, c0\n mov oT1, c1");
    set_constant(device, 0, 1, 2, 3, 4);
    set_constant(device, 1, 5, 6, 7, 8);
    IDirect3DVertexBuffer8 *target = make_target(
        device, D3DFVF_XYZRHW | D3DFVF_TEX2 | D3DFVF_TEXCOORDSIZE1(0) | D3DFVF_TEXCOORDSIZE3(1));
    OK(device, ProcessVertices, 0, 0, 2, target, 0);
    struct processed out[TARGET_VERTICES];
    read_and_release(target, out);
    CHECK_BYTES(&out[1].diffuse, expected, sizeof(expected));
    device_close(device);
}

TEST(without_a_shader_the_transforms_apply)
{
    const D3DMATRIX halve = {.m = {{0.5f}, {0, 0.5f}, {0, 0, 0.5f}, {0, 0, 0, 1}}};
    IDirect3DDevice8 *device = open_with_quad(full_quad(GREEN));
    OK(device, SetVertexShader, VERTEX_FVF);
    OK(device, SetTransform, D3DTS_WORLD, &halve);
    struct processed out[TARGET_VERTICES];
    process(device, 2, 1, 2, out);
    check_position(&out[1], 16, 48, 0.25f, 1);
    check_position(&out[2], 48, 48, 0.25f, 1);
    CHECK_EQUAL(out[2].diffuse, GREEN);
    CHECK_NEAR(out[2].u, 1, 0);
    CHECK_EQUAL(out[0].diffuse, UNTOUCHED);
    CHECK_EQUAL(out[3].diffuse, UNTOUCHED);
    device_close(device);
}

static void process_and_draw(IDirect3DDevice8 *device)
{
    IDirect3DVertexBuffer8 *target = make_target(device, PROCESSED_FVF);
    DWORD source_format;
    OK(device, GetVertexShader, &source_format);
    for (int round = 0; round < 2; round++) {
        struct quad quad = quad_at(-1, 1, 0, -1, 0.5f, round ? BLUE : GREEN);
        stream_use(device, 0, &quad, sizeof(quad), sizeof(struct vertex));
        OK(device, SetVertexShader, source_format);
        OK(device, ProcessVertices, 0, 0, 4, target, 0);
        OK(device, SetVertexShader, PROCESSED_FVF);
        OK(device, SetStreamSource, 0, target, sizeof(struct processed));
        OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
        CHECK_PIXEL(device, 16, MIDDLE, round ? BLUE : GREEN);
        CHECK_PIXEL(device, 48, MIDDLE, BLACK);
    }
    RELEASE(target);
}

TEST(processed_vertices_can_be_drawn_and_processed_again)
{
    on_each_pipeline(process_and_draw);
}

static void process_outside_the_target(IDirect3DDevice8 *device)
{
    static const struct {
        UINT to, count;
    } ranges[] = {{3, 4}, {TARGET_VERTICES, 1}, {0xffffffff, 2}, {0x08000000, 1}, {0, 0x08000001}};
    struct processed out[TARGET_VERTICES], untouched[TARGET_VERTICES];
    memset(untouched, UNTOUCHED & 0xff, sizeof(untouched));
    stream_use(device, 0, full_quad(0).corners, sizeof(struct quad), sizeof(struct vertex));
    IDirect3DVertexBuffer8 *target = make_target(device, PROCESSED_FVF);
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        test_case("%u vertices to %u", ranges[i].count, ranges[i].to);
        INVALID(device, ProcessVertices, 0, ranges[i].to, ranges[i].count, target, 0);
    }
    read_and_release(target, out);
    CHECK_BYTES(out, untouched, sizeof(out));

    test_case("no vertex format");
    target = make_target(device, 0);
    INVALID(device, ProcessVertices, 0, 0, 1, target, 0);
    RELEASE(target);
}

TEST(a_target_that_cannot_hold_the_result_is_refused)
{
    on_each_pipeline(process_outside_the_target);
}

TEST(a_blend_weight_and_a_texture_matrix_apply)
{
    const D3DMATRIX move_right = {.m = {{1}, {0, 1}, {0, 0, 1}, {1, 0, 0, 1}}};
    const D3DMATRIX mapping = {.m = {{2}, {0, 3}, {10, 20, 1}, {0, 0, 0, 1}}};
    const float vertex[] = {0, 0, 0.5f, 0.75f, 1, 1};
    IDirect3DDevice8 *device = device_open();
    struct processed out[TARGET_VERTICES];

    stream_use(device, 0, vertex, sizeof(vertex), sizeof(vertex));
    OK(device, SetVertexShader, D3DFVF_XYZB1 | D3DFVF_TEX1);
    OK(device, SetRenderState, D3DRS_VERTEXBLEND, D3DVBF_1WEIGHTS);
    OK(device, SetTransform, D3DTS_WORLD1, &move_right);
    OK(device, SetTransform, D3DTS_TEXTURE0, &mapping);
    OK(device, SetTextureStageState, 0, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT2);
    process(device, 0, 0, 1, out);
    check_position(out, 40, MIDDLE, 0.5f, 1);
    CHECK_NEAR(out->u, 12, 0);
    CHECK_NEAR(out->v, 23, 0);
    device_close(device);
}

TEST(the_clip_status_gathers_the_frustum_and_planes_in_world_space)
{
    const D3DMATRIX move_right = {.m = {{1}, {0, 1}, {0, 0, 1}, {1, 0, 0, 1}}};
    IDirect3DDevice8 *device = open_with_quad(quad_at(-0.5f, 0.5f, 0.5f, -0.5f, 0.5f, GREEN));
    struct processed out[TARGET_VERTICES];
    D3DCLIPSTATUS8 status;

    OK(device, SetVertexShader, VERTEX_FVF);
    OK(device, SetTransform, D3DTS_VIEW, &move_right);
    OK(device, SetClipPlane, 1, ((float[]){1, 0, 0, -0.75f}));
    OK(device, SetRenderState, D3DRS_CLIPPLANEENABLE, D3DCLIPPLANE1);
    process(device, 0, 0, 4, out);
    OK(device, GetClipStatus, &status);
    CHECK_EQUAL(status.ClipUnion, D3DCS_RIGHT | D3DCS_PLANE1);
    CHECK_EQUAL(status.ClipIntersection, D3DCS_PLANE1);
    device_close(device);
}

TEST(a_floor_that_runs_behind_the_eye_draws_as_it_does_unprocessed)
{
    const D3DMATRIX projection = {.m = {{1}, {0, 1}, {0, 0, 1.1f, 1}, {0, 0, -0.55f}}};
    /* One near corner is behind the eye, and the other level with it. */
    const struct quad floor = {{{-3, -1, 5, RED, 0, 0},
                                {3, -1, 5, GREEN, 0, 0},
                                {-3, -1, -2, BLUE, 0, 0},
                                {3, -1, 0, WHITE, 0, 0}}};
    IDirect3DDevice8 *device = open_with_quad(floor);
    IDirect3DVertexBuffer8 *target = make_target(device, PROCESSED_FVF);
    struct picture direct, processed;

    OK(device, SetVertexShader, VERTEX_FVF);
    OK(device, SetTransform, D3DTS_PROJECTION, &projection);
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    read_picture(device, &direct);
    CHECK(pixels_other_than(device, BLACK) > 1000);

    OK(device, ProcessVertices, 0, 0, 4, target, 0);
    clear(device, BLACK);
    OK(device, SetVertexShader, PROCESSED_FVF);
    OK(device, SetStreamSource, 0, target, sizeof(struct processed));
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    read_picture(device, &processed);
    CHECK_EQUAL(pixels_differing(&direct, &processed, 1), 0);
    RELEASE(target);
    device_close(device);
}

/* The host gets a vertex shader only for a buffer that is taken back to clip space. */
static bool is_unprojected(IDirect3DDevice8 *device, IDirect3DVertexBuffer8 *target)
{
    OK(device, SetVertexShader, PROCESSED_FVF);
    OK(device, SetStreamSource, 0, target, sizeof(struct processed));
    OK(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    next_frame(device);
    return host.has_vertex_shader;
}

static void process_quad_at_depth(IDirect3DDevice8 *device, IDirect3DVertexBuffer8 *target, float z,
                                  UINT count)
{
    const struct quad quad = quad_at(-1, 1, 1, -1, z, GREEN);
    stream_use(device, 0, &quad, sizeof(quad), sizeof(struct vertex));
    OK(device, SetVertexShader, VERTEX_FVF);
    OK(device, ProcessVertices, 0, 0, count, target, 0);
}

TEST(a_buffer_needs_clipping_only_while_it_holds_a_vertex_that_did)
{
    const struct processed plain[4] = {{0, 0, 0, 1, GREEN, 0, 0, 0}};
    const D3DCOLOR red = RED;

    host_spy_start();
    IDirect3DDevice8 *device = open_with_quad(full_quad(GREEN));
    IDirect3DVertexBuffer8 *target = make_target(device, PROCESSED_FVF);
    process_quad_at_depth(device, target, -1, 4);
    CHECK(is_unprojected(device, target));
    vertex_buffer_write(target, offsetof(struct processed, diffuse), &red, sizeof(red), 0);
    CHECK(is_unprojected(device, target));
    vertex_buffer_write(target, 0, plain, 3 * sizeof(*plain), 0);
    CHECK(is_unprojected(device, target));
    vertex_buffer_write(target, 0, plain, sizeof(plain), 0);
    CHECK(!is_unprojected(device, target));

    process_quad_at_depth(device, target, -1, 4);
    process_quad_at_depth(device, target, 0.5f, 3);
    CHECK(is_unprojected(device, target));
    process_quad_at_depth(device, target, 0.5f, 4);
    CHECK(!is_unprojected(device, target));
    RELEASE(target);
    device_close(device);
}

TEST(a_viewer_who_is_not_local_reflects_as_a_distant_local_one)
{
    const float vertex[] = {0, 0, 1e6f, 0.6f, 0, -0.8f};
    IDirect3DDevice8 *device = device_open();
    struct processed out[TARGET_VERTICES];

    stream_use(device, 0, vertex, sizeof(vertex), sizeof(vertex));
    OK(device, SetVertexShader, D3DFVF_XYZ | D3DFVF_NORMAL);
    OK(device, SetTextureStageState, 0, D3DTSS_TEXCOORDINDEX,
       D3DTSS_TCI_CAMERASPACEREFLECTIONVECTOR);
    for (DWORD is_local = 0; is_local < 2; is_local++) {
        OK(device, SetRenderState, D3DRS_LOCALVIEWER, is_local);
        process(device, 0, 0, 1, out);
        CHECK_NEAR(out->u, 0.96, 1e-4);
    }
    device_close(device);
}
