/* `replace_textures`. */
#include "dds_file.h"
#include "pack.h"

#include <string.h>

#define REPLACE "replace_textures = pack\nlog = errors\nlog_file = log.txt"
#define RED_FILE(extension) "pack\\GAME.EXE_" RED_HASH "." extension

/* On a new device, which reads the folder afresh. */
static D3DCOLOR red_is_drawn_as(void)
{
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = solid_texture(device, RED);
    const D3DCOLOR color = color_drawn(device, texture);

    RELEASE(texture);
    device_close(device);
    return color;
}

static void remove_file(const char *name)
{
    REQUIRE(DeleteFileW(game_path(name).text));
}

/* ---- Files ---- */

static D3DCOLOR paint_quarters(int x, int y)
{
    return (D3DCOLOR[]){GREEN, BLUE, YELLOW, WHITE}[(x >= 48) + 2 * (y >= 16)];
}

TEST(each_kind_of_picture_is_drawn_the_right_way_up_at_any_size)
{
    static const char *const names[] = {RED_FILE("png"), RED_FILE("TGA"), RED_FILE("bmp"),
                                        "pack\\Sub \u00e9\\deeper\\0xe740af24.jpg"};

    pack_start(REPLACE);
    game_make_folder("pack\\Sub \u00e9");
    game_make_folder("pack\\Sub \u00e9\\deeper");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        test_case("%s", names[i]);
        write_picture(names[i], 101, 37, paint_quarters);
        IDirect3DDevice8 *device = device_open();
        IDirect3DTexture8 *texture = solid_texture(device, RED);
        draw_with(device, texture);
        for (int corner = 0; corner < 4; corner++)
            CHECK_COLOR(read_pixel(device, corner & 1 ? 56 : 8, corner & 2 ? 56 : 8),
                        paint_quarters(corner & 1 ? 100 : 0, corner & 2 ? 36 : 0), 2);
        RELEASE(texture);
        device_close(device);
        remove_file(names[i]);
    }
    CHECK_TEXT(standard_error(), "");
}

TEST(dds_files_keep_their_colour_and_alpha)
{
    static const struct {
        const char *fourcc;
        uint64_t alphas;
        uint32_t side;
        D3DCOLOR alpha;
    } cases[] = {
        {"DXT1", 0, 16, WHITE},
        {"DXT1", 0, 6, WHITE},
        {"DXT2", 0x8888888888888888, 16, 0x888888},
        {"DXT3", 0x8888888888888888, 2, 0x888888},
        {"DXT4", 0x40, 16, 0x404040},
        {"DXT5", 0x40, 20, 0x404040},
    };

    pack_start(REPLACE);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dds_file *file = dds_start(cases[i].side, cases[i].side, 1, cases[i].fourcc);
        test_case("case %zu", i);
        for (int block = 0; block < 25; block++) {
            dds_append(file, cases[i].alphas, 8, cases[i].alphas != 0);
            dds_append(file, 0x07e0, 8, 1);
        }
        game_write(pack_name(hash_of(i, 4, 64), "dds"), file->words, file->size);
    }
    IDirect3DDevice8 *device = device_open();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        IDirect3DTexture8 *texture = solid_texture(device, (D3DCOLOR)i);
        test_case("case %zu", i);
        OK(device, SetTextureStageState, 0, D3DTSS_COLORARG1, D3DTA_TEXTURE);
        CHECK_COLOR(color_drawn(device, texture), GREEN, 0);
        OK(device, SetTextureStageState, 0, D3DTSS_COLORARG1, D3DTA_TEXTURE | D3DTA_ALPHAREPLICATE);
        CHECK_COLOR(color_drawn(device, texture), cases[i].alpha, 0);
        RELEASE(texture);
    }
    device_close(device);
}

static D3DCOLOR paint_checks(int x, int y)
{
    return (x ^ y) & 1 ? GREEN : BLUE;
}

TEST(given_mipmaps_are_used_and_missing_ones_are_made)
{
    struct dds_file *file = dds_start(32, 32, 2, NULL);

    pack_start(REPLACE);
    write_picture(RED_FILE("png"), 256, 256, paint_checks);
    dds_append(file, BLUE, 4, (size_t)32 * 32);
    dds_append(file, YELLOW, 4, (size_t)16 * 16);
    game_write(pack_name(hash_of(WHITE, 4, 64), "dds"), file->words, file->size);

    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *red = solid_texture(device, RED), *white = solid_texture(device, WHITE);
    OK(device, SetTextureStageState, 0, D3DTSS_MIPFILTER, D3DTEXF_POINT);
    CHECK_COLOR(color_drawn(device, red), 0x008080, 1);
    CHECK_COLOR(color_drawn(device, white), BLUE, 0);
    draw_quad(device, pixel_quad(0, 0, WHITE));
    CHECK_PIXEL(device, 0, 0, YELLOW);
    RELEASE(red);
    RELEASE(white);
    device_close(device);
}

TEST(texmod_def_lists_files_of_any_name)
{
    static const char ansi[] = "0x1|gone.png\r\n0xE740AF24|./walls/Brick.PNG\r\nnonsense\r\n";
    static const wchar_t utf16[] = L"\ufeff0xe740af24|C:\\Users\\me\\\u00c9T\u00c9.png";

    pack_start(REPLACE);
    game_make_folder("pack\\mod");
    game_make_folder("pack\\mod\\walls");
    write_solid_picture("pack\\mod\\walls\\brick.png", GREEN);
    write_solid_picture("pack\\mod\\\u00e9t\u00e9.png", BLUE);
    /* With the zero at its end, as TexMod writes it. */
    game_write("pack\\mod\\TexMod.def", ansi, sizeof(ansi));
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = solid_texture(device, RED), *other = solid_texture(device, WHITE);
    CHECK_COLOR(color_drawn(device, texture), GREEN, 0);
    CHECK_ONCE(standard_error(), "pack\\mod\\TexMod.def:1: there is no file gone.png\n");
    CHECK_ONCE(standard_error(), "pack\\mod\\TexMod.def:3: a line is");

    game_write("pack\\mod\\TexMod.def", utf16, sizeof(utf16) - sizeof(*utf16));
    await_color(device, texture, BLUE);
    write_solid_picture("pack\\mod\\\u00e9t\u00e9.png", YELLOW);
    await_color(device, texture, YELLOW);

    /* The list may be saved before the file. */
    game_write_text("pack\\mod\\TexMod.def", "0xe740af24|late.png");
    await_color(device, texture, RED);
    write_solid_picture("pack\\mod\\late.png", GREEN);
    await_color(device, texture, GREEN);
    CHECK_ONCE(standard_error(), "there is no file late.png");
    CHECK_COLOR(color_drawn(device, other), WHITE, 0);
    RELEASE(texture);
    RELEASE(other);
    device_close(device);
}

TEST(the_last_file_in_the_alphabet_wins_and_files_that_cannot_count_are_named)
{
    pack_start(REPLACE);
    game_make_folder("pack\\a");
    game_make_folder("pack\\Z");
    write_solid_picture("pack\\a\\" RED_HASH ".png", BLUE);
    write_solid_picture("pack\\Z\\" RED_HASH ".png", GREEN);
    write_solid_picture(RED_FILE("png"), YELLOW);
    game_write_text("pack\\mod.tpf", "");
    game_write_text("pack\\a\\W8_H8_F21_T_0X1234567890ABCDEF.dds", "");
    game_write_text("pack\\a\\W8_H8_F21_T_0X234567890ABCDEF.dds", "");
    CHECK_COLOR(red_is_drawn_as(), GREEN, 0);
    CHECK_ONCE(game_read("log.txt")->text, "texture " RED_HASH " is replaced by pack\\Z\\");
    CHECK_ONCE(standard_error(), "pack\\mod.tpf is not read: unpack it");
    CHECK_ONCE(standard_error(), "has a 64-bit hash of uMod 2");
}

static void check_reported(const char *name, const char *cause)
{
    test_case("%s", cause);
    game_load();
    CHECK_COLOR(red_is_drawn_as(), RED, 0);
    for (int place = 0; place < 2; place++) {
        const char *text = place ? standard_error() : game_read("log.txt")->text;
        CHECK_ONCE(text, name);
        CHECK_ONCE(text, cause);
    }
    remove_file(name);
}

TEST(a_broken_or_oversized_file_is_named_and_the_original_is_drawn)
{
    static const char *const names[] = {RED_FILE("png"), RED_FILE("tga"), RED_FILE("bmp"),
                                        RED_FILE("jpg")};
    static struct contents whole;

    pack_start(REPLACE "\ntexture_pack_memory = 1");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        write_picture(names[i], 40, 40, paint_checks);
        whole = *game_read(names[i]);
        game_write(names[i], whole.text, whole.size - 30);
        check_reported(names[i], "it is cut short; the game's own texture is drawn");
    }
    game_write_text(names[0], "<html>");
    check_reported(names[0], "no valid PNG, TGA, BMP, JPEG or DDS header");
    write_picture(names[0], 20000, 1, paint_checks);
    check_reported(names[0], "20000x1 is too large");
    write_picture(names[0], 512, 512, paint_checks);
    check_reported(names[0], "512x512 is too large for texture_pack_memory");

    struct dds_file *cube = dds_start(1, 1, 1, NULL);
    cube->words[DDS_CAPS2] = DDS_CUBE;
    dds_append(cube, GREEN, 4, 6);
    game_write(RED_FILE("dds"), cube->words, cube->size);
    check_reported(RED_FILE("dds"), "it is a cube map, and the game's texture is not");
}

TEST(files_that_are_made_edited_broken_and_deleted_show_while_the_game_runs)
{
    game_start(REPLACE);
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *texture = solid_texture(device, RED);

    CHECK_COLOR(color_drawn(device, texture), RED, 0);
    game_make_folder("pack");
    write_solid_picture(RED_FILE("png"), GREEN);
    await_color(device, texture, GREEN);
    write_solid_picture(RED_FILE("png"), BLUE);
    await_color(device, texture, BLUE);
    game_write_text(RED_FILE("png"), "?");
    await_color(device, texture, RED);
    write_solid_picture(RED_FILE("png"), YELLOW);
    await_color(device, texture, YELLOW);
    remove_file(RED_FILE("png"));
    await_color(device, texture, RED);
    CHECK_ONCE(standard_error(), "no valid PNG");
    RELEASE(texture);
    device_close(device);
}

/* ---- The game's textures ---- */

static const struct sample {
    D3DFORMAT format;
    uint64_t texel;
    size_t size, count;
} samples[] = {
    {D3DFMT_A8R8G8B8, RED, 4, 64},  {D3DFMT_X8R8G8B8, 0x12ff0000, 4, 64},
    {D3DFMT_R5G6B5, 0xf800, 2, 64}, {D3DFMT_DXT1, 0xf800, 8, 4},
    {D3DFMT_L8, 0x80, 1, 64},       {D3DFMT_P8, 7, 1, 64},
};

enum filling { BY_LOCK, BY_DYNAMIC_LOCK, BY_UPDATE, BY_COPY, BY_TWO_COPIES, FILLINGS };

static void copy_top_level(IDirect3DDevice8 *device, IDirect3DTexture8 *source, const RECT *rect,
                           IDirect3DTexture8 *target)
{
    IDirect3DSurface8 *from, *to;

    MUST(source, GetSurfaceLevel, 0, &from);
    MUST(target, GetSurfaceLevel, 0, &to);
    OK(device, CopyRects, from, rect, rect != NULL, to, NULL);
    RELEASE(from);
    RELEASE(to);
}

static IDirect3DTexture8 *create_filled(IDirect3DDevice8 *device, const struct sample *sample,
                                        enum filling filling)
{
    const D3DPOOL pools[FILLINGS] = {D3DPOOL_MANAGED, D3DPOOL_DEFAULT, D3DPOOL_SYSTEMMEM,
                                     D3DPOOL_SYSTEMMEM, D3DPOOL_MANAGED};
    IDirect3DTexture8 *source = texture_in(device, sample->format, pools[filling],
                                           filling == BY_DYNAMIC_LOCK ? D3DUSAGE_DYNAMIC : 0);

    fill_texels(source, sample->texel, sample->size);
    if (filling <= BY_DYNAMIC_LOCK)
        return source;

    IDirect3DTexture8 *target = texture_in(device, sample->format, D3DPOOL_DEFAULT, 0);
    if (filling == BY_UPDATE)
        OK(device, UpdateTexture, (void *)source, (void *)target);
    else
        copy_top_level(device, source, filling == BY_COPY ? NULL : &(RECT){0, 0, 4, SIDE}, target);
    if (filling == BY_TWO_COPIES)
        copy_top_level(device, source, &(RECT){4, 0, SIDE, SIDE}, target);
    RELEASE(source);
    return target;
}

static void check_looks_unchanged(IDirect3DDevice8 *device, IDirect3DTexture8 *texture,
                                  const struct sample *sample)
{
    IDirect3DTexture8 *copy = texture_in(device, sample->format, D3DPOOL_SYSTEMMEM, 0);
    IDirect3DBaseTexture8 *bound;
    D3DSURFACE_DESC desc;
    D3DLOCKED_RECT locked;

    MUST(texture, GetLevelDesc, 0, &desc);
    CHECK(desc.Width == SIDE && desc.Height == SIDE && desc.Format == sample->format);
    CHECK_EQUAL(CALL(texture, GetLevelCount), 1);
    MUST(device, GetTexture, 0, &bound);
    CHECK_SAME(bound, texture);
    RELEASE(bound);

    copy_top_level(device, texture, NULL, copy);
    IDirect3DTexture8 *lockable = desc.Pool == D3DPOOL_MANAGED ? texture : copy;
    MUST(lockable, LockRect, 0, &locked, NULL, D3DLOCK_READONLY);
    CHECK_BYTES(locked.pBits, &sample->texel, sample->size);
    OK(lockable, UnlockRect, 0);
    RELEASE(copy);
}

TEST(a_texture_is_replaced_however_it_was_filled_and_the_game_cannot_tell)
{
    pack_start(REPLACE);
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        write_solid_picture(
            pack_name(hash_of(samples[i].texel, samples[i].size, samples[i].count), "png"), GREEN);
    IDirect3DDevice8 *device = device_open();
    use_solid_palette(device, RED);
    const UINT memory = CALL(device, GetAvailableTextureMem);

    for (size_t i = 0; i < COUNT_OF(samples) * FILLINGS; i++) {
        const struct sample *sample = &samples[i / FILLINGS];
        test_case("format %#x, filling %zu", sample->format, i % FILLINGS);
        IDirect3DTexture8 *texture = create_filled(device, sample, i % FILLINGS);
        CHECK_COLOR(color_drawn(device, texture), GREEN, 0);
        check_looks_unchanged(device, texture, sample);
        set_texture(device, 0, NULL);
        RELEASE(texture);
    }
    CHECK_EQUAL(CALL(device, GetAvailableTextureMem), memory);
    device_close(device);
}

TEST(the_replacement_follows_the_texels_while_the_texture_stays_bound)
{
    IDirect3DSurface8 *back_buffer, *level;

    pack_start(REPLACE);
    write_solid_picture(pack_name(hash_of(RED, 4, 64), "png"), GREEN);
    write_solid_picture(pack_name(hash_of(7, 1, 64), "png"), YELLOW);
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *indexed = create_filled(device, &samples[5], BY_LOCK);
    use_solid_palette(device, BLUE);
    CHECK_COLOR(color_drawn(device, indexed), YELLOW, 0);
    fill_texels(indexed, 8, 1);
    CHECK_COLOR(color_drawn(device, indexed), BLUE, 0);

    /* What the GPU has written has no hash. */
    IDirect3DTexture8 *plain =
        create_filled(device, &(struct sample){D3DFMT_X8R8G8B8, RED, 4, 64}, BY_UPDATE);
    IDirect3DTexture8 *red = texture_in(device, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM, 0);
    CHECK_COLOR(color_drawn(device, plain), GREEN, 0);
    clear(device, WHITE);
    MUST(device, GetRenderTarget, &back_buffer);
    MUST(plain, GetSurfaceLevel, 0, &level);
    OK(device, CopyRects, back_buffer, &(RECT){0, 0, SIDE, SIDE}, 1, level, NULL);
    CHECK_COLOR(color_drawn(device, plain), WHITE, 0);
    fill_texels(red, RED, 4);
    OK(device, UpdateTexture, (void *)red, (void *)plain);
    CHECK_COLOR(color_drawn(device, plain), GREEN, 0);

    RELEASE(back_buffer);
    RELEASE(level);
    RELEASE(red);
    RELEASE(plain);
    RELEASE(indexed);
    device_close(device);
}

TEST(replacements_come_back_after_a_reset)
{
    pack_start(REPLACE);
    write_solid_picture(RED_FILE("png"), GREEN);
    IDirect3DDevice8 *device = device_open();
    IDirect3DTexture8 *managed = solid_texture(device, RED);

    for (int round = 0; round < 2; round++) {
        IDirect3DTexture8 *updated = create_filled(device, &samples[0], BY_UPDATE);
        CHECK_COLOR(color_drawn(device, updated), GREEN, 0);
        CHECK_COLOR(color_drawn(device, managed), GREEN, 0);
        RELEASE(updated);
        device_reset(device);
    }
    RELEASE(managed);
    device_close(device);
}

static D3DCOLOR paint_faces(int x, int y)
{
    (void)x;
    return y / 4 == D3DCUBEMAP_FACE_NEGATIVE_Y ? GREEN : BLUE;
}

TEST(a_cube_takes_a_column_of_faces_and_a_bump_map_stays_signed)
{
    IDirect3DCubeTexture8 *cube;
    D3DLOCKED_RECT face;

    pack_start(REPLACE);
    write_picture(RED_FILE("png"), 4, 24, paint_faces);
    write_solid_picture(pack_name(hash_of(0x1234, 2, 64), "png"), 0xffff40c0);
    IDirect3DDevice8 *device = device_open();
    MUST(device, CreateCubeTexture, SIDE, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &cube);
    MUST(cube, LockRect, 0, 0, &face, NULL, 0);
    fill_locked(face, SIDE, SIDE, RED);
    OK(cube, UnlockRect, 0, 0);
    shader_use(device, "mov oPos, v0\n mov oD0, v1\n mov oT0, c0");
    set_constant(device, 0, 0, -1, 0, 1);
    set_texture(device, 0, cube);
    draw_quad(device, full_quad(WHITE));
    CHECK_MIDDLE(device, GREEN);

    /* 1, -0.5 and 0.5. */
    IDirect3DTexture8 *bump =
        create_filled(device, &(struct sample){D3DFMT_V8U8, 0x1234, 2, 64}, BY_LOCK);
    CHECK_COLOR(color_drawn(device, bump), 0xff0080, 2);
    RELEASE(cube);
    RELEASE(bump);
    device_close(device);
}
