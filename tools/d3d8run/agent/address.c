#include "address.h"

#include <windows.h>

#include <psapi.h>

struct address_text describe_address(const void *address)
{
    struct address_text place;
    wchar_t path[MAX_PATH] = L"";
    MEMORY_BASIC_INFORMATION memory;

    if (VirtualQuery(address, &memory, sizeof(memory)) && memory.Type == MEM_IMAGE &&
        GetMappedFileNameW(GetCurrentProcess(), memory.AllocationBase, path, MAX_PATH - 1) &&
        wcsrchr(path, L'\\'))
        wsprintfW(place.text, L"%.60ls+0x%lx", wcsrchr(path, L'\\') + 1,
                  (DWORD)((const char *)address - (char *)memory.AllocationBase));
    else
        wsprintfW(place.text, L"0x%Ix", address);
    return place;
}
