#include "workspace.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32

#include <windows.h>

/* Each allocation follows a cell that holds its size. */
union cell {
    size_t size;
    _Alignas(16) char bytes[16];
};

enum { CELLS = (3 << 20) / sizeof(union cell) }; /* enough for 128 slots */

static union cell block[CELLS];
static size_t used;
static volatile LONG owner; /* a thread, or 0 */

static bool is_ours(void)
{
    return owner == (LONG)GetCurrentThreadId();
}

void vs_workspace_enter(void)
{
    if (InterlockedCompareExchange(&owner, (LONG)GetCurrentThreadId(), 0) == 0)
        used = 0;
}

void vs_workspace_leave(void)
{
    InterlockedCompareExchange(&owner, 0, (LONG)GetCurrentThreadId());
}

static void *take_from_block(size_t size)
{
    const size_t cells = size / sizeof(union cell) + 2;

    if (!is_ours() || cells > CELLS - used)
        return NULL;
    union cell *header = &block[used];
    used += cells;
    header->size = size;
    return header + 1;
}

/* NULL for memory of the heap. */
static const size_t *size_in_block(const void *memory)
{
    if ((uintptr_t)memory - (uintptr_t)block >= sizeof(block))
        return NULL;
    return &((const union cell *)memory - 1)->size;
}

#else

void vs_workspace_enter(void)
{
}

void vs_workspace_leave(void)
{
}

static void *take_from_block(size_t size)
{
    (void)size;
    return NULL;
}

static const size_t *size_in_block(const void *memory)
{
    (void)memory;
    return NULL;
}

#endif

void *vs_workspace_malloc(size_t size)
{
    void *memory = take_from_block(size);

    return memory ? memory : malloc(size);
}

void *vs_workspace_calloc(size_t count, size_t size)
{
    size_t total;
    void *memory = __builtin_mul_overflow(count, size, &total) ? NULL : take_from_block(total);

    return memory ? memset(memory, 0, total) : calloc(count, size);
}

void *vs_workspace_realloc(void *memory, size_t size)
{
    const size_t *old_size = size_in_block(memory);

    if (!old_size)
        return memory ? realloc(memory, size) : vs_workspace_malloc(size);
    void *moved = vs_workspace_malloc(size);
    return moved ? memcpy(moved, memory, *old_size < size ? *old_size : size) : NULL;
}

void vs_workspace_free(void *memory)
{
    if (!size_in_block(memory))
        free(memory);
}
