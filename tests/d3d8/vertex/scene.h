/* A device's state and some vertices, and the fixed-function pipeline run over them. */
#ifndef TESTS_VERTEX_SCENE_H
#define TESTS_VERTEX_SCENE_H

#include "vertex/fixed/fixed.h"

/* From the SDK's d3d8types.h, apart from the product's own copy. */
enum {
    FOGENABLE = 28,
    SPECULARENABLE = 29,
    FOGTABLEMODE = 35,
    FOGSTART,
    FOGEND,
    FOGDENSITY,
    RANGEFOGENABLE = 48,
    LIGHTING = 137,
    AMBIENT = 139,
    FOGVERTEXMODE,
    COLORVERTEX,
    LOCALVIEWER,
    NORMALIZENORMALS,
    DIFFUSEMATERIALSOURCE = 145,
    SPECULARMATERIALSOURCE,
    AMBIENTMATERIALSOURCE,
    EMISSIVEMATERIALSOURCE,
    VERTEXBLEND = 151,
    POINTSIZE = 154,
    POINTSIZE_MIN,
    POINTSCALEENABLE = 157,
    POINTSCALE_A,
    POINTSCALE_B,
    POINTSCALE_C,
    POINTSIZE_MAX = 166,
    INDEXEDVERTEXBLENDENABLE,
    TWEENFACTOR = 170,
    RENDER_STATE_COUNT,
};

enum { TEXCOORDINDEX = 11, TEXTURETRANSFORMFLAGS = 24, PROJECTED = 256 };
enum { VIEW = 2, PROJECTION, TEXTURE0 = 16, WORLD = 256 };
enum { POINT = 1, SPOT, DIRECTIONAL };
enum { TWEENING = 255, NO_WEIGHTS };

enum {
    SCENE_LIGHTS = FIXED_MAX_LIGHTS + 8,
    SCENE_VERTICES = 19,
    ALL_OUTPUTS = (1 << VS_OUTPUT_NAMED_COUNT) - 1,
};

struct scene {
    uint32_t render[RENDER_STATE_COUNT];
    uint32_t stages[8][32];
    float transforms[512][16];
    struct fixed_material material;
    struct fixed_light lights[SCENE_LIGHTS];
    const struct fixed_light *enabled[SCENE_LIGHTS];
    struct fixed_state state;

    /* Each input has 16 bytes of a vertex, whatever its type. */
    struct vs_layout inputs;
    union vs_vector vertices[SCENE_VERTICES][FIXED_INPUT_COUNT];
    uint32_t wanted;
    enum fixed_mode mode;
};

struct shaded {
    struct fixed_key key;
    union vs_vector outputs[SCENE_VERTICES][VS_OUTPUT_NAMED_COUNT];
};

/* A new device's state, and vertices that have only a position. */
void scene_init(struct scene *scene);

void scene_add_input(struct scene *scene, enum fixed_input input, enum vs_input_type type);

/* Gives every vertex the same FLOAT3. */
void scene_set_input(struct scene *scene, enum fixed_input input, float x, float y, float z);

void scene_set_float(struct scene *scene, uint32_t render_state, float value);
struct fixed_light *scene_add_light(struct scene *scene, uint32_t type);

/* Anything that a game might rightly set, with matrices far from singular. */
void scene_randomize(struct scene *scene, uint64_t *seed, uint32_t most_lights);
void randomize_matrix(float matrix[16], uint64_t *seed);
void randomize_light(struct fixed_light *light, uint64_t *seed);
float random_between(uint64_t *seed, float low, float high);

void scene_key(const struct scene *scene, struct fixed_key *key);

/* Runs every executor, and asserts that all give the same bits and that the program breaks no rule
 * of its profile. With `constants` NULL, loads them afresh. */
void scene_shade(const struct scene *scene, struct fixed_constants *constants,
                 struct shaded *shaded);

#endif
