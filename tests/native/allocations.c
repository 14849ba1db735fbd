/* The harness's allocations.h and guard_page.h, with the sanitizer in place of guard pages.
 *
 * The linker sends the DLL's allocations here, so that a test can make one fail. Leaks are left to
 * the sanitizer, which looks for them when the DLL is unloaded. */
#include "harness/allocations.h"

#include "harness/check.h"
#include "harness/dll.h"
#include "harness/guard_page.h"

#include <sanitizer/asan_interface.h>

void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);
void *__wrap_memalign(size_t alignment, size_t size);

struct allocations allocations;

/* Tests ask for impossible sizes, and expect E_OUTOFMEMORY. */
const char *__asan_default_options(void)
{
    return "allocator_may_return_null=1:max_allocation_size_mb=1024";
}

static bool next_fails(void)
{
    return InterlockedIncrement(&allocations.count) == allocations.fails_at;
}

void *__wrap_malloc(size_t size)
{
    return next_fails() ? NULL : malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return next_fails() ? NULL : calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size)
{
    return next_fails() ? NULL : realloc(block, size);
}

void *__wrap_memalign(size_t alignment, size_t size)
{
    return next_fails() ? NULL : memalign(alignment, size);
}

void allocations_watch(void)
{
    dll_unload();
    allocations = (struct allocations){0};
}

void allocations_finish(void)
{
    dll_unload();
    test_count_check();
}

void *guarded_alloc(size_t size, size_t alignment)
{
    return memalign(alignment, size);
}

void *guarded_copy(const void *data, size_t size)
{
    void *copy = malloc(size);
    REQUIRE(copy);
    return memcpy(copy, data, size);
}

void guarded_free(void *block)
{
    free(block);
}
