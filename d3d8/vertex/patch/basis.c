#include "vertex/patch/basis.h"

#include <stddef.h>
#include <string.h>

enum { MAX_ORDER = PATCH_MAX_DEGREE + 1 };

const char *patch_shape_problem(const struct patch_shape *shape)
{
    uint32_t degree = shape->degree;

    if (degree != 1 && degree != 3 && degree != 5)
        return "the order is not linear, cubic or quintic";
    if (shape->triangular && shape->basis != PATCH_BEZIER)
        return "a triangular patch takes only the Bezier basis";
    if (shape->triangular)
        return shape->width == (degree + 1) * (degree + 2) / 2 && shape->height == 1
                   ? NULL
                   : "a triangular patch has 3, 10 or 21 vertices, by its order";
    if (shape->basis > PATCH_INTERPOLATE)
        return "there is no such basis";
    if (shape->basis == PATCH_INTERPOLATE && degree != 3)
        return "the interpolating basis is only cubic";
    if (shape->width <= degree || shape->height <= degree)
        return "the width and the height must exceed the order";
    if (shape->basis == PATCH_BEZIER &&
        ((shape->width - 1) % degree || (shape->height - 1) % degree))
        return "a Bezier patch's width and height are a multiple of its order, plus one";
    return NULL;
}

/* ---- Rectangles ---- */

struct curve_point {
    uint32_t first; /* control point */
    double weights[MAX_ORDER], slopes[MAX_ORDER];
};

static void weigh_catmull_rom(double t, struct curve_point *point)
{
    /* By control point, the coefficients of 1, t, t^2 and t^3. */
    static const double cubics[4][4] = {
        {0, -0.5, 1, -0.5}, {1, 0, -2.5, 1.5}, {0, 0.5, 2, -1.5}, {0, 0, -0.5, 0.5}};

    for (unsigned i = 0; i < 4; i++) {
        const double *c = cubics[i];
        point->weights[i] = ((c[3] * t + c[2]) * t + c[1]) * t + c[0];
        point->slopes[i] = (3 * c[3] * t + 2 * c[2]) * t + c[1];
    }
}

/* Both bases grow a degree at a time, and take their slopes from the degree below. */
static void weigh_by_recurrence(const struct patch_shape *shape, double t,
                                struct curve_point *point)
{
    point->weights[0] = 1;
    for (uint32_t degree = 1; degree <= shape->degree; degree++) {
        for (uint32_t i = degree + 1; i-- > 0;) {
            double before = i ? point->weights[i - 1] : 0, own = point->weights[i];
            point->slopes[i] = before - own;
            point->weights[i] = shape->basis == PATCH_BEZIER
                                    ? t * before + (1 - t) * own
                                    : ((t + degree - i) * before + (i + 1 - t) * own) / degree;
        }
    }
}

static struct curve_point curve_at(const struct patch_shape *shape, uint32_t points, double t)
{
    uint32_t step = shape->basis == PATCH_BEZIER ? shape->degree : 1;
    uint32_t spans = (points - 1 - shape->degree) / step + 1;
    uint32_t span = t < 1 ? (uint32_t)(t * spans) : spans - 1;
    struct curve_point point = {.first = span * step};

    if (shape->basis == PATCH_INTERPOLATE)
        weigh_catmull_rom(t * spans - span, &point);
    else
        weigh_by_recurrence(shape, t * spans - span, &point);
    return point;
}

static void rectangle_terms(const struct patch_shape *shape, double u, double v,
                            struct patch_terms *terms)
{
    struct curve_point across = curve_at(shape, shape->width, u);
    struct curve_point down = curve_at(shape, shape->height, v);

    for (uint32_t row = 0; row <= shape->degree; row++)
        for (uint32_t column = 0; column <= shape->degree; column++)
            terms->terms[terms->count++] = (struct patch_term){
                .point = (down.first + row) * shape->width + across.first + column,
                .weight = across.weights[column] * down.weights[row],
                .along_u = across.slopes[column] * down.weights[row],
                .along_v = across.weights[column] * down.slopes[row],
            };
}

/* ---- Triangles ---- */

static void triangle_terms(const struct patch_shape *shape, double u, double v,
                           struct patch_terms *terms)
{
    /* By row and column, each plus one: the border of zeros stands for absent points. */
    double weights[MAX_ORDER + 1][MAX_ORDER + 1] = {[1][1] = 1};
    double below[MAX_ORDER + 1][MAX_ORDER + 1];

    for (uint32_t degree = 1; degree <= shape->degree; degree++) {
        memcpy(below, weights, sizeof below);
        terms->count = 0;
        for (uint32_t row = 1; row <= degree + 1; row++) {
            for (uint32_t column = 1; column <= row; column++) {
                double apex = below[row][column], left = below[row - 1][column],
                       right = below[row - 1][column - 1];
                weights[row][column] = (1 - u - v) * apex + u * left + v * right;
                terms->terms[terms->count] = (struct patch_term){terms->count, weights[row][column],
                                                                 left - apex, right - apex};
                terms->count++;
            }
        }
    }
}

void patch_terms_at(const struct patch_shape *shape, double u, double v, struct patch_terms *terms)
{
    terms->count = 0;
    (shape->triangular ? triangle_terms : rectangle_terms)(shape, u, v, terms);
}
