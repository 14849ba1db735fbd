/* Draws that differ only in vertex shader state become one host draw, with the same pixels. */
#include "harness/host_spy.h"
#include "harness/random.h"
#include "harness/resources.h"

#include <stdlib.h>

#define MOVED_BY_C1 "add oPos, v0, c1\n mov oT0, v2\n"

enum { FRAME_STEPS = 60, CORNERS = 12 };

struct scene {
    IDirect3DDevice8 *device;
    uint64_t seed;
    DWORD shaders[4], pixel_shader, block;
    IDirect3DVertexBuffer8 *vertices;
    IDirect3DIndexBuffer8 *indices;
    IDirect3DTexture8 *textures[2], *upload;
    IDirect3DSurface8 *targets[2];
};

static uint32_t below(struct scene *scene, uint32_t limit)
{
    return random_below(&scene->seed, limit);
}

static float signed_fraction(struct scene *scene)
{
    return (float)below(scene, 2001) / 1000 - 1;
}

static D3DCOLOR any_color(struct scene *scene)
{
    return 0x80000000 | below(scene, 0x1000000);
}

static void rewrite_vertices(struct scene *scene)
{
    struct vertex corners[CORNERS];
    for (size_t i = 0; i < CORNERS; i++) {
        corners[i] = (struct vertex){.z = 0.5f, .color = any_color(scene)};
        corners[i].u = corners[i].x = signed_fraction(scene);
        corners[i].v = corners[i].y = signed_fraction(scene);
    }
    vertex_buffer_write(scene->vertices, 0, corners, sizeof(corners),
                        below(scene, 2) * D3DLOCK_DISCARD);
}

static void rewrite_indices(struct scene *scene)
{
    BYTE *bytes;
    MUST(scene->indices, Lock, 0, 0, &bytes, 0);
    for (size_t i = 0; i < CORNERS; i++)
        ((WORD *)bytes)[i] = (WORD)below(scene, CORNERS);
    OK(scene->indices, Unlock);
}

static void change_vertex_shader(struct scene *scene)
{
    OK(scene->device, SetVertexShader, scene->shaders[below(scene, COUNT_OF(scene->shaders))]);
}

static void change_render_state(struct scene *scene)
{
    static const DWORD states[][3] = {
        {D3DRS_CULLMODE, D3DCULL_NONE, D3DCULL_CW},
        {D3DRS_SHADEMODE, D3DSHADE_FLAT, D3DSHADE_GOURAUD},
        {D3DRS_FILLMODE, D3DFILL_WIREFRAME, D3DFILL_SOLID},
        {D3DRS_SPECULARENABLE, FALSE, TRUE},
        {D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA, D3DBLEND_SRCCOLOR},
        {D3DRS_CLIPPLANEENABLE, 0, 1},
        {D3DRS_POINTSIZE, 0x3f800000, 0x41000000},
    };
    const DWORD *state = states[below(scene, COUNT_OF(states))];
    OK(scene->device, SetRenderState, state[0], state[1 + below(scene, 2)]);
}

static void change_other_state(struct scene *scene)
{
    IDirect3DDevice8 *device = scene->device;
    const DWORD choice = below(scene, 2);
    const float vector[4] = {signed_fraction(scene), 0.5f, 0.25f, 0.5f};
    switch (below(scene, 7)) {
    case 0:
        OK(device, SetClipPlane, 0, vector);
        break;
    case 1:
        OK(device, SetViewport, (&(D3DVIEWPORT8){8 * choice, 0, 56, SCREEN_SIZE, 0, 1}));
        break;
    case 2:
        OK(device, SetPixelShader, choice ? scene->pixel_shader : 0);
        break;
    case 3:
        OK(device, SetPixelShaderConstant, 0, vector, 1);
        break;
    case 4:
        OK(device, SetTextureStageState, 0, D3DTSS_COLOROP,
           choice ? D3DTOP_MODULATE : D3DTOP_ADDSIGNED);
        break;
    case 5:
        OK(device, CaptureStateBlock, scene->block);
        break;
    default:
        OK(device, ApplyStateBlock, scene->block);
    }
}

static void change_texture(struct scene *scene)
{
    switch (below(scene, 3)) {
    case 0:
        texture_fill(scene->textures[0], 0, any_color(scene));
        break;
    case 1:
        texture_fill(scene->upload, 0, any_color(scene));
        OK(scene->device, UpdateTexture, (void *)scene->upload, (void *)scene->textures[1]);
        break;
    default:
        set_texture(scene->device, 0, scene->textures[below(scene, 2)]);
    }
}

static void change_target(struct scene *scene)
{
    const RECT part = {0, 0, 16, 16};
    const size_t which = below(scene, 2);
    switch (below(scene, 3)) {
    case 0:
        OK(scene->device, Clear, 1, (const D3DRECT *)&part, D3DCLEAR_TARGET, any_color(scene), 0,
           0);
        break;
    case 1:
        OK(scene->device, CopyRects, scene->targets[which], &part, 1, scene->targets[!which],
           (&(POINT){24, 24}));
        break;
    default:
        OK(scene->device, SetRenderTarget, scene->targets[which], NULL);
    }
}

static void draw_a_few(struct scene *scene)
{
    D3DPRIMITIVETYPE type = below(scene, 2) ? D3DPT_TRIANGLELIST : 1 + below(scene, 6);
    for (int i = 0; i < 3; i++) {
        const UINT first = below(scene, 3), count = 1 + below(scene, 3);
        set_color_constant(scene->device, 0, any_color(scene));
        set_constant(scene->device, 1, signed_fraction(scene) / 4, 0, 0, 0);
        if (below(scene, 2))
            OK(scene->device, DrawPrimitive, type, first, count);
        else
            OK(scene->device, DrawIndexedPrimitive, type, 0, CORNERS, first, count);
    }
}

static void scene_open(struct scene *scene)
{
    IDirect3DDevice8 *device = device_open();
    *scene = (struct scene){
        .device = device,
        .shaders = {VERTEX_FVF,
                    shader_create(device, vertex_declaration, MOVED_BY_C1 "mov oD0, c0"),
                    shader_create(device, vertex_declaration, MOVED_BY_C1 "mov oD0, v1"),
                    shader_create(device, vertex_declaration,
                                  MOVED_BY_C1 "mov oD0, v1\n mul oD1, v1, c0")},
        .vertices = vertex_buffer_in(device, D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC, NULL,
                                     CORNERS * sizeof(struct vertex)),
        .indices =
            index_buffer_of(device, D3DFMT_INDEX16, (WORD[CORNERS]){0}, CORNERS * sizeof(WORD)),
        .textures = {texture_of(device, 0x80ffffff)},
    };
    MUST(device, CreateTexture, 4, 4, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, &scene->textures[1]);
    MUST(device, CreateTexture, 4, 4, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM, &scene->upload);
    MUST(device, CreatePixelShader, pixel_color_from_c0, &scene->pixel_shader);
    MUST(device, GetRenderTarget, &scene->targets[0]);
    MUST(device, CreateRenderTarget, SCREEN_SIZE, SCREEN_SIZE, D3DFMT_X8R8G8B8, 0, FALSE,
         &scene->targets[1]);
    OK(device, CopyRects, scene->targets[0], NULL, 0, scene->targets[1], NULL);
    texture_fill(scene->upload, 0, 0x80ff8040);
    OK(device, UpdateTexture, (void *)scene->upload, (void *)scene->textures[1]);
    rewrite_vertices(scene);
    rewrite_indices(scene);

    /* Blending makes the order of all draws show. */
    OK(device, SetRenderState, D3DRS_ALPHABLENDENABLE, TRUE);
    OK(device, SetRenderState, D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
    OK(device, SetRenderState, D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA);
    OK(device, SetStreamSource, 0, scene->vertices, sizeof(struct vertex));
    OK(device, SetIndices, scene->indices, 0);
    OK(device, SetVertexShader, scene->shaders[1]);
    MUST(device, CreateStateBlock, D3DSBT_ALL, &scene->block);
}

static void scene_close(const struct scene *scene)
{
    RELEASE(scene->vertices);
    RELEASE(scene->indices);
    RELEASE(scene->upload);
    for (size_t i = 0; i < 2; i++) {
        RELEASE(scene->textures[i]);
        RELEASE(scene->targets[i]);
    }
    device_close(scene->device);
}

/* Returns the number of host draws. */
static LONG play_scene(const char *merging, struct picture *pictures, unsigned frames)
{
    static void (*const changes[])(struct scene *) = {
        rewrite_vertices,   rewrite_indices, change_vertex_shader, change_render_state,
        change_other_state, change_texture,  change_target};
    struct scene scene;
    dll_restart_with("D3D8SW_MERGE_DRAWS", merging);
    host_spy_start();
    scene_open(&scene);
    for (unsigned frame = 0; frame < frames; frame++) {
        for (unsigned step = 0; step < FRAME_STEPS; step++) {
            draw_a_few(&scene);
            changes[below(&scene, COUNT_OF(changes))](&scene);
        }
        read_picture(scene.device, &pictures[frame]);
    }
    scene_close(&scene);
    return host.draws;
}

TEST(merged_draws_give_the_pixels_of_unmerged_ones)
{
    const unsigned frames = 1 + test_scaled(60);
    struct picture *unmerged = calloc(frames, 2 * sizeof(*unmerged)), *merged = unmerged + frames;
    REQUIRE(unmerged);
    /* Given the same calls, a process's first DXVK device is a level off in one pixel. */
    play_scene(NULL, merged, 1);
    LONG separate_draws = play_scene("off", unmerged, frames);
    LONG merged_draws = play_scene(NULL, merged, frames);
    CHECK_EQUAL(separate_draws, (uint64_t)frames * FRAME_STEPS * 3);
    CHECK(merged_draws < separate_draws);
    for (unsigned frame = 0; frame < frames; frame++) {
        test_case("frame %u", frame);
        CHECK_EQUAL(pixels_differing(&merged[frame], &unmerged[frame], 0), 0);
        CHECK(!frame || pixels_differing(&merged[frame], &merged[frame - 1], 0));
    }
    free(unmerged);
}

TEST(shaders_constants_buffers_and_repeated_states_do_not_split_a_batch)
{
    enum { DRAWS = 500 };
    host_spy_start();
    struct scene scene;
    scene_open(&scene);
    for (size_t i = 0; i < DRAWS; i++) {
        rewrite_vertices(&scene);
        set_color_constant(scene.device, 0, any_color(&scene));
        set_texture(scene.device, 0, scene.textures[0]);
        OK(scene.device, SetRenderState, D3DRS_ZFUNC, D3DCMP_ALWAYS);
        OK(scene.device, SetVertexShader, scene.shaders[1 + i % 2]);
        OK(scene.device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, CORNERS, 0, 4);
    }
    next_frame(scene.device);
    CHECK_EQUAL(host.primitives, 4 * (uint64_t)DRAWS);
    CHECK_THAT(host.draws <= DRAWS / 50, "%ld draws reached the host", host.draws);
    scene_close(&scene);
}

TEST(state_that_is_set_and_put_back_never_reaches_the_host)
{
    enum { DRAWS = 100 };
    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = texture_of(device, RED);
    fill_screen(device, GREEN);
    CHECK_PIXEL(device, 1, 1, GREEN);
    host.render_states_set = host.draws = 0;
    for (size_t i = 0; i < DRAWS; i++) {
        OK(device, SetRenderState, D3DRS_ALPHABLENDENABLE, TRUE);
        set_texture(device, 0, texture);
        OK(device, SetRenderState, D3DRS_ALPHABLENDENABLE, FALSE);
        set_texture(device, 0, NULL);
        draw_quad(device, pixel_quad(1, 1, GREEN));
    }
    CHECK_PIXEL(device, 1, 1, GREEN);
    CHECK_EQUAL(host.render_states_set, 0);
    CHECK_EQUAL(host.draws, 1);
    RELEASE(texture);
    device_close(device);
}

TEST(shaders_that_differ_in_unread_outputs_merge)
{
    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    const DWORD shaders[] = {shader_use(device, "mov oPos, v0"), shader_use(device, PASS_THROUGH),
                             shader_use(device, PASS_THROUGH "mov oD1, v1\n mov oFog, v0.z")};
    for (size_t i = 0; i < 30; i++) {
        OK(device, SetVertexShader, shaders[i % COUNT_OF(shaders)]);
        draw_quad(device, pixel_quad((unsigned)i, 1, GREEN));
    }
    CHECK_PIXEL(device, 0, 1, WHITE);
    CHECK_PIXEL(device, 1, 1, GREEN);
    CHECK_EQUAL(host.draws, 1);
    device_close(device);
}
