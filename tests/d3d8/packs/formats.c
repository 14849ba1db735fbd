/* TexMod's hash and names, DDS files, DXT blocks and mipmaps. */
#include "dds_file.h"
#include "packs/dds.h"
#include "packs/texmod.h"
#include "unit.h"

#include <stdlib.h>
#include <string.h>

TEST(the_hash_is_a_crc32_that_is_not_inverted)
{
    uint32_t texels[64];
    for (size_t i = 0; i < COUNT_OF(texels); i++)
        texels[i] = 0xffff0000;
    assert_int_equal(texmod_hash_bytes(TEXMOD_HASH_START, texels, sizeof(texels)), 0xe740af24);

    /* CRC-32's published check value is 0xcbf43926. */
    for (size_t split = 0; split <= 9; split++)
        assert_int_equal(texmod_hash_bytes(texmod_hash_bytes(TEXMOD_HASH_START, "123456789", split),
                                           &"123456789"[split], 9 - split),
                         (uint32_t)~0xcbf43926);
}

TEST(a_name_counts_if_it_ends_in_a_hash)
{
    static const struct {
        const char *name;
        uint32_t hash; /* 0 for none */
    } cases[] = {
        {"GAME.EXE_0xE740AF24.dds", 0xe740af24},
        {"game.exe_0Xe740af24.PNG", 0xe740af24},
        {"wall0xE740AF24.tga", 0xe740af24},
        {"0x00000012.bmp", 0x12},
        {"game_W8_H8_T_0XAF24.Jpeg", 0xaf24},
        {"E740AF24.jpg", 0xe740af24},
        {"wall_E740AF24.dds", 0xe740af24},
        {"GAME.EXE_0xE740AF24.psd", 0},
        {"GAME.EXE_0xE740AF24 - Copy.dds", 0},
        {"GAME.EXE_0x1E740AF24.dds", 0},
        {"._GAME.EXE_0xE740AF24.dds", 0},
        {"1920x1080.png", 0},
        {"face.png", 0},
        {"0x.png", 0},
        {".png", 0},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint32_t hash = 0;
        if (texmod_read_name(cases[i].name, &hash) != TEXMOD_ENTRY)
            hash = 0;
        if (hash != cases[i].hash)
            fail_msg("%s gives %#x", cases[i].name, hash);
    }
    assert_int_equal(texmod_read_name("W8_H8_F21_T_0X1E740AF24.dds", &(uint32_t){0}),
                     TEXMOD_LONG_HASH);
}

TEST(definitions_are_a_hash_a_bar_and_a_path)
{
    static const struct {
        const char *text, *path;
        enum texmod_kind kind;
        uint32_t hash;
    } cases[] = {
        {"0xE740AF24|a b.dds\nnext", "a b.dds", TEXMOD_ENTRY, 0xe740af24},
        {"  1f | \"./cars\\red.png\" ", "cars\\red.png", TEXMOD_ENTRY, 0x1f},
        {"0X1|\\a.dds", "a.dds", TEXMOD_ENTRY, 1},
        {" \n0x1|a.dds", NULL, TEXMOD_NOTHING, 0},
        {"# 0x1|a.dds", NULL, TEXMOD_NOTHING, 0},
        {"0x1|", NULL, TEXMOD_MALFORMED, 0},
        {"|a.dds", NULL, TEXMOD_MALFORMED, 0},
        {"0x00000000E740AF24|a.dds", "a.dds", TEXMOD_ENTRY, 0xe740af24},
        {"0x123456789|a.dds", NULL, TEXMOD_LONG_HASH, 0},
        {"0xE740AF24 a.dds", NULL, TEXMOD_MALFORMED, 0},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct span text = span_of(cases[i].text);
        const struct texmod_line line = texmod_take_line(&text);
        assert_int_equal(line.kind, cases[i].kind);
        if (cases[i].path && (line.hash != cases[i].hash || !span_is(line.path, cases[i].path)))
            fail_msg("%s gives %#x", cases[i].text, line.hash);
    }
}

static struct mip_chain read_good(const struct dds_file *file)
{
    struct problem problem;
    struct mip_chain chain;

    if (!dds_read(file->words, file->size, &chain, &problem))
        fail_msg("%s", problem.text);
    return chain;
}

/* Frees the chain. */
static void check_texels(struct mip_chain chain, uint32_t level, const uint32_t *expected,
                         size_t count)
{
    assert_true(mip_chain_decompress(&chain, &(struct problem){""}));
    assert_memory_equal(mip_chain_level(&chain, chain.faces - 1, level).bytes, expected,
                        count * sizeof(*expected));
    mip_chain_free(&chain);
}

TEST(plain_formats_are_read_by_their_masks)
{
    static const struct {
        uint32_t format[7], texel, expected;
    } cases[] = {
        {{0x41, 0, 32, 0xff, 0xff00, 0xff0000, 0xff000000}, 0x80302010, 0x80102030},
        {{0x40, 0, 32, 0xff0000, 0xff00, 0xff, 0xff000000}, 0x00102030, 0xff102030},
        {{0x40, 0, 24, 0xff0000, 0xff00, 0xff, 0}, 0x102030, 0xff102030},
        {{0x40, 0, 16, 0xf800, 0x7e0, 0x1f, 0}, 0xfc00, 0xffff8200},
        {{0x41, 0, 16, 0xf00, 0xf0, 0xf, 0xf000}, 0x1234, 0x11223344},
        {{0x20001, 0, 16, 0xff, 0, 0, 0xff00}, 0x8040, 0x80404040},
        {{0x2, 0, 8, 0, 0, 0, 0xff}, 0x40, 0x40000000},
        {{0x80000, 0, 16, 0xff, 0xff00, 0, 0}, 0x7f00, 0xff80ffff},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dds_file *file = dds_start(3, 1, 1, NULL);
        memcpy(&file->words[DDS_FORMAT_FLAGS], cases[i].format, sizeof(cases[i].format));
        dds_append(file, 0, cases[i].format[2] / 8, 2);
        dds_append(file, cases[i].texel, cases[i].format[2] / 8, 1);
        struct mip_chain chain = read_good(file);
        assert_int_equal(((uint32_t *)chain.bytes)[2], cases[i].expected);
        mip_chain_free(&chain);
    }
}

/* The first row takes indices 0 to 3. */
#define RED_TO_BLUE 0xe4001ff800
#define BLUE_TO_RED 0xe4f800001f

TEST(dxt_blocks_decode_as_direct3d_describes)
{
    static const struct {
        const char *fourcc;
        uint64_t alphas, colors;
        uint32_t row[4];
    } cases[] = {
        {"DXT1", 0, RED_TO_BLUE, {0xffff0000, 0xff0000ff, 0xffaa0055, 0xff5500aa}},
        {"DXT1", 0, BLUE_TO_RED, {0xff0000ff, 0xffff0000, 0xff800080, 0}},
        {"DXT2", 0xf810, BLUE_TO_RED, {0x000000ff, 0x11ff0000, 0x885500aa, 0xffaa0055}},
        {"DXT3", 0xf810, BLUE_TO_RED, {0x000000ff, 0x11ff0000, 0x885500aa, 0xffaa0055}},
        {"DXT4", (uint64_t)07210 << 16 | 0x0070, 0, {0x70000000, 0, 0x60000000, 0x10000000}},
        {"DXT5", (uint64_t)07621 << 16 | 0x5000, 0, {0x50000000, 0x10000000, 0, 0xff000000}},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dds_file *file = dds_start(4, 4, 1, cases[i].fourcc);
        dds_append(file, cases[i].alphas, 8, cases[i].fourcc[3] != '1');
        dds_append(file, cases[i].colors, 8, 1);
        check_texels(read_good(file), 0, cases[i].row, 4);
    }
}

TEST(encoding_keeps_two_colours_and_cut_outs)
{
    uint32_t texels[6 * 5], decoded[6 * 5];
    uint8_t blocks[64];

    for (enum dxt_format format = DXT_1; format <= DXT_5; format++) {
        const struct dxt_image image = {format, 6, 5, blocks, dxt_row_bytes(format, 6)};
        const uint32_t choices[] = {0xff00ff00, 0xffff00ff, format == DXT_1 ? 0 : 0x2200ff00};
        for (size_t kinds = 1; kinds <= COUNT_OF(choices); kinds++) {
            for (size_t i = 0; i < COUNT_OF(texels); i++)
                texels[i] = choices[i % kinds];
            dxt_encode(&image, texels);
            dxt_decode(&image, decoded);
            assert_memory_equal(decoded, texels, sizeof(texels));
        }
    }
}

TEST(given_levels_are_kept_and_missing_ones_are_averaged)
{
    struct problem problem;
    struct dds_file *file = dds_start(6, 2, 2, NULL);
    dds_append(file, 0xffffffff, 4, 12);
    dds_append(file, 0x30ff0000, 4, 1);
    dds_append(file, 0x00000090, 4, 2);
    struct mip_chain chain = read_good(file);
    assert_true(mip_chain_extend(&chain, 3, &problem));
    check_texels(chain, 1, (uint32_t[]){0x30ff0000, 0x90, 0x90, 0x10550060}, 4);

    /* Columns of black and white, in the last face of a cube. */
    file = dds_start(8, 8, 1, "DXT1");
    file->words[DDS_CAPS2] = DDS_CUBE;
    dds_append(file, 0, 8, 20);
    dds_append(file, 0x444444440000ffff, 8, 4);
    chain = read_good(file);
    assert_true(mip_chain_extend(&chain, 4, &problem));
    assert_int_equal(chain.compression, DXT_1);
    check_texels(chain, 3, &(uint32_t){0xff848284}, 1);

    file = dds_start(1, 1, 1, NULL);
    file->words[DDS_CAPS2] = DDS_VOLUME;
    file->words[DDS_DEPTH] = 2;
    dds_append(file, 0x0000004000002000, 8, 1);
    chain = read_good(file);
    assert_true(mip_chain_extend(&chain, 2, &problem));
    check_texels(chain, 1, &(uint32_t){0x1020}, 1);
}

static void check_refusal(const struct dds_file *file, const char *cause)
{
    struct problem problem = {""};
    struct mip_chain chain;

    assert_false(dds_read(file->words, file->size, &chain, &problem));
    if (!strstr(problem.text, cause))
        fail_msg("\"%s\" lacks \"%s\"", problem.text, cause);
}

TEST(a_dx10_header_may_name_an_old_format)
{
    struct dds_file *file = dds_start(4, 4, 1, "DX10");
    check_refusal(file, "header is cut short");
    dds_append(file, 98, 4, 1);
    dds_append(file, 0, 4, 4);
    dds_append(file, RED_TO_BLUE, 8, 1);
    check_refusal(file, "DXGI format, 98");
    file->words[DDS_HEADER_WORDS] = 72;
    check_texels(read_good(file), 0, &(uint32_t){0xffff0000}, 1);
}

TEST(a_bad_dds_file_is_refused_with_its_cause)
{
    static const struct {
        enum dds_word word;
        uint32_t value;
        const char *cause;
    } cases[] = {
        {DDS_WIDTH, 0, "no texels"},
        {DDS_WIDTH, 16385, "16385x4 is too large"},
        {DDS_HEIGHT, 0xffffffff, "too large"},
        {DDS_HEIGHT, 8, "cut short, with 80 of its 160 bytes"},
        {DDS_BITS, 64, "64 bits"},
        {DDS_FORMAT_FLAGS, 0x20, "neither DXT1 to DXT5 nor plain RGB"},
        {DDS_FORMAT_FLAGS, 4, "its format, ???? (0)"},
        {DDS_CAPS2, 0x600, "six square faces"},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dds_file *file = dds_start(4, 4, 2, NULL);
        dds_append(file, 0, 4, 20);
        file->words[cases[i].word] = cases[i].value;
        check_refusal(file, cases[i].cause);
    }
    check_refusal(dds_start(16384, 8192, 1, "DXT1"), "too large");
    check_refusal(dds_start(4, 4, 1, "ATI2"), "ATI2");
}

TEST(surplus_levels_are_dropped_except_in_a_cube)
{
    struct dds_file *file = dds_start(2, 2, 4, NULL);
    dds_append(file, 0xff102030, 4, 5);
    const struct mip_chain chain = read_good(file);
    assert_int_equal(chain.levels, 2);
    check_texels(chain, 1, &(uint32_t){0xff102030}, 1);

    file->words[DDS_CAPS2] = DDS_CUBE;
    check_refusal(file, "claims 4 mipmap levels");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_hash_is_a_crc32_that_is_not_inverted),
        cmocka_unit_test(a_name_counts_if_it_ends_in_a_hash),
        cmocka_unit_test(definitions_are_a_hash_a_bar_and_a_path),
        cmocka_unit_test(plain_formats_are_read_by_their_masks),
        cmocka_unit_test(dxt_blocks_decode_as_direct3d_describes),
        cmocka_unit_test(encoding_keeps_two_colours_and_cut_outs),
        cmocka_unit_test(given_levels_are_kept_and_missing_ones_are_averaged),
        cmocka_unit_test(a_dx10_header_may_name_an_old_format),
        cmocka_unit_test(a_bad_dds_file_is_refused_with_its_cause),
        cmocka_unit_test(surplus_levels_are_dropped_except_in_a_cube),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
