#include "screen/gdi_gamma.h"

#include "base/gamma_ramp.h"
#include "screen/hooks.h"

static SRWLOCK lock = SRWLOCK_INIT;
static D3DGAMMARAMP current;
static bool is_set;
static _Atomic unsigned current_version;

void gdi_gamma_note(const D3DGAMMARAMP *ramp)
{
    const D3DGAMMARAMP copy = *ramp;

    AcquireSRWLockExclusive(&lock);
    current = copy;
    is_set = true;
    ReleaseSRWLockExclusive(&lock);
}

static D3DGAMMARAMP read_ramp(void)
{
    AcquireSRWLockShared(&lock);
    const D3DGAMMARAMP ramp = is_set ? current : gamma_ramp_identity();
    ReleaseSRWLockShared(&lock);
    return ramp;
}

bool gdi_gamma_take(unsigned *version, D3DGAMMARAMP *ramp)
{
    if (*version == current_version)
        return false;
    *version = current_version;
    *ramp = read_ramp();
    return true;
}

REPLACE(BOOL, SetDeviceGammaRamp, HDC context, void *ramp)
{
    if (!context || !ramp || !HOOK_CALLER_IS_PROGRAM())
        return ORIGINAL(SetDeviceGammaRamp)(context, ramp);
    if (!gamma_ramp_check(ramp))
        return FALSE;
    gdi_gamma_note(ramp);
    current_version++;
    return TRUE;
}

REPLACE(BOOL, GetDeviceGammaRamp, HDC context, void *ramp)
{
    if (!context || !ramp || !HOOK_CALLER_IS_PROGRAM())
        return ORIGINAL(GetDeviceGammaRamp)(context, ramp);
    *(D3DGAMMARAMP *)ramp = read_ramp();
    return TRUE;
}

static const struct hook_entry entries[] = {
    HOOK_ENTRY("gdi32", SetDeviceGammaRamp),
    HOOK_ENTRY("gdi32", GetDeviceGammaRamp),
};

void gdi_gamma_set_hooks(bool are_installed)
{
    hooks_set(entries, COUNT_OF(entries), are_installed);
}
