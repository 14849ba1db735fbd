/* Which pixel shaders are accepted, and what a refusal says. */
#include "pixel_tokens.h"
#include "unit.h"

#include <stdlib.h>
#include <string.h>

#define MOV_R0 PS_MOV, TO(R0), V(0)

static const uint32_t good_shaders[][MOST_TOKENS] = {
    {VERSION(0), TEX(0), PS_MUL, TO(R0), T(0), V(0), PS_END},
    {VERSION(1), MOV_R0, SIX_ADDS, PS_MOV, TO_LANES(R0, PS_RGB), V(1), PAIRED(PS_MOV),
     TO_LANES(R0, PS_ALPHA), SELECT(V(1), PS_SWIZZLE_BLUE), PS_NOP, PS_END},
    {VERSION(1), TEX(0), PS_TEXM3X3PAD, TO(T(1)), BX2(T(0)), PS_TEXM3X3PAD, TO(T(2)), BX2(T(0)),
     PS_TEXM3X3SPEC, TO(T(3)), BX2(T(0)), C(0), PS_MOV, TO(R0), T(3), PS_END},
    {VERSION(1), TEX(0),   PS_TEXBEML, TO(T(1)), T(0),   PS_TEXKILL, TO(T(2)),
     PS_MUL,     TO(T(0)), T(1),       V(0),     PS_MOV, TO(R0),     T(0),
     PS_CND,     TO(R0),   ALPHA(R0),  C(0),     C(1),   PS_END},
    {VERSION(2), TEX(0), TEX(1), TEX(2), PS_CMP, TO(R0), T(0), T(1), T(2), PS_END},
    {VERSION(3), TEX(0), PS_TEXM3X2PAD, TO(T(1)), T(0), PS_TEXM3X2DEPTH, TO(T(2)), T(0), MOV_R0,
     PS_END},
    {VERSION(4),
     PS_TEXCOORD,
     TO_LANES(R1, PS_RGB),
     T(5),
     PS_TEX,
     TO(R(2)),
     WITH(SELECT(T(0), PS_SWIZZLE_XYW), PS_DIVIDE_W),
     PS_BEM,
     TO_LANES(R(5), 3),
     R1,
     R(2),
     PS_PHASE,
     PS_TEX,
     TO(R0),
     R(5),
     PS_TEXDEPTH,
     TO(R(5)),
     PS_MUL,
     SCALED(TO_LANES(R0, 5), 3),
     R0,
     SELECT(V(0), PS_SWIZZLE_GREEN),
     PS_END},
};

static const struct {
    const char *message;
    uint32_t tokens[MOST_TOKENS];
} bad_shaders[] = {
    {"token 0: 0xffff0105 is not a version", {VERSION(5), MOV_R0, PS_END}},
    {"token 0: 0xfffe0101 is not a version", {0xfffe0101, MOV_R0, PS_END}},
    {"token 1: ps.1.1 has no instruction with the opcode 9", {VERSION(1), PS_DP4}},
    {"token 1: ps.1.4 has no instruction with the opcode 67", {VERSION(4), PS_TEXBEM}},
    {"token 4: 0x90e40001 is not an instruction", {VERSION(1), MOV_R0, V(1), PS_END}},
    {"token 3: 0x0000ffff stands where a register should", {VERSION(1), PS_MOV, TO(R0), PS_END}},
    {"token 2: ps.1.3 has no register r2", {VERSION(3), PS_MOV, TO(R(2)), V(0), PS_END}},
    {"token 3: ps.1.4 has no register c8", {VERSION(4), PS_MOV, TO(R0), C(8), PS_END}},
    {"token 2: pixel shaders have no register of type 5", {VERSION(1), PS_MOV, 0xd00f0000}},
    {"token 3: pixel shaders have no relative", {VERSION(1), PS_MOV, TO(R0), C(0x2000)}},
    {"token 2: def defines only constants", {VERSION(1), PS_DEF, TO(R0)}},
    {"token 1: mov writes a register that is read", {VERSION(1), PS_MOV, TO(V(0)), C(0), PS_END}},
    {"token 1: mov has a write mask", {VERSION(1), PS_MOV, TO_LANES(R0, 1), C(0), PS_END}},
    {"token 1: mov has a result scale", {VERSION(3), PS_MOV, SCALED(TO(R0), 3), C(0), PS_END}},
    {"token 1: mov has a result modifier", {VERSION(1), PS_MOV, TO_LANES(R0, 0x2f), C(0), PS_END}},
    {"token 1: dp3 cannot write alpha",
     {VERSION(1), PS_DP3, TO_LANES(R0, PS_ALPHA), V(0), V(1), PS_END}},
    {"token 1: mov has a source modifier",
     {VERSION(3), PS_MOV, TO(R0), WITH(V(0), PS_DOUBLE), PS_END}},
    {"token 1: mov has a source selector",
     {VERSION(1), PS_MOV, TO(R0), SELECT(V(0), PS_SWIZZLE_BLUE), PS_END}},
    {"token 1: mov reads a t register", {VERSION(4), PS_MOV, TO(R0), T(0), PS_END}},
    {"token 1: mov reads a v register", {VERSION(4), MOV_R0, PS_PHASE, PS_END}},
    {"token 1: mad reads three different constants",
     {VERSION(1), PS_MAD, TO(R0), C(0), C(1), C(2), PS_END}},
    {"token 7: lrp reads three different t",
     {VERSION(1), TEX(0), TEX(1), TEX(2), PS_LRP, TO(R0), T(0), T(1), T(2), PS_END}},
    {"token 1: cnd tests something other",
     {VERSION(1), PS_CND, TO(R0), ALPHA(V(0)), C(0), C(1), PS_END}},
    {"token 1: bem must write .rg", {VERSION(4), PS_BEM, TO_LANES(R0, 3), C(0), C(1), PS_END}},
    {"token 1: mov reads a component", {VERSION(1), PS_MOV, TO(R0), T(0), PS_END}},
    {"token 4: mov reads a component",
     {VERSION(1), PS_MOV, TO_LANES(R1, PS_RGB), V(0), PS_MOV, TO(R0), R1, PS_END}},
    {"token 4: mov reads a component",
     {VERSION(1), PS_MOV, TO_A(R0), V(0), PAIRED(PS_MOV), TO_RGB(R0), ALPHA(R0), PS_END}},
    {"token 4: the shader does not write all of r0",
     {VERSION(1), PS_MOV, TO_LANES(R0, PS_RGB), V(0), PS_END}},
    {"token 32: add does not fit", {VERSION(1), MOV_R0, SIX_ADDS, ADD_V0, ADD_V0, PS_END}},
    {"token 4: tex follows arithmetic", {VERSION(1), MOV_R0, TEX(0), PS_END}},
    {"token 3: tex is out of order", {VERSION(1), TEX(1), TEX(0), PS_END}},
    {"token 1: tex takes a whole t register", {VERSION(1), PS_TEX, TO(R0), PS_END}},
    {"token 3: texbem reads a whole t", {VERSION(1), TEX(0), PS_TEXBEM, TO(T(1)), V(0), PS_END}},
    {"token 3: texm3x2tex lacks its pad",
     {VERSION(1), TEX(0), PS_TEXM3X2TEX, TO(T(1)), T(0), PS_END}},
    {"token 6: mov does not go with the pad",
     {VERSION(1), TEX(0), PS_TEXM3X2PAD, TO(T(1)), T(0), MOV_R0, PS_END}},
    {"token 6: texm3x2tex must use the t register after",
     {VERSION(1), TEX(0), PS_TEXM3X2PAD, TO(T(1)), T(0), PS_TEXM3X2TEX, TO(T(3)), T(0), PS_END}},
    {"token 1: texld takes an r register", {VERSION(4), PS_TEX, TO(T(0)), T(0), PS_END}},
    {"token 1: texld cannot take coordinates", {VERSION(4), PS_TEX, TO(R0), C(0), PS_END}},
    {"token 1: texdepth takes r5", {VERSION(4), PS_TEXDEPTH, TO(R0), PS_END}},
    {"token 2: phase appears twice", {VERSION(4), PS_PHASE, PS_PHASE, PS_END}},
    {"token 1: mov is co-issued, which", {VERSION(1), PAIRED(PS_MOV), TO(R0), V(0), PS_END}},
    {"token 4: mov is co-issued, so",
     {VERSION(1), MOV_R0, PAIRED(PS_MOV), TO_LANES(R1, PS_ALPHA), V(0), PS_END}},
};

TEST(good_shaders_pass_unchanged_but_for_version_1_0)
{
    for (size_t i = 0; i < COUNT_OF(good_shaders); i++) {
        const uint32_t *tokens = good_shaders[i];
        struct ps_translation translation;
        struct vs_error error;

        if (ps_translate(tokens, MOST_TOKENS, &translation, &error))
            fail_msg("shader %zu: %s", i, error.message);
        assert_int_equal(translation.version, tokens[0]);
        assert_int_equal(translation.tokens[0], i ? tokens[0] : VERSION(1));
        assert_int_equal(translation.token_count, translation.original_token_count);
        assert_int_equal(tokens[translation.token_count - 1], PS_END);
        assert_memory_equal(translation.tokens + 1, tokens + 1, (translation.token_count - 1) * 4);
        free(translation.tokens);
    }
}

TEST(the_inputs_that_a_shader_reads_are_listed)
{
    /* For each of the good shaders: its texture coordinate sets, and its colours. */
    static const uint8_t expected[][2] = {{0x1, 1}, {0, 3},   {0xf, 0}, {0x7, 1},
                                          {0x7, 0}, {0x7, 1}, {0x21, 1}};
    static const uint32_t dependent_read[] = {VERSION(1), TEX(1), PS_TEXREG2AR, TO(T(3)), T(1),
                                              PS_MUL,     TO(R0), T(3),         V(1),     PS_END};
    static const uint32_t kills[] = {VERSION(4), PS_TEX, TO(R(2)), T(1), PS_TEXKILL,
                                     TO(T(4)),   PS_MOV, TO(R0),   R(2), PS_END};
    struct ps_translation translation;

    assert_int_equal(COUNT_OF(expected), COUNT_OF(good_shaders));
    for (size_t i = 0; i < COUNT_OF(good_shaders); i++) {
        assert_int_equal(ps_translate(good_shaders[i], MOST_TOKENS, &translation, NULL), VS_OK);
        assert_int_equal(translation.texcoords_read, expected[i][0]);
        assert_int_equal(translation.colors_read, expected[i][1]);
        free(translation.tokens);
    }
    assert_int_equal(ps_translate(dependent_read, SIZE_MAX, &translation, NULL), VS_OK);
    assert_int_equal(translation.texcoords_read, 0x2);
    assert_int_equal(translation.colors_read, 2);
    free(translation.tokens);
    assert_int_equal(ps_translate(kills, SIZE_MAX, &translation, NULL), VS_OK);
    assert_int_equal(translation.texcoords_read, 0x12);
    free(translation.tokens);
}

TEST(a_refusal_names_the_token_and_the_cause)
{
    for (size_t i = 0; i < COUNT_OF(bad_shaders); i++) {
        const char *expected = bad_shaders[i].message;
        struct ps_translation translation;
        struct vs_error error = {0};

        enum vs_status status =
            ps_translate(bad_shaders[i].tokens, MOST_TOKENS, &translation, &error);
        if (status != VS_ERROR_MALFORMED || strncmp(error.message, expected, strlen(expected)) != 0)
            fail_msg("expected \"%s\", got \"%s\"", expected, error.message);
        assert_int_equal(error.token, strtoul(expected + strlen("token "), NULL, 10));
        assert_null(translation.tokens);
    }
}

TEST(comments_go_and_definitions_are_handed_to_the_device)
{
    static const uint32_t tokens[] = {
        VERSION(1), 2 << 16 | PS_COMMENT, PS_END, R0, MOV_R0, PS_DEF, TO(C(3)), PS_END, 2, 3, 4,
        PS_END};
    static const uint32_t expected[] = {VERSION(1), MOV_R0, PS_END}, values[] = {PS_END, 2, 3, 4};
    struct ps_translation translation;

    assert_int_equal(ps_translate(tokens, SIZE_MAX, &translation, NULL), VS_OK);
    assert_int_equal(translation.original_token_count, COUNT_OF(tokens));
    assert_int_equal(translation.token_count, COUNT_OF(expected));
    assert_memory_equal(translation.tokens, expected, sizeof expected);
    assert_int_equal(translation.definitions.registers, 1 << 3);
    assert_memory_equal(&translation.definitions.values[3], values, sizeof values);
    free(translation.tokens);

    /* Each copy ends where its memory does, for the sanitizer to guard. */
    for (size_t count = 1; count < COUNT_OF(tokens); count++) {
        uint32_t *part = malloc(count * sizeof *part);
        assert_non_null(part);
        memcpy(part, tokens, count * sizeof *part);
        assert_int_equal(ps_translate(part, count, &translation, NULL), VS_ERROR_MALFORMED);
        free(part);
    }
}

TEST(an_endless_shader_meets_a_limit)
{
    static uint32_t tokens[PS_MAX_TOKENS] = {VERSION(1)};
    struct ps_translation translation;

    assert_int_equal(ps_translate(tokens, SIZE_MAX, &translation, NULL), VS_ERROR_LIMIT);
    for (size_t i = 1; i < PS_MAX_TOKENS; i++)
        tokens[i] = PS_COMMENT;
    assert_int_equal(ps_translate(tokens, SIZE_MAX, &translation, NULL), VS_ERROR_LIMIT);
    assert_int_equal(ps_translate(NULL, SIZE_MAX, &translation, NULL), VS_ERROR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(good_shaders_pass_unchanged_but_for_version_1_0),
        cmocka_unit_test(the_inputs_that_a_shader_reads_are_listed),
        cmocka_unit_test(a_refusal_names_the_token_and_the_cause),
        cmocka_unit_test(comments_go_and_definitions_are_handed_to_the_device),
        cmocka_unit_test(an_endless_shader_meets_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
