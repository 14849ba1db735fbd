/* Taking modifiers off constants without changing a colour. */
#include "pixel_model.h"
#include "pixel_tokens.h"
#include "unit.h"

#include <stdlib.h>

#define HALF 0x3f000000u
#define QUARTER 0x3e800000u
#define ONE 0x3f800000u
#define NEGATIVE 0x80000000u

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
    {.name = "the copy goes before a pair",
     {VERSION(1), PS_MOV, TO_LANES(R0, PS_RGB), V(0), PAIRED(PS_MOV), TO_LANES(R0, PS_ALPHA),
      INVERT(C(0)), PS_END},
     {VERSION(1), PS_MOV, TO_LANES(R0, PS_ALPHA), C(0), PS_MOV, TO_LANES(R0, PS_RGB), V(0),
      PAIRED(PS_MOV), TO_LANES(R0, PS_ALPHA), INVERT(R0), PS_END}},
    {.name = "with all slots full, a spare constant is derived",
     {VERSION(1), PS_MOV, TO(R0), C(0), SIX_ADDS, PS_MUL, TO(R0), R0, BX2(C(0)), PS_END},
     {VERSION(1), PS_MOV, TO(R0), C(0), SIX_ADDS, PS_MUL, TO(R0), R0, C(1), PS_END},
     {.registers = 2, .source = {[1] = 0}, .modifier = {[1] = PS_SIGN}}},
    {.name = "a defined constant is derived once and for all",
     {VERSION(1), PS_DEF, TO(C(0)), 0, QUARTER, HALF, ONE, PS_MOV, TO(R0), BX2(C(0)), SIX_ADDS,
      ADD_V0, PS_END},
     {VERSION(1), PS_DEF, TO(C(0)), NEGATIVE | ONE, NEGATIVE | HALF, 0, ONE, PS_MOV, TO(R0), C(0),
      SIX_ADDS, ADD_V0, PS_END}},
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
        free(translation.tokens);
    }
}

TEST(a_constant_is_clamped_before_it_is_modified)
{
    const struct ps_derived_constants derived = {
        .registers = 1 << 7, .source = {[7] = 2}, .modifier = {[7] = PS_COMPLEMENT}};
    const union vs_vector game[PS_CONSTANTS] = {[2] = {{0, 0.25f, 1, 5}}};
    const union vs_vector expected[PS_CONSTANTS] = {[2] = game[2], [7] = {{1, 0.75f, 0, 0}}};
    union vs_vector host[PS_CONSTANTS];

    ps_derive_constants(&derived, game, host);
    assert_memory_equal(host, expected, sizeof host);
}

static uint32_t pick(uint32_t count)
{
    static uint64_t seed = 1;
    seed = seed * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(seed >> 33) % count;
}

static uint32_t random_source(void)
{
    const uint32_t registers[] = {R0, R1, R0, R1, V(pick(2)), C(pick(4))};
    uint32_t source = registers[pick(COUNT_OF(registers))];
    return WITH(pick(4) ? source : ALPHA(source), pick(2) ? PS_PLAIN : pick(PS_COMPLEMENT + 1));
}

static uint32_t *add_random_instruction(uint32_t *next, uint32_t minor, uint32_t lanes, bool paired)
{
    static const uint32_t opcodes[] = {PS_MOV, PS_ADD, PS_SUB, PS_MUL, PS_MAD, PS_LRP, PS_DP3};
    uint32_t opcode = opcodes[pick(COUNT_OF(opcodes) - (lanes == PS_ALPHA))];

    *next++ = paired ? PAIRED(opcode) : opcode;
    *next++ = TO_LANES(R(pick(2)), lanes);
    for (unsigned i = 0; i < ps_find_opcode(opcode, minor)->sources; i++)
        *next++ = random_source();
    return next;
}

TEST(random_shaders_keep_their_colours)
{
    enum { SHADERS = 20000 };
    unsigned accepted = 0, derived = 0, unmended = 0;

    for (unsigned i = 0; i < SHADERS; i++) {
        uint32_t minor = pick(5);
        uint32_t tokens[2 * MOST_TOKENS] = {VERSION(minor), PS_MOV, TO(R0), V(0),
                                            PS_MOV,         TO(R1), V(1)};
        uint32_t *next = tokens + 7;
        struct ps_translation translation;

        for (uint32_t slots = 1 + pick(6); slots--;) {
            bool pair = !pick(3);
            next = add_random_instruction(next, minor, pair ? PS_RGB : PS_RGBA, false);
            if (pair)
                next = add_random_instruction(next, minor, PS_ALPHA, true);
        }
        *next = PS_END;
        if (ps_translate(tokens, COUNT_OF(tokens), &translation, NULL))
            continue;

        const char *fault = translation_fault(tokens, &translation);
        if (fault)
            fail_msg("shader %u: %s", i, fault);
        accepted++;
        derived += translation.derived.registers != 0;
        unmended += has_modified_constant(&translation);
        free(translation.tokens);
    }
    print_message("%u accepted, %u with a derived constant, %u with a modifier left\n", accepted,
                  derived, unmended);
    assert_true(accepted > SHADERS * 9 / 10 && derived > SHADERS / 20);
    assert_true(unmended < SHADERS / 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_remedy_gives_the_expected_tokens),
        cmocka_unit_test(a_constant_is_clamped_before_it_is_modified),
        cmocka_unit_test(random_shaders_keep_their_colours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
