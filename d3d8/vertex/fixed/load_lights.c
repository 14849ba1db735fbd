#include "load_lights.h"

#include "matrix.h"
#include "registers.h"

#include <string.h>

/* Deals out the key's places for lights, kind by kind. */
struct slots {
    uint32_t next[FIXED_LIGHT_KINDS], end[FIXED_LIGHT_KINDS];
};

static struct slots slots_of(const struct fixed_key *key)
{
    uint32_t start = C_LIGHTS;
    struct slots slots;

    for (int kind = 0; kind < FIXED_LIGHT_KINDS; kind++) {
        slots.next[kind] = start;
        slots.end[kind] = start += key->lights[kind] * LIGHT_SIZE;
    }
    return slots;
}

/* The number of its first register, or 0 when the kind has no more. */
static uint32_t take_slot(struct slots *slots, enum fixed_light_kind kind)
{
    if (kind == FIXED_LIGHT_KINDS || slots->next[kind] == slots->end[kind])
        return 0;
    slots->next[kind] += LIGHT_SIZE;
    return slots->next[kind] - LIGHT_SIZE;
}

/* ---- Places ---- */

static __m128 load3(const float *v)
{
    return _mm_setr_ps(v[0], v[1], v[2], 0);
}

/* Zero stays zero. */
static __m128 normalized(__m128 v)
{
    const __m128 squared = dot3(v, v);
    return _mm_and_ps(_mm_div_ps(v, _mm_sqrt_ps(squared)), _mm_cmpgt_ps(squared, _mm_setzero_ps()));
}

/* cos(theta / 2) and cos(phi / 2), by Taylor's series: the C library's would use the caller's x87.
 * An angle past a full turn counts as one. */
static __m128d half_angle_cosines(const struct fixed_light *light)
{
    const __m128d one = _mm_set1_pd(1), pi = _mm_set1_pd(3.14159265358979323846);
    const __m128d half = _mm_mul_pd(_mm_setr_pd(light->theta, light->phi), _mm_set1_pd(0.5));
    const __m128d squared = _mm_min_pd(_mm_mul_pd(half, half), _mm_mul_pd(pi, pi));
    static const double ratios[] = {1.0 / 380, 1.0 / 306, 1.0 / 240, 1.0 / 182, 1.0 / 132,
                                    1.0 / 90,  1.0 / 56,  1.0 / 30,  1.0 / 12,  1.0 / 2};
    __m128d sum = one;

    for (size_t i = 0; i < sizeof ratios / sizeof *ratios; i++)
        sum = _mm_sub_pd(one, _mm_mul_pd(sum, _mm_mul_pd(squared, _mm_set1_pd(ratios[i]))));
    return sum;
}

/* A core as wide as the cone, or wider, has a hard edge. */
static void load_cone(union vs_vector *to, const struct fixed_light *light)
{
    double cosines[2];

    _mm_storeu_pd(cosines, half_angle_cosines(light));
    const double core = cosines[0], edge = cosines[1] < core ? cosines[1] : core;
    const float scale = core - edge > 1e-30 ? (float)(1 / (core - edge)) : 1e30f;
    _mm_storeu_ps(to->f, _mm_setr_ps((float)edge, scale, light->falloff, 0));
}

static void load_place(union vs_vector *to, const struct fixed_light *light,
                       const struct matrix *view)
{
    if (light->type != LIGHT_POINT) {
        const __m128 back = _mm_sub_ps(_mm_setzero_ps(),
                                       normalized(direction_times(load3(light->direction), view)));
        if (light->type == LIGHT_DIRECTIONAL) {
            _mm_storeu_ps(to[LIGHT_PLACE].f, back);
            _mm_storeu_ps(to[LIGHT_AXIS].f, normalized(_mm_add_ps(back, _mm_setr_ps(0, 0, -1, 0))));
            return;
        }
        _mm_storeu_ps(to[LIGHT_AXIS].f, back);
        load_cone(&to[LIGHT_CONE], light);
    }
    _mm_storeu_ps(to[LIGHT_PLACE].f,
                  _mm_add_ps(direction_times(load3(light->position), view), view->rows[3]));
    to[LIGHT_PLACE].f[3] = light->range < 0 ? -1 : light->range * light->range;
    _mm_storeu_ps(to[LIGHT_ATTENUATION].f, load3(light->attenuation));
}

void load_light_places(union vs_vector *registers, const struct fixed_key *key,
                       const struct fixed_state *state)
{
    /* Ordinary values, so that no spare light makes a NaN and sends the kernel the slow way. */
    static const union vs_vector spare[LIGHT_DIFFUSE] = {
        [LIGHT_PLACE] = {{0.48f, 0.6f, -0.64f, -1}},
        [LIGHT_AXIS] = {{0.48f, 0.6f, -0.64f, 0}},
        [LIGHT_ATTENUATION] = {{1, 0, 0, 0}},
        [LIGHT_CONE] = {{2, 1, 1, 0}},
    };
    const struct matrix view = matrix_load(state->transforms[TS_VIEW]);
    struct slots slots = slots_of(key);
    uint32_t slot;

    for (uint32_t i = 0; i < lights_in_use(state); i++)
        if ((slot = take_slot(&slots, light_kind(state->lights[i]))))
            load_place(&registers[slot], state->lights[i], &view);
    for (enum fixed_light_kind kind = 0; kind < FIXED_LIGHT_KINDS; kind++)
        while ((slot = take_slot(&slots, kind)))
            memcpy(&registers[slot], spare, sizeof spare);
}

/* ---- Colours ---- */

static __m128 unpack_color(uint32_t argb)
{
    const __m128i bytes =
        _mm_setr_epi32((int)(argb >> 16 & 0xff), (int)(argb >> 8 & 0xff), (int)(argb & 0xff), 0);
    return _mm_div_ps(_mm_cvtepi32_ps(bytes), _mm_set1_ps(255));
}

/* The material's colour, or `otherwise` where the program takes the vertex's. */
static __m128 material_color(const struct fixed_key *key, enum fixed_color which,
                             const float *color, float otherwise)
{
    return key->sources[which] ? _mm_set1_ps(otherwise) : _mm_loadu_ps(color);
}

void load_light_colors(union vs_vector *registers, const struct fixed_key *key,
                       const struct fixed_state *state)
{
    const struct fixed_material *material = state->material;
    const __m128 diffuse = material_color(key, FIXED_DIFFUSE, material->diffuse, 1);
    const __m128 specular = material_color(key, FIXED_SPECULAR, material->specular, 1);
    const __m128 ambient = material_color(key, FIXED_AMBIENT, material->ambient, 1);
    __m128 base = material_color(key, FIXED_EMISSIVE, material->emissive, 0);
    __m128 everywhere = unpack_color(state->render_states[RS_AMBIENT]);
    struct slots slots = slots_of(key);
    uint32_t slot;

    for (uint32_t i = 0; i < lights_in_use(state); i++) {
        const struct fixed_light *light = state->lights[i];

        if (light->type == LIGHT_DIRECTIONAL)
            everywhere = _mm_add_ps(everywhere, _mm_loadu_ps(light->ambient));
        if (!(slot = take_slot(&slots, light_kind(light))))
            continue;
        _mm_storeu_ps(registers[slot + LIGHT_DIFFUSE].f,
                      _mm_mul_ps(_mm_loadu_ps(light->diffuse), diffuse));
        _mm_storeu_ps(registers[slot + LIGHT_SPECULAR].f,
                      _mm_mul_ps(_mm_loadu_ps(light->specular), specular));
        _mm_storeu_ps(registers[slot + LIGHT_AMBIENT].f,
                      _mm_mul_ps(_mm_loadu_ps(light->ambient), ambient));
    }
    for (enum fixed_light_kind kind = 0; kind < FIXED_LIGHT_KINDS; kind++)
        while ((slot = take_slot(&slots, kind)))
            memset(&registers[slot + LIGHT_DIFFUSE], 0,
                   (LIGHT_SIZE - LIGHT_DIFFUSE) * sizeof *registers);

    if (!key->sources[FIXED_AMBIENT])
        base = _mm_add_ps(base, _mm_mul_ps(everywhere, ambient));
    _mm_storeu_ps(registers[C_BASE_COLOR].f, base);
    memcpy(&registers[C_BASE_COLOR].f[3], &material->diffuse[3], sizeof(float));
    _mm_storeu_ps(registers[C_AMBIENT].f, everywhere);
    _mm_storeu_ps(registers[C_SPECULAR].f,
                  _mm_setr_ps(material->power, 0, 0, material->specular[3]));
}
