/* Where a shader's replacement goes. */
#ifndef TESTS_SHADER_FILE_H
#define TESTS_SHADER_FILE_H

#include "d3d8/player/game.h"

#include <d3d8sw/vs.h>
#include <inttypes.h>
#include <stdio.h>

#define SWAP_RED_AND_GREEN "vs.1.1\nmov oPos, v0\nmov oD0, v1.yxzw\n"

static inline const char *file_of(const char *shader)
{
    static char name[64];
    const struct tokens tokens = assemble(shader);

    snprintf(name, sizeof(name), "mods\\%016" PRIx64 ".vsh",
             vs_hash((const uint32_t *)tokens.words, tokens.size / sizeof(DWORD)));
    return name;
}

#endif
