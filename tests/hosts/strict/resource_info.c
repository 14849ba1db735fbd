#include "resource_info.h"

#include "hooks.h"
#include "report.h"

static const GUID info_key = {
    0x6b1f0c52, 0x93d7, 0x4e0a, {0xa4, 0x18, 0x5c, 0x27, 0xe9, 0x70, 0x3d, 0xb6}};

struct resource_info resource_info_get(void *resource)
{
    struct resource_info info = {0};
    DWORD size = sizeof(info);
    IDirect3DResource9_GetPrivateData((IDirect3DResource9 *)resource, &info_key, &info, &size);
    return info;
}

void resource_info_set(void *resource, struct resource_info info)
{
    if (FAILED(IDirect3DResource9_SetPrivateData((IDirect3DResource9 *)resource, &info_key, &info,
                                                 sizeof(info), 0)))
        report_fatal("the real d3d9 keeps no private data");
}

struct surface surface_describe(IDirect3DSurface9 *surface)
{
    struct surface described = {.info = resource_info_get(surface)};
    REAL(surface, GetDesc, &described.is);
    return described;
}

bool surface_is_target(const struct surface *surface)
{
    return surface->is.Usage & D3DUSAGE_RENDERTARGET;
}

bool surface_is_plain(const struct surface *surface)
{
    return surface->info.stands_alone &&
           !(surface->is.Usage & (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL));
}

RECT surface_rectangle(const struct surface *surface, const RECT *rectangle)
{
    return rectangle ? *rectangle : (RECT){0, 0, (LONG)surface->is.Width, (LONG)surface->is.Height};
}

bool surface_contains(const struct surface *surface, RECT rectangle)
{
    return rectangle.left >= 0 && rectangle.left < rectangle.right &&
           rectangle.right <= (LONG)surface->is.Width && rectangle.top >= 0 &&
           rectangle.top < rectangle.bottom && rectangle.bottom <= (LONG)surface->is.Height;
}

bool surface_is_all(const struct surface *surface, RECT rectangle)
{
    const RECT all = surface_rectangle(surface, NULL);
    return EqualRect(&rectangle, &all);
}

bool surface_has_blocks_at(const struct surface *surface, RECT rectangle)
{
    return !format_is_compressed(surface->is.Format) || surface_is_all(surface, rectangle) ||
           !((rectangle.left | rectangle.top | rectangle.right | rectangle.bottom) & 3);
}

D3DVOLUME_DESC texture_describe(IDirect3DBaseTexture9 *texture, UINT level)
{
    const D3DRESOURCETYPE type = IDirect3DBaseTexture9_GetType(texture);
    D3DVOLUME_DESC volume = {0};
    D3DSURFACE_DESC flat = {0};

    if (type == D3DRTYPE_VOLUMETEXTURE) {
        REAL((IDirect3DVolumeTexture9 *)texture, GetLevelDesc, level, &volume);
        return volume;
    }
    if (type == D3DRTYPE_CUBETEXTURE)
        REAL((IDirect3DCubeTexture9 *)texture, GetLevelDesc, level, &flat);
    else
        REAL((IDirect3DTexture9 *)texture, GetLevelDesc, level, &flat);
    return (D3DVOLUME_DESC){flat.Format, type, flat.Usage, flat.Pool, flat.Width, flat.Height, 1};
}

bool format_is_compressed(D3DFORMAT format)
{
    return format == D3DFMT_DXT1 || format == D3DFMT_DXT2 || format == D3DFMT_DXT3 ||
           format == D3DFMT_DXT4 || format == D3DFMT_DXT5;
}

bool format_is_depth(D3DFORMAT format)
{
    return format_has_stencil(format) || format == D3DFMT_D16_LOCKABLE || format == D3DFMT_D16 ||
           format == D3DFMT_D24X8 || format == D3DFMT_D32 || format == D3DFMT_D32F_LOCKABLE;
}

bool format_has_stencil(D3DFORMAT format)
{
    return format == D3DFMT_D15S1 || format == D3DFMT_D24S8 || format == D3DFMT_D24X4S4 ||
           format == D3DFMT_D24FS8 || format == (D3DFORMAT)MAKEFOURCC('I', 'N', 'T', 'Z');
}
