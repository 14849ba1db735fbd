/* CopyRects between compressed textures: any two pools, and every level. */
#include "harness/resources.h"

#include <string.h>

enum { SIDE = 8, LEVELS = 4 };

/* A DXT1 block of one colour. */
struct block {
    WORD colors[2];
    DWORD choices;
};

static const WORD level_colors[LEVELS] = {0xf800, 0x07e0, 0x001f, 0xffe0};
static const D3DCOLOR as_drawn[LEVELS] = {RED, GREEN, BLUE, YELLOW};

static IDirect3DTexture8 *create(IDirect3DDevice8 *device, D3DPOOL pool)
{
    IDirect3DTexture8 *texture;
    MUST(device, CreateTexture, SIDE, SIDE, LEVELS, 0, D3DFMT_DXT1, pool, &texture);
    return texture;
}

static IDirect3DTexture8 *create_filled(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture = create(device, D3DPOOL_SYSTEMMEM);
    D3DLOCKED_RECT locked;

    for (UINT level = 0; level < LEVELS; level++) {
        const struct block block = {{level_colors[level], 0}, 0};
        const size_t blocks = level ? 1 : 2;
        MUST(texture, LockRect, level, &locked, NULL, 0);
        for (size_t i = 0; i < blocks * blocks; i++)
            memcpy((BYTE *)locked.pBits + i / blocks * (size_t)locked.Pitch +
                       i % blocks * sizeof(block),
                   &block, sizeof(block));
        OK(texture, UnlockRect, level);
    }
    return texture;
}

/* Releases the source. */
static IDirect3DTexture8 *move_to(IDirect3DDevice8 *device, IDirect3DTexture8 *source, D3DPOOL pool)
{
    IDirect3DTexture8 *target = create(device, pool);
    IDirect3DSurface8 *from, *to;

    for (UINT level = 0; level < LEVELS; level++) {
        const RECT whole = {0, 0, SIDE >> level, SIDE >> level};
        MUST(source, GetSurfaceLevel, level, &from);
        MUST(target, GetSurfaceLevel, level, &to);
        OK(device, CopyRects, from, level % 2 ? NULL : &whole, level % 2 ? 0 : 1, to, NULL);
        RELEASE(from);
        RELEASE(to);
    }
    RELEASE(source);
    return target;
}

TEST(every_compressed_level_copies_between_any_two_pools)
{
    IDirect3DDevice8 *device = device_open();
    OK(device, SetTextureStageState, 0, D3DTSS_MIPFILTER, D3DTEXF_POINT);
    for (D3DPOOL from = D3DPOOL_DEFAULT; from <= D3DPOOL_SCRATCH; from++) {
        for (D3DPOOL to = D3DPOOL_DEFAULT; to <= D3DPOOL_SCRATCH; to++) {
            IDirect3DTexture8 *texture = move_to(device, create_filled(device), from);
            texture = move_to(device, move_to(device, texture, to), D3DPOOL_DEFAULT);
            set_texture(device, 0, texture);
            RELEASE(texture);
            for (UINT level = 0; level < LEVELS; level++) {
                test_case("pool %d to %d, level %u", from, to, level);
                OK(device, SetTextureStageState, 0, D3DTSS_MAXMIPLEVEL, level);
                fill_screen(device, WHITE);
                CHECK_MIDDLE(device, as_drawn[level]);
            }
        }
    }
    device_close(device);
}
