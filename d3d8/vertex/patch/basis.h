/* The weights that blend a patch's control points. Portable C. */
#ifndef D3D8SW_BASIS_H
#define D3D8SW_BASIS_H

#include <stdbool.h>
#include <stdint.h>

/* The values are those of D3DBASISTYPE. */
enum patch_basis { PATCH_BEZIER, PATCH_BSPLINE, PATCH_INTERPOLATE };

enum { PATCH_MAX_DEGREE = 5 };

/* A rectangle has `height` rows of `width` control points, and u runs along a row. A triangle has
 * rows of 1, 2, 3... points; u and v are the weights of the two ends of its last row. */
struct patch_shape {
    bool triangular;
    uint32_t basis; /* enum patch_basis */
    uint32_t degree;
    uint32_t width, height; /* a triangle counts as one row */
};

/* One control point's share of a point on the surface, and of the two tangents there. */
struct patch_term {
    uint32_t point;
    double weight, along_u, along_v;
};

struct patch_terms {
    uint32_t count;
    struct patch_term terms[(PATCH_MAX_DEGREE + 1) * (PATCH_MAX_DEGREE + 1)];
};

/* NULL if Direct3D 8 has such a patch; otherwise what is wrong with it. */
const char *patch_shape_problem(const struct patch_shape *shape);

/* u and v run from 0 to 1 over the whole patch. Tangents have the right direction, not length. */
void patch_terms_at(const struct patch_shape *shape, double u, double v, struct patch_terms *terms);

#endif
