#include "textures.h"

D3DCOLOR palette_colour(unsigned number, unsigned index)
{
    return D3DCOLOR_XRGB(128 + number * 97 % 128, index, 255 - number * 61 % 128);
}

void paint_stripes(IDirect3DTexture8 *texture, const RECT *rectangle, unsigned palette)
{
    D3DSURFACE_DESC level;
    D3DLOCKED_RECT locked;

    CHECK(IDirect3DTexture8_GetLevelDesc(texture, 0, &level));
    CHECK(IDirect3DTexture8_LockRect(texture, 0, &locked, rectangle, 0));
    for (LONG y = rectangle->top; y < rectangle->bottom; y++) {
        BYTE *row = (BYTE *)locked.pBits + (size_t)(y - rectangle->top) * (size_t)locked.Pitch;
        const BYTE index = (BYTE)((UINT)y * 256 / level.Height);
        for (LONG x = 0; x < rectangle->right - rectangle->left; x++) {
            if (level.Format == D3DFMT_P8)
                row[x] = index;
            else
                ((D3DCOLOR *)row)[x] = palette_colour(palette, index);
        }
    }
    CHECK(IDirect3DTexture8_UnlockRect(texture, 0));
}

IDirect3DTexture8 *create_striped_texture(UINT size, D3DFORMAT format, unsigned palette)
{
    IDirect3DTexture8 *texture;

    CHECK(IDirect3DDevice8_CreateTexture(device, size, size, 1, 0, format, D3DPOOL_MANAGED,
                                         &texture));
    paint_stripes(texture, &(RECT){0, 0, (LONG)size, (LONG)size}, palette);
    return texture;
}
