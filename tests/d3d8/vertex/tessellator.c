/* Patches against values worked out from the definitions of their bases. */
#include "vertex/patch/tessellator.h"
#include "unit.h"

#include <math.h>
#include <string.h>

/* Position in v0 and colour in v1 come from the stream; v2 is the normal and v3 is (u, v). */
struct point {
    float x, y, z;
    uint32_t color;
};

struct vertex {
    struct point point;
    float normal[3], u, v;
};

static const struct vs_declaration declaration = {
    .from_streams = 3,
    .inputs = {{0, VS_INPUT_FLOAT3, 0}, {0, VS_INPUT_COLOR, 12}},
    .generated_normals = 1 << 2,
    .generated_uvs = 1 << 3,
};

static struct point points[64];
static const struct vs_stream streams[VS_MAX_STREAMS] = {{points, sizeof points, sizeof *points}};
static struct patch patch;
static struct patch_mesh mesh;

#define assert_near(actual, expected) assert_true(fabs((double)(actual) - (expected)) < 1e-3)

static const struct vertex *tessellate(struct patch_shape shape, const float *segments)
{
    const char *problem;

    assert_int_equal(patch_load(&patch, &shape, 0, shape.width, &declaration, streams, &problem),
                     0);
    assert_int_equal(patch.stride, sizeof(struct vertex));
    assert_true(patch_tessellate(&patch, segments, &mesh));
    return mesh.vertices.bytes;
}

/* Columns at x = 0, 1, 2..., rows at y = 0, 1, 2..., and one column raised to z = 1. */
static struct patch_shape ridge(uint32_t basis, uint32_t degree, uint32_t width, uint32_t raised)
{
    for (uint32_t i = 0; i < COUNT_OF(points); i++) {
        uint32_t column = i % width, row = i / width;
        points[i] = (struct point){(float)column, (float)row, column == raised ? 1.0f : 0.0f, 0};
    }
    return (struct patch_shape){false, basis, degree, width, degree + 1};
}

static struct patch_shape flat_triangle(uint32_t degree)
{
    uint32_t count = 0;
    for (uint32_t row = 0; row <= degree; row++)
        for (uint32_t column = 0; column <= row; column++)
            points[count++] = (struct point){(float)(row - column), (float)column, 0, 0};
    return (struct patch_shape){true, PATCH_BEZIER, degree, count, 1};
}

TEST(each_basis_has_its_own_weights)
{
    static const struct {
        uint32_t basis, degree, width, raised;
        double first_x, last_x, z[5]; /* z at u = 0, 1/4, 1/2, 3/4 and 1 */
    } cases[] = {
        {PATCH_BEZIER, 1, 2, 1, 0, 1, {0, 0.25, 0.5, 0.75, 1}},
        {PATCH_BEZIER, 3, 4, 1, 0, 3, {0, 27 / 64.0, 3 / 8.0, 9 / 64.0, 0}},
        {PATCH_BEZIER, 5, 6, 2, 0, 5, {0, 270 / 1024.0, 10 / 32.0, 90 / 1024.0, 0}},
        {PATCH_BEZIER, 3, 7, 4, 0, 6, {0, 0, 0, 3 / 8.0, 0}},
        {PATCH_BSPLINE, 1, 3, 1, 0, 2, {0, 0.5, 1, 0.5, 0}},
        {PATCH_BSPLINE, 3, 5, 1, 1, 3, {4 / 6.0, 23 / 48.0, 1 / 6.0, 1 / 48.0, 0}},
        {PATCH_BSPLINE,
         5,
         7,
         2,
         2,
         4,
         {66 / 120.0, 1682 / 3840.0, 26 / 120.0, 237 / 3840.0, 1 / 120.0}},
        {PATCH_INTERPOLATE, 3, 5, 1, 1, 3, {1, 9 / 16.0, 0, -1 / 16.0, 0}},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct patch_shape shape =
            ridge(cases[i].basis, cases[i].degree, cases[i].width, cases[i].raised);
        const struct vertex *vertices = tessellate(shape, (float[]){4, 1, 4, 1});

        assert_int_equal(mesh.vertex_count, 10);
        assert_int_equal(mesh.triangle_count, 8);
        for (unsigned n = 0; n < 10; n++) {
            double u = n % 5 / 4.0;
            assert_near(vertices[n].point.x, cases[i].first_x * (1 - u) + cases[i].last_x * u);
            assert_near(vertices[n].point.z, cases[i].z[n % 5]);
            assert_true(vertices[n].u == u && vertices[n].v == (n >= 5));
        }
        assert_near(vertices[5].point.y - vertices[0].point.y,
                    shape.basis == PATCH_BEZIER ? (double)shape.degree : 1);
    }
}

TEST(a_triangle_has_bernstein_weights)
{
    /* At the centre each weight is a multinomial coefficient over 3 to the degree. */
    static const struct {
        uint32_t degree, raised;
        double z;
    } cases[] = {{1, 2, 1 / 3.0}, {3, 4, 6 / 27.0}, {3, 7, 3 / 27.0}, {5, 12, 30 / 243.0}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct patch_shape shape = flat_triangle(cases[i].degree);
        points[cases[i].raised].z = 1;
        const struct vertex *vertices = tessellate(shape, (float[]){3, 3, 3});

        assert_int_equal(mesh.vertex_count, 10);
        assert_int_equal(mesh.triangle_count, 9);
        assert_near(vertices[4].point.z, cases[i].z);
        assert_near(vertices[7].point.x, shape.degree * 2 / 3.0);
        assert_near(vertices[7].point.y, shape.degree / 3.0);
    }
}

static void assert_normal(const struct vertex *vertex, double x, double y, double z)
{
    double length = sqrt(x * x + y * y + z * z);
    assert_near(vertex->normal[0], x / length);
    assert_near(vertex->normal[1], y / length);
    assert_near(vertex->normal[2], z / length);
}

TEST(normals_are_unit_cross_products_of_the_tangents)
{
    static const float ones[4] = {1, 1, 1, 1};

    assert_normal(tessellate(ridge(PATCH_BEZIER, 3, 4, 1), ones), -1, 0, 1);
    assert_normal(tessellate(ridge(PATCH_BSPLINE, 3, 4, 2), ones), -0.5, 0, 1);
    assert_normal(tessellate(ridge(PATCH_INTERPOLATE, 3, 4, 0), ones), 0.5, 0, 1);

    struct patch_shape shape = flat_triangle(3);
    points[2].z = 2;
    assert_normal(tessellate(shape, ones), 0, -2, 1);
}

TEST(a_pole_has_the_normal_of_its_surroundings)
{
    struct patch_shape shape = ridge(PATCH_BEZIER, 3, 4, 9);
    for (unsigned i = 0; i < 4; i++)
        points[i].x = 1.3f;
    const struct vertex *vertices = tessellate(shape, (float[]){3, 3, 3, 3});
    for (unsigned i = 0; i < 4; i++)
        assert_normal(&vertices[i], 0, 0, 1);
}

TEST(colours_blend_and_saturate)
{
    struct patch_shape shape = ridge(PATCH_INTERPOLATE, 3, 4, 0);
    for (unsigned i = 0; i < 16; i++)
        points[i].color = (const uint32_t[]){0x0000ff00, 0x00ff00a0, 0x00ff0000, 0x0000ff00}[i % 4];
    assert_int_equal(tessellate(shape, (float[]){2, 1, 2, 1})[1].point.color, 0x00ff005a);
}

/* The places along an edge at which there are vertices must be its own, and all of them. */
static void assert_edge(const struct vertex *vertices, unsigned edge, bool triangular, float count)
{
    uint32_t seen = 0;

    for (const struct vertex *p = vertices; p < vertices + mesh.vertex_count; p++) {
        const float rectangle[4] = {p->v, 1 - p->u, 1 - p->v, p->u};
        const float triangle[3] = {p->v, 1 - p->u - p->v, p->u};
        if (fabsf(triangular ? triangle[edge] : rectangle[edge]) > 1e-6f)
            continue;
        float place = ((triangular ? edge != 0 : edge % 2) ? p->v : p->u) * count;
        assert_near(place, roundf(place));
        seen |= 1u << lroundf(place);
    }
    assert_int_equal(seen, (2u << (unsigned)count) - 1);
}

static void assert_covered_once(const struct vertex *vertices, double area)
{
    const uint16_t *index = mesh.indices.bytes;
    double sum = 0;

    for (uint32_t i = 0; i < mesh.triangle_count; i++, index += 3) {
        assert_true(index[0] < mesh.vertex_count && index[1] < mesh.vertex_count &&
                    index[2] < mesh.vertex_count);
        struct vertex a = vertices[index[0]], b = vertices[index[1]], c = vertices[index[2]];
        double twice = (b.u - a.u) * (c.v - a.v) - (b.v - a.v) * (c.u - a.u);
        assert_true(twice > -1e-6);
        sum += twice / 2;
    }
    assert_near(sum, area);
}

TEST(any_segment_counts_cover_the_patch_and_keep_to_their_edges)
{
    for (unsigned counts = 0; counts < 2 * 4096; counts++) {
        bool triangular = counts >= 4096;
        float segments[4];
        for (unsigned edge = 0; edge < 4; edge++)
            segments[edge] = (float)((counts >> 3 * edge & 7) + 1);

        const struct vertex *vertices =
            tessellate(triangular ? flat_triangle(1) : ridge(PATCH_BEZIER, 1, 2, 0), segments);
        assert_covered_once(vertices, triangular ? 0.5 : 1);
        for (unsigned edge = 0; edge < (triangular ? 3u : 4u); edge++)
            assert_edge(vertices, edge, triangular, segments[edge]);
    }
}

TEST(wild_segment_counts_are_tamed)
{
    tessellate(ridge(PATCH_BEZIER, 1, 2, 0), (float[]){NAN, -3, 0, 2.9f});
    assert_int_equal(mesh.triangle_count, 4);
    tessellate(ridge(PATCH_BEZIER, 1, 2, 0), (float[]){INFINITY, 1e9f, 1, 1});
    assert_int_equal(mesh.triangle_count, 2 * PATCH_MAX_SEGMENTS * PATCH_MAX_SEGMENTS);
}

TEST(control_points_are_a_window_on_the_buffer)
{
    const struct patch_shape shape = {false, PATCH_BEZIER, 1, 2, 2};
    const char *problem;

    ridge(PATCH_BEZIER, 1, 8, 0);
    assert_int_equal(patch_load(&patch, &shape, 7 * 8 + 5, 8, &declaration, streams, &problem), 0);
    memset(points, 0xff, sizeof points);
    assert_true(patch_tessellate(&patch, (float[]){1, 1, 1, 1}, &mesh));

    const struct vertex *vertices = mesh.vertices.bytes;
    assert_true(vertices[1].point.x == 6 && vertices[1].point.y == 7);
    assert_true(vertices[3].point.x == 0 && vertices[3].point.y == 0); /* past the buffer */
}

TEST(a_bad_patch_is_refused_and_the_old_one_stays)
{
    static const struct {
        struct patch_shape shape;
        uint32_t pitch;
        const char *problem;
    } cases[] = {
        {{false, PATCH_BEZIER, 2, 3, 3}, 3, "linear, cubic or quintic"},
        {{false, 3, 3, 4, 4}, 4, "no such basis"},
        {{false, PATCH_INTERPOLATE, 5, 6, 6}, 6, "only cubic"},
        {{false, PATCH_BSPLINE, 3, 4, 3}, 4, "must exceed the order"},
        {{false, PATCH_BEZIER, 3, 5, 4}, 5, "multiple of its order"},
        {{false, PATCH_BSPLINE, 3, 65536, 65536}, 4, "more than 65536"},
        {{false, PATCH_BEZIER, 3, 4, 4}, 0x60000000, "overflow"},
        {{true, PATCH_BSPLINE, 3, 10, 1}, 0, "only the Bezier"},
        {{true, PATCH_BEZIER, 3, 9, 1}, 0, "3, 10 or 21"},
    };
    const char *problem;

    tessellate(flat_triangle(5), (float[]){1, 1, 1});
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(patch_load(&patch, &cases[i].shape, 0, cases[i].pitch, &declaration, streams,
                               &problem) != VS_OK);
        assert_non_null(strstr(problem, cases[i].problem));
        assert_int_equal(patch.shape.width, 21);
    }
}

static int free_everything(void **state)
{
    (void)state;
    patch_free(&patch);
    patch_mesh_free(&mesh);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_basis_has_its_own_weights),
        cmocka_unit_test(a_triangle_has_bernstein_weights),
        cmocka_unit_test(normals_are_unit_cross_products_of_the_tangents),
        cmocka_unit_test(a_pole_has_the_normal_of_its_surroundings),
        cmocka_unit_test(colours_blend_and_saturate),
        cmocka_unit_test(any_segment_counts_cover_the_patch_and_keep_to_their_edges),
        cmocka_unit_test(wild_segment_counts_are_tamed),
        cmocka_unit_test(control_points_are_a_window_on_the_buffer),
        cmocka_unit_test(a_bad_patch_is_refused_and_the_old_one_stays),
    };
    return cmocka_run_group_tests(tests, NULL, free_everything);
}
