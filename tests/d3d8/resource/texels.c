#include "texels.h"

#include <string.h>

const struct inks inks_argb = {D3DFMT_A8R8G8B8, 1, 4, RED, GREEN, BLUE};
const struct inks inks_dxt1 = {D3DFMT_DXT1, 4, 8, 0xf800, 0x07e0, 0x001f};
const struct inks inks_p8 = {D3DFMT_P8, 1, 1, 1, 2, 3};

void use_palette(IDirect3DDevice8 *device, UINT number, D3DCOLOR first)
{
    const PALETTEENTRY entries[256] = {
        [1] = {first >> 16 & 0xff, first >> 8 & 0xff, first & 0xff, 0xff},
        [2] = {0, 0xff, 0, 0xff},
        [3] = {0, 0, 0xff, 0xff},
    };

    OK(device, SetPaletteEntries, number, entries);
    OK(device, SetCurrentTexturePalette, number);
}

IDirect3DTexture8 *square_texture(IDirect3DDevice8 *device, UINT side, UINT levels,
                                  D3DFORMAT format, D3DPOOL pool)
{
    IDirect3DTexture8 *texture;

    MUST(device, CreateTexture, side, side, levels, 0, format, pool, &texture);
    return texture;
}

void paint(IDirect3DTexture8 *texture, UINT level, const RECT *rect, DWORD lock_flags,
           const struct inks *inks, uint64_t ink)
{
    D3DSURFACE_DESC desc;
    D3DLOCKED_RECT locked;

    MUST(texture, GetLevelDesc, level, &desc);
    const LONG width = rect ? rect->right - rect->left : (LONG)desc.Width;
    const LONG height = rect ? rect->bottom - rect->top : (LONG)desc.Height;
    MUST(texture, LockRect, level, &locked, rect, lock_flags);
    for (LONG y = 0; y < height; y += inks->block_side) {
        BYTE *next = (BYTE *)locked.pBits + (size_t)(y / inks->block_side) * (size_t)locked.Pitch;
        for (LONG x = 0; x < width; x += inks->block_side, next += inks->size)
            memcpy(next, &ink, inks->size);
    }
    OK(texture, UnlockRect, level);
}

void paint_all_levels(IDirect3DTexture8 *texture, const struct inks *inks, uint64_t ink)
{
    for (UINT level = 0; level < CALL(texture, GetLevelCount); level++)
        paint(texture, level, NULL, 0, inks, ink);
}

void copy_level(IDirect3DDevice8 *device, IDirect3DTexture8 *source, UINT level, const RECT *rect,
                IDirect3DTexture8 *target)
{
    IDirect3DSurface8 *from, *to;

    MUST(source, GetSurfaceLevel, level, &from);
    MUST(target, GetSurfaceLevel, level, &to);
    OK(device, CopyRects, from, rect, rect != NULL, to, NULL);
    RELEASE(from);
    RELEASE(to);
}

D3DCOLOR sample_texel(IDirect3DDevice8 *device, IDirect3DTexture8 *texture, UINT level, LONG x,
                      LONG y)
{
    struct quad quad = full_quad(WHITE);
    D3DSURFACE_DESC desc;

    MUST(texture, GetLevelDesc, level, &desc);
    for (size_t i = 0; i < COUNT_OF(quad.corners); i++) {
        quad.corners[i].u = ((float)x + 0.5f) / (float)desc.Width;
        quad.corners[i].v = ((float)y + 0.5f) / (float)desc.Height;
    }
    OK(device, SetTextureStageState, 0, D3DTSS_MIPFILTER, D3DTEXF_POINT);
    OK(device, SetTextureStageState, 0, D3DTSS_MAXMIPLEVEL, level);
    OK(device, SetVertexShader, VERTEX_FVF);
    set_texture(device, 0, texture);
    draw_quad(device, quad);
    return read_pixel(device, MIDDLE, MIDDLE);
}
