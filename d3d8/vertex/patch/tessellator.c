#include "vertex/patch/tessellator.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static uint32_t count_bits(uint32_t bits)
{
    return (uint32_t)__builtin_popcount(bits);
}

/* ---- Control points ---- */

static void lay_out_vertex(struct patch *patch, const struct vs_declaration *declaration)
{
    patch->stored = declaration->from_streams;
    patch->uvs = declaration->generated_uvs;
    patch->normals = declaration->generated_normals;
    memcpy(patch->normal_source, declaration->normal_source, sizeof patch->normal_source);
    memset(patch->inputs, 0, sizeof patch->inputs);
    patch->stride = 0;

    for (unsigned n = 0; n < VS_MAX_INPUTS; n++) {
        if (!(patch_registers(patch) >> n & 1))
            continue;
        enum vs_input_type type = patch->normals >> n & 1 ? VS_INPUT_FLOAT3
                                  : patch->uvs >> n & 1
                                      ? VS_INPUT_FLOAT2
                                      : patch_element_type(declaration->inputs[n].type);
        patch->inputs[n] = (struct vs_input){0, (uint8_t)type, (uint16_t)patch->stride};
        patch->stride += vs_input_size(type);
    }
}

static const char *declaration_problem(const struct vs_declaration *declaration)
{
    if (!declaration->from_streams)
        return "the vertex format takes nothing from a stream";
    for (unsigned n = 0; n < VS_MAX_INPUTS; n++)
        if (declaration->generated_normals >> n & 1 &&
            !(declaration->from_streams >> declaration->normal_source[n] & 1))
            return "D3DVSD_TESSNORMAL names a register that no stream fills";
    return NULL;
}

enum vs_status patch_load(struct patch *patch, const struct patch_shape *shape, uint64_t first,
                          uint32_t pitch, const struct vs_declaration *declaration,
                          const struct vs_stream streams[VS_MAX_STREAMS], const char **problem)
{
    uint64_t count = (uint64_t)shape->width * shape->height;

    if ((*problem = patch_shape_problem(shape)) || (*problem = declaration_problem(declaration)))
        return VS_ERROR_MALFORMED;
    if (count > PATCH_MAX_POINTS) {
        *problem = "it has more than 65536 control points";
        return VS_ERROR_LIMIT;
    }
    if (first > UINT32_MAX ||
        first + (uint64_t)pitch * (shape->height - 1) + shape->width > UINT32_MAX) {
        *problem = "its vertex numbers overflow 32 bits";
        return VS_ERROR_LIMIT;
    }
    if (!patch_reserve(&patch->points, (size_t)count * count_bits(declaration->from_streams) *
                                           sizeof(union vs_vector))) {
        *problem = "out of memory";
        return VS_ERROR_MEMORY;
    }

    struct vs_layout layout = {.from_streams = declaration->from_streams};
    union vs_vector *next = patch->points.bytes, inputs[VS_MAX_INPUTS];

    memcpy(layout.inputs, declaration->inputs, sizeof layout.inputs);
    patch->shape = *shape;
    lay_out_vertex(patch, declaration);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t vertex = (uint32_t)first + i / shape->width * pitch + i % shape->width;
        vs_fetch(&layout, streams, vertex, inputs);
        for (unsigned n = 0; n < VS_MAX_INPUTS; n++)
            if (patch->stored >> n & 1)
                *next++ = inputs[n];
    }
    return VS_OK;
}

bool patch_suits(const struct patch *patch, const struct vs_declaration *declaration)
{
    struct patch other;

    lay_out_vertex(&other, declaration);
    return patch_registers(&other) == patch_registers(patch) &&
           memcmp(other.inputs, patch->inputs, sizeof other.inputs) == 0;
}

void patch_free(struct patch *patch)
{
    free(patch->points.bytes);
    *patch = (struct patch){0};
}

/* ---- One vertex ---- */

/* Sums are in double, so that two patches round their shared edge to the same floats. */
struct sample {
    double value[4], along_u[4], along_v[4];
};

static struct sample blend(const struct patch *patch, const struct patch_terms *terms, unsigned n)
{
    const union vs_vector *points = patch->points.bytes;
    uint32_t per_point = count_bits(patch->stored);
    uint32_t place = count_bits(patch->stored & ((1u << n) - 1));
    struct sample sum = {0};

    for (const struct patch_term *term = terms->terms; term < terms->terms + terms->count; term++) {
        const float *point = points[term->point * per_point + place].f;
        for (unsigned lane = 0; lane < 4; lane++) {
            sum.value[lane] += term->weight * point[lane];
            sum.along_u[lane] += term->along_u * point[lane];
            sum.along_v[lane] += term->along_v * point[lane];
        }
    }
    return sum;
}

static double length_squared(const double vector[3])
{
    return vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2];
}

/* Fails where the tangents span no plane, rounding errors aside. */
static bool find_normal(struct sample sample, double normal[4])
{
    const double *a = sample.along_u, *b = sample.along_v;
    double cross[3] = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                       a[0] * b[1] - a[1] * b[0]};
    double length = sqrt(length_squared(cross));

    if (!(length > 1e-9 * (length_squared(a) + length_squared(b))))
        return false;
    for (unsigned lane = 0; lane < 3; lane++)
        normal[lane] = cross[lane] / length;
    return true;
}

static void generate_normal(const struct patch *patch, const struct patch_terms *terms,
                            unsigned source, double u, double v, double normal[4])
{
    struct patch_terms inside;

    if (find_normal(blend(patch, terms, source), normal))
        return;
    /* An edge has shrunk to a point, as at a pole: the normal there is that of its surroundings. */
    patch_terms_at(&patch->shape, u + (0.3 - u) * 1e-4, v + (0.3 - v) * 1e-4, &inside);
    find_normal(blend(patch, &inside, source), normal);
}

static void add_vertex(const struct patch *patch, double u, double v, struct patch_mesh *mesh)
{
    uint8_t *vertex =
        (uint8_t *)mesh->vertices.bytes + (size_t)mesh->vertex_count++ * patch->stride;
    struct patch_terms terms;

    patch_terms_at(&patch->shape, u, v, &terms);
    for (unsigned n = 0; n < VS_MAX_INPUTS; n++) {
        struct sample sample = {0};
        if (patch->normals >> n & 1)
            generate_normal(patch, &terms, patch->normal_source[n], u, v, sample.value);
        else if (patch->uvs >> n & 1)
            sample = (struct sample){.value = {u, v}};
        else if (patch->stored >> n & 1)
            sample = blend(patch, &terms, n);
        else
            continue;
        patch_store(vertex + patch->inputs[n].offset, patch->inputs[n].type, sample.value);
    }
}

/* ---- The grid ----
 *
 * It is as fine as its finest edge. On a coarser edge each vertex moves to the nearest of that
 * edge's own points, so that the patch meets its neighbour without a crack. */

static uint32_t whole_segments(float segments)
{
    return segments >= PATCH_MAX_SEGMENTS ? PATCH_MAX_SEGMENTS
           : segments >= 1                ? (uint32_t)segments
                                          : 1;
}

static uint32_t larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

/* Step `step` of `steps`, on a line that is cut into `segments`. */
static double snap(uint32_t step, uint32_t steps, uint32_t segments)
{
    uint32_t nearest = (2 * step * segments + steps) / (2 * steps);
    return (double)nearest / segments;
}

static void add_triangle(struct patch_mesh *mesh, uint32_t a, uint32_t b, uint32_t c)
{
    uint16_t *indices = (uint16_t *)mesh->indices.bytes + (size_t)3 * mesh->triangle_count++;
    indices[0] = (uint16_t)a;
    indices[1] = (uint16_t)b;
    indices[2] = (uint16_t)c;
}

static void cover_rectangle(const struct patch *patch, const uint32_t edges[4], uint32_t columns,
                            uint32_t rows, struct patch_mesh *mesh)
{
    for (uint32_t row = 0; row <= rows; row++) {
        uint32_t across = row == 0 ? edges[0] : row == rows ? edges[2] : columns;
        for (uint32_t column = 0; column <= columns; column++) {
            uint32_t down = column == 0 ? edges[3] : column == columns ? edges[1] : rows;
            uint32_t here = mesh->vertex_count, above = here - (columns + 1);
            add_vertex(patch, snap(column, columns, across), snap(row, rows, down), mesh);
            if (row && column) {
                add_triangle(mesh, above - 1, above, here - 1);
                add_triangle(mesh, here - 1, above, here);
            }
        }
    }
}

static void cover_triangle(const struct patch *patch, const uint32_t edges[3], uint32_t rows,
                           struct patch_mesh *mesh)
{
    for (uint32_t row = 0; row <= rows; row++) {
        for (uint32_t column = 0; column <= row; column++) {
            uint32_t here = mesh->vertex_count, above = here - row;
            double u = snap(row - column, rows, column == 0 ? edges[0] : rows);
            double v = snap(column, rows, row == rows ? edges[1] : column == row ? edges[2] : rows);
            add_vertex(patch, row == rows ? 1 - v : u, v, mesh);
            if (column)
                add_triangle(mesh, above - 1, here - 1, here);
            if (column && column < row)
                add_triangle(mesh, above - 1, here, above);
        }
    }
}

bool patch_tessellate(const struct patch *patch, const float *segments, struct patch_mesh *mesh)
{
    bool triangular = patch->shape.triangular;
    uint32_t edges[4] = {0};

    for (unsigned i = 0; i < (triangular ? 3u : 4u); i++)
        edges[i] = whole_segments(segments[i]);
    uint32_t columns = larger(edges[0], edges[2]), rows = larger(edges[1], edges[3]);
    if (triangular)
        columns = rows = larger(columns, rows);

    mesh->vertex_count = mesh->triangle_count = 0;
    if (!patch_reserve(&mesh->vertices, (size_t)(columns + 1) * (rows + 1) * patch->stride) ||
        !patch_reserve(&mesh->indices, sizeof(uint16_t) * 6 * columns * rows))
        return false;
    if (triangular)
        cover_triangle(patch, edges, rows, mesh);
    else
        cover_rectangle(patch, edges, columns, rows, mesh);
    return true;
}
