#include "caller.h"

#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <wchar.h>
#include <windows.h>
#include <winternl.h>

enum { CACHE_BITS = 10, MEMORY_SECTION_NAME = 2 };

typedef NTSTATUS NTAPI query_memory_function(HANDLE, const void *, int, void *, SIZE_T, SIZE_T *);

extern IMAGE_DOS_HEADER __ImageBase;

static const wchar_t *const system_folders[] = {L"\\system32\\", L"\\syswow64\\", L"\\sychpe32\\",
                                                L"\\winsxs\\"};

/* Graphics DLLs and overlays, which may lie beside the program or anywhere else. */
static const wchar_t *const graphics_prefixes[] = {
    L"d3d8",     L"d3d9",   L"d3d11",   L"dxgi",      L"dxvk",        L"wined3d",
    L"opengl32", L"vulkan", L"vklayer", L"rtsshooks", L"discordhook", L"gameoverlayrenderer"};

/* Visual Basic's runtime and MFC act for the program, wherever they are installed. */
static const wchar_t *const runtime_prefixes[] = {L"msvbvm", L"dx8vb", L"mfc4", L"mfc7",
                                                  L"mfc8",   L"mfc9",  L"mfc1"};

static _Atomic(query_memory_function *) query_memory;

/* Each entry is a key, with the answer in its lowest bit. */
static _Atomic uint64_t cache[1 << CACHE_BITS];

void hook_prepare_caller_checks(void)
{
    if (!query_memory)
        query_memory =
            (void *)GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "NtQueryVirtualMemory");
}

static bool is_wine_builtin(const char *base)
{
    static const char signature[] = "Wine builtin DLL";
    MEMORY_BASIC_INFORMATION header;

    /* Packers may make a module's header unreadable. */
    return VirtualQuery(base, &header, sizeof(header)) && header.State == MEM_COMMIT &&
           !(header.Protect & (PAGE_NOACCESS | PAGE_GUARD)) &&
           !memcmp(base + sizeof(IMAGE_DOS_HEADER), signature, sizeof(signature));
}

/* GetModuleFileName would take the loader lock, which a thread that waits for ours may hold. */
static bool has_system_path(const void *base)
{
    struct {
        UNICODE_STRING string;
        wchar_t room[1024];
    } name = {0};

    hook_prepare_caller_checks();
    if (query_memory(GetCurrentProcess(), base, MEMORY_SECTION_NAME, &name,
                     sizeof(name) - sizeof(wchar_t), NULL) ||
        !name.string.Buffer)
        return false;

    wchar_t *path = name.string.Buffer;
    const wchar_t *file = path;
    for (wchar_t *c = path; *c; c++) {
        if (*c >= L'A' && *c <= L'Z')
            *c += L'a' - L'A';
        if (*c == L'\\')
            file = c + 1;
    }
    for (size_t i = 0; i < ARRAYSIZE(runtime_prefixes); i++)
        if (!wcsncmp(file, runtime_prefixes[i], wcslen(runtime_prefixes[i])))
            return false;
    for (size_t i = 0; i < ARRAYSIZE(system_folders); i++)
        if (wcsstr(path, system_folders[i]))
            return true;
    for (size_t i = 0; i < ARRAYSIZE(graphics_prefixes); i++)
        if (!wcsncmp(file, graphics_prefixes[i], wcslen(graphics_prefixes[i])))
            return true;
    return false;
}

static bool classify(const void *address)
{
    MEMORY_BASIC_INFORMATION memory;

    if (!VirtualQuery(address, &memory, sizeof(memory)))
        return false;
    const void *base = memory.AllocationBase;
    if (memory.Type != MEM_IMAGE || base == GetModuleHandleW(NULL))
        return true;
    return base != &__ImageBase && !is_wine_builtin(base) && !has_system_path(base);
}

bool hook_is_program_code(const void *address)
{
    /* The code is part of the key, since another module may be loaded at the same address. */
    const uint32_t code = *(const uint32_t *)((uintptr_t)address & ~(uintptr_t)3);
    const uint64_t hash = (uintptr_t)address * 0x9e3779b97f4a7c15u;
    const uint64_t key = (hash ^ code) << 1;
    _Atomic uint64_t *entry = &cache[hash >> (64 - CACHE_BITS)];

    const uint64_t cached = atomic_load_explicit(entry, memory_order_relaxed);
    if ((cached | 1) == (key | 1))
        return cached & 1;

    const DWORD error = GetLastError();
    const bool is_program = classify(address);
    SetLastError(error);
    atomic_store_explicit(entry, key | is_program, memory_order_relaxed);
    return is_program;
}
