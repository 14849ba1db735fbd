/* Reports on targets, state, state blocks and draws. */
#include "reports.h"

static void no_depth_range_is_empty(IDirect3DDevice8 *device)
{
    for (int most = 0; most < 2; most++) {
        D3DVIEWPORT8 viewport = {0, 0, 8, 8, 1, (float)most};
        OK(device, SetViewport, &viewport);
        OK(device, GetViewport, &viewport);
        CHECK_EQUAL(float_bits(viewport.MinZ), float_bits(1));
        CHECK_EQUAL(float_bits(viewport.MaxZ), float_bits(1 + 0.001f));
    }
    /* A sky that is pinned to the far plane still shows. */
    fill_screen(device, GREEN);
    CHECK_PIXEL(device, 4, 4, GREEN);
}

static void the_first_clip_status_has_every_bit(IDirect3DDevice8 *device)
{
    D3DCLIPSTATUS8 status;
    OK(device, GetClipStatus, &status);
    CHECK_EQUAL(status.ClipUnion, 0);
    CHECK_EQUAL(status.ClipIntersection, 0xffffffff);
}

static void a_light_of_no_type_is_kept_and_dark(IDirect3DDevice8 *device)
{
    static const DWORD types[] = {D3DLIGHT_POINT, 0, D3DLIGHT_POINT, 9};
    D3DLIGHT8 light = {.Type = D3DLIGHT_POINT, .Ambient.g = 1, .Range = 100, .Attenuation0 = 1};

    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    OK(device, SetMaterial, &(D3DMATERIAL8){.Ambient = {1, 1, 1, 1}});
    OK(device, LightEnable, 0, TRUE);
    OK(device, SetLight, 1, &light);
    OK(device, LightEnable, 1, TRUE);
    light.Ambient = (D3DCOLORVALUE){.r = 1};
    /* Tweening takes the second round to the CPU. */
    for (size_t i = 0; i < 2 * COUNT_OF(types); i++) {
        D3DLIGHT8 kept;
        test_case("step %zu", i);
        OK(device, SetRenderState, D3DRS_VERTEXBLEND, i < COUNT_OF(types) ? 0 : D3DVBF_TWEENING);
        light.Type = types[i % COUNT_OF(types)];
        OK(device, SetLight, 0, &light);
        OK(device, GetLight, 0, &kept);
        CHECK_BYTES(&kept, &light, sizeof(light));
        fill_screen(device, WHITE);
        CHECK_MIDDLE(device, light.Type == D3DLIGHT_POINT ? YELLOW : GREEN);
    }
}

static void a_draw_with_no_vertex_format_succeeds(IDirect3DDevice8 *device)
{
    const struct quad quad = full_quad(RED);
    OK(device, SetVertexShader, 0);
    stream_use(device, 0, &quad, sizeof(quad), sizeof(struct vertex));
    OK(device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, 1);
    draw_quad(device, quad);
    CHECK_EQUAL(pixels_other_than(device, BLACK), 0);
}

static void a_bad_patch_succeeds_and_is_not_kept(IDirect3DDevice8 *device)
{
    static const float segments[4] = {1, 1, 1, 1};
    OK(device, DrawRectPatch, 0, segments, NULL);
    OK(device, SetVertexShader, VERTEX_FVF);
    OK(device, DrawTriPatch, 2, segments, NULL);
    OK(device, DrawRectPatch, 1, segments, &(D3DRECTPATCH_INFO){0});
    OK(device, DrawTriPatch, 2, segments, &(D3DTRIPATCH_INFO){0});
    INVALID(device, DeletePatch, 1);
    INVALID(device, DeletePatch, 2);
}

static void a_viewport_stays_inside_the_target(IDirect3DDevice8 *device)
{
    INVALID(device, SetViewport, &(D3DVIEWPORT8){0, 0, SCREEN_SIZE + 1, SCREEN_SIZE, 0, 1});
    INVALID(device, SetViewport, &(D3DVIEWPORT8){20, 20, 50, 50, 0, 1});
    CHECK_VIEWPORT(device, SCREEN_SIZE, SCREEN_SIZE);
}

static void any_target_resets_the_viewport(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *target;
    MUST(device, CreateRenderTarget, 16, 16, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_NONE, FALSE, &target);
    for (int round = 0; round < 2; round++) {
        OK(device, SetViewport, &(D3DVIEWPORT8){0, 0, 8, 8, 0, 1});
        OK(device, SetRenderTarget, target, NULL);
        CHECK_VIEWPORT(device, 16, 16);
    }
    RELEASE(target);
}

static void a_depth_surface_covers_its_target(IDirect3DDevice8 *device)
{
    IDirect3DSurface8 *target, *depth;
    MUST(device, GetRenderTarget, &target);
    MUST(device, CreateDepthStencilSurface, MIDDLE, SCREEN_SIZE, D3DFMT_D16, D3DMULTISAMPLE_NONE,
         &depth);
    INVALID(device, SetRenderTarget, target, depth);
    RELEASE(target);
    RELEASE(depth);
}

static void missing_depths_cannot_be_cleared(IDirect3DDevice8 *device)
{
    OK(device, SetRenderTarget, NULL, NULL);
    INVALID(device, Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
    INVALID(device, Clear, 0, NULL, D3DCLEAR_STENCIL, 0, 1, 0);
}

static void dropped_states_read_back(IDirect3DDevice8 *device)
{
    const DWORD states[][2] = {{D3DRS_LINEPATTERN, 0x00020002},
                               {D3DRS_ZVISIBLE, 2},
                               {D3DRS_ZBIAS, 2},
                               {D3DRS_PATCHSEGMENTS, float_bits(2)}};
    CHECK_EQUAL(render_state(device, D3DRS_PATCHSEGMENTS), float_bits(1));
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        OK(device, SetRenderState, states[i][0], states[i][1]);
        CHECK_EQUAL(render_state(device, states[i][0]), states[i][1]);
    }
}

static void the_least_point_size_starts_at_zero(IDirect3DDevice8 *device)
{
    CHECK_EQUAL(render_state(device, D3DRS_POINTSIZE_MIN), 0);
}

static void an_unbound_stream_keeps_its_stride(IDirect3DDevice8 *device)
{
    IDirect3DVertexBuffer8 *buffer;
    UINT stride;
    stream_use(device, 0, NULL, 24, 24);
    OK(device, SetStreamSource, 0, NULL, 8);
    OK(device, GetStreamSource, 0, &buffer, &stride);
    CHECK(!buffer && stride == 24);
}

static void any_base_vertex_reads_back(IDirect3DDevice8 *device)
{
    IDirect3DIndexBuffer8 *buffer;
    UINT base;
    OK(device, SetIndices, NULL, 0x80000000);
    OK(device, GetIndices, &buffer, &base);
    CHECK_EQUAL(base, 0x80000000);
}

static void recording_stops_the_other_block_calls(IDirect3DDevice8 *device)
{
    DWORD block, other;
    MUST(device, CreateStateBlock, D3DSBT_PIXELSTATE, &block);
    OK(device, BeginStateBlock);
    INVALID(device, BeginStateBlock);
    INVALID(device, ApplyStateBlock, block);
    INVALID(device, CaptureStateBlock, block);
    INVALID(device, DeleteStateBlock, block);
    INVALID(device, CreateStateBlock, D3DSBT_ALL, &other);
    OK(device, EndStateBlock, &other);
}

static void there_are_three_types_of_block(IDirect3DDevice8 *device)
{
    DWORD block;
    INVALID(device, CreateStateBlock, 4, &block);
    INVALID(device, CreateStateBlock, 500, &block);
}

static void a_multiplication_is_not_recorded(IDirect3DDevice8 *device)
{
    const D3DMATRIX twice = {._11 = 2, ._22 = 2, ._33 = 2, ._44 = 2};
    D3DMATRIX world;
    DWORD block;
    OK(device, BeginStateBlock);
    OK(device, MultiplyTransform, D3DTS_WORLD, &twice);
    MUST(device, EndStateBlock, &block);
    OK(device, GetTransform, D3DTS_WORLD, &world);
    CHECK_NEAR(world._11, 2, 0);
    OK(device, MultiplyTransform, D3DTS_WORLD, &twice);
    OK(device, ApplyStateBlock, block);
    OK(device, GetTransform, D3DTS_WORLD, &world);
    CHECK_NEAR(world._11, 4, 0);
}

static void a_block_keeps_a_released_texture(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture = texture_of(device, GREEN);
    DWORD block;
    set_texture(device, 0, texture);
    MUST(device, CreateStateBlock, D3DSBT_ALL, &block);
    set_texture(device, 0, NULL);
    RELEASE(texture);
    for (int i = 0; i < 300; i++) {
        MUST(device, CreateTexture, 1, 1, 1, 0, D3DFMT_P8, D3DPOOL_SCRATCH, &texture);
        RELEASE(texture);
    }
    OK(device, ApplyStateBlock, block);
    fill_screen(device, WHITE);
    CHECK_MIDDLE(device, GREEN);
}

static void a_block_records_unbinding(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture = texture_of(device, RED);
    DWORD block, shader;
    OK(device, BeginStateBlock);
    set_texture(device, 0, NULL);
    OK(device, SetPixelShader, 0);
    MUST(device, EndStateBlock, &block);
    MUST(device, CreatePixelShader, pixel_color_from_c0, &shader);
    OK(device, SetPixelShader, shader);
    set_texture(device, 0, texture);
    RELEASE(texture);
    OK(device, ApplyStateBlock, block);
    fill_screen(device, GREEN);
    CHECK_MIDDLE(device, GREEN);
}

static void fog_that_ends_where_it_starts_is_a_step(IDirect3DDevice8 *device)
{
    OK(device, SetRenderState, D3DRS_FOGENABLE, TRUE);
    OK(device, SetRenderState, D3DRS_FOGCOLOR, BLUE);
    OK(device, SetRenderState, D3DRS_FOGTABLEMODE, D3DFOG_LINEAR);
    OK(device, SetRenderState, D3DRS_FOGSTART, float_bits(0.5f));
    OK(device, SetRenderState, D3DRS_FOGEND, float_bits(0.5f));
    for (enum pipeline pipeline = 0; pipeline < PIPELINE_COUNT; pipeline++) {
        pipeline_use(device, pipeline);
        clear(device, BLACK);
        draw_quad(device, quad_at(-1, 1, 0, -1, 0.25f, RED));
        draw_quad(device, quad_at(0, 1, 1, -1, 0.75f, RED));
        CHECK_PIXEL(device, 8, MIDDLE, RED);
        CHECK_PIXEL(device, 56, MIDDLE, BLUE);
    }
}

TEST(state_behaves_as_reported)
{
    static const struct report reports[] = {
        {"DXVK 54d37d964, d8vk-tests testClipStatus", the_first_clip_status_has_every_bit},
        {"DXVK 71ed2e6d1, 5179", no_depth_range_is_empty},
        {"DXVK 6e164fc88", a_light_of_no_type_is_kept_and_dark},
        {"d3d8to9 21bd199", a_draw_with_no_vertex_format_succeeds},
        {"d8vk-tests testPatchCalls", a_bad_patch_succeeds_and_is_not_kept},
        {"DXVK 4245, d3d8to9 174, 205", a_viewport_stays_inside_the_target},
        {"DXVK 66bd9ec4d", any_target_resets_the_viewport},
        {"DXVK 423c86bf5", a_depth_surface_covers_its_target},
        {"d8vk-tests testClearWithUnboundDepthStencil", missing_depths_cannot_be_cleared},
        {"DXVK 0a19e5b6d, d3d8to9 173", dropped_states_read_back},
        {"DXVK 9d19fa18a, d3d8to9 183", the_least_point_size_starts_at_zero},
        {"DXVK 8c5496955, d3d8to9 195", an_unbound_stream_keeps_its_stride},
        {"DXVK 2c23e462b", any_base_vertex_reads_back},
        {"DXVK 11d5f9ee3, d3d8to9 186", recording_stops_the_other_block_calls},
        {"DXVK 55ca713b3", there_are_three_types_of_block},
        {"d8vk-tests testMultiplyTransformRecordingAndCapture", a_multiplication_is_not_recorded},
        {"DXVK 5868", a_block_keeps_a_released_texture},
        {"d8vk d05a9517, 903d927e", a_block_records_unbinding},
        {"DXVK ef81c30fa, 5804", fog_that_ends_where_it_starts_is_a_step},
    };
    check_reports(reports, COUNT_OF(reports));
}
