/* The surface is that of Vlachos, Peters, Boyd and Mitchell, "Curved PN Triangles". Sums are in
 * double, and grouped so that on an edge they do not depend on the order of the corners. */
#include "vertex/patch/npatch.h"

#include "common/float_mode.h"

#include <math.h>

enum { POSITION = 0, NORMAL = 3 };
enum { ORDER_LINEAR = 1, ORDER_QUADRATIC };

_Static_assert((PATCH_MAX_SEGMENTS + 1) * (PATCH_MAX_SEGMENTS + 2) / 2 <= NPATCH_MAX_VERTICES,
               "one patch must fit in a mesh");

static uint32_t vertices_in_patch(uint32_t segments)
{
    return (segments + 1) * (segments + 2) / 2;
}

/* By its bits, so that the caller's float mode does not matter. */
uint32_t npatch_segments(uint32_t patch_segments)
{
    const uint32_t two = 0x40000000, infinity = 0x7f800000;

    if (patch_segments < two || patch_segments > infinity)
        return 1;
    const uint32_t exponent = (patch_segments >> 23) - 127;
    const uint32_t whole =
        exponent < 23 ? ((patch_segments & 0x7fffff) | 0x800000) >> (23 - exponent) : UINT32_MAX;
    return whole < PATCH_MAX_SEGMENTS ? whole : PATCH_MAX_SEGMENTS;
}

static bool is_vector(const struct vs_layout *layout, uint32_t n, enum vs_input_type type)
{
    return (layout->from_streams >> n & 1) && (type == VS_INPUT_FLOAT3 || type == VS_INPUT_FLOAT4);
}

void npatch_init(struct npatch *npatch, const struct vs_layout *inputs, uint32_t patch_segments,
                 uint32_t position_order, uint32_t normal_order)
{
    const bool curved =
        is_vector(inputs, POSITION, patch_element_type(inputs->inputs[POSITION].type)) &&
        is_vector(inputs, NORMAL, inputs->inputs[NORMAL].type);

    *npatch = (struct npatch){
        .source = *inputs,
        .segments = npatch_segments(patch_segments),
        .cubic_positions = curved && position_order != ORDER_LINEAR,
        .quadratic_normals = curved && normal_order == ORDER_QUADRATIC,
    };
    npatch->most_triangles = NPATCH_MAX_VERTICES / vertices_in_patch(npatch->segments);
    for (uint32_t left = inputs->from_streams; left; left &= left - 1) {
        const int n = __builtin_ctz(left);
        const enum vs_input_type type = patch_element_type(inputs->inputs[n].type);

        npatch->inputs[n] = (struct vs_input){0, (uint8_t)type, (uint16_t)npatch->stride};
        npatch->stride += vs_input_size(type);
    }
}

/* ---- Control points ---- */

struct point {
    double at[3];
};

/* Edge i goes from corner i to the next. */
struct triangle {
    union vs_vector corners[3][VS_MAX_INPUTS];
    struct point near_start[3], near_end[3], centre;
    struct point edge_normals[3];
};

static struct point point_of(const union vs_vector *vector)
{
    return (struct point){{vector->f[0], vector->f[1], vector->f[2]}};
}

/* a + b * scale */
static struct point plus(struct point a, struct point b, double scale)
{
    return (struct point){
        {a.at[0] + b.at[0] * scale, a.at[1] + b.at[1] * scale, a.at[2] + b.at[2] * scale}};
}

/* The part of `vector` along `axis`, which may have any length or none. */
static struct point along(struct point vector, struct point axis)
{
    const double *v = vector.at, *a = axis.at;
    const double squared = a[0] * a[0] + a[1] * a[1] + a[2] * a[2];

    if (!(squared > 0))
        return (struct point){0};
    return plus((struct point){0}, axis, (v[0] * a[0] + v[1] * a[1] + v[2] * a[2]) / squared);
}

/* A third of the way to `other`, moved into the corner's tangent plane. */
static struct point tangent_point(const union vs_vector *corner, const union vs_vector *other)
{
    const struct point from = point_of(&corner[POSITION]);
    const struct point edge = plus(point_of(&other[POSITION]), from, -1);

    return plus(from, plus(edge, along(edge, point_of(&corner[NORMAL])), -1), 1.0 / 3);
}

/* The mean normal, mirrored in the plane across the edge, so that it follows an S-shaped one. */
static struct point edge_normal(const union vs_vector *a, const union vs_vector *b)
{
    const struct point edge = plus(point_of(&b[POSITION]), point_of(&a[POSITION]), -1);
    const struct point first = point_of(&a[NORMAL]), second = point_of(&b[NORMAL]);
    const struct point sum = plus(first, second, 1), mirrored = plus(sum, along(sum, edge), -2);
    double lengths = 0, squared = 0;

    for (int i = 0; i < 3; i++) {
        lengths += first.at[i] * first.at[i] + second.at[i] * second.at[i];
        squared += mirrored.at[i] * mirrored.at[i];
    }
    /* It gets the corners' length, which is mostly 1. */
    const double ratio = squared > 0 ? lengths / 2 / squared : 0;
    return plus((struct point){0}, mirrored, ratio > 0 ? sqrt(ratio) : 0);
}

static void find_control_points(struct triangle *triangle)
{
    triangle->centre = (struct point){0};
    for (int i = 0; i < 3; i++) {
        const union vs_vector *start = triangle->corners[i], *end = triangle->corners[(i + 1) % 3];

        triangle->near_start[i] = tangent_point(start, end);
        triangle->near_end[i] = tangent_point(end, start);
        triangle->edge_normals[i] = edge_normal(start, end);
        triangle->centre =
            plus(triangle->centre, plus(triangle->near_start[i], triangle->near_end[i], 1), 0.25);
        triangle->centre = plus(triangle->centre, point_of(&start[POSITION]), -1.0 / 6);
    }
}

/* ---- One vertex. Its `shares` of the corners are whole numbers that add up to `segments`. ---- */

static void mix_linearly(const struct triangle *triangle, int n, const double shares[3],
                         double segments, double value[4])
{
    for (int lane = 0; lane < 4; lane++) {
        double sum = 0;
        for (int i = 0; i < 3; i++)
            sum += shares[i] * triangle->corners[i][n].f[lane];
        value[lane] = sum / segments;
    }
}

static void curve_position(const struct triangle *triangle, const double shares[3], double segments,
                           double value[3])
{
    for (int lane = 0; lane < 3; lane++) {
        double corners = 0, edges = 0;
        for (int i = 0; i < 3; i++) {
            const double a = shares[i], b = shares[(i + 1) % 3];
            corners += a * a * a * triangle->corners[i][POSITION].f[lane];
            edges += 3 * a * b *
                     (a * triangle->near_start[i].at[lane] + b * triangle->near_end[i].at[lane]);
        }
        const double centre = 6 * shares[0] * shares[1] * shares[2] * triangle->centre.at[lane];
        value[lane] = (corners + edges + centre) / (segments * segments * segments);
    }
}

static void curve_normal(const struct triangle *triangle, const double shares[3], double segments,
                         double value[3])
{
    for (int lane = 0; lane < 3; lane++) {
        double corners = 0, edges = 0;
        for (int i = 0; i < 3; i++) {
            corners += shares[i] * shares[i] * triangle->corners[i][NORMAL].f[lane];
            edges += 2 * shares[i] * shares[(i + 1) % 3] * triangle->edge_normals[i].at[lane];
        }
        value[lane] = (corners + edges) / (segments * segments);
    }
}

static void add_vertex(const struct npatch *npatch, const struct triangle *triangle,
                       const double shares[3], struct patch_mesh *mesh)
{
    const double segments = shares[0] + shares[1] + shares[2];
    uint8_t *vertex =
        (uint8_t *)mesh->vertices.bytes + (size_t)mesh->vertex_count++ * npatch->stride;

    for (uint32_t left = npatch->source.from_streams; left; left &= left - 1) {
        const int n = __builtin_ctz(left);
        double value[4];

        mix_linearly(triangle, n, shares, segments, value);
        if (n == POSITION && npatch->cubic_positions)
            curve_position(triangle, shares, segments, value);
        if (n == NORMAL && npatch->quadratic_normals)
            curve_normal(triangle, shares, segments, value);
        patch_store(vertex + npatch->inputs[n].offset, npatch->inputs[n].type, value);
    }
}

/* ---- Meshes ---- */

static void add_triangle(struct patch_mesh *mesh, uint32_t a, uint32_t b, uint32_t c)
{
    uint16_t *indices = (uint16_t *)mesh->indices.bytes + (size_t)3 * mesh->triangle_count++;

    indices[0] = (uint16_t)a;
    indices[1] = (uint16_t)b;
    indices[2] = (uint16_t)c;
}

/* Rows run from the first corner to the second, and shorten toward the third. */
static __attribute__((noinline)) void add_patch(const struct npatch *npatch,
                                                struct triangle *triangle, struct patch_mesh *mesh)
{
    const int segments = (int)npatch->segments;

    if (npatch->cubic_positions || npatch->quadratic_normals)
        find_control_points(triangle);
    for (int row = 0; row <= segments; row++) {
        const int last = segments - row;
        for (int column = 0; column <= last; column++) {
            const uint32_t here = mesh->vertex_count, above = here + (uint32_t)last + 1;

            add_vertex(npatch, triangle, (const double[]){last - column, column, row}, mesh);
            if (column < last)
                add_triangle(mesh, here, here + 1, above);
            if (column + 1 < last)
                add_triangle(mesh, here + 1, above + 1, above);
        }
    }
}

bool npatch_tessellate(const struct npatch *npatch, const struct vs_stream streams[VS_MAX_STREAMS],
                       const uint32_t *corners, uint32_t count, struct patch_mesh *mesh)
{
    const size_t vertices = (size_t)count * vertices_in_patch(npatch->segments);
    const size_t triangles = (size_t)count * npatch->segments * npatch->segments;

    mesh->vertex_count = mesh->triangle_count = 0;
    if (count > npatch->most_triangles ||
        /* One spare byte, since a format may be empty. */
        !patch_reserve(&mesh->vertices, vertices * npatch->stride + 1) ||
        !patch_reserve(&mesh->indices, triangles * 3 * sizeof(uint16_t)))
        return false;

    const uint32_t mode = float_mode_enter(FLOAT_MODE_IEEE);
    for (uint32_t n = 0; n < count; n++) {
        struct triangle triangle;

        for (int i = 0; i < 3; i++)
            vs_fetch(&npatch->source, streams, *corners++, triangle.corners[i]);
        add_patch(npatch, &triangle, mesh);
    }
    float_mode_leave(mode);
    return true;
}
