/* `dump_textures`. */
#include "pack.h"

#include <stb_image.h>
#include <stdio.h>

#define DUMP "dump_textures = pack"

static const char *dump_name(uint32_t hash)
{
    static char name[64];

    snprintf(name, sizeof(name), "pack\\TEXTURE_PACKS.EXE_0x%08X.png", hash);
    return name;
}

static unsigned count_dumps(void)
{
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(game_path("pack\\*.png").text, &entry);
    unsigned count = search != INVALID_HANDLE_VALUE;

    while (count && FindNextFileW(search, &entry))
        count++;
    FindClose(search);
    return count;
}

/* Checks its size and its last texel. */
static void check_dump(uint32_t hash, int height, D3DCOLOR color)
{
    const struct contents *file = game_read(dump_name(hash));
    int size[2];
    BYTE *rgba = stbi_load_from_memory((const BYTE *)file->text, (int)file->size, &size[0],
                                       &size[1], NULL, 4);

    if (!CHECK_THAT(rgba, "there is no %s", dump_name(hash)))
        return;
    const BYTE *last = rgba + 4 * ((size_t)size[0] * size[1] - 1);
    CHECK_EQUAL(size[0], SIDE);
    CHECK_EQUAL(size[1], height);
    CHECK_EQUAL(D3DCOLOR_RGBA(last[0], last[1], last[2], last[3]), color);
    stbi_image_free(rgba);
}

TEST(what_is_drawn_is_dumped_once_under_texmods_name)
{
    game_start(DUMP);
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *red = solid_texture(device, RED), *unused = solid_texture(device, GREEN);

    CHECK_COLOR(color_drawn(device, red), RED, 0);
    CHECK_EQUAL(count_dumps(), 1);
    check_dump(0xe740af24, SIDE, RED);
    RELEASE(red);
    RELEASE(unused);
    device_close(device);

    /* An edit survives the next run. */
    game_write_text(dump_name(0xe740af24), "edited");
    game_load();
    device = device_open();
    red = solid_texture(device, RED);
    draw_with(device, red);
    CHECK_TEXT(game_read(dump_name(0xe740af24))->text, "edited");
    CHECK_TEXT(standard_error(), "");
    RELEASE(red);
    device_close(device);
}

TEST(each_kind_of_format_is_dumped_as_it_is_sampled)
{
    static const struct {
        D3DFORMAT format;
        D3DCOLOR color;
        uint64_t texel;
        size_t size, hashed_bytes;
    } cases[] = {
        {D3DFMT_X8R8G8B8, 0xff102030, 0x00102030, 4, 256},
        {D3DFMT_A4R4G4B4, 0x11223344, 0x1234, 2, 128},
        {D3DFMT_L8, 0xff404040, 0x40, 1, 64},
        {D3DFMT_A8, 0x50000000, 0x50, 1, 64},
        {D3DFMT_V8U8, 0xff80ffff, 0x7f00, 2, 128},
        {D3DFMT_DXT1, GREEN, 0x07e0, 8, 32},
        {D3DFMT_P8, BLUE, 7, 1, 64},
        {D3DFMT_A8P8, 0x200000ff, 0x2007, 2, 64}, /* uMod hashes half of it */
        {D3DFMT_YUY2, WHITE, 0x80eb80eb, 4, 128},
    };

    game_start(DUMP);
    IDirect3DDevice8 *device = device_open();
    use_solid_palette(device, BLUE);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        IDirect3DTexture8 *texture = texture_in(device, cases[i].format, D3DPOOL_MANAGED, 0);
        test_case("format %#x", cases[i].format);
        fill_texels(texture, cases[i].texel, cases[i].size);
        draw_with(device, texture);
        check_dump(hash_of(cases[i].texel, cases[i].size, cases[i].hashed_bytes / cases[i].size),
                   SIDE, cases[i].color);
        RELEASE(texture);
    }
    device_close(device);
}

TEST(cubes_and_volumes_are_dumped_and_replaced_as_columns)
{
    IDirect3DCubeTexture8 *cube;
    IDirect3DVolumeTexture8 *source, *volume;
    D3DLOCKED_RECT face;
    D3DLOCKED_BOX box;

    pack_start(DUMP "\nreplace_textures = pack");
    IDirect3DDevice8 *device = device_open();
    MUST(device, CreateCubeTexture, SIDE, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &cube);
    for (int i = 0; i < 6; i++) {
        MUST(cube, LockRect, i, 0, &face, NULL, 0);
        fill_locked(face, SIDE, SIDE, i ? GREEN : RED);
        OK(cube, UnlockRect, i, 0);
    }
    draw_with(device, cube);
    check_dump(0xe740af24, 6 * SIDE, GREEN);

    MUST(device, CreateVolumeTexture, SIDE, SIDE, 2, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM,
         &source);
    MUST(device, CreateVolumeTexture, SIDE, SIDE, 2, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT,
         &volume);
    MUST(source, LockBox, 0, &box, NULL, 0);
    for (size_t z = 0; z < 2; z++)
        fill_locked((D3DLOCKED_RECT){box.RowPitch, (BYTE *)box.pBits + z * box.SlicePitch}, SIDE,
                    SIDE, BLUE);
    OK(source, UnlockBox, 0);
    OK(device, UpdateTexture, (void *)source, (void *)volume);
    CHECK_COLOR(color_drawn(device, volume), BLUE, 0);
    const uint32_t hash = hash_of(BLUE, 4, (size_t)2 * SIDE * SIDE);
    check_dump(hash, 2 * SIDE, BLUE);

    write_solid_picture(dump_name(hash), YELLOW);
    await_color(device, volume, YELLOW);
    RELEASE(cube);
    RELEASE(source);
    RELEASE(volume);
    device_close(device);
}

TEST(an_unedited_dump_replaces_nothing)
{
    pack_start(DUMP "\nreplace_textures = pack");
    for (int run = 0; run < 3; run++) {
        test_case("run %d", run);
        /* It comes before the dump in the alphabet, so the dump would win. */
        if (run == 2)
            write_solid_picture(pack_name(hash_of(7, 1, 64), "png"), YELLOW);
        game_load();
        IDirect3DDevice8 *device = device_open();
        IDirect3DTexture8 *texture = texture_in(device, D3DFMT_P8, D3DPOOL_MANAGED, 0);
        fill_texels(texture, 7, 1);
        use_solid_palette(device, RED);
        CHECK_COLOR(color_drawn(device, texture), run == 2 ? YELLOW : RED, 0);
        use_solid_palette(device, GREEN);
        CHECK_COLOR(color_drawn(device, texture), run == 2 ? YELLOW : GREEN, 0);
        RELEASE(texture);
        device_close(device);
    }
}

enum { FILM_FRAMES = 100 };

TEST(a_film_is_left_alone_until_it_stops)
{
    pack_start(DUMP "\nreplace_textures = pack");
    write_solid_picture("pack\\" RED_HASH ".tga", GREEN);
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *film =
        texture_in(device, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC);

    for (D3DCOLOR frame = 0; frame < FILM_FRAMES; frame++) {
        fill_texels(film, frame, 4);
        draw_with(device, film);
        next_frame(device);
    }
    fill_texels(film, RED, 4);
    CHECK_COLOR(color_drawn(device, film), RED, 0);
    CHECK_EQUAL(count_dumps(), 9);

    await_color(device, film, GREEN);
    check_dump(0xe740af24, SIDE, RED);
    RELEASE(film);
    device_close(device);
}

TEST(a_film_of_new_textures_is_left_alone_but_not_what_outlives_it)
{
    unsigned frames = 0;

    game_start(DUMP);
    IDirect3DDevice8 *device = device_open();
    for (D3DCOLOR frame = 0; frame < FILM_FRAMES; frame++) {
        IDirect3DTexture8 *film = solid_texture(device, frame);
        draw_with(device, film);
        RELEASE(film);
        next_frame(device);
    }
    IDirect3DTexture8 *drawn_once = solid_texture(device, RED);
    draw_with(device, drawn_once);
    set_texture(device, 0, NULL);
    CHECK_EQUAL(count_dumps(), 30);

    while (count_dumps() == 30 && keep_waiting(device, &frames))
        continue;
    check_dump(0xe740af24, SIDE, RED);
    CHECK_EQUAL(count_dumps(), 31);
    RELEASE(drawn_once);
    device_close(device);
}

TEST(a_folder_that_cannot_be_written_is_reported_once)
{
    game_start(DUMP);
    game_write_text("pack", "a file");
    IDirect3DDevice8 *device = device_open();
    for (D3DCOLOR color = BLUE; color < BLUE + 3; color++) {
        IDirect3DTexture8 *texture = solid_texture(device, color);
        CHECK_COLOR(color_drawn(device, texture), color, 0);
        RELEASE(texture);
    }
    CHECK_ONCE(standard_error(), "cannot write pack\\TEXTURE_PACKS.EXE_0x");
    device_close(device);
}
