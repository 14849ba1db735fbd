#include "allocations.h"

#include "check.h"
#include "dll.h"
#include "guard_page.h"
#include "patch.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>

enum { MALLOC_ALIGNMENT = 2 * sizeof(void *), UNINITIALISED = 0xcd, POISONED_BYTES = 1 << 20 };

struct allocations allocations;

static bool next_fails(void)
{
    return InterlockedIncrement(&allocations.count) == allocations.fails_at;
}

static void *tracked(void *block, size_t size)
{
    if (block)
        live_set_add(&allocations.live, block, size);
    return block;
}

static void *allocate_zeros(size_t size, size_t alignment)
{
    if (next_fails())
        return NULL;
    if (!allocations.unguarded)
        return tracked(guarded_alloc(size, alignment), size);
    void *block = _aligned_malloc(size, alignment);
    return tracked(block ? memset(block, 0, size) : NULL, size);
}

static void *watched_aligned_malloc(size_t size, size_t alignment)
{
    void *block = allocate_zeros(size, alignment);
    return block ? memset(block, UNINITIALISED, min(size, POISONED_BYTES)) : NULL;
}

static void *watched_malloc(size_t size)
{
    return watched_aligned_malloc(size, MALLOC_ALIGNMENT);
}

static void *watched_calloc(size_t count, size_t size)
{
    size_t total;
    return __builtin_mul_overflow(count, size, &total) ? NULL
                                                       : allocate_zeros(total, MALLOC_ALIGNMENT);
}

static void watched_free(void *block)
{
    if (!live_set_remove(&allocations.live, block))
        free(block); /* the C runtime's, from before we watched */
    else if (allocations.unguarded)
        _aligned_free(block);
    else
        guarded_free(block);
}

static void *watched_realloc(void *block, size_t size)
{
    size_t old_size = 0;
    if (block && !live_set_find(&allocations.live, block, &old_size))
        return realloc(block, size);
    void *moved = watched_malloc(size);
    if (moved && block) {
        memcpy(moved, block, min(size, old_size));
        watched_free(block);
    }
    return moved;
}

static bool may_protect_as(DWORD protection)
{
    const DWORD writable = PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY;
    if (!(protection & (PAGE_EXECUTE | PAGE_EXECUTE_READ | writable)))
        return true;
    InterlockedIncrement(&allocations.code_pages);
    if (protection & writable)
        InterlockedIncrement(&allocations.writable_code_pages);
    return !allocations.refuses_code;
}

static void *WINAPI watched_virtual_alloc(void *address, SIZE_T size, DWORD type, DWORD protection)
{
    if (next_fails() || !may_protect_as(protection))
        return NULL;
    if (address)
        return VirtualAlloc(address, size, type, protection);
    return tracked(VirtualAlloc(NULL, size, type | MEM_TOP_DOWN, protection), size);
}

static BOOL WINAPI watched_virtual_protect(void *address, SIZE_T size, DWORD protection, DWORD *old)
{
    return may_protect_as(protection) && VirtualProtect(address, size, protection, old);
}

static BOOL WINAPI watched_virtual_free(void *address, SIZE_T size, DWORD type)
{
    if (type & MEM_RELEASE)
        live_set_remove(&allocations.live, address);
    return VirtualFree(address, size, type);
}

static void *WINAPI watched_heap_alloc(HANDLE heap, DWORD flags, SIZE_T size)
{
    return next_fails() ? NULL : tracked(HeapAlloc(heap, flags, size), size);
}

static BOOL WINAPI watched_heap_free(HANDLE heap, DWORD flags, void *block)
{
    live_set_remove(&allocations.live, block);
    return HeapFree(heap, flags, block);
}

/* A NULL replacement names an allocator that would go unseen. */
static const struct {
    const char *name;
    any_function replacement;
} replacements[] = {
    {"malloc", (any_function)watched_malloc},
    {"calloc", (any_function)watched_calloc},
    {"realloc", (any_function)watched_realloc},
    {"free", (any_function)watched_free},
    {"_aligned_malloc", (any_function)watched_aligned_malloc},
    {"_aligned_free", (any_function)watched_free},
    {"VirtualAlloc", (any_function)watched_virtual_alloc},
    {"VirtualProtect", (any_function)watched_virtual_protect},
    {"VirtualFree", (any_function)watched_virtual_free},
    {"HeapAlloc", (any_function)watched_heap_alloc},
    {"HeapFree", (any_function)watched_heap_free},
    {"_aligned_realloc", NULL},
    {"HeapReAlloc", NULL},
    {"GlobalAlloc", NULL},
    {"LocalAlloc", NULL},
};

static void replace_import(const char *name, void *slot)
{
    for (size_t i = 0; i < COUNT_OF(replacements); i++)
        if (!strcmp(name, replacements[i].name) &&
            CHECK_THAT(replacements[i].replacement, "the DLL imports %s, which is not watched",
                       name))
            patch_function(slot, replacements[i].replacement);
}

void allocations_watch(void)
{
    if (test_allows_builtin())
        test_skip("only our DLL's allocations can be watched");
    dll_unload();
    live_set_clear(&allocations.live);
    allocations = (struct allocations){.live = allocations.live};

    char *image = (char *)dll_module();
    const IMAGE_NT_HEADERS *headers = (void *)(image + ((IMAGE_DOS_HEADER *)image)->e_lfanew);
    DWORD imports =
        headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
    for (const IMAGE_IMPORT_DESCRIPTOR *from = (void *)(image + imports); from->Name; from++) {
        const IMAGE_THUNK_DATA *name = (void *)(image + from->OriginalFirstThunk);
        IMAGE_THUNK_DATA *slot = (void *)(image + from->FirstThunk);
        for (; name->u1.AddressOfData; name++, slot++)
            if (!IMAGE_SNAP_BY_ORDINAL(name->u1.Ordinal))
                replace_import(
                    image + name->u1.AddressOfData + offsetof(IMAGE_IMPORT_BY_NAME, Name), slot);
    }
}

void allocations_finish(void)
{
    dll_unload();
    test_count_check();
    CHECK_EQUAL(allocations.live.count, 0);
}
