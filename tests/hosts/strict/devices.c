/* A device's life: creation, scenes, loss and Reset. */
#include "devices.h"

#include "hooks.h"
#include "loss.h"
#include "report.h"
#include "reset_blockers.h"
#include "swap_chains.h"

#include <stdlib.h>

/* One for each address that a device has had: a real d3d9 can end a device without a call through
 * its vtable, so none is ever freed. */
struct entry {
    const IDirect3DDevice9 *real;
    struct device device;
    struct entry *next;
};

static struct entry *_Atomic entries;

static struct device *find(const IDirect3DDevice9 *real)
{
    for (struct entry *entry = entries; entry; entry = entry->next)
        if (entry->real == real)
            return &entry->device;
    return NULL;
}

static struct device *add(const IDirect3DDevice9 *real)
{
    static SRWLOCK lock = SRWLOCK_INIT;
    struct entry *entry = calloc(1, sizeof(*entry));
    if (!entry)
        report_fatal("out of memory");
    entry->real = real;
    AcquireSRWLockExclusive(&lock);
    entry->next = entries;
    entries = entry;
    ReleaseSRWLockExclusive(&lock);
    return &entry->device;
}

struct device *device_of(const IDirect3DDevice9 *real)
{
    struct device *device = find(real);
    if (!device)
        report_fatal("a device was created behind the strict host's back");
    return device;
}

bool device_is_lost(const IDirect3DDevice9 *real)
{
    return device_of(real)->losses_mended != loss_count();
}

HRESULT WINAPI direct3d_create_device(IDirect3D9 *direct3d, UINT adapter, D3DDEVTYPE type,
                                      HWND window, DWORD behavior,
                                      D3DPRESENT_PARAMETERS *parameters, IDirect3DDevice9 **created)
{
    const DWORD processing =
        behavior & (D3DCREATE_SOFTWARE_VERTEXPROCESSING | D3DCREATE_HARDWARE_VERTEXPROCESSING |
                    D3DCREATE_MIXED_VERTEXPROCESSING);
    *created = NULL;
    DEMAND(BEHAVIOR, __builtin_popcount(processing) == 1);
    if (behavior & D3DCREATE_PUREDEVICE)
        DEMAND(BEHAVIOR, processing == D3DCREATE_HARDWARE_VERTEXPROCESSING);
    TRY(swap_chain_check(parameters));
    TRY(REAL(direct3d, CreateDevice, adapter, type, window, behavior, parameters, created));

    IDirect3DDevice9 *real = *created;
    struct device *device = find(real);
    if (!device)
        device = add(real);
    *device = (struct device){.creation = {adapter, type, window, behavior},
                              .losses_mended = loss_count()};
    hook(KIND_Device9, real);
    REAL(real, GetDeviceCaps, &device->caps);
    swap_chain_adopt_implicit(real, parameters);
    return D3D_OK;
}

HRESULT WINAPI device_test_cooperative_level(IDirect3DDevice9 *real)
{
    struct device *device = device_of(real);
    if (!device_is_lost(real))
        return device->reset_failed ? D3DERR_DEVICENOTRESET : REAL(real, TestCooperativeLevel);
    device->loss_is_known = true;
    return loss_allows_reset() ? D3DERR_DEVICENOTRESET : D3DERR_DEVICELOST;
}

static HRESULT try_reset(IDirect3DDevice9 *real, D3DPRESENT_PARAMETERS *parameters)
{
    const char *origin = reset_blockers_any(real);
    if (origin)
        return refuse(RULE_RESET_WHILE_HELD, "one from %s does", origin);
    TRY(swap_chain_check(parameters));
    return REAL(real, Reset, parameters);
}

HRESULT WINAPI device_reset(IDirect3DDevice9 *real, D3DPRESENT_PARAMETERS *parameters)
{
    struct device *device = device_of(real);
    const unsigned losses = loss_count();
    if (device_is_lost(real) && !loss_allows_reset()) {
        device->loss_is_known = true;
        return D3DERR_DEVICELOST;
    }

    const HRESULT result = try_reset(real, parameters);
    if (FAILED(result)) {
        device->reset_failed |= result != D3DERR_DEVICELOST;
        return result;
    }
    *device = (struct device){device->creation, device->caps, .losses_mended = losses};
    swap_chain_adopt_implicit(real, parameters);
    return result;
}

HRESULT WINAPI device_begin_scene(IDirect3DDevice9 *real)
{
    struct device *device = device_of(real);
    DEMAND(SCENE_PAIRS, !device->in_scene);
    TRY(REAL(real, BeginScene));
    device->in_scene = true;
    return D3D_OK;
}

HRESULT WINAPI device_end_scene(IDirect3DDevice9 *real)
{
    struct device *device = device_of(real);
    DEMAND(SCENE_PAIRS, device->in_scene);
    device->in_scene = false;
    return REAL(real, EndScene);
}

HRESULT WINAPI device_validate_device(IDirect3DDevice9 *real, DWORD *passes)
{
    return device_is_lost(real) ? D3DERR_DEVICELOST : REAL(real, ValidateDevice, passes);
}

HRESULT WINAPI query_get_data(IDirect3DQuery9 *query, void *data, DWORD size, DWORD flags)
{
    IDirect3DDevice9 *real;
    TRY(REAL(query, GetDevice, &real));
    const bool is_lost = device_is_lost(real);
    REAL(real, Release);
    if (is_lost)
        return flags & D3DGETDATA_FLUSH ? D3DERR_DEVICELOST : S_FALSE;
    return REAL(query, GetData, data, size, flags);
}
