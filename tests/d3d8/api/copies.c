/* CopyRects, and image surfaces. */
#include "harness/host_spy.h"
#include "harness/object_kinds.h"

#include <string.h>

static const struct {
    enum kind kind;
    D3DPOOL pool;
} places[] = {
    {IMAGE_SURFACE, D3DPOOL_SYSTEMMEM}, {RENDER_TARGET, D3DPOOL_DEFAULT},
    {TEXTURE_LEVEL, D3DPOOL_DEFAULT},   {TEXTURE_LEVEL, D3DPOOL_MANAGED},
    {TEXTURE_LEVEL, D3DPOOL_SYSTEMMEM}, {TEXTURE_LEVEL, D3DPOOL_SCRATCH},
    {CUBE_FACE, D3DPOOL_MANAGED},
};

/* Its texels count up from `first`, row by row. */
static IDirect3DSurface8 *numbered_surface(IDirect3DDevice8 *device, size_t place, D3DCOLOR first)
{
    IDirect3DSurface8 *image = kind_create(device, IMAGE_SURFACE, D3DPOOL_SYSTEMMEM);
    IDirect3DSurface8 *surface = kind_create(device, places[place].kind, places[place].pool);
    D3DLOCKED_RECT locked;
    MUST(image, LockRect, &locked, NULL, 0);
    for (size_t i = 0; i < 64; i++)
        ((D3DCOLOR *)((char *)locked.pBits + i / 8 * locked.Pitch))[i % 8] = first + (D3DCOLOR)i;
    OK(image, UnlockRect);
    OK(device, CopyRects, image, NULL, 0, surface, NULL);
    RELEASE(image);
    return surface;
}

TEST(rectangles_copy_between_any_two_pools)
{
    const RECT rectangles[] = {{1, 2, 3, 4}, {7, 7, 8, 8}};
    const POINT points[] = {{5, 0}, {0, 6}};
    IDirect3DDevice8 *device = device_open();
    for (size_t from = 0; from < COUNT_OF(places); from++)
        for (size_t to = 0; to < COUNT_OF(places); to++) {
            IDirect3DSurface8 *source = numbered_surface(device, from, GREEN);
            IDirect3DSurface8 *target = numbered_surface(device, to, RED);
            test_case("from place %zu to place %zu", from, to);
            OK(device, CopyRects, source, rectangles, 2, target, points);
            CHECK_EQUAL(surface_texel(target, 6, 1), GREEN + 3 * 8 + 2);
            CHECK_EQUAL(surface_texel(target, 0, 6), GREEN + 7 * 8 + 7);
            CHECK_EQUAL(surface_texel(target, 7, 1), RED + 1 * 8 + 7);
            RELEASE(source);
            RELEASE(target);
        }
    device_close(device);
}

static void copy_to_and_from_the_back_buffer(IDirect3DDevice8 *device)
{
    const RECT corner = {0, 0, 4, 4};
    IDirect3DSurface8 *back, *level;
    IDirect3DTexture8 *texture;
    MUST(device, GetBackBuffer, 0, D3DBACKBUFFER_TYPE_MONO, &back);
    for (D3DPOOL pool = D3DPOOL_DEFAULT; pool <= D3DPOOL_SCRATCH; pool++) {
        test_case("pool %d", pool);
        MUST(device, CreateTexture, 4, 4, 1, 0, D3DFMT_X8R8G8B8, pool, &texture);
        MUST(texture, GetSurfaceLevel, 0, &level);
        draw_quad(device, full_quad(GREEN));
        OK(device, CopyRects, back, &corner, 1, level, &((POINT){0, 0}));
        draw_quad(device, full_quad(RED));
        OK(device, CopyRects, level, &corner, 1, back, &((POINT){10, 20}));
        CHECK_PIXEL(device, 13, 23, GREEN);
        CHECK_PIXEL(device, 14, 23, RED);
        if (pool <= D3DPOOL_MANAGED) {
            set_texture(device, 0, texture);
            draw_quad(device, full_quad(WHITE));
            CHECK_MIDDLE(device, GREEN);
            set_texture(device, 0, NULL);
        }
        RELEASE(level);
        RELEASE(texture);
    }
    RELEASE(back);
}

TEST(copies_to_and_from_the_back_buffer_keep_their_place_among_draws)
{
    on_each_pipeline(copy_to_and_from_the_back_buffer);
}

TEST(a_copy_that_cannot_be_made_changes_nothing)
{
    static const struct {
        RECT from;
        POINT to;
    } cases[] = {
        {{0, 0, 9, 8}, {0, 0}},
        {{0, 0, 8, 8}, {1, 0}},
        {{-1, 0, 4, 4}, {0, 0}},
        {{0, 0, 4, 4}, {0, -1}},
        {{4, 4, 2, 2}, {0, 0}},
        {{0, 0, 4, 4}, {0x7ffffffe, 0}},
        {{INT32_MIN, 0, INT32_MAX, 4}, {0, 0}},
    };
    IDirect3DDevice8 *device = device_open();
    IDirect3DSurface8 *source = numbered_surface(device, 0, GREEN), *other_format;
    MUST(device, CreateImageSurface, 8, 8, D3DFMT_R5G6B5, &other_format);
    for (size_t place = 0; place < COUNT_OF(places); place++) {
        IDirect3DSurface8 *target = numbered_surface(device, place, RED);
        INVALID(device, CopyRects, other_format, NULL, 0, target, NULL);
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            const RECT rectangles[] = {{0, 0, 8, 8}, cases[i].from};
            const POINT points[] = {{0, 0}, cases[i].to};
            test_case("place %zu, case %zu", place, i);
            INVALID(device, CopyRects, source, rectangles, 2, target, points);
        }
        CHECK_EQUAL(surface_texel(target, 1, 1), RED + 9);
        RELEASE(target);
    }
    RELEASE(other_format);
    RELEASE(source);
    device_close(device);
}

TEST(depth_surfaces_cannot_be_copied)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DSurface8 *source = kind_create(device, DEPTH_SURFACE, D3DPOOL_DEFAULT);
    IDirect3DSurface8 *target = kind_create(device, DEPTH_SURFACE, D3DPOOL_DEFAULT);
    INVALID(device, CopyRects, source, NULL, 0, target, NULL);
    RELEASE(source);
    RELEASE(target);
    device_close(device);
}

/* Copies the bottom right quarter to the top left. `unit` is the bytes in 4 texels of a row, or in
 * a block, and `rows` how many such rows 4 texels are high. */
static void check_quarter_copy(IDirect3DDevice8 *device, D3DFORMAT format, size_t unit, size_t rows)
{
    IDirect3DSurface8 *surfaces[2];
    D3DSURFACE_DESC description;
    D3DLOCKED_RECT locked;
    for (size_t i = 0; i < 2; i++) {
        MUST(device, CreateImageSurface, 8, 8, format, &surfaces[i]);
        MUST(surfaces[i], LockRect, &locked, NULL, 0);
        for (size_t y = 0; y < 2 * rows; y++)
            for (size_t x = 0; x < 2 * unit; x++)
                ((BYTE *)locked.pBits)[y * locked.Pitch + x] = i ? 0xff : (BYTE)(y * 2 * unit + x);
        OK(surfaces[i], UnlockRect);
    }
    OK(surfaces[0], GetDesc, &description);
    CHECK(description.Format == format && description.Pool == D3DPOOL_SYSTEMMEM);
    OK(device, CopyRects, surfaces[0], &((RECT){4, 4, 8, 8}), 1, surfaces[1], &((POINT){0, 0}));
    MUST(surfaces[1], LockRect, &locked, NULL, D3DLOCK_READONLY);
    const BYTE *last_row = (BYTE *)locked.pBits + (rows - 1) * locked.Pitch;
    CHECK_EQUAL(last_row[unit - 1], 4 * rows * unit - 1);
    CHECK_EQUAL(last_row[unit], 0xff);
    CHECK_EQUAL(last_row[locked.Pitch], 0xff);
    OK(surfaces[1], UnlockRect);
    RELEASE(surfaces[0]);
    RELEASE(surfaces[1]);
}

TEST(image_surfaces_lock_and_copy_in_formats_that_the_host_lacks)
{
    static const struct {
        D3DFORMAT format;
        size_t unit, rows;
    } cases[] = {
        {D3DFMT_R8G8B8, 12, 4},  {D3DFMT_P8, 4, 4},         {D3DFMT_A8P8, 8, 4},
        {D3DFMT_A8R3G3B2, 8, 4}, {D3DFMT_W11V11U10, 16, 4}, {D3DFMT_YUY2, 8, 4},
        {D3DFMT_DXT1, 8, 1},     {D3DFMT_DXT5, 16, 1},
    };
    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const __typeof__(cases[0]) *it = &cases[i / 2];
        test_case("format %u%s", it->format, i % 2 ? ", lacked" : "");
        host.lacked_format = i % 2 ? it->format : 0;
        check_quarter_copy(device, it->format, it->unit, it->rows);
    }
    host.lacked_format = 0;
    device_close(device);
}

TEST(compressed_levels_smaller_than_a_block_copy_whole)
{
    const uint64_t green_block = 0x07e0;
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *textures[2];
    IDirect3DSurface8 *levels[2];
    D3DLOCKED_RECT locked;
    OK(device, SetTextureStageState, 0, D3DTSS_MIPFILTER, D3DTEXF_POINT);
    OK(device, SetTextureStageState, 0, D3DTSS_MAXMIPLEVEL, 2);
    for (D3DPOOL pool = D3DPOOL_DEFAULT; pool <= D3DPOOL_MANAGED; pool++) {
        test_case("pool %d", pool);
        for (size_t i = 0; i < 2; i++) {
            MUST(device, CreateTexture, 8, 8, 3, 0, D3DFMT_DXT1, i ? pool : D3DPOOL_SYSTEMMEM,
                 &textures[i]);
            MUST(textures[i], GetSurfaceLevel, 2, &levels[i]);
            RELEASE(textures[i]);
        }
        MUST(levels[0], LockRect, &locked, NULL, 0);
        memcpy(locked.pBits, &green_block, sizeof(green_block));
        OK(levels[0], UnlockRect);
        OK(device, CopyRects, levels[0], NULL, 0, levels[1], NULL);
        set_texture(device, 0, textures[1]);
        fill_screen(device, WHITE);
        CHECK_MIDDLE(device, GREEN);
        RELEASE(levels[0]);
        RELEASE(levels[1]);
    }
    device_close(device);
}
