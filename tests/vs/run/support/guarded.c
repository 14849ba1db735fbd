#include "guarded.h"

#include <stdlib.h>

enum { PAGE = 4096 };

#ifdef _WIN32

#include <windows.h>

static uint8_t *map_with_guards(size_t size)
{
    uint8_t *pages = VirtualAlloc(NULL, size, MEM_RESERVE | MEM_TOP_DOWN, PAGE_NOACCESS);
    return pages && VirtualAlloc(pages + PAGE, size - PAGE - PAGE, MEM_COMMIT, PAGE_READWRITE)
               ? pages
               : NULL;
}

static void unmap(const struct guarded *buffer)
{
    VirtualFree(buffer->mapping, 0, MEM_RELEASE);
}

#else

#include <sys/mman.h>

/* The hint puts a 32-bit process's buffers above 2 GB. */
static uint8_t *map_with_guards(size_t size)
{
    uint8_t *pages = mmap((void *)0x90000000u, size, PROT_NONE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return pages != MAP_FAILED &&
                   !mprotect(pages + PAGE, size - PAGE - PAGE, PROT_READ | PROT_WRITE)
               ? pages
               : NULL;
}

static void unmap(const struct guarded *buffer)
{
    munmap(buffer->mapping, buffer->mapping_size);
}

#endif

struct guarded guarded_create(size_t size, enum guarded_side side)
{
    size_t usable = (size / PAGE + 1) * PAGE;
    struct guarded buffer = {.mapping_size = PAGE + usable + PAGE};

    buffer.mapping = map_with_guards(buffer.mapping_size);
    if (!buffer.mapping)
        abort();
    buffer.bytes = buffer.mapping + PAGE + (side == GUARD_AFTER ? usable - size : 0);
    return buffer;
}

void guarded_destroy(struct guarded *buffer)
{
    if (buffer->mapping)
        unmap(buffer);
}
