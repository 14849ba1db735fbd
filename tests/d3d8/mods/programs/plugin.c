/* A plugin whose file name says what it does. */
#include "common.h"

#include "../hot_patch.h"

#include <wchar.h>

typedef IDirect3D8 *WINAPI create_function(UINT);

BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void *reserved);
__declspec(dllexport) void InitializeASI(void);
__declspec(dllexport) IDirect3D8 *made;

static wchar_t path[MAX_PATH];
static const wchar_t *name;
static create_function *real_create;

static bool is_named(const wchar_t *part)
{
    return wcsstr(name, part);
}

static IDirect3D8 *WINAPI hooked_create(UINT version)
{
    SAY("%ls sees Direct3DCreate8\n", name);
    return real_create(version);
}

static create_function *find_create(void)
{
    return (create_function *)(any_function)GetProcAddress(GetModuleHandleA("d3d8.dll"),
                                                           "Direct3DCreate8");
}

static void hook_games_import(void)
{
    BYTE *game = (BYTE *)GetModuleHandleA(NULL);
    const IMAGE_NT_HEADERS *headers = (void *)(game + ((IMAGE_DOS_HEADER *)game)->e_lfanew);
    const IMAGE_DATA_DIRECTORY table =
        headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IAT];
    create_function **slots = (void *)(game + table.VirtualAddress), *hook = hooked_create;

    real_create = find_create();
    for (size_t i = 0; i < table.Size / sizeof(hook); i++)
        if (slots[i] == real_create)
            write_code((BYTE *)&slots[i], (const BYTE *)&hook, sizeof(hook));
}

static DWORD WINAPI draw_something(void *unused)
{
    (void)unused;
    IDirect3DDevice8 *device = make_device(Direct3DCreate8(D3D_SDK_VERSION));
    IDirect3DDevice8_Release(device);
    SAY("%ls had a device\n", name);
    return 0;
}

BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void *reserved)
{
    (void)reserved;
    if (reason != DLL_PROCESS_ATTACH)
        return TRUE;
    GetModuleFileNameW(module, path, MAX_PATH);
    name = wcsrchr(path, '\\') + 1;
    if (is_named(L"early"))
        made = Direct3DCreate8(D3D_SDK_VERSION);
    if (is_named(L"import"))
        hook_games_import();
    if (is_named(L"detour")) {
        real_create = (create_function *)past_hot_patch((any_function)find_create());
        hot_patch((any_function)find_create(), (any_function)hooked_create);
    }
    return !is_named(L"unwilling");
}

void InitializeASI(void)
{
    SAY("%ls starts%s\n", name,
        GetFileAttributesW(name) == INVALID_FILE_ATTRIBUTES ? " away from home" : "");
    SetCurrentDirectoryW(L"\\");
    if (is_named(L"device"))
        draw_something(NULL);
    /* No thread can start while a DllMain runs. */
    if (is_named(L"thread"))
        WaitForSingleObject(CreateThread(NULL, 0, draw_something, NULL, 0, NULL), INFINITE);
}
