#include "support.h"

#define STREAM(n) (0x20000000 + (n))
#define STREAM_TESS 0x30000000
#define REG(r, type) (0x40000000 + ((type) << 16) + (r))
#define SKIP(n) (0x50000000 + ((n) << 16))
#define TESSNORMAL(in, out) (0x60020000 + ((in) << 20) + (out))
#define TESSUV(r) (0x70010000 + (r))
#define CONST(first, n) (0x80000000 + ((n) << 25) + (first))
#define EXT(n) (0xa0000000 + ((n) << 24))
#define LAST 0xffffffff

static struct vs_declaration declaration;
static struct vs_error error;

static enum vs_status decode(const uint32_t *tokens, size_t count)
{
    uint32_t *copy = exact_copy(tokens, count * sizeof *tokens);
    enum vs_status status = vs_declaration_decode(copy, count, &declaration, &error);
    free(copy);
    return status;
}

static void assert_input(int reg, int stream, int type, int offset)
{
    assert_true(declaration.from_streams >> reg & 1);
    assert_int_equal(declaration.inputs[reg].stream, stream);
    assert_int_equal(declaration.inputs[reg].type, type);
    assert_int_equal(declaration.inputs[reg].offset, offset);
}

TEST(elements_of_every_type_are_packed)
{
    static const int offsets[] = {0, 4, 12, 24, 40, 44, 48, 52};
    assert_int_equal(decode(TOKENS(STREAM(0), REG(0, 0), REG(1, 1), REG(2, 2), REG(3, 3), REG(4, 4),
                                   REG(5, 5), REG(6, 6), REG(7, 7), REG(16, 0), LAST)),
                     VS_OK);
    for (int i = 0; i < 8; i++)
        assert_input(i, 0, i, offsets[i]);
    assert_input(16, 0, VS_INPUT_FLOAT1, 60);
    assert_int_equal(declaration.token_count, 11);
}

TEST(each_stream_starts_at_zero_and_skips_count_words)
{
    assert_int_equal(decode(TOKENS(STREAM(15), 0, SKIP(15), REG(9, 2), STREAM(3), REG(0, 4),
                                   SKIP(0), SKIP(2), REG(1, 6), LAST)),
                     VS_OK);
    assert_int_equal(declaration.from_streams, 0x203);
    assert_input(9, 15, VS_INPUT_FLOAT3, 60);
    assert_input(0, 3, VS_INPUT_COLOR, 0);
    assert_input(1, 3, VS_INPUT_SHORT2, 12);
}

TEST(constants_and_extensions_may_hold_the_end_token)
{
    assert_int_equal(decode(TOKENS(CONST(127, 2), LAST, 1, 2, 3, 4, 5, 6, LAST, EXT(1), LAST,
                                   CONST(3, 0), LAST, 0x12345678)),
                     VS_OK);
    assert_int_equal(declaration.token_count, 13);
    for (int i = 0; i < VS_DECLARATION_CONSTANTS; i++)
        assert_int_equal(declaration.loads_constant[i], i == 127 || i == 128);
    assert_int_equal(declaration.constants[127].bits[0], LAST);
    assert_int_equal(declaration.constants[128].bits[2], 6);
}

TEST(the_later_token_for_a_register_holds)
{
    assert_int_equal(decode(TOKENS(STREAM(0), REG(3, 2), REG(1, 0), REG(1, 3), STREAM_TESS,
                                   TESSNORMAL(1, 3), TESSUV(7), LAST)),
                     VS_OK);
    assert_input(1, 0, VS_INPUT_FLOAT4, 16);
    assert_int_equal(declaration.from_streams, 1 << 1);
    assert_int_equal(declaration.generated_normals, 1 << 3);
    assert_int_equal(declaration.normal_source[3], 1);
    assert_int_equal(declaration.generated_uvs, 1 << 7);
}

static void assert_malformed(const char *message, const uint32_t *tokens, size_t count)
{
    assert_int_equal(decode(tokens, count), VS_ERROR_MALFORMED);
    assert_contains(error.message, message);
}

TEST(malformed_tokens_are_named_with_the_cause)
{
    assert_malformed("token 0 (0x40020000): D3DVSD_REG needs", TOKENS(REG(0, 2), LAST));
    assert_malformed("token 1 (0x50010000): D3DVSD_SKIP needs", TOKENS(STREAM_TESS, SKIP(1), LAST));
    assert_malformed("token 0 (0x20000010): stream 16", TOKENS(STREAM(16), LAST));
    assert_malformed("token 1 (0x40080000): unknown data type 8",
                     TOKENS(STREAM(0), REG(0, 8), LAST));
    assert_malformed("token 1 (0x40000011): v17", TOKENS(STREAM(0), REG(17, 0), LAST));
    assert_malformed("token 0 (0x70010020): v32", TOKENS(TESSUV(32), LAST));
    assert_malformed("token 0 (0xc0000000): not a declaration token", TOKENS(0xc0000000, LAST));
    assert_malformed("token 0 (0x82000000): the values", TOKENS(CONST(0, 1), 0, 0, LAST));
    assert_malformed("token 0 (0xa2000000): the data", TOKENS(EXT(2), LAST));
    assert_malformed("token 2: the declaration ends without", TOKENS(STREAM(0), REG(0, 2)));
}

TEST(the_token_limit_is_exact_and_nothing_past_it_is_read)
{
    static uint32_t tokens[VS_MAX_DECLARATION_TOKENS];
    assert_int_equal(vs_declaration_decode(tokens, SIZE_MAX, &declaration, &error), VS_ERROR_LIMIT);
    assert_contains(error.message, "limit of 4096 tokens");
    tokens[COUNT_OF(tokens) - 1] = LAST;
    assert_int_equal(vs_declaration_decode(tokens, SIZE_MAX, &declaration, &error), VS_OK);
}

TEST(an_offset_cannot_wrap)
{
    static uint32_t tokens[1096] = {STREAM(0)};
    for (size_t i = 1; i < 1094; i++)
        tokens[i] = SKIP(15);
    tokens[1094] = REG(0, 0);
    tokens[1095] = LAST;
    assert_int_equal(decode(tokens, COUNT_OF(tokens)), VS_ERROR_LIMIT);
    assert_int_equal(error.token, 1094);
}

TEST(every_input_that_is_read_must_be_fed)
{
    struct vs_program *program = program_of("vs.1.1\n mov r0, v0\n m3x2 oPos, r0, v4");
    assert_int_equal(decode(TOKENS(STREAM(0), REG(0, 2), REG(4, 2), LAST)), VS_OK);
    assert_int_equal(vs_declaration_feeds(&declaration, program, &error), VS_ERROR_MALFORMED);
    assert_string_equal(error.message, "token 4: m3x2 reads v5, which the declaration lacks");
    assert_int_equal(
        decode(TOKENS(STREAM(0), REG(0, 2), STREAM_TESS, TESSUV(4), TESSNORMAL(0, 5), LAST)),
        VS_OK);
    assert_int_equal(vs_declaration_feeds(&declaration, program, &error), VS_OK);
    vs_program_free(program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elements_of_every_type_are_packed),
        cmocka_unit_test(each_stream_starts_at_zero_and_skips_count_words),
        cmocka_unit_test(constants_and_extensions_may_hold_the_end_token),
        cmocka_unit_test(the_later_token_for_a_register_holds),
        cmocka_unit_test(malformed_tokens_are_named_with_the_cause),
        cmocka_unit_test(the_token_limit_is_exact_and_nothing_past_it_is_read),
        cmocka_unit_test(an_offset_cannot_wrap),
        cmocka_unit_test(every_input_that_is_read_must_be_fed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
