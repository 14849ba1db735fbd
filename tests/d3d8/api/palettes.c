/* P8 textures and their palettes, on a host that has neither. */
#include "harness/host_spy.h"
#include "harness/resources.h"

#include <string.h>

enum { INDEX = 200 };

static IDirect3DDevice8 *open_without_p8(void)
{
    host_spy_start();
    host.lacked_format = D3DFMT_P8;
    IDirect3DDevice8 *device = device_open();
    OK(device, SetVertexShader, VERTEX_FVF);
    return device;
}

/* Every other entry is grey. */
static void set_palette(IDirect3DDevice8 *device, UINT number, D3DCOLOR at_index)
{
    PALETTEENTRY entries[256];
    for (size_t i = 0; i < 256; i++)
        entries[i] = (PALETTEENTRY){0x40, 0x40, 0x40, 0xff};
    entries[INDEX] = (PALETTEENTRY){at_index >> 16 & 0xff, at_index >> 8 & 0xff, at_index & 0xff,
                                    at_index >> 24};
    OK(device, SetPaletteEntries, number, entries);
}

static void fill_indices(void *bits, INT pitch, size_t rows, BYTE index)
{
    for (size_t y = 0; y < rows; y++)
        memset((char *)bits + y * pitch, index, 4);
}

static void level_fill(IDirect3DTexture8 *texture, UINT level, BYTE index)
{
    D3DLOCKED_RECT locked;
    MUST(texture, LockRect, level, &locked, NULL, 0);
    fill_indices(locked.pBits, locked.Pitch, 4, index);
    OK(texture, UnlockRect, level);
}

static IDirect3DTexture8 *indexed_texture(IDirect3DDevice8 *device, D3DPOOL pool)
{
    IDirect3DTexture8 *texture;
    MUST(device, CreateTexture, 4, 4, 1, 0, D3DFMT_P8, pool, &texture);
    if (pool != D3DPOOL_DEFAULT)
        level_fill(texture, 0, INDEX);
    return texture;
}

static void check_drawn(IDirect3DDevice8 *device, D3DCOLOR color)
{
    draw_quad(device, full_quad(WHITE));
    CHECK_MIDDLE(device, color);
}

TEST(palettes_read_back_by_number)
{
    IDirect3DDevice8 *device = device_open();
    PALETTEENTRY entries[256];
    UINT current;
    set_palette(device, 0, RED);
    set_palette(device, 40000, 0xff102030);
    OK(device, SetCurrentTexturePalette, 40000);
    OK(device, GetCurrentTexturePalette, &current);
    CHECK_EQUAL(current, 40000);
    OK(device, GetPaletteEntries, 40000, entries);
    CHECK_BYTES(&entries[INDEX], "\x10\x20\x30\xff", 4);
    INVALID(device, GetPaletteEntries, 1, entries);
    device_close(device);
}

static void change_palettes_between_draws(IDirect3DDevice8 *device)
{
    IDirect3DTexture8 *texture = indexed_texture(device, D3DPOOL_MANAGED);
    set_texture(device, 0, texture);
    set_palette(device, 0, RED);
    set_palette(device, 1, GREEN);

    /* Four columns, with no read-back between them. */
    OK(device, SetCurrentTexturePalette, 0);
    draw_quad(device, full_quad(WHITE));
    OK(device, SetCurrentTexturePalette, 1);
    draw_quad(device, quad_at(-0.5f, 1, 1, -1, 0.5f, WHITE));
    set_palette(device, 1, BLUE);
    draw_quad(device, quad_at(0, 1, 1, -1, 0.5f, WHITE));
    level_fill(texture, 0, 0);
    draw_quad(device, quad_at(0.5f, 1, 1, -1, 0.5f, WHITE));

    CHECK_PIXEL(device, 8, MIDDLE, RED);
    CHECK_PIXEL(device, 24, MIDDLE, GREEN);
    CHECK_PIXEL(device, 40, MIDDLE, BLUE);
    CHECK_PIXEL(device, 56, MIDDLE, 0x404040);
    RELEASE(texture);
}

TEST(a_bound_texture_follows_the_palette_and_its_own_indices)
{
    host_spy_start();
    host.lacked_format = D3DFMT_P8;
    on_each_pipeline(change_palettes_between_draws);
}

TEST(a_palette_changed_while_the_texture_was_unbound_shows)
{
    IDirect3DDevice8 *device = open_without_p8();
    IDirect3DTexture8 *texture = indexed_texture(device, D3DPOOL_MANAGED);
    OK(device, SetTextureStageState, 0, D3DTSS_COLOROP, D3DTOP_SELECTARG2);
    OK(device, SetTextureStageState, 1, D3DTSS_COLOROP, D3DTOP_SELECTARG1);
    for (int round = 0; round < 2; round++) {
        set_palette(device, 0, round ? GREEN : RED);
        OK(device, SetCurrentTexturePalette, 0);
        set_texture(device, 1, texture);
        check_drawn(device, round ? GREEN : RED);
        set_texture(device, 1, NULL);
    }
    RELEASE(texture);
    device_close(device);
}

TEST(a_palettes_flags_are_the_alpha)
{
    IDirect3DDevice8 *device = open_without_p8();
    IDirect3DTexture8 *texture = indexed_texture(device, D3DPOOL_MANAGED);
    D3DCAPS8 caps;
    OK(device, GetDeviceCaps, &caps);
    CHECK(caps.TextureCaps & D3DPTEXTURECAPS_ALPHAPALETTE);
    set_palette(device, 0, 0x80000000);
    OK(device, SetCurrentTexturePalette, 0);
    set_texture(device, 0, texture);
    OK(device, SetTextureStageState, 0, D3DTSS_COLORARG1, D3DTA_TEXTURE | D3DTA_ALPHAREPLICATE);
    check_drawn(device, 0x808080);
    RELEASE(texture);
    device_close(device);
}

TEST(indices_reach_the_default_pool_by_update_and_by_copy)
{
    IDirect3DDevice8 *device = open_without_p8();
    IDirect3DTexture8 *source = indexed_texture(device, D3DPOOL_SYSTEMMEM);
    IDirect3DTexture8 *target = indexed_texture(device, D3DPOOL_DEFAULT);
    IDirect3DSurface8 *from, *to;
    set_palette(device, 0, GREEN);
    OK(device, SetCurrentTexturePalette, 0);
    set_texture(device, 0, target);
    OK(device, UpdateTexture, (IDirect3DBaseTexture8 *)source, (IDirect3DBaseTexture8 *)target);
    check_drawn(device, GREEN);

    level_fill(source, 0, 0);
    MUST(source, GetSurfaceLevel, 0, &from);
    MUST(target, GetSurfaceLevel, 0, &to);
    OK(device, CopyRects, from, NULL, 0, to, NULL);
    check_drawn(device, 0x404040);
    RELEASE(from);
    RELEASE(to);
    RELEASE(source);
    RELEASE(target);
    device_close(device);
}

TEST(smaller_levels_follow_the_palette_and_all_survives_a_reset)
{
    IDirect3DDevice8 *device = open_without_p8();
    IDirect3DTexture8 *texture;
    MUST(device, CreateTexture, 8, 8, 2, 0, D3DFMT_P8, D3DPOOL_MANAGED, &texture);
    level_fill(texture, 1, INDEX);
    set_palette(device, 3, GREEN);
    for (int round = 0; round < 2; round++) {
        OK(device, SetCurrentTexturePalette, 3);
        OK(device, SetTextureStageState, 0, D3DTSS_MIPFILTER, D3DTEXF_POINT);
        OK(device, SetTextureStageState, 0, D3DTSS_MAXMIPLEVEL, 1);
        OK(device, SetVertexShader, VERTEX_FVF);
        set_texture(device, 0, texture);
        check_drawn(device, GREEN);
        device_reset(device);
    }
    RELEASE(texture);
    device_close(device);
}

TEST(one_palette_refilled_for_each_texture_expands_each_texture_once)
{
    IDirect3DDevice8 *device = open_without_p8();
    IDirect3DTexture8 *textures[] = {indexed_texture(device, D3DPOOL_MANAGED),
                                     indexed_texture(device, D3DPOOL_MANAGED)};
    OK(device, SetCurrentTexturePalette, 0);
    for (size_t i = 0; i < 20; i++) {
        set_palette(device, 0, i % 2 ? GREEN : RED);
        set_texture(device, 0, textures[i % 2]);
        draw_quad(device, full_quad(WHITE));
    }
    CHECK_EQUAL(host.surface_locks, 2);
    CHECK_MIDDLE(device, GREEN);
    RELEASE(textures[0]);
    RELEASE(textures[1]);
    device_close(device);
}
