/* The list of DLLs that a loaded module needs. */
#ifndef D3D8SW_BASE_IMPORTS_H
#define D3D8SW_BASE_IMPORTS_H

#include <windows.h>

static inline const void *module_at(HMODULE module, DWORD offset)
{
    return (const BYTE *)module + offset;
}

/* It ends at an entry with no name. */
static inline const IMAGE_IMPORT_DESCRIPTOR *module_imports(HMODULE module)
{
    static const IMAGE_IMPORT_DESCRIPTOR none;
    const IMAGE_NT_HEADERS *headers =
        module_at(module, (DWORD)((const IMAGE_DOS_HEADER *)module)->e_lfanew);
    const DWORD offset =
        headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;

    return offset ? module_at(module, offset) : &none;
}

#endif
