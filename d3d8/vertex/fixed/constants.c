/* State to constants, redoing only what is both stale and needed. */
#include "common/float_mode.h"
#include "load_lights.h"
#include "matrix.h"
#include "registers.h"

#include <string.h>

/* The bits of fixed_constants.fresh. */
enum {
    FRESH_TEXTURES = (1 << FIXED_STAGES) - 1, /* one for each */
    FRESH_COMBINED = 1 << 8,
    FRESH_PROJECTION = 1 << 9,
    FRESH_LIGHT_PLACES = 1 << 10,
    FRESH_LIGHT_COLORS = 1 << 11,
    FRESH_SCALARS = 1 << 12,
    FRESH_LITERALS = 1 << 13,
};

/* ---- Invalidating ---- */

void fixed_constants_invalidate(struct fixed_constants *constants, uint32_t changes)
{
    /* By the bit of enum fixed_change. */
    static const uint32_t invalidates[] = {
        FRESH_COMBINED,
        FRESH_COMBINED | FRESH_LIGHT_PLACES,
        FRESH_COMBINED | FRESH_PROJECTION,
        FRESH_TEXTURES,
        FRESH_LIGHT_PLACES | FRESH_LIGHT_COLORS,
        FRESH_LIGHT_COLORS,
        FRESH_LIGHT_COLORS | FRESH_SCALARS,
    };

    for (uint32_t left = changes & FIXED_CHANGED_ALL; left; left &= left - 1)
        constants->fresh &= ~invalidates[__builtin_ctz(left)];
    if (changes & (FIXED_CHANGED_WORLDS | FIXED_CHANGED_VIEW)) {
        memset(constants->fresh_positions, 0, sizeof constants->fresh_positions);
        memset(constants->fresh_normals, 0, sizeof constants->fresh_normals);
    }
}

void fixed_constants_invalidate_transform(struct fixed_constants *constants, uint32_t d3dts)
{
    const uint32_t world = d3dts - TS_WORLD, stage = d3dts - TS_TEXTURE0;

    if (world < FIXED_MAX_MATRICES) {
        constants->fresh_positions[world / 32] &= ~(1u << world % 32);
        constants->fresh_normals[world / 32] &= ~(1u << world % 32);
        if (world == 0)
            constants->fresh &= ~(uint32_t)FRESH_COMBINED;
    } else if (stage < FIXED_STAGES) {
        constants->fresh &= ~(1u << stage);
    } else if (d3dts == TS_VIEW) {
        fixed_constants_invalidate(constants, FIXED_CHANGED_VIEW);
    } else if (d3dts == TS_PROJECTION) {
        fixed_constants_invalidate(constants, FIXED_CHANGED_PROJECTION);
    }
}

/* ---- Matrices ---- */

static __m128 cross(__m128 a, __m128 b)
{
    enum { YZXW = _MM_SHUFFLE(3, 0, 2, 1) };
    const __m128 turned = _mm_sub_ps(_mm_mul_ps(a, _mm_shuffle_ps(b, b, YZXW)),
                                     _mm_mul_ps(b, _mm_shuffle_ps(a, a, YZXW)));
    return _mm_shuffle_ps(turned, turned, YZXW);
}

/* Windows inverts all four rows, and turns normals by a singular matrix as it is. */
static __attribute__((noinline)) void load_any_normal_matrix(union vs_vector *to,
                                                             const struct matrix *m)
{
    float narrow[16];
    double wide[16], inverse[16];

    memcpy(narrow, m, sizeof narrow);
    for (int i = 0; i < 16; i++)
        wide[i] = narrow[i];
    if (!matrix_invert(wide, inverse)) {
        matrix_store_columns(*m, to, 3);
        return;
    }
    for (int i = 0; i < 12; i++)
        to[i / 4].f[i % 4] = (float)inverse[i];
}

/* The transposed inverse. That of an affine matrix is three cross products. */
static inline void load_normal_matrix(union vs_vector *to, const struct matrix *m)
{
    const __m128 *rows = m->rows;
    const __m128 last_column =
        _mm_movehl_ps(_mm_unpackhi_ps(rows[2], rows[3]), _mm_unpackhi_ps(rows[0], rows[1]));
    const __m128 first = cross(rows[1], rows[2]), determinant = dot3(rows[0], first);
    const __m128 size = _mm_andnot_ps(_mm_set1_ps(-0.0f), determinant);
    const __m128 ordinary =
        _mm_and_ps(_mm_cmpgt_ps(size, _mm_set1_ps(1e-30f)), _mm_cmplt_ps(size, _mm_set1_ps(1e30f)));
    const __m128 affine = _mm_cmpeq_ps(last_column, _mm_setr_ps(0, 0, 0, 1));

    if (_mm_movemask_ps(_mm_and_ps(ordinary, affine)) != 0xf) {
        load_any_normal_matrix(to, m);
        return;
    }
    const __m128 scale = _mm_div_ps(_mm_set1_ps(1), determinant);
    const struct matrix result = {{_mm_mul_ps(first, scale),
                                   _mm_mul_ps(cross(rows[2], rows[0]), scale),
                                   _mm_mul_ps(cross(rows[0], rows[1]), scale), _mm_setzero_ps()}};
    matrix_store_columns(result, to, 3);
}

static inline void load_world(union vs_vector *registers, const struct fixed_state *state,
                              uint32_t n, bool position, bool normal, bool combined)
{
    const struct matrix world = matrix_load(state->transforms[TS_WORLD + n]);
    const struct matrix view = matrix_load(state->transforms[TS_VIEW]);
    const struct matrix to_camera = matrix_times(&world, &view);
    union vs_vector *to = &registers[C_MATRICES + n * MATRIX_SIZE];

    if (normal)
        load_normal_matrix(to + MATRIX_NORMAL, &to_camera);
    if (position)
        matrix_store_columns(to_camera, to + MATRIX_POSITION, 4);
    if (combined) {
        const struct matrix projection = matrix_load(state->transforms[TS_PROJECTION]);
        matrix_store_columns(matrix_times(&to_camera, &projection), &registers[C_COMBINED], 4);
    }
}

static void load_worlds(struct fixed_constants *constants, const struct fixed_key *key,
                        const struct fixed_state *state, bool combined)
{
    const bool indexed = key->features & FIXED_INDEXED;
    const uint32_t used = indexed ? UINT32_MAX : (2u << key->weights) - 1;
    const uint32_t for_positions =
        key_blends(key) || (key->features & FIXED_EYE_POSITION) ? used : 0;
    const uint32_t for_normals = key_reads(key, FIXED_INPUT_NORMAL) ? used : 0;

    for (uint32_t word = 0; word < (indexed ? FIXED_MAX_MATRICES / 32 : 1); word++) {
        const uint32_t positions = for_positions & ~constants->fresh_positions[word];
        const uint32_t normals = for_normals & ~constants->fresh_normals[word];

        /* A key that needs the combined matrix uses the first world matrix alone. */
        for (uint32_t left = positions | normals | combined; left; left &= left - 1) {
            const uint32_t bit = (uint32_t)__builtin_ctz(left);
            load_world(constants->registers, state, word * 32 + bit, positions >> bit & 1,
                       normals >> bit & 1, combined);
        }
        constants->fresh_positions[word] |= positions;
        constants->fresh_normals[word] |= normals;
    }
}

/* ---- The rest ---- */

static void load_scalars(union vs_vector *registers, const struct fixed_state *state)
{
    const float minus_log2_e = -1.44269504f;
    const uint32_t *render = state->render_states;
    const union vs_vector values = {.bits = {render[RS_FOGSTART], render[RS_FOGEND],
                                             render[RS_FOGDENSITY], render[RS_TWEENFACTOR]}};
    const float start = values.f[0], end = values.f[1], density = values.f[2], tween = values.f[3];

    _mm_storeu_ps(registers[C_TWEEN].f, _mm_setr_ps(1 - tween, tween, 0, 0));
    /* On Windows, vertex fog that ends where it starts hides everything. */
    _mm_storeu_ps(registers[C_FOG].f,
                  _mm_setr_ps(end, start == end ? 0 : 1 / (end - start), density * minus_log2_e,
                              density * density * minus_log2_e));
    registers[C_POINT_SIZE] = (union vs_vector){
        .bits = {render[RS_POINTSIZE], render[RS_POINTSIZE_MIN], render[RS_POINTSIZE_MAX]}};
    /* Signed, since 32-bit code converts an unsigned number on the x87. */
    registers[C_POINT_SIZE].f[3] = (float)(int32_t)(state->viewport_height & INT32_MAX);
    memcpy(&registers[C_POINT_SCALE], &render[RS_POINTSCALE_A], 3 * sizeof *render);
}

static __attribute__((noinline)) void load_rest(union vs_vector *registers,
                                                const struct fixed_key *key,
                                                const struct fixed_state *state, uint32_t stale)
{
    if (stale & FRESH_LITERALS) {
        _mm_storeu_ps(registers[C_LITERALS].f, _mm_setr_ps(0, 1, 0.5f, -1));
        _mm_storeu_ps(registers[C_INDEXING].f,
                      _mm_setr_ps(MATRIX_SIZE, FIXED_MAX_MATRICES - 1, 0, 0));
    }
    if (stale & FRESH_PROJECTION)
        matrix_store_columns(matrix_load(state->transforms[TS_PROJECTION]),
                             &registers[C_PROJECTION], 4);
    for (uint32_t left = stale & FRESH_TEXTURES; left; left &= left - 1) {
        const int n = __builtin_ctz(left);
        matrix_store_columns(matrix_load(state->transforms[TS_TEXTURE0 + n]),
                             &registers[C_TEXTURE_MATRICES + 4 * n], 4);
    }
    if (stale & FRESH_LIGHT_PLACES)
        load_light_places(registers, key, state);
    if (stale & FRESH_LIGHT_COLORS)
        load_light_colors(registers, key, state);
    if (stale & FRESH_SCALARS)
        load_scalars(registers, state);
}

/* Lights lie where the key's counts put them, and are multiplied as its sources say. */
static void follow_key(struct fixed_constants *constants, const struct fixed_key *key)
{
    if (memcmp(constants->lights, key->lights, sizeof key->lights) != 0) {
        memcpy(constants->lights, key->lights, sizeof key->lights);
        constants->fresh &= ~(uint32_t)(FRESH_LIGHT_PLACES | FRESH_LIGHT_COLORS);
    }
    if (memcmp(constants->sources, key->sources, sizeof key->sources) != 0) {
        memcpy(constants->sources, key->sources, sizeof key->sources);
        constants->fresh &= ~(uint32_t)FRESH_LIGHT_COLORS;
    }
}

static __attribute__((noinline)) void load(struct fixed_constants *constants,
                                           const struct fixed_key *key,
                                           const struct fixed_state *state)
{
    uint32_t needed =
        FRESH_LITERALS | key->transformed | (key_blends(key) ? FRESH_PROJECTION : FRESH_COMBINED);

    if (key->features & FIXED_LIGHTING) {
        follow_key(constants, key);
        needed |= FRESH_LIGHT_PLACES | FRESH_LIGHT_COLORS;
    }
    if (key->fog || key_writes(key, VS_OUTPUT_POINT_SIZE) ||
        key_reads(key, FIXED_INPUT_POSITION2) || key_reads(key, FIXED_INPUT_NORMAL2))
        needed |= FRESH_SCALARS;

    const uint32_t stale = needed & ~constants->fresh;
    constants->fresh |= needed;
    load_worlds(constants, key, state, stale & FRESH_COMBINED);
    if (stale & ~(uint32_t)FRESH_COMBINED)
        load_rest(constants->registers, key, state, stale);
}

void fixed_constants_load(struct fixed_constants *constants, const struct fixed_key *key,
                          const struct fixed_state *state)
{
    const uint32_t mode = float_mode_enter(FLOAT_MODE_IEEE);

    load(constants, key, state);
    float_mode_leave(mode);
}
