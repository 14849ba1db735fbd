/* Each limit: what just fits is taken, and one more is refused. */
#include "support.h"

#include <stdio.h>

#define VS "vs.1.1\n"

static const struct included files[] = {
    {"self", "#include \"self\""},
    {"empty", ""},
    {NULL, NULL},
};

static void assert_too_much(const char *text, const char *message)
{
    struct vs_assemble_options options = including(files);
    assert_refused(&(struct refusal){text, NULL, message}, &options, VS_ERROR_LIMIT);
}

/* `closer` is repeated as often as `middle`, after `inner`. */
struct pattern {
    const char *before, *middle, *inner, *closer, *after;
};

static void assert_limit(struct pattern pattern, size_t most, const char *message)
{
    struct vs_assemble_options options = including(files);
    for (size_t count = most; count <= most + 1; count++) {
        char *opened = repeat(pattern.before, pattern.middle, count, pattern.inner);
        char *text = repeat(opened, pattern.closer, count, pattern.after);
        if (count == most)
            vs_assembly_free(assemble(text, &options));
        else
            assert_too_much(text, message);
        free(opened);
        free(text);
    }
}

TEST(instructions_and_tokens_are_limited)
{
    assert_limit((struct pattern){VS, "mov r0, v0\n", "", "", ""}, VS_MAX_INSTRUCTIONS,
                 "limit of 16384 instructions");
    assert_limit((struct pattern){VS, ".tokens 0\n", "", "", ""}, VS_MAX_INSTRUCTIONS,
                 "limit of 16384 instructions");
    assert_limit((struct pattern){VS, ".tokens 0xfffe\n", "", "", ""}, VS_MAX_FUNCTION_TOKENS - 2,
                 "limit of 262144 tokens");
}

TEST(the_decoder_reads_nothing_past_the_token_limit)
{
    static uint32_t tokens[VS_MAX_FUNCTION_TOKENS] = {VS_1_1};
    static const uint32_t comments[] = {0x0000fffe, 0x7ff0fffe};
    for (size_t kind = 0; kind < COUNT_OF(comments); kind++) {
        struct vs_program *program;
        struct vs_error error;
        for (size_t i = 1; i < COUNT_OF(tokens); i++)
            tokens[i] = comments[kind];
        assert_int_equal(vs_program_decode(tokens, SIZE_MAX, &program, &error), VS_ERROR_LIMIT);
        assert_contains(error.message, "limit of 262144 tokens");
    }
}

TEST(model_4_registers_are_limited)
{
    assert_too_much("vs_4_0\n mov r32, v0", "limit of 32 temporaries");
    assert_limit((struct pattern){"gs_4_0\n", "mov o0, v[%d][0]\n", "", "", ""}, VS_MAX_INPUTS,
                 "limit of 32 inputs");
}

TEST(nesting_is_limited)
{
    assert_limit((struct pattern){VS, "#if 1\n", "", "#endif\n", ""}, VS_MAX_NESTING,
                 "conditions nest");
    assert_limit((struct pattern){VS "mov r0, c[", "(", "0", ")", "]"}, VS_MAX_NESTING,
                 "expression nests");
    assert_limit((struct pattern){"#define F(a) a\n" VS, "F(", "nop", ")", ""}, VS_MAX_NESTING,
                 "macros nest");
    assert_too_much("macro again\n again\nendm\n" VS "again",
                    "macros nest deeper than the limit of 32");
    assert_too_much("#include \"self\"", "includes nest deeper than the limit of 32");
}

TEST(includes_macros_and_words_are_limited)
{
    assert_limit((struct pattern){VS, "#include \"empty\"\n", "", "", ""}, VS_MAX_INCLUDES,
                 "limit of 1024 includes");
    assert_limit((struct pattern){VS, "#define M%d 1\n", "", "", ""}, VS_MAX_MACROS,
                 "limit of 16384 macros");
    assert_limit((struct pattern){VS "#define F(a", ", p%d", ")", "", ""},
                 VS_MAX_MACRO_PARAMETERS - 1, "limit of 32 parameters");
    assert_limit((struct pattern){VS "#pragma", " +", "", "", ""}, VS_MAX_LINE_WORDS - 2,
                 "limit of 65536 words");
}

TEST(text_is_limited_with_all_that_it_includes)
{
    char *half = repeat(";", "12345678", VS_MAX_TEXT_BYTES / 16, "");
    const struct included large[] = {{"half", half}, {NULL, NULL}};
    struct vs_assemble_options options = including(large);
    vs_assembly_free(assemble(VS "#include \"half\"", &options));
    assert_refused(
        &(struct refusal){VS "#include \"half\"\n#include \"half\"", "main:3:10", "16 MB"},
        &options, VS_ERROR_LIMIT);
    free(half);
}

/* Thirty levels, each twice the one before. `level` has a %d for its number, and two for the
 * last's. */
static void assert_bomb_is_refused(const char *first, const char *level, const char *use)
{
    char text[4096];
    size_t length = (size_t)snprintf(text, sizeof text, VS "%s\n", first);
    for (int i = 1; i < 30; i++)
        length += (size_t)snprintf(text + length, sizeof text - length, level, i, i - 1, i - 1);
    snprintf(text + length, sizeof text - length, "%s", use);
    assert_too_much(text, "macros expand to more than the limit of 2 MB");
}

TEST(expansion_is_limited_even_when_it_gives_nothing)
{
    assert_bomb_is_refused("#define M0 nop", "#define M%d M%d M%d\n", "M29");
    assert_bomb_is_refused("#define M0", "#define M%d M%d M%d\n", "M29");
    assert_bomb_is_refused("#define M0(a) a##a", "#define M%d(a) M%d(M%d(a))\n", "M8(x)");
    assert_bomb_is_refused("macro m0\nendm", "macro m%d\n m%d\n m%d\nendm\n", "m29");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instructions_and_tokens_are_limited),
        cmocka_unit_test(the_decoder_reads_nothing_past_the_token_limit),
        cmocka_unit_test(model_4_registers_are_limited),
        cmocka_unit_test(nesting_is_limited),
        cmocka_unit_test(includes_macros_and_words_are_limited),
        cmocka_unit_test(text_is_limited_with_all_that_it_includes),
        cmocka_unit_test(expansion_is_limited_even_when_it_gives_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
