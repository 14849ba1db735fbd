#include "vertex/definitions.h"

#include <string.h>

#include "base/call.h"
#include "base/game_memory.h"

enum { DEF_OPERANDS = 5 }; /* the register, and four values */

/* The position of the first `def` at or after an instruction, or 0. */
static size_t find_def(const uint32_t *function, size_t at)
{
    for (; function[at] != D3DVS_END(); at++) {
        if (function[at] >> 31)
            continue; /* an operand */
        if ((function[at] & D3DSI_OPCODE_MASK) == D3DSIO_DEF)
            return at;
        if ((function[at] & D3DSI_OPCODE_MASK) == D3DSIO_COMMENT)
            at += (function[at] & D3DSI_COMMENTSIZE_MASK) >> D3DSI_COMMENTSIZE_SHIFT;
    }
    return 0;
}

/* Of two for one register, the later holds. */
static void add(struct definitions *definitions, const uint32_t operands[DEF_OPERANDS])
{
    const UINT index = operands[0] & D3DSP_REGNUM_MASK;
    size_t i = 0;

    while (i < definitions->count && definitions->constants[i].index != index)
        i++;
    definitions->count = max(definitions->count, i + 1);
    definitions->constants[i].index = index;
    memcpy(&definitions->constants[i].value, operands + 1, sizeof(union vs_vector));
}

HRESULT definitions_init(struct definitions *definitions, const uint32_t *function, size_t count)
{
    size_t at = find_def(function, 1);

    if (!at)
        return D3D_OK;
    definitions->constants =
        calloc(min(count / (1 + DEF_OPERANDS), VS_1_CONSTANTS), sizeof(*definitions->constants));
    uint32_t *copy =
        definitions->constants ? game_memory_copy_tokens((const DWORD *)function, count) : NULL;
    if (!copy)
        return NO_MEMORY();
    for (; at; at = find_def(copy, at)) {
        add(definitions, copy + at + 1);
        copy[at] = D3DSHADER_COMMENT(DEF_OPERANDS);
    }
    return program_init_generated(&definitions->without, copy, count);
}

void definitions_release(struct definitions *definitions)
{
    program_release(&definitions->without);
    free(definitions->constants);
}

bool definitions_are_overridden(const struct definitions *definitions,
                                const union vs_vector constants[VS_1_CONSTANTS])
{
    for (size_t i = 0; i < definitions->count; i++) {
        const struct declared_constant *defined = &definitions->constants[i];
        if (!same_words(&constants[defined->index], &defined->value, sizeof(defined->value)))
            return true;
    }
    return false;
}
