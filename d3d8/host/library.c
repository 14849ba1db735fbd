#include "host/library.h"

#include <string.h>

#include "base/settings.h"
#include "host/internal/call.h"

typedef IDirect3D9 *WINAPI create_function(UINT sdk_version);

static bool is_dxvk(IDirect3D9 *d3d)
{
    static const GUID vulkan_interop = {
        0x3461a81b, 0xce41, 0x485b, {0xb6, 0xb5, 0xfc, 0xf0, 0x8b, 0xa6, 0xa6, 0xbd}};
    IUnknown *interop;

    if (FAILED(IDirect3D9_QueryInterface(d3d, &vulkan_interop, (void **)&interop)))
        return false;
    IUnknown_Release(interop);
    return true;
}

/* Without an override, Wine loads its own DLL under the name of the one beside the game. */
static bool is_wines_own(HMODULE module)
{
    static const char signature[] = "Wine builtin DLL";

    return memcmp((const IMAGE_DOS_HEADER *)module + 1, signature, sizeof(signature)) == 0;
}

static void log_host(HMODULE module, IDirect3D9 *d3d)
{
    WCHAR path[MAX_PATH + 1] = {0};
    char utf8[MAX_PATH * 3 + 1] = "";
    D3DADAPTER_IDENTIFIER9 adapter;

    GetModuleFileNameW(module, path, MAX_PATH);
    WideCharToMultiByte(CP_UTF8, 0, path, -1, utf8, sizeof(utf8), NULL, NULL);
    if (is_wines_own(module))
        log_info("host: Wine's own d3d9.dll (any other needs the override d3d9=n)");
    else
        log_info("host: %s%s", utf8, is_dxvk(d3d) ? " (DXVK)" : "");
    for (UINT i = 0; i < IDirect3D9_GetAdapterCount(d3d); i++) {
        if (SUCCEEDED(IDirect3D9_GetAdapterIdentifier(d3d, i, 0, &adapter)))
            log_info("adapter %u: %s (%04lx:%04lx, driver %s)", i, adapter.Description,
                     adapter.VendorId, adapter.DeviceId, adapter.Driver);
    }
}

bool host_library_open(struct host_library *library)
{
    /* The module stays loaded: its threads and window hooks can outlive its last object. */
    static HMODULE module;
    static bool announced, alerted;
    const char *fault = "could not be loaded";
    IDirect3D9 *d3d = NULL;

    if (lock_caller_is_reentrant())
        return false;
    MASK_FLOAT_TRAPS();
    if (!module)
        module = LoadLibraryW(L"d3d9.dll");
    if (module) {
        create_function *create =
            (create_function *)(void (*)(void))GetProcAddress(module, "Direct3DCreate9");
        fault = create ? "found no graphics driver to use" : "has no Direct3DCreate9";
        d3d = create ? create(D3D9_SDK_VERSION) : NULL;
    }

    if (d3d && !announced) {
        announced = true;
        log_host(module, d3d);
        if (is_dxvk(d3d))
            settings_host_is_dxvk();
    } else if (!d3d && !alerted) {
        alerted = true;
        log_alert("d3d9.dll %s, and nothing can be drawn without it. Check the graphics driver, "
                  "and any d3d9.dll beside the game.",
                  fault);
    }
    library->d3d = d3d;
    library->is_wines_own = d3d && is_wines_own(module);
    return d3d;
}

void host_library_close(struct host_library *library)
{
    HOST_RELEASE(library->d3d);
}

UINT host_library_adapter_count(const struct host_library *library)
{
    return CALL_OR(1, IDirect3D9_GetAdapterCount(library->d3d));
}
