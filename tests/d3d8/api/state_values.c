/* States that hold garbage. Windows stores any value, so games that never set one properly run. */
#include "harness/resources.h"

/* As floats, the last five are NaN, both infinities, the largest and a negative number. */
static const DWORD garbage[] = {0,          27,         0x12345678, 0xcdcdcdcd, 0xffffffff,
                                0x7f800000, 0xff800000, 0x7f7fffff, 0xbf800000};

static void draw_triangles_and_points(IDirect3DDevice8 *device)
{
    const struct quad quad = pixel_quad(1, 1, WHITE);
    draw_quad(device, quad);
    OK(device, DrawPrimitiveUP, D3DPT_POINTLIST, 1, &quad, sizeof(struct vertex));
}

static void use_a_texture(IDirect3DDevice8 *device, D3DCOLOR color)
{
    IDirect3DTexture8 *texture = texture_of(device, color);
    set_texture(device, 0, texture);
    RELEASE(texture);
}

static void garble_each_render_state(IDirect3DDevice8 *device)
{
    /* A host looks at most values only while these are on. */
    static const D3DRENDERSTATETYPE switches[] = {D3DRS_ALPHATESTENABLE, D3DRS_ALPHABLENDENABLE,
                                                  D3DRS_STENCILENABLE, D3DRS_FOGENABLE,
                                                  D3DRS_LIGHTING};
    use_a_texture(device, WHITE);
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        OK(device, SetRenderState, switches[i], TRUE);
    for (DWORD state = 0; state <= D3DRS_NORMALORDER; state++) {
        const DWORD before = render_state(device, state);
        for (size_t i = 0; i < COUNT_OF(garbage); i++) {
            test_case("state %lu = %#lx", state, garbage[i]);
            OK(device, SetRenderState, state, garbage[i]);
            draw_triangles_and_points(device);
            CHECK_EQUAL(render_state(device, state), garbage[i]);
        }
        OK(device, SetRenderState, state, before);
    }
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        OK(device, SetRenderState, switches[i], FALSE);
    check_still_draws(device);
}

TEST(no_value_of_a_render_state_harms_the_host)
{
    on_each_pipeline(garble_each_render_state);
}

static void garble_each_stage_state(IDirect3DDevice8 *device)
{
    use_a_texture(device, WHITE);
    for (DWORD state = 0; state <= D3DTSS_RESULTARG; state++) {
        const DWORD before = stage_state(device, 0, state);
        for (size_t i = 0; i < COUNT_OF(garbage); i++) {
            test_case("state %lu = %#lx", state, garbage[i]);
            OK(device, SetTextureStageState, 0, state, garbage[i]);
            draw_quad(device, pixel_quad(1, 1, WHITE));
            CHECK_EQUAL(stage_state(device, 0, state), garbage[i]);
        }
        OK(device, SetTextureStageState, 0, state, before);
    }
    check_still_draws(device);
}

TEST(no_value_of_a_stage_state_harms_the_host)
{
    on_each_pipeline(garble_each_stage_state);
}

static void garble_the_structures(IDirect3DDevice8 *device)
{
    static const D3DTRANSFORMSTATETYPE transforms[] = {D3DTS_WORLD, D3DTS_VIEW, D3DTS_PROJECTION,
                                                       D3DTS_TEXTURE0};
    DWORD block;
    MUST(device, CreateStateBlock, D3DSBT_ALL, &block);
    OK(device, SetRenderState, D3DRS_LIGHTING, TRUE);
    OK(device, SetRenderState, D3DRS_CLIPPLANEENABLE, D3DCLIPPLANE0);
    OK(device, LightEnable, 0, TRUE);
    for (size_t i = 0; i < COUNT_OF(garbage); i++) {
        union {
            DWORD words[sizeof(D3DLIGHT8) / sizeof(DWORD)];
            D3DLIGHT8 light;
            D3DMATERIAL8 material;
            D3DMATRIX matrix;
            D3DVIEWPORT8 viewport;
        } junk;
        test_case("%#lx", garbage[i]);
        for (size_t word = 0; word < COUNT_OF(junk.words); word++)
            junk.words[word] = garbage[i];
        OK(device, SetMaterial, &junk.material);
        OK(device, SetClipPlane, 0, junk.matrix.m[0]);
        for (size_t n = 0; n < COUNT_OF(transforms); n++) {
            OK(device, SetTransform, transforms[n], &junk.matrix);
            draw_triangles_and_points(device);
        }
        junk.light.Type = D3DLIGHT_SPOT;
        CALL(device, SetLight, 0, &junk.light);
        junk.viewport.X = junk.viewport.Y = 0;
        junk.viewport.Width = junk.viewport.Height = SCREEN_SIZE;
        OK(device, SetViewport, &junk.viewport);
        draw_triangles_and_points(device);
    }
    OK(device, ApplyStateBlock, block);
    check_still_draws(device);
}

TEST(no_matrix_light_material_plane_or_depth_range_harms_the_host)
{
    on_each_pipeline(garble_the_structures);
}

static void draw_with_unknown_values(IDirect3DDevice8 *device)
{
    enum { UNKNOWN = 0x12345678 };
    static const D3DRENDERSTATETYPE states[] = {
        D3DRS_ZENABLE,     D3DRS_FILLMODE,        D3DRS_CULLMODE,     D3DRS_ZFUNC,
        D3DRS_ALPHAFUNC,   D3DRS_STENCILFUNC,     D3DRS_FOGTABLEMODE, D3DRS_FOGVERTEXMODE,
        D3DRS_VERTEXBLEND, D3DRS_ALPHATESTENABLE, D3DRS_STENCILENABLE};

    use_a_texture(device, RED);
    for (size_t i = 0; i < COUNT_OF(states); i++)
        OK(device, SetRenderState, states[i], UNKNOWN);
    draw_quad(device, full_quad(YELLOW));
    CHECK_MIDDLE(device, RED);
    OK(device, SetTextureStageState, 0, D3DTSS_COLOROP, UNKNOWN);
    draw_quad(device, full_quad(YELLOW));
    CHECK_MIDDLE(device, YELLOW);
}

TEST(an_unknown_value_hides_nothing_and_an_unknown_operation_ends_the_stages)
{
    on_each_pipeline(draw_with_unknown_values);
}

TEST(an_unknown_table_fog_mode_leaves_the_fog_to_the_vertices)
{
    dll_restart_with("D3D8SW_FIXED_FUNCTION", "software");
    IDirect3DDevice8 *device = device_open();
    OK(device, SetRenderState, D3DRS_FOGENABLE, TRUE);
    OK(device, SetRenderState, D3DRS_FOGCOLOR, BLUE);
    OK(device, SetRenderState, D3DRS_FOGVERTEXMODE, D3DFOG_LINEAR);
    OK(device, SetRenderState, D3DRS_FOGTABLEMODE, D3DFOG_LINEAR + 1);
    OK(device, SetVertexShader, VERTEX_FVF);
    draw_quad(device, quad_at(-1, 1, 1, -1, 0.25f, GREEN));
    CHECK_MIDDLE(device, 0x00bf40);
    device_close(device);
}

static void draw_on_both_sides_of_a_fog_step(IDirect3DDevice8 *device)
{
    OK(device, SetRenderState, D3DRS_FOGENABLE, TRUE);
    OK(device, SetRenderState, D3DRS_FOGCOLOR, BLUE);
    OK(device, SetRenderState, D3DRS_FOGTABLEMODE, D3DFOG_LINEAR);
    OK(device, SetRenderState, D3DRS_FOGSTART, float_bits(0.5f));
    OK(device, SetRenderState, D3DRS_FOGEND, float_bits(0.5f));
    draw_quad(device, quad_at(-1, 1, 1, -1, 0.75f, GREEN));
    CHECK_MIDDLE(device, BLUE);
    draw_quad(device, quad_at(-1, 1, 1, -1, 0.25f, GREEN));
    CHECK_MIDDLE(device, GREEN);
}

/* As in fog_special_test of Wine's tests. */
TEST(table_fog_that_ends_where_it_starts_is_a_step)
{
    on_each_pipeline(draw_on_both_sides_of_a_fog_step);
}
