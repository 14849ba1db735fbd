/* What the key, the program and the loader agree on. A constant has one place under every key, so
 * that a change of key reloads nothing but the lights. Matrices are stored by columns. */
#ifndef D3D8SW_FIXED_REGISTERS_H
#define D3D8SW_FIXED_REGISTERS_H

#include "fixed.h"
#include "numbers.h"

/* The registers of one world matrix. */
enum { MATRIX_POSITION = 0, MATRIX_NORMAL = 4, MATRIX_SIZE = 7 };

/* The registers of one light, in camera space. A colour is already multiplied by the material's,
 * unless that comes from the vertex. */
enum {
    LIGHT_PLACE,       /* position and range squared; or the way to a directional light */
    LIGHT_AXIS,        /* against a spot light's direction; or a directional light's halfway */
    LIGHT_ATTENUATION, /* constant, linear, square */
    LIGHT_CONE,        /* cosine at the edge, 1 / (cosine at the core - that), falloff */
    LIGHT_DIFFUSE,
    LIGHT_SPECULAR,
    LIGHT_AMBIENT,
    LIGHT_SIZE,
};

enum {
    /* No def gives the literals, since one would slow every read through a0. */
    C_LITERALS,        /* 0, 1, 0.5, -1 */
    C_INDEXING,        /* MATRIX_SIZE, the last index */
    C_TWEEN,           /* 1 - factor, factor */
    C_FOG,             /* end, 1 / (end - start), density * -log2(e), density squared * -log2(e) */
    C_POINT_SIZE,      /* size, least, most, the viewport's height */
    C_POINT_SCALE,     /* A, B, C */
    C_BASE_COLOR,      /* all of oD0 that is the same for every vertex */
    C_AMBIENT,         /* the ambient light that is the same for every vertex */
    C_SPECULAR,        /* the material's power, and in w its specular alpha */
    C_COMBINED = 12,   /* world × view × projection */
    C_PROJECTION = 16, /* after blending */
    C_TEXTURE_MATRICES = 20,
    C_MATRICES = 64,
    C_LIGHTS = C_MATRICES + FIXED_MAX_MATRICES * MATRIX_SIZE, /* by enum fixed_light_kind */
};

/* Rounding adds at most half. */
enum { MOST_LIGHT_SLOTS = FIXED_MAX_LIGHTS * 3 / 2 };
_Static_assert(C_LIGHTS + MOST_LIGHT_SLOTS * LIGHT_SIZE <= FIXED_CONSTANT_COUNT, "lights must fit");

/* The profile has no v16, and a program that tweens reads no weights. */
static inline uint32_t program_register(uint32_t input)
{
    return input == FIXED_INPUT_NORMAL2 ? FIXED_INPUT_WEIGHTS : input;
}

static inline bool key_reads(const struct fixed_key *key, uint32_t input)
{
    return key->inputs >> input & 1;
}

static inline bool key_writes(const struct fixed_key *key, uint32_t output)
{
    return key->outputs >> output & 1;
}

static inline bool key_blends(const struct fixed_key *key)
{
    return key->weights || (key->features & FIXED_INDEXED);
}

/* FIXED_LIGHT_KINDS for an unknown type. */
static inline enum fixed_light_kind light_kind(const struct fixed_light *light)
{
    return light->type == LIGHT_DIRECTIONAL ? FIXED_DIRECTIONAL
           : light->type == LIGHT_POINT     ? FIXED_POINT
           : light->type == LIGHT_SPOT      ? FIXED_SPOT
                                            : FIXED_LIGHT_KINDS;
}

static inline uint32_t lights_in_use(const struct fixed_state *state)
{
    return state->light_count < FIXED_MAX_LIGHTS ? state->light_count : FIXED_MAX_LIGHTS;
}

#endif
