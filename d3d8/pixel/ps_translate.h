/* Pixel shader tokens, from what D3D8 accepts to what D3D9's stricter validator does. */
#ifndef D3D8SW_PS_TRANSLATE_H
#define D3D8SW_PS_TRANSLATE_H

#include <d3d8sw/vs.h>

enum {
    PS_CONSTANTS = 8,
    PS_MAX_TOKENS = 1 << 20, /* comments included */
};

/* An instruction that reads nothing but constants, worked out on the CPU. */
struct ps_folded {
    uint8_t opcode; /* 0 for none */
    uint8_t source[3], swizzle[3], modifier[3];
};

/* D3D9 takes no modifier on a constant. Where no instruction can stand in for one, the shader
 * reads a constant that it had no use for, and the device keeps the modified value there. */
struct ps_derived_constants {
    uint8_t registers;              /* bit n: the host's c<n> is derived */
    uint8_t source[PS_CONSTANTS];   /* from this constant of the game's */
    uint8_t modifier[PS_CONSTANTS]; /* by this D3DSPSM_* value, shifted down */
    /* Those two are for red, green and blue. Alpha has its own. */
    uint8_t alpha_source[PS_CONSTANTS];
    uint8_t alpha_modifier[PS_CONSTANTS];

    struct ps_folded folded[PS_CONSTANTS]; /* in place of the above: c<n> holds half its result */
};

/* In Direct3D 8, `def` writes the device's constant when the shader is set, and the game may then
 * override it. So the host's shader has none, and reads the device's constants. */
struct ps_definitions {
    uint8_t registers; /* bit n: def c<n> */
    union vs_vector values[PS_CONSTANTS];
};

struct ps_translation {
    uint32_t *tokens; /* the caller frees them with free() */
    size_t token_count;
    size_t original_token_count; /* the end token included */
    uint32_t version;            /* the original's version token */
    struct ps_definitions definitions;
    struct ps_derived_constants derived;
    uint8_t texcoords_read; /* bit n: texture coordinate set n */
    uint8_t colors_read;    /* bit n: v<n> */
    /* NULL, or a rule of Windows' D3D9 that the shader has no room to keep. Other hosts run it. */
    const char *broken_rule;
};

/* Checks a ps.1.0 to ps.1.4 function and rewrites it. Reads up to its end token, and never more
 * than `available` tokens. */
enum vs_status ps_translate(const uint32_t *tokens, size_t available,
                            struct ps_translation *translation, struct vs_error *error);

/* The constants that the host must hold for a translation, given the game's. */
void ps_derive_constants(const struct ps_derived_constants *derived,
                         const union vs_vector game[PS_CONSTANTS],
                         union vs_vector host[PS_CONSTANTS]);

#endif
