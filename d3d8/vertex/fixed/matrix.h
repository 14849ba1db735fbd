/* Vectors and matrices in SSE registers. Nothing here returns a float, which 32-bit code would pass
 * through the caller's x87. */
#ifndef D3D8SW_FIXED_MATRIX_H
#define D3D8SW_FIXED_MATRIX_H

#include <d3d8sw/vs.h>

#include <emmintrin.h>

struct matrix {
    __m128 rows[4];
};

#define SPLAT(vector, lane) _mm_shuffle_ps(vector, vector, (lane)*0x55)

static inline struct matrix matrix_load(const float *m)
{
    return (struct matrix){
        {_mm_loadu_ps(m), _mm_loadu_ps(m + 4), _mm_loadu_ps(m + 8), _mm_loadu_ps(m + 12)}};
}

/* Ignores w, and the last row. */
static inline __m128 direction_times(__m128 v, const struct matrix *m)
{
    const __m128 sum =
        _mm_add_ps(_mm_mul_ps(SPLAT(v, 0), m->rows[0]), _mm_mul_ps(SPLAT(v, 1), m->rows[1]));
    return _mm_add_ps(sum, _mm_mul_ps(SPLAT(v, 2), m->rows[2]));
}

static inline __m128 vector_times(__m128 v, const struct matrix *m)
{
    return _mm_add_ps(direction_times(v, m), _mm_mul_ps(SPLAT(v, 3), m->rows[3]));
}

/* Sums go from left to right, as a game's own do. */
static inline struct matrix matrix_times(const struct matrix *a, const struct matrix *b)
{
    return (struct matrix){{vector_times(a->rows[0], b), vector_times(a->rows[1], b),
                            vector_times(a->rows[2], b), vector_times(a->rows[3], b)}};
}

/* Three or four of them. */
static inline void matrix_store_columns(struct matrix m, union vs_vector *to, int count)
{
    _MM_TRANSPOSE4_PS(m.rows[0], m.rows[1], m.rows[2], m.rows[3]);
    _mm_storeu_ps(to[0].f, m.rows[0]);
    _mm_storeu_ps(to[1].f, m.rows[1]);
    _mm_storeu_ps(to[2].f, m.rows[2]);
    if (count > 3)
        _mm_storeu_ps(to[3].f, m.rows[3]);
}

/* In every lane. */
static inline __m128 dot3(__m128 a, __m128 b)
{
    const __m128 products = _mm_mul_ps(a, b);
    return _mm_add_ps(_mm_add_ps(SPLAT(products, 0), SPLAT(products, 1)), SPLAT(products, 2));
}

/* Sets inverse to zeros and returns false if there is none. Both are by rows. */
bool matrix_invert(const double m[16], double inverse[16]);

#endif
