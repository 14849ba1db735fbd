/* What palettised textures cost the host when palettes take turns, and when parts are locked. */
#include "harness/host_spy.h"
#include "texels.h"

static IDirect3DTexture8 *bind_red_sheet(IDirect3DDevice8 *device, UINT side, UINT levels)
{
    IDirect3DTexture8 *sheet = square_texture(device, side, levels, D3DFMT_P8, D3DPOOL_MANAGED);

    paint_all_levels(sheet, &inks_p8, inks_p8.red);
    use_palette(device, 0, RED);
    set_texture(device, 0, sheet);
    OK(device, SetVertexShader, VERTEX_FVF);
    draw_quad(device, full_quad(WHITE));
    next_frame(device);
    return sheet;
}

static void finish(IDirect3DDevice8 *device, IDirect3DTexture8 *sheet)
{
    RELEASE(sheet);
    device_close(device);
    CHECK_EQUAL(host.objects.count, 0);
}

static D3DCOLOR color_of(UINT palette)
{
    return D3DCOLOR_XRGB(palette & 0xff, palette >> 8, 0x80);
}

/* A pixel for each sprite, whose palettes take turns. Returns how many texels were expanded. */
static uint64_t draw_sprites(IDirect3DDevice8 *device, UINT sprites, UINT first, UINT palettes)
{
    static struct picture picture;

    host.pixels_locked = 0;
    for (UINT i = 0; i < sprites; i++) {
        use_palette(device, first + i % palettes, color_of(first + i % palettes));
        draw_quad(device, pixel_quad(i % SCREEN_SIZE, i / SCREEN_SIZE, WHITE));
    }
    const uint64_t expanded = host.pixels_locked;
    read_picture(device, &picture);
    for (UINT i = 0; i < sprites; i++)
        CHECK_COLOR(picture.pixels[i / SCREEN_SIZE][i % SCREEN_SIZE],
                    color_of(first + i % palettes), 0);
    return expanded;
}

TEST(palettes_that_take_turns_are_soon_not_expanded_again)
{
    static const struct {
        UINT side, palettes, sprites, most_frames;
    } cases[] = {{512, 2, 100, 1}, {64, 20, 60, 3}, {8, 300, 300, 20}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("%u palettes", cases[i].palettes);
        host_spy_start();
        IDirect3DDevice8 *device = device_open();
        IDirect3DTexture8 *sheet = bind_red_sheet(device, cases[i].side, 1);
        uint64_t expanded = draw_sprites(device, cases[i].sprites, 0, cases[i].palettes);
        for (UINT frame = 0; expanded && frame < cases[i].most_frames; frame++)
            expanded = draw_sprites(device, cases[i].sprites, 0, cases[i].palettes);
        CHECK_EQUAL(expanded, 0);
        finish(device, sheet);
    }
}

TEST(a_fade_through_new_palettes_needs_no_more_textures)
{
    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *sheet = bind_red_sheet(device, 8, 1);

    read_pixel(device, 0, 0);
    const size_t objects = host.objects.count;
    CHECK_EQUAL(draw_sprites(device, 50, 0, 50), (uint64_t)50 * 8 * 8);
    CHECK_EQUAL(host.objects.count, objects);
    finish(device, sheet);
}

/* Four extra expansions of this size fit. */
TEST(more_palettes_than_fit_cost_only_the_surplus_and_give_way_to_later_ones)
{
    enum { SIDE = 2048, PALETTES = 6 };

    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *sheet = bind_red_sheet(device, SIDE, 1);
    draw_sprites(device, 2 * PALETTES, 0, PALETTES);
    CHECK_EQUAL(draw_sprites(device, PALETTES, 0, PALETTES), (uint64_t)2 * SIDE * SIDE);
    draw_sprites(device, 4, PALETTES, 2);
    CHECK_EQUAL(draw_sprites(device, 4, PALETTES, 2), 0);
    finish(device, sheet);
}

static uint64_t texels_expanded_by_a_draw(IDirect3DDevice8 *device)
{
    host.pixels_locked = 0;
    draw_quad(device, full_quad(WHITE));
    return host.pixels_locked;
}

TEST(a_lock_costs_its_rectangle_and_a_read_only_lock_nothing)
{
    D3DLOCKED_RECT locked;

    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *sheet = bind_red_sheet(device, 1024, 1);
    for (LONG i = 0; i < 20; i++) {
        paint(sheet, 0, &(RECT){50 * i, 9, 50 * i + 8, 17}, 0, &inks_p8, inks_p8.green);
        CHECK_EQUAL(texels_expanded_by_a_draw(device), (uint64_t)8 * 8);
    }
    MUST(sheet, LockRect, 0, &locked, NULL, D3DLOCK_READONLY);
    OK(sheet, UnlockRect, 0);
    CHECK_EQUAL(texels_expanded_by_a_draw(device), 0);

    /* Two far corners, and then the other way to write a part. */
    paint(sheet, 0, &(RECT){0, 0, 2, 2}, 0, &inks_p8, inks_p8.blue);
    paint(sheet, 0, &(RECT){1022, 1022, 1024, 1024}, 0, &inks_p8, inks_p8.blue);
    CHECK_EQUAL(texels_expanded_by_a_draw(device), (uint64_t)2 * 4);
    CHECK_COLOR(sample_texel(device, sheet, 0, 1023, 1023), BLUE, 0);
    CHECK_COLOR(sample_texel(device, sheet, 0, 957, 16), GREEN, 0);
    CHECK_COLOR(sample_texel(device, sheet, 0, 958, 16), RED, 0);
    paint(sheet, 0, NULL, D3DLOCK_NO_DIRTY_UPDATE, &inks_p8, inks_p8.green);
    OK(sheet, AddDirtyRect, &(RECT){500, 500, 503, 503});
    CHECK_EQUAL(texels_expanded_by_a_draw(device), (uint64_t)3 * 3);
    CHECK_COLOR(sample_texel(device, sheet, 0, 502, 502), GREEN, 0);
    finish(device, sheet);
}

TEST(writes_and_the_level_of_detail_reach_every_palettes_expansion)
{
    host_spy_start();
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *sheet = bind_red_sheet(device, 60, 3);

    draw_sprites(device, 6, 0, 3);
    for (LONG i = 0; i < 9; i++)
        paint(sheet, 0, &(RECT){7 * i, 7 * i, 7 * i + 1, 7 * i + 1}, 0, &inks_p8, inks_p8.green);
    paint(sheet, 2, &(RECT){14, 0, 15, 1}, 0, &inks_p8, inks_p8.blue);
    for (UINT palette = 0; palette < 3; palette++) {
        OK(device, SetCurrentTexturePalette, palette);
        for (LONG i = 0; i < 9; i++)
            CHECK_COLOR(sample_texel(device, sheet, 0, 7 * i, 7 * i), GREEN, 0);
        CHECK_COLOR(sample_texel(device, sheet, 0, 59, 0), color_of(palette), 0);
        CHECK_COLOR(sample_texel(device, sheet, 2, 14, 0), BLUE, 0);
    }
    CALL(sheet, SetLOD, 2);
    for (UINT palette = 0; palette < 3; palette++) {
        OK(device, SetCurrentTexturePalette, palette);
        CHECK_COLOR(sample_texel(device, sheet, 0, 59, 0), BLUE, 0);
    }
    finish(device, sheet);
}
