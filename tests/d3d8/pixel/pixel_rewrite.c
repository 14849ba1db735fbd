/* Making shaders fit for D3D9 without changing a colour. */
#include "pixel_model.h"
#include "pixel_tokens.h"
#include "pixel_validator.h"
#include "unit.h"

#include <stdlib.h>

#define HALF 0x3f000000u
#define QUARTER 0x3e800000u
#define ONE 0x3f800000u

static const struct {
    const char *name;
    uint32_t before[MOST_TOKENS], after[MOST_TOKENS];
    struct ps_derived_constants derived;
} rewrites[] = {
    {.name = "add becomes sub",
     {VERSION(1), PS_ADD, TO(R0), NEG(C(2)), V(0), PS_END},
     {VERSION(1), PS_SUB, TO(R0), V(0), C(2), PS_END}},
    {.name = "sub becomes add",
     {VERSION(1), PS_SUB, TO(R0), V(0), NEG(C(2)), PS_END},
     {VERSION(1), PS_ADD, TO(R0), V(0), C(2), PS_END}},
    {.name = "the other factor takes the sign",
     {VERSION(1), PS_DP3, TO(R0), BX2(V(0)), NEG(C(2)), PS_END},
     {VERSION(1), PS_DP3, TO(R0), WITH(V(0), PS_SIGN_NEGATE), C(2), PS_END}},
    {.name = "two signs cancel",
     {VERSION(1), PS_MUL, TO(R0), NEG(C(1)), NEG(C(2)), PS_END},
     {VERSION(1), PS_MUL, TO(R0), C(1), C(2), PS_END}},
    {.name = "a dead temporary carries the modifier",
     {VERSION(1), PS_MOV, TO(R0), V(0), PS_MAD, TO(R0), R0, R0, NEG(C(0)), PS_END},
     {VERSION(1), PS_MOV, TO(R0), V(0), PS_MOV, TO(R1), C(0), PS_MAD, TO(R0), R0, R0, NEG(R1),
      PS_END}},
    {.name = "the copy goes before a pair, where the other half does not write",
     {VERSION(1), PS_MOV, TO_A(R0), V(0), PAIRED(PS_MUL), TO_RGB(R0), V(0), INVERT(ALPHA(C(0))),
      PS_END},
     {VERSION(1), PS_MOV, TO_A(R1), C(0), PS_MOV, TO_A(R0), V(0), PAIRED(PS_MUL), TO_RGB(R0), V(0),
      INVERT(ALPHA(R1)), PS_END}},
    {.name = "a t register will do for the copy",
     {VERSION(1), PS_MOV, TO(R0), V(0), PS_MOV, TO(R1), V(1), PS_MAD, TO(R0), R0, R1, NEG(C(0)),
      PS_END},
     {VERSION(1), PS_MOV, TO(R0), V(0), PS_MOV, TO(R1), V(1), PS_MOV, TO(T(0)), C(0), PS_MAD,
      TO(R0), R0, R1, NEG(T(0)), PS_END}},
    {.name = "lrp swaps its ends",
     {VERSION(1), PS_LRP, TO(R0), INVERT(C(0)), V(0), V(1), PS_END},
     {VERSION(1), PS_LRP, TO(R0), C(0), V(1), V(0), PS_END}},
    {.name = "the half that reads the other's register goes first",
     {VERSION(1), PS_MOV, TO(R0), V(0), PS_MOV, TO_A(R0), V(1), PAIRED(PS_MOV), TO_RGB(R0),
      ALPHA(R0), PS_END},
     {VERSION(1), PS_MOV, TO(R0), V(0), PS_MOV, TO_RGB(R0), ALPHA(R0), PAIRED(PS_MOV), TO_A(R0),
      V(1), PS_END}},
    {.name = "with all slots full, a spare constant is derived",
     {VERSION(1), PS_MOV, TO(R0), C(0), SIX_ADDS, PS_MUL, TO(R0), R0, BX2(C(0)), PS_END},
     {VERSION(1), PS_MOV, TO(R0), C(0), SIX_ADDS, PS_MUL, TO(R0), R0, C(1), PS_END},
     {.registers = 2,
      .source = {[1] = 0},
      .modifier = {[1] = PS_SIGN},
      .alpha_modifier = {[1] = PS_SIGN}}},
    {.name = "three values are too many for the ports, so the instruction is worked out",
     {VERSION(1), PS_MOV, TO(R0), V(0), SIX_ADDS, PS_MAD, TO(R0), C(0), INVERT(C(0)), C(1), PS_END},
     {VERSION(1), PS_MOV, TO(R0), V(0), SIX_ADDS, PS_ADD, TO(R0), C(7), C(7), PS_END},
     {.registers = 1 << 7,
      .folded = {[7] = {PS_MAD, {0, 0, 1}, {0xe4, 0xe4, 0xe4}, {0, PS_COMPLEMENT, 0}}}}},
    {.name = "a defined constant is derived like any other, since the game may override it",
     {VERSION(1), PS_DEF, TO(C(0)), 0, QUARTER, HALF, ONE, PS_MOV, TO(R0), BX2(C(0)), SIX_ADDS,
      ADD_V0, PS_END},
     {VERSION(1), PS_MOV, TO(R0), C(0), SIX_ADDS, ADD_V0, PS_END},
     {.registers = 1, .modifier = {PS_SIGN}, .alpha_modifier = {PS_SIGN}}},
};

TEST(each_remedy_gives_the_expected_tokens)
{
    for (size_t i = 0; i < COUNT_OF(rewrites); i++) {
        struct ps_translation translation;

        print_message("%s\n", rewrites[i].name);
        assert_int_equal(ps_translate(rewrites[i].before, MOST_TOKENS, &translation, NULL), VS_OK);
        assert_memory_equal(translation.tokens, rewrites[i].after, translation.token_count * 4);
        assert_memory_equal(&translation.derived, &rewrites[i].derived, sizeof translation.derived);
        assert_null(translation_fault(rewrites[i].before, &translation));
        assert_true(survives_running_in_turn(rewrites[i].before, &translation));
        free(translation.tokens);
    }
}

TEST(a_constant_is_clamped_before_it_is_modified)
{
    const struct ps_derived_constants derived = {.registers = 1 << 7,
                                                 .source = {[7] = 2},
                                                 .modifier = {[7] = PS_COMPLEMENT},
                                                 .alpha_source = {[7] = 2},
                                                 .alpha_modifier = {[7] = PS_BIAS}};
    const union vs_vector game[PS_CONSTANTS] = {[2] = {{0, 0.25f, 1, 5}}};
    const union vs_vector expected[PS_CONSTANTS] = {[2] = game[2], [7] = {{1, 0.75f, 0, 0.5f}}};
    union vs_vector host[PS_CONSTANTS];

    ps_derive_constants(&derived, game, host);
    assert_memory_equal(host, expected, sizeof host);
}

TEST(a_shader_without_room_is_passed_on_and_names_the_rule)
{
    static const uint32_t tokens[] = {
        VERSION(4), PS_MOV, TO(R0), V(0), SIX_ADDS, PS_ADD, TO(R0), R0, WITH(C(0), PS_DOUBLE),
        PS_END};
    struct ps_translation translation;

    assert_int_equal(ps_translate(tokens, COUNT_OF(tokens), &translation, NULL), VS_OK);
    assert_string_equal(translation.broken_rule, "a constant takes no modifier");
    assert_memory_equal(translation.tokens, tokens, sizeof tokens);
    free(translation.tokens);
}

TEST(the_validator_refuses_each_fault_and_the_rewriter_cures_it)
{
    static const struct {
        const char *rule;
        uint32_t tokens[MOST_TOKENS];
    } cases[] = {
        {"modifier", {VERSION(1), PS_MOV, TO(R0), NEG(C(0)), PS_END}},
        {"modifier",
         {VERSION(1), TEX(0), PS_TEXM3X3PAD, TO(T(1)), T(0), PS_TEXM3X3PAD, TO(T(2)), T(0),
          PS_TEXM3X3SPEC, TO(T(3)), T(0), NEG(C(0)), PS_MOV, TO(R0), T(3), PS_END}},
        {"in place", {VERSION(2), PS_MOV, TO(R0), V(0), PS_CMP, TO(R0), R0, V(0), V(1), PS_END}},
        {"blue", {VERSION(2), PS_MOV, TO(R0), V(0), PS_DP4, TO_A(R0), BLUE_OF(V(0)), V(1), PS_END}},
        {"negated _sat",
         {VERSION(1), PS_MOV, SATURATED(TO(R0)), V(0), PS_MOV, TO(R0), NEG(R0), PS_END}},
        {"lrp", {VERSION(1), PS_LRP, TO(R0), BX2(V(0)), V(1), C(0), PS_END}},
        {"cnd", {VERSION(1), PS_MOV, TO(R0), V(0), PS_CND, TO_A(R0), R0, V(1), C(0), PS_END}},
        {"bem",
         {VERSION(4), PS_BEM, TO_LANES(R0, 3), C(0), C(1), PS_PHASE, PS_MOV, TO_LANES(R0, 12), V(0),
          PS_END}},
        {"pair",
         {VERSION(2), PS_DP4, TO_RGB(R0), V(0), V(1), PAIRED(PS_MOV), TO_A(R0), V(0), PS_END}},
        {"pair",
         {VERSION(4), PS_MOV, TO_RGB(R0), V(0), PAIRED(PS_DP3), TO_A(R0), V(0), V(1), PS_END}},
        {"pair",
         {VERSION(4), PS_MOV, TO(R0), C(0), PS_BEM, TO_LANES(R0, 3), C(0), R0, PAIRED(PS_MOV),
          TO_A(R1), C(1), PS_PHASE, PS_MOV, TO_A(R0), V(0), PS_END}},
        {"pair", {VERSION(1), PS_MOV, TO(R0), V(0), PAIRED(PS_NOP), PS_END}},
        {"pair's ports",
         {VERSION(1), PS_MUL, TO_RGB(R0), C(0), C(1), PAIRED(PS_MUL), TO_A(R0), C(2), C(3),
          PS_END}},
        {"pair's ports",
         {VERSION(1), TEX(0), TEX(1), TEX(2), TEX(3), PS_MUL, TO_RGB(R0), T(0), T(1),
          PAIRED(PS_MUL), TO_A(R0), T(2), T(3), PS_END}},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct ps_translation translation;

        print_message("%zu: %s\n", i, cases[i].rule);
        assert_string_equal(d3d9_refusal(cases[i].tokens, MOST_TOKENS), cases[i].rule);
        assert_int_equal(ps_translate(cases[i].tokens, MOST_TOKENS, &translation, NULL), VS_OK);
        assert_null(translation.broken_rule);
        assert_null(translation_fault(cases[i].tokens, &translation));
        free(translation.tokens);
    }
}

TEST(the_validator_counts_slots_and_guards_the_depth_register)
{
    static const uint32_t too_long[] = {VERSION(2), PS_MOV, TO(R0), V(0), SIX_ADDS,
                                        PS_DP4,     TO(R0), V(0),   V(1), PS_END};
    static const uint32_t after_depth[] = {VERSION(4),  PS_MOV,   TO(R(5)), C(0),     PS_PHASE,
                                           PS_TEXDEPTH, TO(R(5)), PS_MOV,   TO(R(5)), V(0),
                                           PS_MOV,      TO(R0),   V(0),     PS_END};

    assert_string_equal(d3d9_refusal(too_long, COUNT_OF(too_long)), "slots");
    assert_string_equal(d3d9_refusal(after_depth, COUNT_OF(after_depth)), "depth");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_remedy_gives_the_expected_tokens),
        cmocka_unit_test(a_constant_is_clamped_before_it_is_modified),
        cmocka_unit_test(a_shader_without_room_is_passed_on_and_names_the_rule),
        cmocka_unit_test(the_validator_refuses_each_fault_and_the_rewriter_cures_it),
        cmocka_unit_test(the_validator_counts_slots_and_guards_the_depth_register),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
