#include "base/game_memory.h"

#include <string.h>

#include "base/call.h"

enum { MOST_TOKEN_BYTES = 8 << 20 };

bool game_memory_is_readable(const void *start, uint64_t size)
{
    /* IsBadReadPtr touches only pages that we are about to read, and makes no system call. */
    return start && size <= UINTPTR_MAX - (uintptr_t)start && !IsBadReadPtr(start, (UINT_PTR)size);
}

static bool region_is_readable(const MEMORY_BASIC_INFORMATION *region)
{
    return region->State == MEM_COMMIT &&
           !(region->Protect & (PAGE_NOACCESS | PAGE_GUARD | PAGE_EXECUTE));
}

size_t game_memory_tokens(const DWORD *start)
{
    const uintptr_t first = (uintptr_t)start;
    uintptr_t end = first;
    MEMORY_BASIC_INFORMATION region;

    while (end - first < MOST_TOKEN_BYTES &&
           VirtualQuery((const void *)end, &region, sizeof(region)) && region_is_readable(&region))
        end = (uintptr_t)region.BaseAddress + region.RegionSize;
    return (end - first) / sizeof(*start);
}

HRESULT game_memory_return_tokens(const uint32_t *tokens, size_t count, void *data, DWORD *size)
{
    const DWORD needed = (DWORD)count * (DWORD)sizeof(*tokens);

    if (!size)
        return INVALID("the size pointer is null");
    /* The SDK promises D3DERR_MOREDATA and the size; Windows gives neither. */
    if (data && *size < needed)
        return INVALID("%lu bytes do not hold the %lu of the tokens", *size, needed);
    if (data && needed)
        memcpy(data, tokens, needed);
    *size = needed;
    return D3D_OK;
}

uint32_t *game_memory_copy_tokens(const DWORD *start, size_t count)
{
    uint32_t *copy = malloc(count * sizeof(*copy));

    if (copy)
        memcpy(copy, start, count * sizeof(*copy));
    return copy;
}
