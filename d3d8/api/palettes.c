/* The device's methods for palettes. */
#include <string.h>

#include "api/methods.h"
#include "api/set_state.h"
#include "base/call.h"

HRESULT METHOD device_SetPaletteEntries(IDirect3DDevice8 *iface, UINT number,
                                        const PALETTEENTRY *entries)
{
    struct device *device = device_from(iface);

    ENTER("palette %u", number);
    device->resources.sampling.is_stale = true;
    return palettes_set(&device->palettes, number, entries);
}

HRESULT METHOD device_GetPaletteEntries(IDirect3DDevice8 *iface, UINT number, PALETTEENTRY *entries)
{
    ENTER("palette %u", number);
    const struct palette *palette = palettes_find(&device_from(iface)->palettes, number);
    if (!entries)
        return INVALID("the entries are null");
    if (!palette)
        return INVALID_UNLOGGED;
    memcpy(entries, palette->entries, sizeof(palette->entries));
    return D3D_OK;
}

HRESULT METHOD device_SetCurrentTexturePalette(IDirect3DDevice8 *iface, UINT number)
{
    ENTER("palette %u", number);
    if (number > MAX_PALETTE_NUMBER)
        return INVALID("palette %u is past %d", number, MAX_PALETTE_NUMBER);
    return device_set_state(device_from(iface), STATE_PALETTE, 0, &number);
}

HRESULT METHOD device_GetCurrentTexturePalette(IDirect3DDevice8 *iface, UINT *number)
{
    ENTER("%p", (void *)iface);
    return state_get(&device_from(iface)->state, STATE_PALETTE, 0, number);
}
