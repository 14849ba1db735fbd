/* The `def` instructions of a game's vertex shader. In Direct3D 8 they write the device's constants
 * when the shader is set, and a later SetVertexShaderConstant overrides them. The executor follows
 * Direct3D 9, where nothing does. So a draw whose constants have been overridden runs a copy of the
 * function that has no `def`. All zeros is a function with none. */
#ifndef D3D8SW_VERTEX_DEFINITIONS_H
#define D3D8SW_VERTEX_DEFINITIONS_H

#include "vertex/program.h"

struct declared_constant {
    UINT index;
    union vs_vector value;
};

struct definitions {
    struct declared_constant *constants; /* each register once */
    size_t count;
    struct program without; /* the function, with comments in their place */
};

/* The function has been decoded without error. After a failure, it still needs the release. */
HRESULT definitions_init(struct definitions *definitions, const uint32_t *function, size_t count);
void definitions_release(struct definitions *definitions);

bool definitions_are_overridden(const struct definitions *definitions,
                                const union vs_vector constants[VS_1_CONSTANTS]);

#endif
