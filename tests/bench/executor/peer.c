#include "peer.h"

#include "peer_maths.h"

#include <string.h>

/* Places in a shaded vertex, in floats. The texture coordinates come last. */
enum { DIFFUSE = 4, SPECULAR = 8, PLAIN_STRIDE = 10, SHINY_STRIDE = 14 };

typedef const float (*restrict constants_pointer)[4];

/* With so little to compute, two whole vertices in a register beat transposing eight. */
static void transform(const void *vertices, uint32_t count, constants_pointer c,
                      float *restrict output)
{
    const struct workload_vertex *restrict in = vertices;
    __m256 x = _mm256_broadcast_ps((const __m128 *)c[0]),
           y = _mm256_broadcast_ps((const __m128 *)c[1]);
    __m256 z = _mm256_broadcast_ps((const __m128 *)c[2]),
           w = _mm256_broadcast_ps((const __m128 *)c[3]);
    __m128 colour = _mm_loadu_ps(c[WORKLOAD_AMBIENT]);

    transpose(&x, &y, &z, &w);
    for (size_t next = 0; next < count; next += 2) {
        size_t i = next + 2 > count ? count - 2 : next;
        float *out = output + i * PLAIN_STRIDE;
        __m256 p = _mm256_loadu2_m128(in[i + 1].position, in[i].position);
        __m256 sum = _mm256_fmadd_ps(_mm256_permute_ps(p, 0x00), x, w);

        sum = _mm256_fmadd_ps(_mm256_permute_ps(p, 0x55), y, sum);
        sum = _mm256_fmadd_ps(_mm256_permute_ps(p, 0xaa), z, sum);
        _mm256_storeu2_m128(out + PLAIN_STRIDE, out, sum);
        for (size_t k = 0; k < 2; k++) {
            _mm_storeu_ps(out + k * PLAIN_STRIDE + DIFFUSE, colour);
            memcpy(out + (k + 1) * PLAIN_STRIDE - 2, in[i + k].uv, sizeof(in->uv));
        }
    }
}

struct surface {
    struct vector position, normal;
};

INLINE struct vector fetch(const void *first, size_t stride, size_t offset)
{
    const float *places[TURN];

    UNROLLED
    for (size_t i = 0; i < TURN; i++)
        places[i] = (const float *)((const char *)first + i * stride + offset);
    return gather(places, 0);
}

#define FETCH(in, field)                                                                           \
    fetch(in, sizeof(*(in)), (size_t)((const char *)(in)->field - (const char *)(in)))

INLINE void finish(const float *uv, size_t in_stride, struct vector position, constants_pointer c,
                   float *out, size_t stride)
{
    UNROLLED
    for (size_t i = 0; i < TURN; i++)
        memcpy(out + (i + 1) * stride - 2, (const char *)uv + i * in_stride, 2 * sizeof(float));
    scatter(
        out, stride,
        (struct vector){dot_point(position, constant(c[0])), dot_point(position, constant(c[1])),
                        dot_point(position, constant(c[2])), dot_point(position, constant(c[3]))});
}

INLINE void blend_row(struct surface rest, const float *const bones[TURN], size_t row,
                      struct wide weight, bool first, bool shared, struct wide *position,
                      struct wide *normal)
{
    struct vector m = shared ? constant(bones[0] + 4 * row) : gather(bones, 4 * row);
    struct wide moved = dot_point(rest.position, m), turned = dot3(rest.normal, m);

    *position = first ? mul(moved, weight) : mad(moved, weight, *position);
    *normal = first ? mul(turned, weight) : mad(turned, weight, *normal);
}

INLINE struct surface skinned(const struct workload_skinned_vertex *in, constants_pointer c,
                              bool shared)
{
    struct surface rest = {FETCH(in, position), FETCH(in, normal)}, out = rest;
    struct vector w = FETCH(in, weights);
    const struct wide weights[4] = {w.x, w.y, w.z, w.w};

    UNROLLED
    for (int bone = 0; bone < 4; bone++) {
        const float *rows[TURN];

        UNROLLED
        for (size_t i = 0; i < TURN; i++)
            rows[i] = c[WORKLOAD_BONES + 3 * (size_t)in[i].bones[bone]];
        blend_row(rest, rows, 0, weights[bone], !bone, shared, &out.position.x, &out.normal.x);
        blend_row(rest, rows, 1, weights[bone], !bone, shared, &out.position.y, &out.normal.y);
        blend_row(rest, rows, 2, weights[bone], !bone, shared, &out.position.z, &out.normal.z);
    }
    out.normal = normalised(out.normal);
    return out;
}

INLINE bool share_bones(const struct workload_skinned_vertex *in)
{
    uint32_t first, other, differences = 0;

    memcpy(&first, in->bones, sizeof(first));
    UNROLLED
    for (size_t i = 1; i < TURN; i++) {
        memcpy(&other, in[i].bones, sizeof(other));
        differences |= first ^ other;
    }
    return PEER_SHARES && !differences;
}

/* Each stage runs over all the lights, so that their chains overlap. */
INLINE void shine(struct surface surface, constants_pointer c, size_t lights, float *out)
{
    struct vector eye = normalised(difference(constant(c[WORKLOAD_EYE]), surface.position));
    struct wide facing[4], glint[4], fade[4];

    UNROLLED
    for (size_t i = 0; i < lights; i++) {
        struct vector to = difference(constant(c[WORKLOAD_LIGHTS + 4 * i]), surface.position);
        struct vector k = constant(c[WORKLOAD_LIGHTS + 4 * i + 1]);
        struct wide square = dot3(to, to), inverse = rsq(square);
        struct vector half = add_scaled(eye, to, inverse);

        fade[i] = divide(all(1), mad(square, k.z, mad(mul(square, inverse), k.y, k.x)));
        facing[i] = dot3(surface.normal, scaled(to, inverse));
        glint[i] = dot3(surface.normal, normalised(half));
    }
    UNROLLED
    for (size_t i = 0; i < lights; i++)
        glint[i] =
            where_both_positive(facing[i], glint[i], power(glint[i], all(c[WORKLOAD_NUMBERS][3])));

    struct vector diffuse = constant(c[WORKLOAD_AMBIENT]);
    struct vector specular = scaled(constant(c[WORKLOAD_LIGHTS + 3]), mul(glint[0], fade[0]));
    UNROLLED
    for (size_t i = 0; i < lights; i++) {
        const float(*light)[4] = &c[WORKLOAD_LIGHTS + 4 * i];
        diffuse = add_scaled(diffuse, constant(light[2]), mul(larger(facing[i], all(0)), fade[i]));
        if (i > 0)
            specular = add_scaled(specular, constant(light[3]), mul(glint[i], fade[i]));
    }
    scatter(out + DIFFUSE, SHINY_STRIDE, diffuse);
    scatter(out + SPECULAR, SHINY_STRIDE, specular);
}

/* The last turn overlaps the one before. */
INLINE size_t turn_start(size_t next, uint32_t count)
{
    return next + TURN > count ? count - TURN : next;
}

static void light(const void *vertices, uint32_t count, constants_pointer c, float *restrict output)
{
    for (size_t next = 0; next < count; next += TURN) {
        const struct workload_vertex *in =
            (const struct workload_vertex *)vertices + turn_start(next, count);
        float *out = output + turn_start(next, count) * SHINY_STRIDE;
        struct surface surface = {FETCH(in, position), FETCH(in, normal)};

        finish(in->uv, sizeof(*in), surface.position, c, out, SHINY_STRIDE);
        shine(surface, c, 1, out);
    }
}

INLINE void skin_with(const struct workload_skinned_vertex *vertices, uint32_t count,
                      constants_pointer c, float *restrict output, bool lights)
{
    size_t stride = lights ? SHINY_STRIDE : PLAIN_STRIDE;

    for (size_t next = 0; next < count; next += TURN) {
        const struct workload_skinned_vertex *in = vertices + turn_start(next, count);
        float *out = output + turn_start(next, count) * stride;
        struct surface surface = share_bones(in) ? skinned(in, c, true) : skinned(in, c, false);
        struct wide sun = dot3(surface.normal, constant(c[WORKLOAD_SUN]));

        finish(in->uv, sizeof(*in), surface.position, c, out, stride);
        if (lights)
            shine(surface, c, 4, out);
        else
            scatter(out + DIFFUSE, stride,
                    scaled(constant(c[WORKLOAD_LIGHTS + 2]), larger(sun, all(0))));
    }
}

static void skin(const void *vertices, uint32_t count, constants_pointer c, float *restrict output)
{
    skin_with(vertices, count, c, output, false);
}

static void skin_lights(const void *vertices, uint32_t count, constants_pointer c,
                        float *restrict output)
{
    skin_with(vertices, count, c, output, true);
}

peer_shader *const PEER_SHADERS[WORKLOAD_COUNT] = {transform, light, skin, skin_lights};
