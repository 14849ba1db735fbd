/* Copies and fills. On a lost device, those into video memory succeed and do nothing. */
#include "devices.h"
#include "hooks.h"
#include "report.h"
#include "resource_info.h"

static bool are_same_size(RECT a, RECT b)
{
    return a.right - a.left == b.right - b.left && a.bottom - a.top == b.bottom - b.top;
}

static HRESULT check_area(const struct surface *surface, RECT area)
{
    DEMAND(RECTANGLE, surface_contains(surface, area));
    DEMAND(WHOLE_BLOCKS, surface_has_blocks_at(surface, area));
    DEMAND(COPY_WHILE_LOCKED, !surface->info.locks);
    return D3D_OK;
}

static bool can_convert(IDirect3DDevice9 *device, D3DFORMAT from, D3DFORMAT to)
{
    const D3DDEVICE_CREATION_PARAMETERS *creation = &device_of(device)->creation;
    IDirect3D9 *direct3d;
    if (FAILED(REAL(device, GetDirect3D, &direct3d)))
        return false;
    const HRESULT result = REAL(direct3d, CheckDeviceFormatConversion, creation->AdapterOrdinal,
                                creation->DeviceType, from, to);
    REAL(direct3d, Release);
    return SUCCEEDED(result);
}

static HRESULT check_depth_copy(IDirect3DDevice9 *device, const struct surface *from,
                                RECT from_area, const struct surface *to, RECT to_area)
{
    DEMAND(STRETCH_DEPTH, from->is.Format == to->is.Format && are_same_size(from_area, to_area));
    DEMAND(STRETCH_DEPTH, surface_is_all(from, from_area) && surface_is_all(to, to_area));
    DEMAND(STRETCH_DEPTH, from->info.stands_alone && to->info.stands_alone);
    DEMAND(STRETCH_DEPTH, !from->info.discardable && !to->info.discardable);
    DEMAND(STRETCH_DEPTH, !device_of(device)->in_scene);
    return D3D_OK;
}

static HRESULT check_color_copy(IDirect3DDevice9 *device, const struct surface *from,
                                const struct surface *to, bool stretches)
{
    const bool converts = from->is.Format != to->is.Format;
    if (!surface_is_target(to))
        DEMAND(STRETCH_TARGET, surface_is_plain(from) && surface_is_plain(to) && !stretches);
    if (format_is_compressed(from->is.Format) || format_is_compressed(to->is.Format))
        DEMAND(STRETCH_FORMAT, !stretches && !converts);
    if (converts)
        DEMAND(STRETCH_FORMAT, can_convert(device, from->is.Format, to->is.Format));
    return D3D_OK;
}

HRESULT WINAPI device_stretch_rect(IDirect3DDevice9 *device, IDirect3DSurface9 *source,
                                   const RECT *source_rectangle, IDirect3DSurface9 *destination,
                                   const RECT *destination_rectangle, D3DTEXTUREFILTERTYPE filter)
{
    DEMAND(NULL_RESOURCE, source && destination);
    const struct surface from = surface_describe(source), to = surface_describe(destination);
    const RECT from_area = surface_rectangle(&from, source_rectangle);
    const RECT to_area = surface_rectangle(&to, destination_rectangle);

    DEMAND(STRETCH_POOL, from.is.Pool == D3DPOOL_DEFAULT && to.is.Pool == D3DPOOL_DEFAULT);
    DEMAND(STRETCH_POOL, source != destination);
    DEMAND(STRETCH_FILTER, (DWORD)filter <= D3DTEXF_LINEAR);
    TRY(check_area(&from, from_area));
    TRY(check_area(&to, to_area));
    if ((from.is.Usage | to.is.Usage) & D3DUSAGE_DEPTHSTENCIL)
        TRY(check_depth_copy(device, &from, from_area, &to, to_area));
    else
        TRY(check_color_copy(device, &from, &to, !are_same_size(from_area, to_area)));
    if (device_is_lost(device))
        return D3D_OK;
    return REAL(device, StretchRect, source, source_rectangle, destination, destination_rectangle,
                filter);
}

HRESULT WINAPI device_get_render_target_data(IDirect3DDevice9 *device, IDirect3DSurface9 *source,
                                             IDirect3DSurface9 *destination)
{
    DEMAND(NULL_RESOURCE, source && destination);
    const struct surface from = surface_describe(source), to = surface_describe(destination);

    DEMAND(READ_BACK, surface_is_target(&from));
    DEMAND(READ_BACK, !from.is.MultiSampleType);
    DEMAND(READ_BACK, to.is.Pool == D3DPOOL_SYSTEMMEM);
    DEMAND(READ_BACK, from.is.Width == to.is.Width && from.is.Height == to.is.Height);
    DEMAND(READ_BACK, from.is.Format == to.is.Format);
    DEMAND(COPY_WHILE_LOCKED, !from.info.locks && !to.info.locks);
    if (device_is_lost(device))
        return D3DERR_DEVICELOST;
    return REAL(device, GetRenderTargetData, source, destination);
}

HRESULT WINAPI device_update_surface(IDirect3DDevice9 *device, IDirect3DSurface9 *source,
                                     const RECT *rectangle, IDirect3DSurface9 *destination,
                                     const POINT *point)
{
    DEMAND(NULL_RESOURCE, source && destination);
    const struct surface from = surface_describe(source), to = surface_describe(destination);
    const RECT from_area = surface_rectangle(&from, rectangle);
    const POINT corner = point ? *point : (POINT){0, 0};

    DEMAND(UPDATE_SURFACE, from.is.Pool == D3DPOOL_SYSTEMMEM && to.is.Pool == D3DPOOL_DEFAULT);
    DEMAND(UPDATE_SURFACE, from.is.Format == to.is.Format && !format_is_depth(to.is.Format));
    DEMAND(UPDATE_SURFACE, !to.is.MultiSampleType);
    TRY(check_area(&from, from_area));
    DEMAND(RECTANGLE, (UINT)corner.x < to.is.Width && (UINT)corner.y < to.is.Height);
    TRY(check_area(&to, (RECT){corner.x, corner.y, corner.x + from_area.right - from_area.left,
                               corner.y + from_area.bottom - from_area.top}));
    if (device_is_lost(device))
        return D3D_OK;
    return REAL(device, UpdateSurface, source, rectangle, destination, point);
}

HRESULT WINAPI device_update_texture(IDirect3DDevice9 *device, IDirect3DBaseTexture9 *source,
                                     IDirect3DBaseTexture9 *destination)
{
    DEMAND(NULL_RESOURCE, source && destination);
    const DWORD source_levels = IDirect3DBaseTexture9_GetLevelCount(source);
    const DWORD destination_levels = IDirect3DBaseTexture9_GetLevelCount(destination);
    const D3DVOLUME_DESC to = texture_describe(destination, 0);
    D3DVOLUME_DESC from = texture_describe(source, 0);

    DEMAND(UPDATE_TEXTURE, from.Pool == D3DPOOL_SYSTEMMEM && to.Pool == D3DPOOL_DEFAULT);
    DEMAND(UPDATE_TEXTURE, from.Type == to.Type && from.Format == to.Format);
    DEMAND(UPDATE_TEXTURE, source_levels >= destination_levels);
    for (UINT level = 1; level <= source_levels - destination_levels; level++)
        if (from.Width > to.Width || from.Height > to.Height || from.Depth > to.Depth)
            from = texture_describe(source, level);
    DEMAND(UPDATE_TEXTURE,
           from.Width == to.Width && from.Height == to.Height && from.Depth == to.Depth);
    return device_is_lost(device) ? D3D_OK : REAL(device, UpdateTexture, source, destination);
}

HRESULT WINAPI device_color_fill(IDirect3DDevice9 *device, IDirect3DSurface9 *destination,
                                 const RECT *rectangle, D3DCOLOR color)
{
    DEMAND(NULL_RESOURCE, destination);
    const struct surface to = surface_describe(destination);

    DEMAND(COLOR_FILL, to.is.Pool == D3DPOOL_DEFAULT);
    DEMAND(COLOR_FILL, surface_is_target(&to) || surface_is_plain(&to));
    TRY(check_area(&to, surface_rectangle(&to, rectangle)));
    return device_is_lost(device) ? D3D_OK : REAL(device, ColorFill, destination, rectangle, color);
}
