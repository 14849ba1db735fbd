/* As d3d8.dll, a loader that chains to another. As d3d9.dll, a wrapper around the system's. */
#include "harness/patch.h"

#include <stdio.h>
#include <wchar.h>
#include <windows.h>

__declspec(dllexport) void *WINAPI Direct3DCreate8(UINT version);
__declspec(dllexport) void *WINAPI Direct3DCreate9(UINT version);

static void *forward(const wchar_t *dll, const char *function, UINT version)
{
    any_function create = (any_function)GetProcAddress(LoadLibraryW(dll), function);

    fprintf(stderr, "%s is passed on\n", function);
    fflush(stderr);
    return create ? ((void *(WINAPI *)(UINT))create)(version) : NULL;
}

void *WINAPI Direct3DCreate8(UINT version)
{
    return forward(L"d3d8_chained.dll", "Direct3DCreate8", version);
}

void *WINAPI Direct3DCreate9(UINT version)
{
    wchar_t path[2 * MAX_PATH];

    GetSystemDirectoryW(path, MAX_PATH);
    return forward(wcscat(path, L"\\d3d9.dll"), "Direct3DCreate9", version);
}
