#include "host.h"

#include "base/call.h"

typedef IDirect3D9 *WINAPI create_function(UINT sdk_version);

static void log_host(HMODULE module, IDirect3D9 *host)
{
    WCHAR path[MAX_PATH + 1] = {0};
    char utf8[MAX_PATH * 3 + 1] = "";
    D3DADAPTER_IDENTIFIER9 adapter;

    GetModuleFileNameW(module, path, MAX_PATH);
    WideCharToMultiByte(CP_UTF8, 0, path, -1, utf8, sizeof(utf8), NULL, NULL);
    log_info("host: %s", utf8);
    for (UINT i = 0; SUCCEEDED(IDirect3D9_GetAdapterIdentifier(host, i, 0, &adapter)); i++)
        log_info("adapter %u: %s (%04lx:%04lx, driver %s)", i, adapter.Description,
                 adapter.VendorId, adapter.DeviceId, adapter.Driver);
}

IDirect3D9 *host_create(void)
{
    /* The module stays loaded: its threads and window hooks can outlive its last object. */
    static HMODULE module;
    static bool announced, alerted;
    const char *fault = "could not be loaded";
    IDirect3D9 *host = NULL;

    if (!module)
        module = LoadLibraryW(L"d3d9.dll");
    if (module) {
        create_function *create =
            (create_function *)(void (*)(void))GetProcAddress(module, "Direct3DCreate9");
        fault = create ? "found no graphics driver to use" : "has no Direct3DCreate9";
        host = create ? create(D3D9_SDK_VERSION) : NULL;
    }

    if (host && !announced) {
        announced = true;
        log_host(module, host);
    } else if (!host && !alerted) {
        alerted = true;
        log_alert("d3d9.dll %s, and nothing can be drawn without it. Check the graphics driver, "
                  "and any d3d9.dll beside the game.",
                  fault);
    }
    return host;
}
