#include "vertex/patch/npatch.h"

#include "scene.h"
#include "unit.h"

#include <math.h>
#include <string.h>
#include <xmmintrin.h>

enum { LINEAR = 1, QUADRATIC, CUBIC };

struct vertex {
    float position[3], normal[3];
    uint32_t color;
    float uv[2];
};

static const struct vs_layout layout = {
    .from_streams = 1 << 0 | 1 << 3 | 1 << 5 | 1 << 7,
    .inputs = {[0] = {0, VS_INPUT_FLOAT3, 0},
               [3] = {0, VS_INPUT_FLOAT3, 12},
               [5] = {0, VS_INPUT_COLOR, 24},
               [7] = {0, VS_INPUT_FLOAT2, 28}},
};

/* An eighth of the unit sphere. */
static const struct vertex octant[] = {{{1, 0, 0}, {1, 0, 0}, 0xff0000ff, {0, 0}},
                                       {{0, 1, 0}, {0, 1, 0}, 0xff00ff00, {1, 0}},
                                       {{0, 0, 1}, {0, 0, 1}, 0x00ff0000, {0, 1}}};

static const uint32_t in_order[] = {0, 1, 2};
static struct npatch npatch;
static struct patch_mesh mesh;

static uint32_t bits_of(float value)
{
    return (union vs_vector){{value}}.bits[0];
}

static const struct vertex *tessellate(const struct vertex *vertices, size_t vertex_count,
                                       const uint32_t *corners, uint32_t count)
{
    const struct vs_stream streams[VS_MAX_STREAMS] = {
        {vertices, vertex_count * sizeof *vertices, sizeof *vertices}};

    assert_int_equal(npatch.stride, sizeof *vertices);
    assert_true(npatch_tessellate(&npatch, streams, corners, count, &mesh));
    assert_int_equal(mesh.triangle_count, count * npatch.segments * npatch.segments);
    return mesh.vertices.bytes;
}

static void assert_near(const float *got, double x, double y, double z)
{
    if (!(fabs(got[0] - x) + fabs(got[1] - y) + fabs(got[2] - z) < 1e-6))
        fail_msg("(%g, %g, %g) is not (%g, %g, %g)", got[0], got[1], got[2], x, y, z);
}

TEST(segments_are_whole_and_bounded)
{
    static const float asked[] = {0, 1.99f, -5, NAN, 2, 3.99f, 127.5f, 129, 1e30f, INFINITY};
    static const uint32_t given[] = {1, 1, 1, 1, 2, 3, 127, 128, 128, 128};

    for (size_t i = 0; i < COUNT_OF(asked); i++)
        assert_int_equal(npatch_segments(bits_of(asked[i])), given[i]);
}

/* The control points next to (1, 0, 0) are (1, 1/3, 0) and (1, 0, 1/3), and the centre is 1/2. */
TEST(an_octant_bulges_as_its_control_points_say)
{
    npatch_init(&npatch, &layout, bits_of(2), CUBIC, LINEAR);
    const struct vertex *made = tessellate(octant, 3, in_order, 1);
    assert_memory_equal(&made[0], &octant[0], sizeof *made);
    assert_memory_equal(&made[2], &octant[1], sizeof *made);
    assert_memory_equal(&made[5], &octant[2], sizeof *made);
    assert_near(made[1].position, 0.625, 0.625, 0);
    assert_near(made[1].normal, 0.5, 0.5, 0);
    assert_int_equal(made[3].color, 0x80800080);
    assert_true(made[4].uv[0] == 0.5f && made[4].uv[1] == 0.5f);

    npatch_init(&npatch, &layout, bits_of(3), CUBIC, LINEAR);
    made = tessellate(octant, 3, in_order, 1);
    assert_near(made[1].position, 22.0 / 27, 11.0 / 27, 0);
    assert_near(made[5].position, 4.0 / 9, 4.0 / 9, 4.0 / 9);
}

TEST(a_normals_length_does_not_shape_the_surface)
{
    struct vertex corners[3];

    memcpy(corners, octant, sizeof octant);
    corners[0].normal[0] = 40;
    npatch_init(&npatch, &layout, bits_of(2), CUBIC, LINEAR);
    assert_near(tessellate(corners, 3, in_order, 1)[1].position, 0.625, 0.625, 0);
}

TEST(linear_order_or_no_normal_is_flat)
{
    struct vs_layout without = layout;

    npatch_init(&npatch, &layout, bits_of(2), LINEAR, LINEAR);
    assert_near(tessellate(octant, 3, in_order, 1)[1].position, 0.5, 0.5, 0);

    without.from_streams ^= 1 << 3 | 1 << 4;
    without.inputs[4] = layout.inputs[3];
    npatch_init(&npatch, &without, bits_of(2), CUBIC, QUADRATIC);
    assert_near(tessellate(octant, 3, in_order, 1)[1].position, 0.5, 0.5, 0);
}

/* Both ends lean the same way, so the edge is an S, whose middle leans the other way. */
TEST(quadratic_normals_follow_an_inflection)
{
    static const struct vertex wave[] = {{.normal = {0.6f, 0, 0.8f}},
                                         {{2, 0, 0}, .normal = {0.6f, 0, 0.8f}},
                                         {{0, 1, 0}, .normal = {0, 0, 1}}};

    npatch_init(&npatch, &layout, bits_of(2), CUBIC, QUADRATIC);
    assert_near(tessellate(wave, 3, in_order, 1)[1].normal, 0, 0, 0.8);
}

TEST(small_triangles_wind_alike_and_cover_the_patch)
{
    static const uint32_t twice[] = {0, 1, 2, 0, 1, 2};

    for (int segments = 1; segments <= 9; segments++) {
        npatch_init(&npatch, &layout, bits_of((float)segments), CUBIC, LINEAR);
        const struct vertex *made = tessellate(octant, 3, twice, 2);
        const uint16_t *index = mesh.indices.bytes;
        double centres = 0;

        for (uint32_t n = 0; n < mesh.triangle_count; n++, index += 3) {
            for (int i = 0; i < 3; i++)
                assert_int_equal(index[i] / (mesh.vertex_count / 2), n / (mesh.triangle_count / 2));
            const float *a = made[index[0]].uv, *b = made[index[1]].uv, *c = made[index[2]].uv;
            const double area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
            assert_true(fabs(area * segments * segments - 1) < 1e-5);
            centres += a[0] + b[0] + c[0] + 2 * (a[1] + b[1] + c[1]);
        }
        assert_true(fabs(centres / mesh.triangle_count - 3) < 1e-5);
    }
}

TEST(a_shared_edge_has_the_same_bits_from_both_sides)
{
    enum { SEGMENTS = 7 };
    static const uint32_t neighbours[][3] = {{1, 0, 3}, {0, 3, 1}, {3, 1, 0}, {0, 1, 3}};
    struct vertex corners[4] = {0}, edge[SEGMENTS + 1];
    uint64_t seed = 1;

    npatch_init(&npatch, &layout, bits_of(SEGMENTS), CUBIC, QUADRATIC);
    for (int round = 0; round < 400; round++) {
        for (int n = 0; n < 4; n++) {
            for (int i = 0; i < 3; i++) {
                corners[n].position[i] = random_between(&seed, -100, 100);
                corners[n].normal[i] = random_between(&seed, -1, 1);
            }
            corners[n].color = (uint32_t)(seed >> 32);
            corners[n].uv[0] = random_between(&seed, -9, 9);
        }
        memcpy(edge, tessellate(corners, 4, in_order, 1), sizeof edge);

        const struct vertex *made = tessellate(corners, 4, neighbours[round % 4], 1);
        int shared = 0;
        for (uint32_t n = 0; n < mesh.vertex_count; n++)
            for (int i = 0; i <= SEGMENTS; i++)
                shared += memcmp((const char *)&made[n], (const char *)&edge[i], sizeof *edge) == 0;
        assert_int_equal(shared, SEGMENTS + 1);
    }
}

TEST(a_call_is_bounded_and_memory_only_grows)
{
    static const uint32_t corners[3 * NPATCH_MAX_VERTICES];
    static const float segments[] = {1, 2, 5, 90, 128};

    for (size_t i = 0; i < COUNT_OF(segments); i++) {
        npatch_init(&npatch, &layout, bits_of(segments[i]), CUBIC, QUADRATIC);
        const void *memory = tessellate(octant, 3, corners, npatch.most_triangles);
        assert_in_range(mesh.vertex_count, NPATCH_MAX_VERTICES / 2, NPATCH_MAX_VERTICES);
        assert_ptr_equal(tessellate(octant, 3, corners, 1), memory);
        assert_false(npatch_tessellate(&npatch, NULL, corners, npatch.most_triangles + 1, &mesh));
        assert_int_equal(mesh.triangle_count, 0);
    }
}

TEST(bad_vertices_spoil_only_their_own_patch_and_never_trap)
{
    static const uint32_t corners[] = {3, 3, 0, 4, UINT32_MAX, 4, 0, 1, 2};
    struct vertex vertices[4] = {[3] = {{NAN, INFINITY, 1e38f}, .normal = {-INFINITY, NAN, 0}}};
    const uint32_t own_mode = _mm_getcsr();

    memcpy(vertices, octant, sizeof octant);
    npatch_init(&npatch, &layout, bits_of(2), CUBIC, QUADRATIC);
    _mm_setcsr(_MM_ROUND_UP);
    const struct vertex *made = tessellate(vertices, 4, corners, 3);
    const uint32_t mode_after = _mm_getcsr();
    _mm_setcsr(own_mode);
    assert_int_equal(mode_after, _MM_ROUND_UP);
    assert_near(made[6 + 1].position, 0, 0, 0);
    assert_near(made[12 + 1].position, 0.625, 0.625, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(segments_are_whole_and_bounded),
        cmocka_unit_test(an_octant_bulges_as_its_control_points_say),
        cmocka_unit_test(a_normals_length_does_not_shape_the_surface),
        cmocka_unit_test(linear_order_or_no_normal_is_flat),
        cmocka_unit_test(quadratic_normals_follow_an_inflection),
        cmocka_unit_test(small_triangles_wind_alike_and_cover_the_patch),
        cmocka_unit_test(a_shared_edge_has_the_same_bits_from_both_sides),
        cmocka_unit_test(a_call_is_bounded_and_memory_only_grows),
        cmocka_unit_test(bad_vertices_spoil_only_their_own_patch_and_never_trap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
