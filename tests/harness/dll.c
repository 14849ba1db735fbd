#include "dll.h"

#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static HMODULE module;
static IDirect3D8 *shared;

static bool is_system_dll(HMODULE loaded)
{
    /* Wine gives a builtin the path of the file that it replaced, but marks its DOS stub. */
    static const char mark[] = "Wine builtin DLL";
    if (!memcmp((const IMAGE_DOS_HEADER *)loaded + 1, mark, sizeof(mark) - 1))
        return true;

    WCHAR path[MAX_PATH], system[MAX_PATH];
    UINT length = GetSystemDirectoryW(system, MAX_PATH);
    return GetModuleFileNameW(loaded, path, MAX_PATH) && !_wcsnicmp(path, system, length);
}

HMODULE dll_module(void)
{
    if (!module)
        module = LoadLibraryA("d3d8.dll");
    REQUIRE(module);
    if (is_system_dll(module) && !test_allows_builtin()) {
        CHECK_THAT(false, "the system's d3d8.dll was loaded in place of ours");
        test_abandon();
    }
    return module;
}

any_function dll_export(const char *name)
{
    FARPROC function = GetProcAddress(dll_module(), name);
    if (!function) {
        CHECK_THAT(false, "%s is not exported", name);
        test_abandon();
    }
    return (any_function)function;
}

IDirect3D8 *d3d_open(void)
{
    IDirect3D8 *d3d =
        ((IDirect3D8 * (WINAPI *)(UINT)) dll_export("Direct3DCreate8"))(D3D_SDK_VERSION);
    REQUIRE(d3d);
    return d3d;
}

IDirect3D8 *d3d_shared(void)
{
    if (!shared)
        shared = d3d_open();
    return shared;
}

void dll_unload(void)
{
    if (shared)
        RELEASE(shared);
    shared = NULL;
    if (module)
        FreeLibrary(module);
    module = NULL;
    REQUIRE(!GetModuleHandleA("d3d8.dll"));
}

/* "NAME=value", as each was before the running test changed it. */
static char old_variables[32][256];
static size_t old_count;

bool dll_finish(void)
{
    const ULONG references = shared ? RELEASE(shared) : 0;
    shared = NULL;
    return !references;
}

void dll_restart_with(const char *variable, const char *value)
{
    const char *old = getenv(variable);

    dll_unload();
    REQUIRE(old_count < COUNT_OF(old_variables));
    snprintf(old_variables[old_count++], sizeof(*old_variables), "%s=%s", variable, old ? old : "");
    REQUIRE(!_putenv_s(variable, value ? value : ""));
}

void dll_restore_variables(void)
{
    if (!old_count)
        return;
    while (old_count)
        _putenv(old_variables[--old_count]);
    dll_unload();
}
