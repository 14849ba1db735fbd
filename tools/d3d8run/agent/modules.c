#include "modules.h"

#include <tlhelp32.h>
#include <wchar.h>
#include <winternl.h>

#include "agent.h"
#include "redirect.h"

enum { NOTIFICATION_LOADED = 1, MAX_C_RUNTIMES = 16 };

struct dll_notification {
    ULONG flags;
    const UNICODE_STRING *path, *name;
    HMODULE module;
    ULONG size;
};

typedef void CALLBACK notification_callback(ULONG, const struct dll_notification *, void *);
typedef NTSTATUS NTAPI register_function(ULONG, notification_callback *, void *, void **);

/* Only the first module of each name is hooked. A second is the system's, behind a wrapper. */
static struct {
    const wchar_t *name;
    void (*install)(HMODULE module);
    HMODULE module;
} libraries[] = {
    {L"d3d8.dll", direct3d_install, NULL},
    {L"dinput.dll", direct_input_install, NULL},
    {L"dinput8.dll", direct_input8_install, NULL},
};

static const wchar_t *const c_runtime_prefixes[] = {L"msvcr", L"msvcp", L"ucrtbase", L"crtdll"};

static struct {
    HMODULE module;
    size_t size;
} c_runtimes[MAX_C_RUNTIMES];

bool modules_is_c_runtime(const void *address)
{
    for (size_t i = 0; i < MAX_C_RUNTIMES; i++)
        if ((uintptr_t)address - (uintptr_t)c_runtimes[i].module < c_runtimes[i].size)
            return true;
    return false;
}

static void add_c_runtime(HMODULE module, size_t size)
{
    for (size_t i = 0; i < MAX_C_RUNTIMES && !modules_is_c_runtime(module); i++) {
        if (!c_runtimes[i].size) {
            c_runtimes[i].module = module;
            c_runtimes[i].size = size;
            c_runtime_install(module);
        }
    }
}

static void on_load(const wchar_t *name, HMODULE module, size_t size)
{
    for (size_t i = 0; i < ARRAYSIZE(libraries); i++) {
        if (!libraries[i].module && !_wcsicmp(name, libraries[i].name)) {
            libraries[i].module = module;
            libraries[i].install(module);
        }
    }
    for (size_t i = 0; i < ARRAYSIZE(c_runtime_prefixes); i++)
        if (!_wcsnicmp(name, c_runtime_prefixes[i], wcslen(c_runtime_prefixes[i])))
            add_c_runtime(module, size);
}

static void on_unload(HMODULE module)
{
    redirect_forget(module);
    for (size_t i = 0; i < ARRAYSIZE(libraries); i++)
        if (libraries[i].module == module)
            libraries[i].module = NULL;
    for (size_t i = 0; i < MAX_C_RUNTIMES; i++)
        if (c_runtimes[i].module == module)
            c_runtimes[i].size = 0;
}

static void CALLBACK on_notification(ULONG reason, const struct dll_notification *dll,
                                     void *context)
{
    wchar_t name[32] = L"";

    (void)context;
    memcpy(name, dll->name->Buffer, min(dll->name->Length, sizeof(name) - sizeof(*name)));
    if (reason == NOTIFICATION_LOADED)
        on_load(name, dll->module, dll->size);
    else
        on_unload(dll->module);
}

void modules_install(void)
{
    register_function *register_callback =
        (void *)GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "LdrRegisterDllNotification");
    HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPMODULE, 0);
    MODULEENTRY32W entry = {.dwSize = sizeof(entry)};
    void *cookie;

    if (!register_callback || register_callback(0, on_notification, NULL, &cookie) ||
        !Module32FirstW(snapshot, &entry))
        agent_fail(L"cannot be watched: this system does not tell which DLLs it loads");
    do
        on_load(entry.szModule, entry.hModule, entry.modBaseSize);
    while (Module32NextW(snapshot, &entry));
    CloseHandle(snapshot);
}
