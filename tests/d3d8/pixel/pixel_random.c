/* Random shaders of every version, run before and after the rewriting, and put to D3D9's rules. */
#include "pixel_model.h"
#include "pixel_tokens.h"
#include "pixel_validator.h"
#include "unit.h"

#include <stdlib.h>
#include <string.h>

enum { SHADERS = 20000, ROOM = 256 };

static uint64_t seed;

static uint32_t pick(uint32_t count)
{
    seed = seed * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(seed >> 33) % count;
}

#define APPEND(next, ...)                                                                          \
    (memcpy(next, (uint32_t[]){__VA_ARGS__}, sizeof(uint32_t[]){__VA_ARGS__}),                     \
     (next) += COUNT_OF(((uint32_t[]){__VA_ARGS__})))

/* ---- Common instructions, with modifiers on nearly half of the sources ---- */

static uint32_t common_source(void)
{
    const uint32_t color = V(pick(2)), constant = C(pick(4));
    const uint32_t registers[] = {R0, R1, R0, R1, color, constant};
    uint32_t source = registers[pick(COUNT_OF(registers))];

    source = pick(4) ? source : ALPHA(source);
    return WITH(source, pick(2) ? PS_PLAIN : pick(PS_COMPLEMENT + 1));
}

static uint32_t *add_common(uint32_t *next, uint32_t minor, uint32_t lanes, bool paired)
{
    static const uint32_t opcodes[] = {PS_MOV, PS_ADD, PS_SUB, PS_MUL, PS_MAD, PS_LRP, PS_DP3};
    uint32_t opcode = opcodes[pick(COUNT_OF(opcodes) - (lanes == PS_ALPHA))];

    *next++ = paired ? PAIRED(opcode) : opcode;
    *next++ = TO_LANES(R(pick(2)), lanes);
    for (unsigned i = 0; i < ps_find_opcode(opcode, minor)->sources; i++)
        *next++ = common_source();
    return next;
}

static void make_common(uint32_t *next)
{
    uint32_t minor = pick(5);

    APPEND(next, VERSION(minor), PS_MOV, TO(R0), V(0), PS_MOV, TO(R1), V(1));
    for (uint32_t slots = 1 + pick(6); slots--;) {
        bool pair = !pick(3);
        next = add_common(next, minor, pair ? PS_RGB : PS_RGBA, false);
        if (pair)
            next = add_common(next, minor, PS_ALPHA, true);
    }
    *next = PS_END;
}

/* ---- Every arithmetic instruction, register, selector and modifier ---- */

static uint32_t any_register(uint32_t minor)
{
    return minor == 4 ? R(pick(5)) : pick(2) ? R(pick(2)) : T(pick(3));
}

static uint32_t any_source(uint32_t minor, uint32_t lanes, bool colors)
{
    uint32_t source = !pick(4) ? C(pick(8)) : colors && !pick(4) ? V(pick(2)) : any_register(minor);

    if (!pick(3)) {
        uint32_t lane = 3 - pick(minor == 4 ? 4 : lanes == PS_ALPHA ? 2 : 1);
        source = SELECT(source, 0x55 * lane);
    }
    return WITH(source, pick(2) ? PS_PLAIN : pick(minor == 4 ? PS_DIVIDE_Z : PS_DOUBLE));
}

static uint32_t *add_any(uint32_t *next, uint32_t minor, uint32_t lanes, bool paired, bool colors)
{
    static const uint32_t opcodes[] = {PS_MOV, PS_ADD, PS_SUB, PS_MUL, PS_MAD,
                                       PS_LRP, PS_CND, PS_DP3, PS_DP4, PS_CMP};
    uint32_t opcode = opcodes[pick(COUNT_OF(opcodes) - (minor < 2 ? 2 : 0))];
    uint32_t destination = TO_LANES(any_register(minor), lanes);

    destination = pick(4) ? destination : SATURATED(destination);
    *next++ = paired ? PAIRED(opcode) : opcode;
    *next++ = SCALED(destination, pick(4) ? 0 : pick(3));
    for (unsigned i = 0; i < ps_find_opcode(opcode, minor)->sources; i++)
        *next++ =
            opcode == PS_CND && minor < 4 && !i ? ALPHA(R0) : any_source(minor, lanes, colors);
    return next;
}

static uint32_t *add_steps(uint32_t *next, uint32_t minor, uint32_t count, bool colors)
{
    while (count--) {
        uint32_t halves[] = {minor == 4 && pick(2) ? 1 + pick(7) : PS_RGB, PS_ALPHA};
        uint32_t first = pick(2);
        bool pair = !pick(3);
        next = add_any(next, minor, pair || !pick(4) ? halves[first] : PS_RGBA, false, colors);
        if (pair)
            next = add_any(next, minor, halves[!first], true, colors);
    }
    return next;
}

static void make_any(uint32_t *next)
{
    uint32_t minor = pick(5);

    *next++ = VERSION(minor);
    for (uint32_t count = pick(3); count--;) {
        uint32_t constant = C(pick(8));
        APPEND(next, PS_DEF, TO(constant));
        for (unsigned lane = 0; lane < 4; lane++)
            *next++ = (union vs_vector){.f = {(float)pick(17) / 16}}.bits[0];
    }
    if (minor == 4) {
        bool phases = pick(2);
        for (uint32_t n = 0; n < 6; n++)
            APPEND(next, PS_TEX, TO(R(n)), T(n));
        if (phases) {
            next = add_steps(next, minor, pick(9), false);
            APPEND(next, PS_PHASE, PS_TEXDEPTH, TO(R(5)), PS_TEX, TO(R1), R(2));
        }
        next = add_steps(next, minor, 1 + pick(8), true);
    } else {
        APPEND(next, TEX(0));
        if (pick(4))
            APPEND(next, TEX(1));
        else
            APPEND(next, PS_TEXBEML, TO(T(1)), T(0));
        APPEND(next, TEX(2), PS_MOV, TO(R0), V(0), PS_MOV, TO(R1), V(1));
        next = add_steps(next, minor, 1 + pick(6), true);
    }
    *next = PS_END;
}

/* ---- The trial ---- */

struct tally {
    unsigned accepted, derived;
    unsigned refused_before, refused_after; /* by D3D9 */
    unsigned modified;                      /* refused for modifiers on constants alone */
    unsigned left_doubled, left_otherwise;  /* of those, still refused: with a c#_x2, and without */
    unsigned order_dependent;               /* still differ where halves run in turn */
};

static bool doubles_a_constant(const uint32_t *tokens)
{
    struct ps_program program;

    assert_int_equal(ps_decode(tokens, ROOM, &program, NULL), VS_OK);
    for (size_t i = 0; i < program.count; i++)
        for (unsigned n = 0; n < program.instructions[i].info->sources; n++)
            if (program.instructions[i].sources[n].file == PS_CONSTANT &&
                program.instructions[i].sources[n].modifier >= PS_DOUBLE)
                return true;
    return false;
}

/* Modifiers on constants are what games ship with: D3D8 had most of the other rules too. */
static bool breaks_only_by_modifiers(const uint32_t *tokens)
{
    struct ps_program program;
    size_t count;

    assert_int_equal(ps_decode(tokens, ROOM, &program, NULL), VS_OK);
    for (size_t i = 0; i < program.count; i++)
        for (unsigned n = 0; n < program.instructions[i].info->sources; n++)
            if (program.instructions[i].sources[n].file == PS_CONSTANT)
                program.instructions[i].sources[n].modifier = PS_PLAIN;
    uint32_t *plain = ps_encode(&program, &count);
    assert_non_null(plain);
    bool valid = !d3d9_refusal(plain, count);
    free(plain);
    return valid;
}

static bool has_dependent_pair(const uint32_t *tokens)
{
    struct ps_program program;

    assert_int_equal(ps_decode(tokens, ROOM, &program, NULL), VS_OK);
    for (size_t i = 1; i < program.count; i++)
        if (program.instructions[i].coissued &&
            ps_depends(&program.instructions[i], &program.instructions[i - 1]))
            return true;
    return false;
}

static struct tally try_shaders(void (*make)(uint32_t *tokens))
{
    struct tally tally = {0};

    seed = 1;
    for (unsigned i = 0; i < SHADERS; i++) {
        uint32_t tokens[ROOM];
        struct ps_translation translation;

        make(tokens);
        if (ps_translate(tokens, ROOM, &translation, NULL))
            continue;
        const char *fault = translation_fault(tokens, &translation);
        if (fault)
            fail_msg("shader %u: %s", i, fault);
        bool survives = survives_running_in_turn(tokens, &translation);
        if (!survives && !has_dependent_pair(tokens))
            fail_msg("shader %u: the rewriting made one half of a pair depend on the other", i);

        tokens[0] += tokens[0] == VERSION(0);
        tally.accepted++;
        tally.refused_before += d3d9_refusal(tokens, ROOM) != NULL;
        tally.derived += translation.derived.registers != 0;
        tally.refused_after += translation.broken_rule != NULL;
        tally.order_dependent += !survives;
        if (d3d9_refusal(tokens, ROOM) && breaks_only_by_modifiers(tokens)) {
            tally.modified++;
            if (translation.broken_rule && doubles_a_constant(tokens))
                tally.left_doubled++;
            else if (translation.broken_rule)
                tally.left_otherwise++;
        }
        free(translation.tokens);
    }
    print_message("%u accepted; D3D9 refuses %u before and %u after; %u with a derived constant; "
                  "%u differ where halves run in turn\n",
                  tally.accepted, tally.refused_before, tally.refused_after, tally.derived,
                  tally.order_dependent);
    print_message("%u are refused for modifiers alone; after, %u with a c#_x2 and %u without\n",
                  tally.modified, tally.left_doubled, tally.left_otherwise);
    return tally;
}

TEST(common_shaders_keep_their_colours)
{
    struct tally tally = try_shaders(make_common);

    assert_true(tally.accepted > SHADERS * 9 / 10 && tally.derived > SHADERS / 20);
    assert_true(tally.modified > SHADERS / 4);
    assert_int_equal(tally.left_doubled + tally.left_otherwise + tally.order_dependent, 0);
}

TEST(any_shaders_keep_their_colours)
{
    struct tally tally = try_shaders(make_any);

    assert_true(tally.accepted > SHADERS * 3 / 4 && tally.modified > SHADERS / 4);
    /* Some of these leave no slot or no register for a copy. */
    assert_in_range(tally.left_doubled, 0, 134);
    assert_in_range(tally.left_otherwise, 0, 2);
    assert_in_range(tally.order_dependent, 0, 48);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(common_shaders_keep_their_colours),
        cmocka_unit_test(any_shaders_keep_their_colours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
