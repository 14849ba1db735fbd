#include "base/quarantine.h"

#include "base/api.h"

static void *resources[256], *devices[1], *direct3ds[4];

static struct ring {
    void **slots;
    size_t count, next;
} rings[] = {
    [QUARANTINE_RESOURCES] = {resources, COUNT_OF(resources), 0},
    [QUARANTINE_DEVICES] = {devices, COUNT_OF(devices), 0},
    [QUARANTINE_DIRECT3DS] = {direct3ds, COUNT_OF(direct3ds), 0},
};

void quarantine_add(enum quarantine which, void *object)
{
    struct ring *ring = &rings[which];

    free(ring->slots[ring->next]);
    ring->slots[ring->next] = object;
    ring->next = (ring->next + 1) % ring->count;
}

static bool process_is_exiting(void)
{
    typedef BOOLEAN NTAPI query_function(void);
    query_function *query = (query_function *)(void (*)(void))GetProcAddress(
        GetModuleHandleW(L"ntdll.dll"), "RtlDllShutdownInProgress");

    return !query || query();
}

/* For FreeLibrary. At exit, a game's own DLLs may be detached after ours, and still call us. */
__attribute__((destructor)) static void free_on_unload(void)
{
    if (process_is_exiting())
        return;
    for (size_t i = 0; i < COUNT_OF(rings); i++)
        for (size_t slot = 0; slot < rings[i].count; slot++)
            free(rings[i].slots[slot]);
}
