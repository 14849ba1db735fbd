#include "code_memory.h"

#include <string.h>

enum { CODE_PAGE_SIZE = 4096 };

#ifdef _WIN32

#include <malloc.h>
#include <windows.h>

/* Whole pages from the heap: each VirtualAlloc would take 64 KB of the game's address space. */
static uint8_t *get_pages(size_t size)
{
    return _aligned_malloc(size, CODE_PAGE_SIZE);
}

static bool make_executable(uint8_t *pages, size_t size)
{
    DWORD old;

    if (!VirtualProtect(pages, size, PAGE_EXECUTE_READ, &old))
        return false;
    FlushInstructionCache(GetCurrentProcess(), pages, size);
    return true;
}

static void release_pages(uint8_t *pages, size_t size, bool executable)
{
    DWORD old;

    /* Better lost than handed back to the heap unwritable. */
    if (!executable || VirtualProtect(pages, size, PAGE_READWRITE, &old))
        _aligned_free(pages);
}

#else

#include <sys/mman.h>

static uint8_t *get_pages(size_t size)
{
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return pages == MAP_FAILED ? NULL : pages;
}

static bool make_executable(uint8_t *pages, size_t size)
{
    return mprotect(pages, size, PROT_READ | PROT_EXEC) == 0;
}

static void release_pages(uint8_t *pages, size_t size, bool executable)
{
    (void)executable;
    munmap(pages, size);
}

#endif

bool vs_code_memory_create(struct vs_code_memory *memory, const uint8_t *code, size_t size)
{
    size_t rounded = (size + CODE_PAGE_SIZE - 1) / CODE_PAGE_SIZE * CODE_PAGE_SIZE;
    uint8_t *pages = get_pages(rounded);

    if (!pages)
        return false;
    memcpy(pages, code, size);
    if (!make_executable(pages, rounded)) {
        release_pages(pages, rounded, false);
        return false;
    }
    *memory = (struct vs_code_memory){pages, rounded};
    return true;
}

void vs_code_memory_destroy(struct vs_code_memory *memory)
{
    if (memory->start)
        release_pages(memory->start, memory->size, true);
}
