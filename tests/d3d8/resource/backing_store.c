/* Default-pool textures that cannot be render targets: their bytes are kept outside the game's
 * address space, and CopyRects reads and writes them. */
#include "texels.h"

enum { MEBIBYTE = 1 << 20 };

/* A software renderer's "video memory" is the Unix side's, which Wine shows as reserved. */
static int64_t committed_bytes(void)
{
    MEMORY_BASIC_INFORMATION region;
    int64_t bytes = 0;

    for (const char *next = NULL; VirtualQuery(next, &region, sizeof(region));
         next += region.RegionSize)
        bytes += region.State == MEM_COMMIT ? (int64_t)region.RegionSize : 0;
    return bytes;
}

static uint64_t first_block(IDirect3DTexture8 *texture, const RECT *rect)
{
    D3DLOCKED_RECT locked;

    MUST(texture, LockRect, 0, &locked, rect, D3DLOCK_READONLY);
    const uint64_t block = *(const uint64_t *)locked.pBits;
    OK(texture, UnlockRect, 0);
    return block;
}

TEST(a_hundred_mebibytes_of_dxt_stay_outside_the_address_space_and_readable)
{
    enum { COUNT = 200, SIDE = 1024 };
    const RECT corner = {SIDE - 4, SIDE - 4, SIDE, SIDE};
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *source = square_texture(device, SIDE, 1, D3DFMT_DXT1, D3DPOOL_SYSTEMMEM);
    IDirect3DTexture8 *textures[COUNT];

    paint_all_levels(source, &inks_dxt1, inks_dxt1.green);
    read_pixel(device, 0, 0);
    const int64_t before = committed_bytes();
    for (UINT i = 0; i < COUNT; i++) {
        textures[i] = square_texture(device, SIDE, 1, D3DFMT_DXT1, D3DPOOL_DEFAULT);
        paint(source, 0, &corner, 0, &inks_dxt1, i);
        if (i % 2)
            OK(device, UpdateTexture, (void *)source, (void *)textures[i]);
        else
            copy_level(device, source, 0, NULL, textures[i]);
    }
    CHECK_COLOR(sample_texel(device, textures[0], 0, 0, 0), GREEN, 0);
    CHECK_COLOR(sample_texel(device, textures[1], 0, 0, 0), GREEN, 0);
    const int64_t taken = (committed_bytes() - before) / MEBIBYTE;
    CHECK_THAT(taken < 25, "they take %d MiB", (int)taken);

    for (UINT i = 0; i < COUNT; i++) {
        copy_level(device, textures[i], 0, &corner, source);
        CHECK_EQUAL(first_block(source, &corner), i);
        RELEASE(textures[i]);
    }
    RELEASE(source);
    device_close(device);
}

/* Levels 1 and 2 are 10 and 5 texels a side, so their edges cut through blocks. */
TEST(a_part_of_any_level_is_copied_in_from_any_pool)
{
    enum { SIDE = 20, LEVELS = 3 };
    const RECT part = {0, 0, 4, 4};
    IDirect3DDevice8 *device = device_open();

    for (D3DPOOL pool = D3DPOOL_DEFAULT; pool <= D3DPOOL_SCRATCH; pool++) {
        IDirect3DTexture8 *ink =
            square_texture(device, SIDE, LEVELS, D3DFMT_DXT1, D3DPOOL_SYSTEMMEM);
        IDirect3DTexture8 *source = square_texture(device, SIDE, LEVELS, D3DFMT_DXT1, pool);
        IDirect3DTexture8 *target =
            square_texture(device, SIDE, LEVELS, D3DFMT_DXT1, D3DPOOL_DEFAULT);
        paint_all_levels(ink, &inks_dxt1, inks_dxt1.red);
        OK(device, UpdateTexture, (void *)ink, (void *)target);
        paint_all_levels(ink, &inks_dxt1, inks_dxt1.green);
        for (UINT level = 0; level < LEVELS; level++) {
            test_case("pool %d, level %u", pool, level);
            copy_level(device, ink, level, NULL, source);
            copy_level(device, source, level, &part, target);
            CHECK_COLOR(sample_texel(device, target, level, 3, 3), GREEN, 0);
            CHECK_COLOR(sample_texel(device, target, level, 4, 4), RED, 0);
        }
        RELEASE(ink);
        RELEASE(source);
        RELEASE(target);
    }
    device_close(device);
}

TEST(a_new_texture_does_not_show_the_bytes_of_a_released_one)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *ink = square_texture(device, 8, 1, D3DFMT_DXT1, D3DPOOL_SYSTEMMEM);
    IDirect3DTexture8 *kept = square_texture(device, 8, 1, D3DFMT_DXT1, D3DPOOL_DEFAULT);

    paint_all_levels(ink, &inks_dxt1, inks_dxt1.blue);
    copy_level(device, ink, 0, NULL, kept);
    for (int round = 0; round < 2; round++) {
        IDirect3DTexture8 *texture = square_texture(device, 8, 1, D3DFMT_DXT1, D3DPOOL_DEFAULT);
        copy_level(device, texture, 0, NULL, ink);
        CHECK_EQUAL(first_block(ink, NULL), 0);
        copy_level(device, kept, 0, NULL, texture);
        RELEASE(texture);
    }
    copy_level(device, kept, 0, NULL, ink);
    CHECK_EQUAL(first_block(ink, NULL), inks_dxt1.blue);
    RELEASE(ink);
    RELEASE(kept);
    device_close(device);
}
