#include "guard_page.h"

#include "check.h"

#include <string.h>
#include <windows.h>

enum { PAGE = 4096, GRANULE = 65536, QUARANTINED_BLOCKS = 512, QUARANTINED_SIZE = 1 << 20 };

static size_t round_up(size_t size, size_t multiple)
{
    return (size + multiple - 1) / multiple * multiple;
}

void *guarded_alloc(size_t size, size_t alignment)
{
    if (size > SIZE_MAX / 2)
        return NULL;
    size = round_up(size, alignment);
    size_t usable = round_up(size, PAGE);
    char *start = VirtualAlloc(NULL, usable + PAGE, MEM_RESERVE | MEM_TOP_DOWN, PAGE_NOACCESS);
    if (start && usable && !VirtualAlloc(start, usable, MEM_COMMIT, PAGE_READWRITE)) {
        VirtualFree(start, 0, MEM_RELEASE);
        return NULL;
    }
    return start ? start + usable - size : NULL;
}

void *guarded_copy(const void *data, size_t size)
{
    void *copy = guarded_alloc(size, 1);
    REQUIRE(copy);
    return memcpy(copy, data, size);
}

void guarded_free(void *block)
{
    static void *quarantine[QUARANTINED_BLOCKS];
    static LONG freed;

    /* A block starts in the first page of its reservation. */
    void *start = (void *)((uintptr_t)block & ~(uintptr_t)(GRANULE - 1));
    MEMORY_BASIC_INFORMATION region;
    if (VirtualQuery(start, &region, sizeof(region)) && region.RegionSize <= QUARANTINED_SIZE) {
        VirtualFree(start, region.RegionSize, MEM_DECOMMIT);
        ULONG place = (ULONG)InterlockedIncrement(&freed) % QUARANTINED_BLOCKS;
        start = InterlockedExchangePointer(&quarantine[place], start);
    }
    if (start)
        VirtualFree(start, 0, MEM_RELEASE);
}
