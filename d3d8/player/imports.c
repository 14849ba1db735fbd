#include "player/imports.h"

#include <stdbool.h>
#include <wchar.h>
#include <windows.h>

#include <tlhelp32.h>

extern IMAGE_DOS_HEADER __ImageBase; /* NOLINT: the linker's name for this DLL */

static void overwrite(uintptr_t *slot, uintptr_t value)
{
    MEMORY_BASIC_INFORMATION page;
    DWORD old;

    if (!VirtualQuery(slot, &page, sizeof(page)))
        return;
    /* Old linkers put the table among code, which another thread may be running. */
    const bool has_code = page.Protect & (PAGE_EXECUTE | PAGE_EXECUTE_READ |
                                          PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY);
    if (!VirtualProtect(slot, sizeof(*slot), has_code ? PAGE_EXECUTE_READWRITE : PAGE_READWRITE,
                        &old))
        return;
    *slot = value;
    VirtualProtect(slot, sizeof(*slot), old, &old);
}

/* Packed programs leave anything in their headers. */
static bool is_readable(const MODULEENTRY32W *module, size_t offset, size_t size)
{
    MEMORY_BASIC_INFORMATION page;

    for (size_t end = 0; end < 2; end++) {
        if (offset > module->modBaseSize - size ||
            !VirtualQuery(module->modBaseAddr + offset + end * (size - 1), &page, sizeof(page)) ||
            page.State != MEM_COMMIT || (page.Protect & (PAGE_NOACCESS | PAGE_GUARD)))
            return false;
    }
    return true;
}

static void change_table(const MODULEENTRY32W *module, size_t offset,
                         const struct import_change *changes, size_t count)
{
    enum { PAGE = 4096 };

    for (const size_t first = offset;; offset += sizeof(uintptr_t)) {
        if ((offset == first || (offset + sizeof(uintptr_t) - 1) % PAGE < sizeof(uintptr_t)) &&
            !is_readable(module, offset, sizeof(uintptr_t)))
            return;
        uintptr_t *slot = (uintptr_t *)(void *)(module->modBaseAddr + offset);
        if (!*slot)
            return;
        for (size_t i = 0; i < count; i++) {
            if (*slot == changes[i].from)
                overwrite(slot, changes[i].to);
        }
    }
}

static void change_module(const MODULEENTRY32W *module, const struct import_change *changes,
                          size_t count)
{
    const BYTE *base = module->modBaseAddr;

    if (!is_readable(module, 0, sizeof(IMAGE_DOS_HEADER)))
        return;
    size_t offset = (size_t)((const IMAGE_DOS_HEADER *)(const void *)base)->e_lfanew;
    if (!is_readable(module, offset, sizeof(IMAGE_NT_HEADERS)))
        return;
    const IMAGE_NT_HEADERS *headers = (const void *)(base + offset);
    offset = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
    for (; offset && is_readable(module, offset, sizeof(IMAGE_IMPORT_DESCRIPTOR));
         offset += sizeof(IMAGE_IMPORT_DESCRIPTOR)) {
        const IMAGE_IMPORT_DESCRIPTOR *library = (const void *)(base + offset);
        if (!library->FirstThunk)
            return;
        change_table(module, library->FirstThunk, changes, count);
    }
}

static bool starts_with(const wchar_t *path, const wchar_t *folder)
{
    return !_wcsnicmp(path, folder, wcslen(folder));
}

/* Stand-ins for system DLLs lie beside the game too, and need the real screen. */
static bool is_games(const MODULEENTRY32W *module, const wchar_t *games_folder,
                     const wchar_t *systems_folder)
{
    static const wchar_t *const stand_ins[] = {L"d3d9",  L"dxgi",     L"dinput",
                                               L"ddraw", L"opengl32", L"wined3d"};

    if (module->hModule == GetModuleHandleW(NULL))
        return true;
    for (size_t i = 0; i < sizeof(stand_ins) / sizeof(*stand_ins); i++) {
        if (starts_with(module->szModule, stand_ins[i]))
            return false;
    }
    return module->modBaseAddr != (BYTE *)&__ImageBase &&
           starts_with(module->szExePath, games_folder) &&
           !starts_with(module->szExePath, systems_folder);
}

void imports_change(const struct import_change *changes, size_t count)
{
    wchar_t games_folder[MAX_PATH + 1] = {0}, systems_folder[MAX_PATH + 2] = {0};
    MODULEENTRY32W module = {.dwSize = sizeof(module)};
    HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPMODULE, 0);

    if (snapshot == INVALID_HANDLE_VALUE)
        return;
    GetModuleFileNameW(NULL, games_folder, MAX_PATH);
    wchar_t *separator = wcsrchr(games_folder, '\\');
    if (separator)
        separator[1] = 0;
    GetSystemWindowsDirectoryW(systems_folder, MAX_PATH);
    systems_folder[wcslen(systems_folder)] = '\\';
    for (BOOL found = Module32FirstW(snapshot, &module); found;
         found = Module32NextW(snapshot, &module)) {
        if (is_games(&module, games_folder, systems_folder))
            change_module(&module, changes, count);
    }
    CloseHandle(snapshot);
}
