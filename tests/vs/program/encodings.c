#include "support.h"

#include <uchar.h>

/* A string literal's bytes, without its NUL. */
#define BYTES(literal) (literal), sizeof(literal) - sizeof *(literal)

static void assert_decodes(const void *bytes, size_t size, const char *expected, bool code_page)
{
    void *copy = exact_copy(bytes, size);
    struct vs_text text;
    assert_int_equal(vs_text_decode(copy, size, &text, NULL), VS_OK);
    assert_string_equal(text.utf8, expected);
    assert_int_equal(text.length, strlen(expected));
    assert_int_equal(text.code_page, code_page);
    vs_text_free(&text);
    free(copy);
}

static void assert_decodes_in_both_orders(const void *bytes, size_t size, size_t unit,
                                          const char *expected)
{
    uint8_t *swapped = exact_copy(bytes, size);
    for (size_t i = 0; i < size; i++)
        swapped[i] = ((const uint8_t *)bytes)[i ^ (unit - 1)];
    assert_decodes(bytes, size, expected, false);
    assert_decodes(swapped, size, expected, false);
    free(swapped);
}

TEST(every_unicode_form_reads_the_same)
{
    static const char expected[] = "vs.1.1 ; é 一 😀\nnop";
    assert_decodes(BYTES(expected), expected, false);
    assert_decodes(BYTES("\ufeffvs.1.1 ; é 一 😀\r\nnop"), expected, false);
    assert_decodes_in_both_orders(BYTES(u"\ufeffvs.1.1 ; é 一 😀\r\nnop"), 2, expected);
    assert_decodes_in_both_orders(BYTES(u"vs.1.1 ; é 一 😀\r\nnop"), 2, expected);
    assert_decodes_in_both_orders(BYTES(U"\ufeffvs.1.1 ; é 一 😀\r\nnop"), 4, expected);
    assert_decodes_in_both_orders(BYTES(U"vs.1.1 ; é 一 😀\r\nnop"), 4, expected);
}

TEST(utf_16_is_found_when_little_of_it_is_ascii)
{
    assert_decodes_in_both_orders(BYTES(u";頂点シェーダーの説明をここに書きます\nnop"), 2,
                                  ";頂点シェーダーの説明をここに書きます\nnop");
}

TEST(other_bytes_are_taken_for_windows_1252)
{
    assert_decodes(BYTES("; \xa9 \x80\x97 caf\xe9"), "; © €— café", true);
    /* Overlong, and a surrogate. */
    assert_decodes(BYTES("\xc0\xaf"), "À¯", true);
    assert_decodes(BYTES("\xed\xa0\x80"), "í\u00a0€", true);
}

TEST(every_line_end_becomes_one_newline)
{
    assert_decodes(BYTES("a\r\nb\rc\n\r\n\rd"), "a\nb\nc\n\n\nd", false);
}

TEST(padding_and_stray_marks_are_dropped)
{
    assert_decodes("", 0, "", false);
    assert_decodes(BYTES("\xff\xfe"), "", false);
    assert_decodes(BYTES("nop\r\n\x1a"), "nop\n", false);
    assert_decodes(BYTES("nop\0\0\0"), "nop", false);
    assert_decodes(BYTES("n\0o\0p\0\0\0\0"), "nop", false);
    assert_decodes(BYTES("\ufeffa\n\ufeffb"), "a\nb", false);
    assert_decodes(BYTES("\xff\xfe\x00\xd8x\0"), "\ufffdx", false);
}

static void assert_not_text(const void *bytes, size_t size, const char *message)
{
    struct vs_text text;
    struct vs_error error;
    assert_int_equal(vs_text_decode(bytes, size, &text, &error), VS_ERROR_MALFORMED);
    assert_contains(error.message, message);
    assert_null(text.utf8);
}

TEST(binary_data_is_refused)
{
    assert_not_text(BYTES("one\ntwo\0\0three"), "line 2 holds a NUL");
    assert_not_text(BYTES("\xff\xfen\0o"), "UTF-16 that ends inside a character");
}

TEST(a_shift_jis_comment_does_not_swallow_the_next_line)
{
    assert_same_shader("#define R r1 // \x95\x5c\nvs.1.1 ; \x95\x5c\nmov R, v0", NULL,
                       "vs.1.1\nmov r1, v0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_unicode_form_reads_the_same),
        cmocka_unit_test(utf_16_is_found_when_little_of_it_is_ascii),
        cmocka_unit_test(other_bytes_are_taken_for_windows_1252),
        cmocka_unit_test(every_line_end_becomes_one_newline),
        cmocka_unit_test(padding_and_stray_marks_are_dropped),
        cmocka_unit_test(binary_data_is_refused),
        cmocka_unit_test(a_shift_jis_comment_does_not_swallow_the_next_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
