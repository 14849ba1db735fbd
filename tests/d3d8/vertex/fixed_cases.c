/* The fixed-function pipeline on cases worked out from the formulas, or known from Windows. */
#include "scene.h"

#include "unit.h"

#include <math.h>
#include <string.h>

enum { FVF_XYZ = 2, FVF_XYZRHW = 4, FVF_XYZB1 = 6, FVF_XYZB2 = 8, FVF_XYZB5 = 14, UBYTE4 = 0x1000 };
enum { TCI_NORMAL = 1 << 16, TCI_SPHEREMAP = 4 << 16 };

static struct scene scene;
static struct shaded shaded;

static void assert_output(enum vs_output output, float x, float y, float z, float w)
{
    const float right[] = {x, y, z, w}, *got = shaded.outputs[0][output].f;

    scene_shade(&scene, NULL, &shaded);
    assert_true(shaded.key.outputs >> output & 1);
    for (int i = 0; i < 4; i++)
        if (!(fabsf(got[i] - right[i]) < 2e-5f))
            fail_msg("lane %d is %.9g, not %.9g", i, got[i], right[i]);
}

/* A white vertex at the origin that faces the eye. */
static void start_lit(void)
{
    scene_init(&scene);
    scene_set_input(&scene, FIXED_INPUT_NORMAL, 0, 0, -1);
    scene.material = (struct fixed_material){{1, 1, 1, 1}, {1, 1, 1, 1}, {1, 1, 1, 1}, {0}, 1};
}

TEST(an_index_picks_its_matrix_in_either_type)
{
    for (enum vs_input_type type = VS_INPUT_COLOR; type <= VS_INPUT_UBYTE4; type++) {
        scene_init(&scene);
        scene.render[VERTEXBLEND] = scene.render[INDEXEDVERTEXBLENDENABLE] = 1;
        scene_set_input(&scene, FIXED_INPUT_WEIGHTS, 0.75f, 0, 0);
        scene_add_input(&scene, FIXED_INPUT_INDICES, type);
        scene.vertices[0][FIXED_INPUT_INDICES].bits[0] = 0x0109ff05;
        scene.transforms[WORLD + 5][12] = 4;
        scene.transforms[WORLD + 255][13] = 4;
        assert_output(VS_OUTPUT_POSITION, 3, 1, 0, 1);
    }
}

TEST(tweening_ends_at_the_second_position_and_normal)
{
    start_lit();
    scene.render[VERTEXBLEND] = TWEENING;
    scene_set_float(&scene, TWEENFACTOR, 1);
    scene_set_input(&scene, FIXED_INPUT_POSITION, 1e9f, 0, 0);
    scene_set_input(&scene, FIXED_INPUT_POSITION2, 0.1f, 2, 3);
    scene_set_input(&scene, FIXED_INPUT_NORMAL2, 0, 0.8f, -0.6f);
    scene_add_light(&scene, DIRECTIONAL)->diffuse[0] = 1;
    assert_output(VS_OUTPUT_POSITION, 0.1f, 2, 3, 1);
    assert_output(VS_OUTPUT_COLOR0, 0.6f, 0, 0, 1);
}

TEST(twelve_lights_all_count)
{
    start_lit();
    for (int i = 0; i < 12; i++)
        scene_add_light(&scene, DIRECTIONAL)->diffuse[1] = 1.0f / 16;
    assert_output(VS_OUTPUT_COLOR0, 0, 0.75f, 0, 1);
}

static void multiply(const float *a, const float *b, size_t rows, float *product)
{
    for (size_t i = 0; i < 4 * rows; i++) {
        const float *row = &a[i / 4 * 4], *column = &b[i % 4];
        product[i] =
            row[0] * column[0] + row[1] * column[4] + row[2] * column[8] + row[3] * column[12];
    }
}

TEST(a_position_has_the_bits_of_m4x4_by_the_combined_matrix)
{
    for (uint64_t seed = 0, round = 0; round < 20; round++) {
        float world_view[16], combined[16], position[4];

        scene_randomize(&scene, &seed, 3);
        scene.render[VERTEXBLEND] = 0;
        scene_add_input(&scene, FIXED_INPUT_POSITION, VS_INPUT_FLOAT3);
        scene_shade(&scene, NULL, &shaded);
        multiply(scene.transforms[WORLD], scene.transforms[VIEW], 4, world_view);
        multiply(world_view, scene.transforms[PROJECTION], 4, combined);
        for (int i = 0; i < SCENE_VERTICES; i++) {
            scene.vertices[i][FIXED_INPUT_POSITION].f[3] = 1;
            multiply(scene.vertices[i][FIXED_INPUT_POSITION].f, combined, 1, position);
            assert_memory_equal(position, &shaded.outputs[i][VS_OUTPUT_POSITION], sizeof position);
        }
    }
}

TEST(a_singular_matrix_turns_normals_as_it_is)
{
    start_lit();
    scene_add_light(&scene, DIRECTIONAL)->diffuse[2] = 1;
    scene.transforms[WORLD][0] = 0;
    scene.transforms[WORLD][10] = 0.5f;
    assert_output(VS_OUTPUT_COLOR0, 0, 0, 0.5f, 1);
}

TEST(a_projective_matrix_is_inverted_whole)
{
    start_lit();
    scene_add_light(&scene, DIRECTIONAL)->diffuse[2] = 1;
    scene.transforms[WORLD][11] = -1;
    scene.transforms[WORLD][14] = 10;
    scene.transforms[WORLD][15] = 0;
    assert_output(VS_OUTPUT_COLOR0, 0, 0, 0, 1);
}

TEST(a_tiny_scale_is_not_singular)
{
    start_lit();
    scene_add_light(&scene, DIRECTIONAL)->diffuse[2] = 1;
    scene.render[NORMALIZENORMALS] = 1;
    scene_set_input(&scene, FIXED_INPUT_NORMAL, 1.2f, 0, -0.8f);
    scene.transforms[WORLD][0] = 2e-15f;
    scene.transforms[WORLD][5] = scene.transforms[WORLD][10] = 1e-15f;
    assert_output(VS_OUTPUT_COLOR0, 0, 0, 0.8f, 1);
}

TEST(a_missing_or_zero_normal_takes_only_ambient_light)
{
    start_lit();
    scene.render[NORMALIZENORMALS] = 1;
    *scene_add_light(&scene, POINT) = (struct fixed_light){
        POINT, {1, 1, 1}, {0}, {1}, {0, 0, -2}, .range = 2, .attenuation = {0, 1}};
    scene_add_light(&scene, DIRECTIONAL)->ambient[1] = 0.25f;
    scene_set_input(&scene, FIXED_INPUT_NORMAL, 0, 0, 0);
    assert_output(VS_OUTPUT_COLOR0, 0.5f, 0.25f, 0, 1);
    scene.inputs.from_streams = 1;
    assert_output(VS_OUTPUT_COLOR0, 0.5f, 0.25f, 0, 1);
}

TEST(a_light_on_the_vertex_or_with_no_attenuation_makes_no_nan)
{
    start_lit();
    scene.render[SPECULARENABLE] = 1;
    scene_add_light(&scene, POINT)->ambient[0] = 0.5f;
    *scene_add_light(&scene, POINT) =
        (struct fixed_light){POINT, {1, 1, 1}, {1, 1, 1}, {1, 1, 1}, {0, 0, -2}, .range = 1};
    assert_output(VS_OUTPUT_COLOR0, 0.5f, 0, 0, 1);
    assert_output(VS_OUTPUT_COLOR1, 0, 0, 0, 1);
}

TEST(a_power_of_zero_shines_wherever_the_light_falls)
{
    start_lit();
    scene.render[SPECULARENABLE] = 1;
    scene.render[LOCALVIEWER] = 0;
    scene.material.power = 0;
    scene_add_light(&scene, DIRECTIONAL)->specular[0] = 1;
    scene_set_input(&scene, FIXED_INPUT_NORMAL, 0.8f, 0, -0.6f);
    assert_output(VS_OUTPUT_COLOR1, 1, 0, 0, 1);
    scene_set_input(&scene, FIXED_INPUT_NORMAL, 0.8f, 0, 0.6f);
    assert_output(VS_OUTPUT_COLOR1, 0, 0, 0, 1);
}

TEST(a_power_may_pass_128)
{
    start_lit();
    scene.render[SPECULARENABLE] = 1;
    scene.render[LOCALVIEWER] = 0;
    scene.material.power = 256;
    scene_add_light(&scene, DIRECTIONAL)->specular[0] = 1;
    scene_set_input(&scene, FIXED_INPUT_NORMAL, 0, 0, -255.0f / 256);
    assert_output(VS_OUTPUT_COLOR1, 0.36716f, 0, 0, 1);
}

TEST(fog_that_ends_where_it_starts_hides_everything)
{
    scene_init(&scene);
    scene.render[FOGENABLE] = 1;
    scene.render[FOGVERTEXMODE] = 3;
    scene_set_float(&scene, FOGSTART, 1);
    for (int z = 0; z < 3; z++) {
        scene_set_input(&scene, FIXED_INPUT_POSITION, 0, 0, (float)z);
        assert_output(VS_OUTPUT_FOG, 0, 0, 0, 1);
    }
}

TEST(two_coordinates_move_by_the_third_row_and_project_through_w)
{
    scene_init(&scene);
    scene_set_input(&scene, FIXED_INPUT_TEXCOORD0, 1, 2, 9);
    scene_add_input(&scene, FIXED_INPUT_TEXCOORD0, VS_INPUT_FLOAT2);
    scene.stages[1][TEXCOORDINDEX] = 0;
    scene.stages[1][TEXTURETRANSFORMFLAGS] = 3 | PROJECTED;
    scene.transforms[TEXTURE0 + 1][8] = 0.5f;
    scene.transforms[TEXTURE0 + 1][10] = 4;
    scene.transforms[TEXTURE0 + 1][12] = 7;
    assert_output(VS_OUTPUT_TEXCOORD0 + 1, 1.5f, 2, 4, 4);
    assert_int_equal(shaded.key.projected, 2);

    scene.stages[1][TEXTURETRANSFORMFLAGS] = UINT32_MAX;
    assert_output(VS_OUTPUT_TEXCOORD0 + 1, 1, 2, 0, 2);
}

/* As in test_texture_transform_flags of Wine's Direct3D 9 tests. */
TEST(generated_coordinates_with_no_matrix_are_projected_by_the_third)
{
    scene_init(&scene);
    scene_set_input(&scene, FIXED_INPUT_NORMAL, 1, 2, 4);
    scene.stages[0][TEXCOORDINDEX] = TCI_NORMAL;
    scene.stages[0][TEXTURETRANSFORMFLAGS] = PROJECTED;
    assert_output(VS_OUTPUT_TEXCOORD0, 1, 2, 4, 4);
    assert_int_equal(shaded.key.projected, 1);
}

/* The formula that gives the colours of test_generated_texcoords in Wine's Direct3D 9 tests. The
 * reflection is (0.96, 0, -0.28), which is 1.6 from (0, 0, 1). */
TEST(a_sphere_map_has_its_rim_straight_ahead_of_the_viewer)
{
    scene_init(&scene);
    scene_set_input(&scene, FIXED_INPUT_POSITION, 0, 0, 5);
    scene_set_input(&scene, FIXED_INPUT_NORMAL, 0.6f, 0, -0.8f);
    scene.stages[0][TEXCOORDINDEX] = TCI_SPHEREMAP;
    assert_output(VS_OUTPUT_TEXCOORD0, 0.8f, 0.5f, 0, 1);
}

TEST(state_without_effect_leaves_the_key_alone)
{
    struct fixed_key plain, key;

    scene_init(&scene);
    scene.render[LIGHTING] = 0;
    scene.wanted &= ~(1u << VS_OUTPUT_POINT_SIZE | 1u << (VS_OUTPUT_TEXCOORD0 + 7));
    scene_key(&scene, &plain);
    scene_add_light(&scene, SPOT);
    scene_add_input(&scene, FIXED_INPUT_NORMAL, VS_INPUT_FLOAT3);
    scene_add_input(&scene, FIXED_INPUT_INDICES, VS_INPUT_UBYTE4);
    scene.render[SPECULARENABLE] = scene.render[NORMALIZENORMALS] = scene.render[FOGVERTEXMODE] = 1;
    scene.render[POINTSCALEENABLE] = scene.render[INDEXEDVERTEXBLENDENABLE] = 1;
    scene.stages[7][TEXCOORDINDEX] = 3 << 16;
    scene_key(&scene, &key);
    assert_memory_equal(&key, &plain, sizeof key);
}

TEST(a_clip_plane_keeps_every_points_distance)
{
    static const float plane[4] = {0.6f, -0.8f, 0.3f, 0.5f};
    uint64_t seed = 4;
    float clip[4];

    scene_init(&scene);
    randomize_matrix(scene.transforms[VIEW], &seed);
    memcpy(scene.transforms[PROJECTION],
           (const float[16]){1.5f, [5] = 2, [10] = 1.01f, 1, [14] = -1.01f}, sizeof(float[16]));
    for (int i = 0; i < SCENE_VERTICES; i++)
        for (int lane = 0; lane < 3; lane++)
            scene.vertices[i][FIXED_INPUT_POSITION].f[lane] = random_between(&seed, -5, 5);
    scene_shade(&scene, NULL, &shaded);
    fixed_clip_plane(&scene.state, plane, clip);
    for (int i = 0; i < SCENE_VERTICES; i++) {
        const float *in = scene.vertices[i][FIXED_INPUT_POSITION].f;
        const float *out = shaded.outputs[i][VS_OUTPUT_POSITION].f;
        const float before = in[0] * plane[0] + in[1] * plane[1] + in[2] * plane[2] + plane[3];
        const float after =
            out[0] * clip[0] + out[1] * clip[1] + out[2] * clip[2] + out[3] * clip[3];
        assert_true(fabsf(before - after) < 1e-5f);
    }

    scene.transforms[PROJECTION][0] = 0;
    fixed_clip_plane(&scene.state, plane, clip);
    assert_true(clip[0] == 0 && clip[1] == 0 && clip[2] == 0 && clip[3] == 0);
}

TEST(an_fvf_code_gives_its_elements_in_order)
{
    static const struct vs_layout everything = {
        0x7ff,
        {{0, VS_INPUT_FLOAT3, 0},
         {0, VS_INPUT_FLOAT1, 12},
         {0, VS_INPUT_UBYTE4, 16},
         {0, VS_INPUT_FLOAT3, 20},
         {0, VS_INPUT_FLOAT1, 32},
         {0, VS_INPUT_COLOR, 36},
         {0, VS_INPUT_COLOR, 40},
         {0, VS_INPUT_FLOAT2, 44},
         {0, VS_INPUT_FLOAT3, 52},
         {0, VS_INPUT_FLOAT4, 64},
         {0, VS_INPUT_FLOAT1, 80}},
        .output_stride = 0,
    };
    struct vs_layout inputs;

    assert_int_equal(fvf_decode(FVF_XYZB2 | UBYTE4 | 0x4f0 | 0xe4 << 16, &inputs), 84);
    assert_memory_equal(&inputs, &everything, sizeof inputs);
    assert_int_equal(fvf_decode(FVF_XYZB1 | UBYTE4, &inputs), 16);
    assert_int_equal(inputs.from_streams, 5);
    assert_int_equal(fvf_decode(FVF_XYZB5, &inputs), 32);
    assert_int_equal(inputs.from_streams, 7);
    assert_int_equal(fvf_decode(FVF_XYZ | UBYTE4, &inputs), 12);
    assert_int_equal(fvf_decode(FVF_XYZRHW, &inputs), 16);
    assert_int_equal(inputs.from_streams, 1);
    assert_int_equal(inputs.inputs[FIXED_INPUT_POSITION].type, VS_INPUT_FLOAT4);
    assert_int_equal(fvf_decode(0x40, &inputs), 4);
    assert_null(fvf_element(&inputs, FIXED_INPUT_POSITION));
    assert_int_equal(fvf_decode(FVF_XYZ | 0x900, &inputs), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_index_picks_its_matrix_in_either_type),
        cmocka_unit_test(tweening_ends_at_the_second_position_and_normal),
        cmocka_unit_test(twelve_lights_all_count),
        cmocka_unit_test(a_position_has_the_bits_of_m4x4_by_the_combined_matrix),
        cmocka_unit_test(a_singular_matrix_turns_normals_as_it_is),
        cmocka_unit_test(a_projective_matrix_is_inverted_whole),
        cmocka_unit_test(a_tiny_scale_is_not_singular),
        cmocka_unit_test(a_missing_or_zero_normal_takes_only_ambient_light),
        cmocka_unit_test(a_light_on_the_vertex_or_with_no_attenuation_makes_no_nan),
        cmocka_unit_test(a_power_of_zero_shines_wherever_the_light_falls),
        cmocka_unit_test(a_power_may_pass_128),
        cmocka_unit_test(fog_that_ends_where_it_starts_hides_everything),
        cmocka_unit_test(two_coordinates_move_by_the_third_row_and_project_through_w),
        cmocka_unit_test(generated_coordinates_with_no_matrix_are_projected_by_the_third),
        cmocka_unit_test(a_sphere_map_has_its_rim_straight_ahead_of_the_viewer),
        cmocka_unit_test(state_without_effect_leaves_the_key_alone),
        cmocka_unit_test(a_clip_plane_keeps_every_points_distance),
        cmocka_unit_test(an_fvf_code_gives_its_elements_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
