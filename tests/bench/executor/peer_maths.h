/* Arithmetic on PEER_BLOCKS blocks of eight vertices, interleaved to hide latency. */
#ifndef PEER_MATHS_H
#define PEER_MATHS_H

#include <immintrin.h>
#include <stddef.h>
#include <stdint.h>

#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 24")
#define EACH_BLOCK UNROLLED for (size_t n = 0; n < PEER_BLOCKS; n++)

#ifndef PEER_TUNING
#define PEER_TUNING 0
#define PEER_SHADERS peer_tuning_0
#endif

enum {
    PEER_ESTIMATES = PEER_TUNING & 1,   /* rsq by an estimate, not by a root and a division */
    PEER_SHARES = PEER_TUNING >> 1 & 1, /* a short path where all vertices have the same bones */
    PEER_BLOCKS = 1 + (PEER_TUNING >> 2),
    TURN = 8 * PEER_BLOCKS,
};

struct wide {
    __m256 block[PEER_BLOCKS];
};

struct vector {
    struct wide x, y, z, w;
};

#define RETURN_EACH(expression)                                                                    \
    struct wide result;                                                                            \
    EACH_BLOCK result.block[n] = (expression);                                                     \
    return result

INLINE struct wide all(float value)
{
    RETURN_EACH(_mm256_set1_ps(value));
}

INLINE struct wide add(struct wide a, struct wide b)
{
    RETURN_EACH(_mm256_add_ps(a.block[n], b.block[n]));
}

INLINE struct wide sub(struct wide a, struct wide b)
{
    RETURN_EACH(_mm256_sub_ps(a.block[n], b.block[n]));
}

INLINE struct wide mul(struct wide a, struct wide b)
{
    RETURN_EACH(_mm256_mul_ps(a.block[n], b.block[n]));
}

INLINE struct wide mad(struct wide a, struct wide b, struct wide c)
{
    RETURN_EACH(_mm256_fmadd_ps(a.block[n], b.block[n], c.block[n]));
}

INLINE struct wide take_product(struct wide c, struct wide a, struct wide b)
{
    RETURN_EACH(_mm256_fnmadd_ps(a.block[n], b.block[n], c.block[n]));
}

INLINE struct wide divide(struct wide a, struct wide b)
{
    RETURN_EACH(_mm256_div_ps(a.block[n], b.block[n]));
}

INLINE struct wide larger(struct wide a, struct wide b)
{
    RETURN_EACH(_mm256_max_ps(a.block[n], b.block[n]));
}

INLINE struct wide where_both_positive(struct wide a, struct wide b, struct wide value)
{
    RETURN_EACH(_mm256_and_ps(value.block[n], _mm256_cmp_ps(_mm256_min_ps(a.block[n], b.block[n]),
                                                            _mm256_setzero_ps(), _CMP_GT_OQ)));
}

INLINE struct wide root(struct wide a)
{
    RETURN_EACH(_mm256_sqrt_ps(a.block[n]));
}

INLINE struct wide root_estimate(struct wide a)
{
    RETURN_EACH(_mm256_rsqrt_ps(a.block[n]));
}

INLINE struct wide rsq(struct wide a)
{
    if (!PEER_ESTIMATES)
        return divide(all(1), root(a));
    struct wide estimate = root_estimate(a);
    return mul(mul(estimate, all(0.5f)), take_product(all(3), mul(a, estimate), estimate));
}

INLINE struct wide power(struct wide base, struct wide exponent)
{
    const __m256i root_half = _mm256_set1_epi32(0x3f3504f3);
    struct wide m, e, whole, result;

    EACH_BLOCK
    {
        __m256i bits = _mm256_castps_si256(base.block[n]);
        __m256i scale = _mm256_srai_epi32(_mm256_sub_epi32(bits, root_half), 23);
        m.block[n] = _mm256_castsi256_ps(_mm256_sub_epi32(bits, _mm256_slli_epi32(scale, 23)));
        e.block[n] = _mm256_cvtepi32_ps(scale);
    }
    struct wide z = divide(sub(m, all(1)), add(m, all(1))), z2 = mul(z, z);
    struct wide series = mad(mad(z2, all(0.598973883f), all(0.961470632f)), z2, all(2.88539129f));
    struct wide x = larger(mul(mad(series, z, e), exponent), all(-126));

    EACH_BLOCK whole.block[n] = _mm256_floor_ps(x.block[n]);
    struct wide f = sub(x, whole), p = mad(f, all(0.00186718286f), all(0.00901668704f));
    p = mad(mad(p, f, all(0.0558004472f)), f, all(0.240164153f));
    p = mad(mad(p, f, all(0.693151363f)), f, all(1));
    EACH_BLOCK result.block[n] = _mm256_castsi256_ps(
        _mm256_add_epi32(_mm256_castps_si256(p.block[n]),
                         _mm256_slli_epi32(_mm256_cvttps_epi32(whole.block[n]), 23)));
    return result;
}

INLINE struct vector constant(const float c[4])
{
    return (struct vector){all(c[0]), all(c[1]), all(c[2]), all(c[3])};
}

INLINE struct wide dot3(struct vector a, struct vector b)
{
    return mad(a.z, b.z, mad(a.y, b.y, mul(a.x, b.x)));
}

/* dp4, where the point's w is 1. */
INLINE struct wide dot_point(struct vector point, struct vector row)
{
    return mad(point.z, row.z, mad(point.y, row.y, mad(point.x, row.x, row.w)));
}

INLINE struct vector scaled(struct vector a, struct wide s)
{
    return (struct vector){mul(a.x, s), mul(a.y, s), mul(a.z, s), mul(a.w, s)};
}

INLINE struct vector add_scaled(struct vector sum, struct vector a, struct wide s)
{
    return (struct vector){mad(a.x, s, sum.x), mad(a.y, s, sum.y), mad(a.z, s, sum.z),
                           mad(a.w, s, sum.w)};
}

INLINE struct vector difference(struct vector a, struct vector b)
{
    return (struct vector){sub(a.x, b.x), sub(a.y, b.y), sub(a.z, b.z), a.w};
}

INLINE struct vector normalised(struct vector a)
{
    return scaled(a, rsq(dot3(a, a)));
}

INLINE void transpose(__m256 *a, __m256 *b, __m256 *c, __m256 *d)
{
    __m256 ab_low = _mm256_unpacklo_ps(*a, *b), ab_high = _mm256_unpackhi_ps(*a, *b);
    __m256 cd_low = _mm256_unpacklo_ps(*c, *d), cd_high = _mm256_unpackhi_ps(*c, *d);

    *a = _mm256_shuffle_ps(ab_low, cd_low, 0x44);
    *b = _mm256_shuffle_ps(ab_low, cd_low, 0xee);
    *c = _mm256_shuffle_ps(ab_high, cd_high, 0x44);
    *d = _mm256_shuffle_ps(ab_high, cd_high, 0xee);
}

/* Four floats for each vertex, at places[vertex] + skip. */
INLINE struct vector gather(const float *const places[TURN], size_t skip)
{
    struct vector v;

    EACH_BLOCK
    {
        const float *const *at = places + 8 * n;
        v.x.block[n] = _mm256_loadu2_m128(at[4] + skip, at[0] + skip);
        v.y.block[n] = _mm256_loadu2_m128(at[5] + skip, at[1] + skip);
        v.z.block[n] = _mm256_loadu2_m128(at[6] + skip, at[2] + skip);
        v.w.block[n] = _mm256_loadu2_m128(at[7] + skip, at[3] + skip);
        transpose(&v.x.block[n], &v.y.block[n], &v.z.block[n], &v.w.block[n]);
    }
    return v;
}

INLINE void scatter(float *first, size_t stride, struct vector v)
{
    EACH_BLOCK
    {
        float *at = first + 8 * n * stride;
        transpose(&v.x.block[n], &v.y.block[n], &v.z.block[n], &v.w.block[n]);
        _mm256_storeu2_m128(at + 4 * stride, at, v.x.block[n]);
        _mm256_storeu2_m128(at + 5 * stride, at + stride, v.y.block[n]);
        _mm256_storeu2_m128(at + 6 * stride, at + 2 * stride, v.z.block[n]);
        _mm256_storeu2_m128(at + 7 * stride, at + 3 * stride, v.w.block[n]);
    }
}

#endif
