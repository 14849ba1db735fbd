/* Pixel shader tokens, from what D3D8 accepts to what D3D9's stricter validator does. */
#ifndef D3D8SW_PS_TRANSLATE_H
#define D3D8SW_PS_TRANSLATE_H

#include <d3d8sw/vs.h>

struct ps_translation {
    uint32_t *tokens; /* the caller frees them with free() */
    size_t token_count;
    size_t original_token_count; /* the end token included */
    uint32_t version;            /* the original's version token */
};

/* Checks a ps.1.0 to ps.1.4 function and rewrites it. Reads up to its end token, and never more
 * than `available` tokens. */
enum vs_status ps_translate(const uint32_t *tokens, size_t available,
                            struct ps_translation *translation, struct vs_error *error);

#endif
