/* Direct3D 8's fixed-function vertex pipeline, as a program for the executor. Portable C.
 *
 *     state + inputs ─▶ fixed_key_build ─▶ key ─┬▶ fixed_generate ─▶ tokens ─▶ program ─┬▶ kernel
 *                                               ├▶ fixed_lay_out ─▶ layout ─────────────┘
 *                                               └▶ fixed_constants_load, before each run
 *
 * A program depends on the key alone, and a kernel on the key and the inputs. Only fixed_generate
 * allocates. Any bits are safe in any state, and the caller's MXCSR and x87 state neither change a
 * result nor are changed. docs/fixed-function.md has the formulas. */
#ifndef D3D8SW_VERTEX_FIXED_H
#define D3D8SW_VERTEX_FIXED_H

#include <d3d8sw/vs_run.h>

#include "base/fvf.h"

enum {
    FIXED_MAX_LIGHTS = 256, /* enabled lights past these are ignored */
    FIXED_MAX_MATRICES = 256,
    FIXED_STAGES = 8,
};

/* ---- State ---- */

/* Laid out as D3DMATERIAL8. */
struct fixed_material {
    float diffuse[4], ambient[4], specular[4], emissive[4];
    float power;
};

/* Laid out as D3DLIGHT8. A light of an unknown type is ignored. */
struct fixed_light {
    uint32_t type;
    float diffuse[4], specular[4], ambient[4];
    float position[3], direction[3];
    float range, falloff, attenuation[3], theta, phi;
};

/* A view of the device's state. Nothing keeps a pointer to it, or into it. */
struct fixed_state {
    const uint32_t *render_states; /* by D3DRS_*, as far as D3DRS_TWEENFACTOR */
    const uint32_t (*stages)[32];  /* FIXED_STAGES of them, by D3DTSS_* */
    const float (*transforms)[16]; /* 512 of them, by D3DTS_*, each laid out as D3DMATRIX */
    const struct fixed_material *material;
    const struct fixed_light *const *lights; /* those that are enabled */
    uint32_t light_count;
    uint32_t viewport_height;
};

/* ---- Keys ---- */

enum fixed_mode {
    /* oT<n> is the finished coordinates of stage n. */
    FIXED_MODE_DRAW,
    /* For ProcessVertices: oT<n> is set n of the target. It has stage n's result if that stage
     * generates or transforms, and otherwise the vertex's set n. */
    FIXED_MODE_PROCESS,
    /* The same with D3DPV_DONOTCOPYDATA: outputs that would be mere copies are left out. */
    FIXED_MODE_PROCESS_NO_COPY,
};

enum fixed_light_kind { FIXED_DIRECTIONAL, FIXED_POINT, FIXED_SPOT, FIXED_LIGHT_KINDS };

/* In the order of D3DRS_*MATERIALSOURCE. */
enum fixed_color { FIXED_DIFFUSE, FIXED_SPECULAR, FIXED_AMBIENT, FIXED_EMISSIVE, FIXED_COLORS };

enum fixed_feature {
    FIXED_INDEXED = 1 << 0,
    FIXED_WIDE_INDICES = 1 << 1, /* they are not bytes, so they may be out of range */
    FIXED_EYE_POSITION = 1 << 2, /* something needs the position in camera space */
    FIXED_NORMALIZE = 1 << 3,
    FIXED_LIGHTING = 1 << 4,
    FIXED_HIGHLIGHTS = 1 << 5, /* lighting makes oD1 */
    FIXED_LOCAL_VIEWER = 1 << 6,
    FIXED_FALLOFF = 1 << 7, /* some spot light's is not 1 */
    FIXED_RANGE_FOG = 1 << 8,
    FIXED_POINT_SCALE = 1 << 9,
};

/* The values are those of D3DFOG_*. */
enum fixed_fog { FIXED_FOG_SPECULAR_ALPHA, FIXED_FOG_EXP, FIXED_FOG_EXP2, FIXED_FOG_LINEAR };

/* The values are those of D3DTSS_TCI_*, shifted down. */
enum fixed_texgen {
    FIXED_TEXGEN_NONE,
    FIXED_TEXGEN_NORMAL,
    FIXED_TEXGEN_POSITION,
    FIXED_TEXGEN_REFLECTION,
    FIXED_TEXGEN_SPHERE,
};

struct fixed_stage_key {
    uint8_t texgen;      /* enum fixed_texgen */
    uint8_t input;       /* without texgen, the register that has the coordinates */
    uint8_t input_lanes; /* how many there are before the matrix */
    uint8_t lanes;       /* and after it */
};

/* All that changes the code. It has no padding, is a whole number of words, and is zero wherever
 * state has no effect, so keys compare with memcmp and hash with vs_hash. */
struct fixed_key {
    uint32_t inputs;  /* bit n: it reads enum fixed_input n */
    uint16_t outputs; /* bit n: it writes enum vs_output n */
    uint16_t features;
    uint16_t lights[FIXED_LIGHT_KINDS]; /* rounded up; the spare ones are dark */
    uint8_t weights;                    /* it blends one more matrix than this */
    uint8_t fog;                        /* enum fixed_fog */
    uint8_t sources[FIXED_COLORS];      /* a colour's input register, or 0 for the material */
    uint16_t transformed;               /* bit n: oT<n> goes through its matrix */
    uint16_t projected;                 /* bit n: the rasteriser must divide oT<n> by its w */
    struct fixed_stage_key stages[FIXED_STAGES];
};

/* Reads `from_streams` and `inputs` of the layout, by enum fixed_input. Bit n of `wanted` asks for
 * enum vs_output n; oPos is always written. The key leaves out what the state does not produce:
 * oFog unless fog is on and table fog off, oT<n> where the vertex lacks the set, and in a draw oD1
 * where it would be black. Ask for oPts only with points.
 *
 * Transforms, the material and the viewport never change a key. Of the lights, only the number of
 * each type does, and whether any spot light has a falloff other than 1. */
void fixed_key_build(const struct fixed_state *state, const struct vs_layout *inputs,
                     uint32_t wanted, enum fixed_mode mode, struct fixed_key *key);

/* ---- Programs ---- */

/* Returns a vs_2_sw function, which the caller frees, or NULL without memory. Its outputs are those
 * of a vs.1.1 shader, so colours and fog are not yet clamped. */
uint32_t *fixed_generate(const struct fixed_key *key, size_t *token_count);

/* Makes the layout to run the program with, from the inputs that the key was built from. Those do
 * not serve as they are: the profile has no v16, and indices are read as bytes. The key's outputs
 * lie end to end in their order, each with the lanes that it needs; the caller may move them. */
void fixed_lay_out(const struct fixed_key *key, const struct vs_layout *inputs,
                   struct vs_layout *layout);

/* ---- Constants ---- */

enum { FIXED_CONSTANT_COUNT = 8192 };

/* The constants of every key, and which of them are up to date. It starts as all zeros. It takes
 * 128 KB, of which most programs touch 2. Only `registers` is for the caller to read. */
struct fixed_constants {
    uint32_t fresh;
    uint32_t fresh_positions[FIXED_MAX_MATRICES / 32], fresh_normals[FIXED_MAX_MATRICES / 32];
    uint16_t lights[FIXED_LIGHT_KINDS]; /* of the key that lighting was loaded for */
    uint8_t sources[FIXED_COLORS];
    _Alignas(8) union vs_vector registers[FIXED_CONSTANT_COUNT]; /* for vs_batch.constants */
};

enum fixed_change {
    FIXED_CHANGED_WORLDS = 1 << 0, /* all 256; see fixed_constants_invalidate_transform */
    FIXED_CHANGED_VIEW = 1 << 1,
    FIXED_CHANGED_PROJECTION = 1 << 2,
    FIXED_CHANGED_TEXTURE_MATRICES = 1 << 3,
    FIXED_CHANGED_LIGHTS = 1 << 4, /* their values, or which are enabled */
    FIXED_CHANGED_MATERIAL = 1 << 5,
    FIXED_CHANGED_REST = 1 << 6, /* render states, or the viewport's height */
    FIXED_CHANGED_ALL = (1 << 7) - 1,
};

/* Both only clear bits, which stay clear until a key needs what they stand for. So call them from
 * the Set methods, or at a draw for all that is dirty. A change of key needs neither. */
void fixed_constants_invalidate(struct fixed_constants *constants, uint32_t changes);
void fixed_constants_invalidate_transform(struct fixed_constants *constants, uint32_t d3dts);

/* Brings up to date what the key's program reads, and nothing else. The key must be one of this
 * state. */
void fixed_constants_load(struct fixed_constants *constants, const struct fixed_key *key,
                          const struct fixed_state *state);

/* ---- Clip planes ---- */

/* Takes a user clip plane from world space to clip space, where shaded vertices are clipped. If
 * view × projection has no inverse, the result is zero and clips nothing. */
void fixed_clip_plane(const struct fixed_state *state, const float world[4], float clip[4]);

#endif
