/* Memory is readable if it is mapped and ASan allows it, so it ends at the byte, not the page. */
#include "handles.h"

#include "harness/live_set.h"

#include <sanitizer/asan_interface.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { PAGE = 4096 };

static struct live_set reservations, views;

/* The kernel says so by failing to write it to a file. ASan would check the C library's pwrite. */
static bool is_accessible(const void *address)
{
    static _Thread_local int file;
    if (!file)
        file = memfd_create("probe", 0);
    return syscall(SYS_pwrite64, file, address, (size_t)1, (off_t)0) == 1;
}

/* From the address to the end of its page, at most. */
static size_t readable_bytes(const char *start)
{
    const size_t offset = (uintptr_t)start % PAGE;
    if (!is_accessible(start))
        return 0;
    const char *poisoned = __asan_region_is_poisoned((void *)start, PAGE - offset);
    return poisoned ? (size_t)(poisoned - start) : PAGE - offset;
}

BOOL IsBadReadPtr(const void *start, UINT_PTR size)
{
    for (size_t done = 0, more; done < size; done += more)
        if (!(more = readable_bytes((const char *)((uintptr_t)start + done))))
            return TRUE;
    return FALSE;
}

SIZE_T VirtualQuery(LPCVOID address, PMEMORY_BASIC_INFORMATION region, SIZE_T size)
{
    const size_t readable = readable_bytes(address);
    *region = (MEMORY_BASIC_INFORMATION){.BaseAddress = (void *)address,
                                         .RegionSize = readable ? readable : 1,
                                         .State = readable ? MEM_COMMIT : MEM_FREE,
                                         .Protect = readable ? PAGE_READWRITE : PAGE_NOACCESS};
    return sizeof(*region);
}

LPVOID VirtualAlloc(LPVOID address, SIZE_T size, DWORD type, DWORD protection)
{
    const int access =
        type & MEM_COMMIT && protection != PAGE_NOACCESS ? PROT_READ | PROT_WRITE : PROT_NONE;
    if (address)
        return mprotect(address, size, access) ? NULL : address;
    address = mmap(NULL, size, access, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (address == MAP_FAILED)
        return NULL;
    live_set_add(&reservations, address, size);
    return address;
}

static bool unmap(struct live_set *set, const void *address)
{
    size_t size;
    return live_set_find(set, address, &size) && live_set_remove(set, address) &&
           !munmap((void *)address, size);
}

BOOL VirtualFree(LPVOID address, SIZE_T size, DWORD type)
{
    return type & MEM_RELEASE ? unmap(&reservations, address) : !mprotect(address, size, PROT_NONE);
}

/* Only the fake host's vtables get patched, and they are writable. */
BOOL VirtualProtect(LPVOID address, SIZE_T size, DWORD protection, PDWORD old_protection)
{
    *old_protection = PAGE_READWRITE;
    return TRUE;
}

/* ---- Mappings of the paging file ---- */

HANDLE CreateFileMappingW(HANDLE file, LPSECURITY_ATTRIBUTES security, DWORD protection,
                          DWORD size_high, DWORD size_low, LPCWSTR name)
{
    struct handle *handle = file == INVALID_HANDLE_VALUE ? malloc(sizeof(*handle)) : NULL;
    if (!handle)
        return NULL;
    *handle = (struct handle){.type = HANDLE_MAPPING,
                              .file = memfd_create("mapping", 0),
                              .size = (size_t)size_high << 32 | size_low};
    if (!ftruncate(handle->file, (off_t)handle->size))
        return handle;
    CloseHandle(handle);
    return NULL;
}

LPVOID MapViewOfFile(HANDLE mapping, DWORD access, DWORD offset_high, DWORD offset_low, SIZE_T size)
{
    const struct handle *handle = mapping;
    const size_t offset = (size_t)offset_high << 32 | offset_low;
    if (!size)
        size = handle->size - offset;
    void *view = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, handle->file, (off_t)offset);
    if (view == MAP_FAILED)
        return NULL;
    live_set_add(&views, view, size);
    return view;
}

BOOL UnmapViewOfFile(LPCVOID view)
{
    return unmap(&views, view);
}
