#include "contenders.h"

#include <stdio.h>

static enum peer_kind peer_kind;
static create_function *entries[2][2]; /* by contender, and by whether it is in software */

static HMODULE load(const char *name, bool wines_own)
{
    HMODULE module = LoadLibraryA(name);
    if (!module || is_wine_builtin(module) != wines_own)
        fail("%s is missing, or is not the DLL that it should be; use tests/bench/run", name);
    return module;
}

static HMODULE load_from(const char *folder, const char *name)
{
    char path[MAX_PATH];
    if (snprintf(path, sizeof(path), "%s\\%s", folder, name) >= (int)sizeof(path))
        fail("the path of DXVK's folder is too long");
    return load(path, false);
}

static create_function *entry_of(HMODULE module)
{
    FARPROC entry = GetProcAddress(module, "Direct3DCreate8");
    if (!entry)
        fail("a DLL lacks Direct3DCreate8");
    return (create_function *)(void (*)(void))entry;
}

void contenders_load(enum peer_kind kind, const char *dxvk_folder)
{
    peer_kind = kind;
    /* Once loaded, it is the d3d9.dll that both d3d8s get by name. */
    if (kind == PEER_DXVK && load_from(dxvk_folder, "d3d9.dll") != GetModuleHandleA("d3d9.dll"))
        fail("another d3d9.dll was loaded before DXVK's");
    entries[PEER][false] = entry_of(kind == PEER_DXVK    ? load_from(dxvk_folder, "d3d8.dll")
                                    : kind == PEER_GIVEN ? load("d3d8-peer.dll", false)
                                                         : load("d3d8.dll", true));
    entries[OURS][false] = entry_of(load("d3d8sw.dll", false));
}

enum peer_kind contenders_peer_kind(void)
{
    return peer_kind;
}

/* A DLL reads its settings once, so other settings take another copy. */
static create_function *load_in_software(const char *name)
{
    static const char variable[] = "D3D8SW_FIXED_FUNCTION";
    char before[64] = "";

    GetEnvironmentVariableA(variable, before, sizeof(before));
    SetEnvironmentVariableA(variable, "software");
    create_function *create = entry_of(load(name, false));
    IDirect3D8 *d3d = create(D3D_SDK_VERSION);
    if (!d3d)
        fail("Direct3DCreate8 failed");
    IDirect3D8_Release(d3d);
    SetEnvironmentVariableA(variable, *before ? before : NULL);
    return create;
}

create_function *contender(enum contender which, bool in_software)
{
    in_software &= which == OURS || peer_kind == PEER_GIVEN;
    if (!entries[which][in_software])
        entries[which][in_software] =
            load_in_software(which == OURS ? "d3d8sw-software.dll" : "d3d8-peer-software.dll");
    return entries[which][in_software];
}
