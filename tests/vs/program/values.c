#include "support.h"

#include <fenv.h>
#include <xmmintrin.h>

static void assert_parses(const char *text, uint32_t expected)
{
    uint32_t bits = ~expected;
    char *copy = exact_copy(text, strlen(text));
    if (!vs_value_parse(copy, strlen(text), &bits) || bits != expected)
        fail_msg("%s gave 0x%08x, not 0x%08x", text, bits, expected);
    free(copy);
}

TEST(floats_specials_and_raw_bits_parse)
{
    assert_parses("1", 0x3f800000);
    assert_parses("+1.F", 0x3f800000);
    assert_parses("-0", 0x80000000);
    assert_parses("00.0750e1", 0x3f400000);
    assert_parses("1e-45", 0x00000001);
    assert_parses("1e-60", 0x00000000);
    assert_parses("340282346638528860000000000000000000000.000000", 0x7f7fffff);
    assert_parses("-Inf", 0xff800000);
    assert_parses("NaN", 0x7fc00000);
    assert_parses("-1.#IND00", 0xffc00000);
    assert_parses("0X7F800001", 0x7f800001);
    assert_parses("0x1f", 0x0000001f);
}

TEST(a_far_digit_still_breaks_a_tie)
{
    char *tie = repeat("16777217.", "0", 300, "");
    char *above = repeat(tie, "1", 1, "");
    assert_parses(tie, 0x4b800000);
    assert_parses(above, 0x4b800001);
    free(tie);
    free(above);
}

TEST(anything_else_is_refused)
{
    static const char *const texts[] = {"",      "-",   ".",    "f",  "1e", "1e+",         "1..0",
                                        "1,5",   "--1", "1e39", "0x", " 1", "0x100000000", "-0x1",
                                        "0x1p3", "nan0"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        uint32_t bits;
        if (vs_value_parse(texts[i], strlen(texts[i]), &bits))
            fail_msg("\"%s\" was taken", texts[i]);
    }
}

TEST(floats_print_as_briefly_as_they_can)
{
    static const struct {
        uint32_t bits;
        const char *text;
    } rows[] = {
        {0x00000000, "0"},     {0x80000000, "-0"},           {0x3dcccccd, "0.1"},
        {0x42c80000, "100"},   {0xc2fffe01, "-127.9961"},    {0x3727c5ac, "0.00001"},
        {0x00000001, "1e-45"}, {0x7f7fffff, "3.4028235e38"}, {0x3eaaaaab, "0.33333334"},
        {0xff800000, "-inf"},  {0xffc00001, "nan"},          {0x501502f9, "1e10"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        char text[VS_VALUE_SIZE];
        vs_value_format(rows[i].bits, text);
        assert_string_equal(text, rows[i].text);
    }
}

TEST(floats_of_every_size_survive_printing)
{
    for (uint32_t bits = 1; bits < 0x7f800000; bits += 524287) {
        char text[VS_VALUE_SIZE];
        vs_value_format(bits, text);
        union vs_vector parsed = {.f = {strtof(text, NULL)}};
        assert_int_equal(parsed.bits[0], bits);
        assert_parses(text, bits);
    }
}

TEST(the_floating_point_modes_do_not_matter)
{
    enum { DENORMALS_ARE_ZERO = 0x8040 };
    char text[VS_VALUE_SIZE];
    unsigned int modes = _mm_getcsr();
    _mm_setcsr(modes | DENORMALS_ARE_ZERO);
    fesetround(FE_TOWARDZERO);
    assert_parses("0.1", 0x3dcccccd);
    vs_value_format(0x00000001, text);
    fesetround(FE_TONEAREST);
    _mm_setcsr(modes);
    assert_string_equal(text, "1e-45");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(floats_specials_and_raw_bits_parse),
        cmocka_unit_test(a_far_digit_still_breaks_a_tie),
        cmocka_unit_test(anything_else_is_refused),
        cmocka_unit_test(floats_print_as_briefly_as_they_can),
        cmocka_unit_test(floats_of_every_size_survive_printing),
        cmocka_unit_test(the_floating_point_modes_do_not_matter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
