/* Hooking a function of 32-bit code as overlays do: a jump in the five spare bytes before it, and a
 * short jump to that over its first instruction. */
#ifndef TESTS_HOT_PATCH_H
#define TESTS_HOT_PATCH_H

#include "harness/patch.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <windows.h>

enum { SPARE_BYTES = 5, PATCHED_BYTES = 2 };

static inline void write_code(BYTE *code, const BYTE *bytes, size_t size)
{
    DWORD protection;

    VirtualProtect(code, size, PAGE_EXECUTE_READWRITE, &protection);
    memcpy(code, bytes, size);
    VirtualProtect(code, size, protection, &protection);
    FlushInstructionCache(GetCurrentProcess(), code, size);
}

static inline bool can_be_hot_patched(any_function function)
{
    static const BYTE prologue[] = {0x8b, 0xff, 0x55, 0x8b, 0xec};
    const BYTE *code = (const BYTE *)(uintptr_t)function;

    for (int i = 1; i <= SPARE_BYTES; i++)
        if (code[-i] != 0xcc && code[-i] != 0x90)
            return false;
    return !memcmp(code, prologue, sizeof(prologue));
}

/* What a hook calls to go on. */
static inline any_function past_hot_patch(any_function function)
{
    return (any_function)((uintptr_t)function + PATCHED_BYTES);
}

static inline void hot_patch(any_function function, any_function hook)
{
    const uint32_t distance = (uint32_t)((uintptr_t)hook - (uintptr_t)function);
    BYTE jumps[SPARE_BYTES + PATCHED_BYTES] = {0xe9, [SPARE_BYTES] = 0xeb, (BYTE) - sizeof(jumps)};

    memcpy(jumps + 1, &distance, sizeof(distance));
    write_code((BYTE *)(uintptr_t)function - SPARE_BYTES, jumps, sizeof(jumps));
}

#endif
