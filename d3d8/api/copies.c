/* The device's methods that copy pixels. */
#include "api/device.h"
#include "api/methods.h"
#include "base/call.h"
#include "base/game_memory.h"
#include "host/image.h"
#include "resource/copy.h"
#include "resource/surface.h"
#include "resource/update_texture.h"

HRESULT METHOD device_CopyRects(IDirect3DDevice8 *iface, IDirect3DSurface8 *from, const RECT *rects,
                                UINT count, IDirect3DSurface8 *to, const POINT *points)
{
    const struct resources *resources = &device_from(iface)->resources;

    ENTER("%p to %p, %u rectangles", (void *)from, (void *)to, count);
    if (rects && count &&
        (!game_memory_is_readable(rects, (uint64_t)count * sizeof(*rects)) ||
         (points && !game_memory_is_readable(points, (uint64_t)count * sizeof(*points)))))
        return INVALID("%u rectangles or points cannot be read", count);
    return copy_rects(surface_find(resources, from), rects, count, surface_find(resources, to),
                      points);
}

HRESULT METHOD device_UpdateTexture(IDirect3DDevice8 *iface, IDirect3DBaseTexture8 *from,
                                    IDirect3DBaseTexture8 *to)
{
    const struct resources *resources = &device_from(iface)->resources;

    ENTER("%p to %p", (void *)from, (void *)to);
    return texture_update((struct texture *)resource_find(resources, from, RESOURCE_TEXTURE),
                          (struct texture *)resource_find(resources, to, RESOURCE_TEXTURE));
}
