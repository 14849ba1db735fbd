#include "redirect.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "agent.h"

struct export_hook {
    HMODULE module;
    void *function;
    struct hook hook;
    struct export_hook *next;
};

struct method_hook {
    void **entry;
    void *real;
    struct method_hook *next;
};

static struct export_hook *export_hooks;
static struct method_hook *_Atomic method_hooks;
static SRWLOCK method_lock;

/* Not GetProcAddress, which may initialise a module that the loader is still working on. A
 * forwarder is no function of this module. */
static void *find_export(HMODULE module, const char *name)
{
    char *base = (char *)module;
    const IMAGE_NT_HEADERS *headers = (void *)(base + ((IMAGE_DOS_HEADER *)base)->e_lfanew);
    const IMAGE_DATA_DIRECTORY directory =
        headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_EXPORT];

    if (!directory.VirtualAddress)
        return NULL;
    const IMAGE_EXPORT_DIRECTORY *exports = (void *)(base + directory.VirtualAddress);
    const DWORD *names = (void *)(base + exports->AddressOfNames);
    const DWORD *functions = (void *)(base + exports->AddressOfFunctions);
    const WORD *ordinals = (void *)(base + exports->AddressOfNameOrdinals);
    for (DWORD i = 0; i < exports->NumberOfNames; i++) {
        if (!strcmp(base + names[i], name)) {
            const DWORD offset = functions[ordinals[i]];
            return offset - directory.VirtualAddress < directory.Size ? NULL : base + offset;
        }
    }
    return NULL;
}

static void hook_function(HMODULE module, const char *name, void *function, void *replacement,
                          void **real)
{
    struct export_hook *entry = export_hooks;

    while (entry && entry->function != function)
        entry = entry->next;
    if (!entry) {
        entry = calloc(1, sizeof(*entry));
        if (entry)
            entry->hook.original_copy = real;
        const enum hook_result result =
            entry ? hook_install(&entry->hook, function, replacement) : HOOK_NO_MEMORY;
        if (result != HOOK_OK) {
            agent_warn(L"cannot hook %hs: %hs", name, hook_result_text(result));
            free(entry);
            return;
        }
        entry->module = module;
        entry->function = function;
        entry->next = export_hooks;
        export_hooks = entry;
    }
    if (real)
        *real = entry->hook.original;
}

void redirect_system(const char *name, void *replacement, void **real)
{
    /* Lowest first: the higher ones may lead to it, and its original serves them all. */
    static const char *const modules[] = {"ntdll", "kernelbase", "kernel32", "user32", "winmm"};

    for (size_t i = 0; i < ARRAYSIZE(modules); i++) {
        HMODULE module = GetModuleHandleA(modules[i]);
        void *function = module ? (void *)GetProcAddress(module, name) : NULL;
        if (function)
            hook_function(NULL, name, function, replacement, *real ? NULL : real);
    }
}

void redirect_export(HMODULE module, const char *name, void *replacement, void **real)
{
    void *function = find_export(module, name);

    if (function)
        hook_function(module, name, function, replacement, real);
}

void redirect_forget(HMODULE module)
{
    for (struct export_hook **link = &export_hooks; *link;) {
        struct export_hook *entry = *link;
        if (entry->module == module) {
            hook_remove(&entry->hook);
            *link = entry->next;
            free(entry);
        } else {
            link = &entry->next;
        }
    }
}

static struct method_hook *find_method_hook(void **entry)
{
    struct method_hook *hook = method_hooks;

    while (hook && hook->entry != entry)
        hook = hook->next;
    return hook;
}

static bool replace_entry(void **entry, void *replacement)
{
    struct method_hook *hook = find_method_hook(entry);
    DWORD protection;

    if (!hook) {
        hook = malloc(sizeof(*hook));
        if (!hook)
            return false;
        *hook = (struct method_hook){entry, *entry, method_hooks};
        method_hooks = hook;
    }
    if (!VirtualProtect(entry, sizeof(*entry), PAGE_EXECUTE_READWRITE, &protection))
        return false;
    hook->real = *entry;
    *entry = replacement;
    VirtualProtect(entry, sizeof(*entry), protection, &protection);
    return true;
}

void redirect_method(void **entry, void *replacement)
{
    AcquireSRWLockExclusive(&method_lock);
    const bool replaced = *entry == replacement || replace_entry(entry, replacement);
    ReleaseSRWLockExclusive(&method_lock);
    if (!replaced)
        agent_warn(L"cannot change a table of methods: error %lu", GetLastError());
}

void *real_method(void **entry)
{
    const struct method_hook *hook = find_method_hook(entry);

    if (!hook)
        agent_fail(L"called a method through a copy of its table, which d3d8run cannot follow");
    return hook->real;
}
