#include "support.h"

#include <stdio.h>

#define VS11 "vs.1.1\n mov oPos, v0\n"
#define VS2(profile) "vs_2_" profile "\n dcl_position v0 dcl_normal v1 mov oPos, v0\n"
#define VS3(profile) "vs_3_" profile "\n dcl_position v0 dcl_position o0 mov o0, v0\n"

struct findings {
    const struct vs_assembly *assembly;
    char text[2048];
};

static void note(void *context, const struct vs_error *rule)
{
    struct findings *findings = context;
    struct vs_place place;
    size_t length = strlen(findings->text);
    assert_true(vs_assembly_locate(findings->assembly, rule->token, &place));
    snprintf(findings->text + length, sizeof findings->text - length, "%s%u:%u %s",
             length ? "\n" : "", place.line, place.column, rule->message);
}

/* `expected` is every finding, one a line. */
static void assert_breaks(const char *text, const char *expected)
{
    struct vs_assembly *assembly = assemble(text, NULL);
    struct findings findings = {.assembly = assembly};
    size_t count;
    const uint32_t *tokens = vs_assembly_tokens(assembly, &count);
    assert_int_equal(vs_check(tokens, count, note, &findings, NULL), VS_OK);
    assert_string_equal(findings.text, expected);
    vs_assembly_free(assembly);
}

TEST(one_constant_and_one_input_may_be_read)
{
    assert_breaks(VS11 "mad r0, c4.x, -c4, c4\n mad r0, v1, v1.y, c0", "");
    assert_breaks(
        VS11 "slt r2, c4, c5",
        "3:13 slt reads two constant registers, c4 and c5; move one to a temporary first");
    assert_breaks(VS11 "mad r2, v1, c0, v2",
                  "3:17 mad reads two input registers, v1 and v2; move one to a temporary first");
    assert_breaks(
        VS11 "mov a0.x, v0\nadd r0, c4, c[a0.x+4]",
        "4:13 add reads two constant registers, c4 and c[a0.x+4]; move one to a temporary first");
    assert_breaks(VS2("0") "mad r0, c1, c1, c1",
                  "3:17 mad reads c1 three times, and vs_2_0 allows two");
    assert_breaks(VS2("sw") "mad r0, c1, c2, c3\n add r0, v0, v1", "");
}

TEST(only_the_lanes_that_count_must_be_written_first)
{
    assert_breaks(VS11 "mov r0.xyz, v0\n dp3 oT0, r0, r0\n m3x3 oT1.xyz, r0, c0\n rcp oT2, r0.z\n"
                       "mov oT3.w, r0.wwwx\n lit oD0.y, r0\n dst oD1, r0, c0",
                  "");
    assert_breaks(VS11 "mov r0.xz, v0\ndp4 oD0, r0, r0", "4:10 r0.yw is read before it is written");
    assert_breaks(VS11 "mov r0.x, v0\nrsq oD0, r0", "4:10 r0.w is read before it is written");
    assert_breaks(VS11 "add r0.x, r0, v0\n mov oD0, r0.x",
                  "3:11 r0.x is read before it is written");
    assert_breaks(VS11 "mov r3, v0\nm3x2 oT0.xy, v0, r3",
                  "4:18 r4.xyz is read before it is written");
}

TEST(an_unwritten_lane_counts_only_if_it_reaches_an_output)
{
    static const char unwritten[] = "4:9 r0.w is read before it is written";
#define NEGATED VS11 "m3x3 r0, v3, c4\nmov r1, -r0\n"
    assert_breaks(NEGATED "dp3 oD0, r1, c9", "");
    assert_breaks(NEGATED "dp4 oD0, r1, c9", unwritten);
    assert_breaks(NEGATED "mov r1.w, c0\n mov oD0, r1", "");
    assert_breaks(NEGATED "mov oD0, r1\n mov oD0.w, c0", "");
    assert_breaks(NEGATED "mov r2.x, r1.w\n nop\n mov oFog, r2", unwritten);
    assert_breaks(NEGATED "mov a0.x, r1.w\n mov oD0, c[a0.x]", unwritten);
    assert_breaks(NEGATED "mov a0.x, r1.w\n mov r5, c[a0.x]", "");
    assert_breaks(VS11 "mov r3, v0\nm3x2 r0.xy, v0, r3\n mov oD0, r0.x", "");
    /* A harmless read does not hide a later one. */
    assert_breaks(VS11 "mov r1, r0\nmov oD0, r0.w", "4:10 r0.w is read before it is written");
}

TEST(the_address_register_has_its_own_rules)
{
    assert_breaks(VS11 "mov oD0, c[a0.x]", "3:10 a0.x is read before it is written");
    assert_breaks("vs.1.0\n mov oPos, v0\nmov a0.x, v0",
                  "3:5 vs.1.0 has no address register; use vs.1.1");
    assert_breaks(VS11 "mov a0, v0\nmov r0, c[a0.x-1]",
                  "3:5 a0 has only x here; write a0.x\n"
                  "4:9 Direct3D has no negative offsets; subtract before a0");
    assert_breaks(VS2("0") "mov a0.x, v0", "3:1 vs_2_0 writes a0 with mova, not mov");
    assert_breaks(VS2("x") "mova a0.xy, v0\nmov r0, c[a0.y]\nmov oD0, c[a0.z]",
                  "5:10 a0.z is read before it is written");
}

TEST(macro_instructions_need_their_masks)
{
    assert_breaks(VS11 "m3x3 r0, v0, c0\n m3x3 r0.xyz, r0, c0\n frc r0.y, v0\n rcp oFog, v0", "");
    assert_breaks(VS11 "m4x3 r0.xy, v0, c0", "3:6 m4x3 needs the write mask .xyz");
    assert_breaks(VS11 "m4x4 r0, v0, -c0", "3:14 the matrix of m4x4 takes no swizzle or negation");
    assert_breaks(VS11 "frc r0.x, v0", "3:5 frc needs the write mask .y or .xy");
    assert_breaks(VS11 "mov oFog.y, v0", "3:5 oFog has only x");
    assert_breaks(VS2("0") "frc r0, v0\nm3x3 r0.xyzw, r0, c0\nrcp r0, v0",
                  "4:6 m3x3 needs the write mask .xyz\n"
                  "4:6 m3x3 cannot write r0, which is also its first source\n"
                  "5:9 rcp needs a one-letter swizzle, such as .w");
}

TEST(the_position_must_be_written_whole)
{
    assert_breaks("vs.1.1\n mov oPos.xy, v0", "1:1 oPos.zw is never written");
    assert_breaks("vs_3_0\n dcl_position o4\n mov o4.xyz, c0", "1:1 o4.w is never written");
    assert_breaks("vs_3_0", "1:1 no output is declared with dcl_position");
}

TEST(slots_are_counted_against_the_limit)
{
    char *full = repeat(VS11, "log r0, c0.x\n", 12, "m4x4 r0, v0, c0\n frc r0.xy, v0");
    char *over = repeat(full, "\nnop", 2, "");
    assert_breaks(full, "");
    assert_breaks(over, "17:1 the shader takes 130 slots, and passes vs.1.1's limit of 128 here");
    free(full);
    free(over);
}

TEST(later_profiles_declare_what_they_use)
{
    assert_breaks(VS2("0") "mov r0, v2.x\ndef c0, 0, 0, 0, 0",
                  "3:9 v2.x is not declared\n4:1 def must come before the first instruction");
    assert_breaks(
        "vs_3_0\n dcl_position o0 dcl_texcoord o1.xy dcl_texcoord1 o1.z\n mov o0, c0\nmov o1, c0",
        "4:5 o1.w is not declared");
    assert_breaks("vs_2_0\ndcl_color1 v0\ndcl_color1 v0\n mov oPos, v0",
                  "3:1 color1 is declared twice\n3:12 v0 is declared twice");
    assert_breaks(VS3("0") "mov r0, c0_abs\nmov r0, c1",
                  "4:9 _abs must be on every read of a constant, or on none");
}

TEST(model_4_declares_what_it_uses_and_returns)
{
    assert_breaks(
        "ps_4_0\n dcl_constantbuffer cb0[2], immediateIndexed\n dcl_input_ps linear v0.xy\n"
        "dcl_output oDepth\n dcl_temps 1\n lt r0.x, v0.y, cb0[1].x\n mov oDepth, r0.x\n ret",
        "");
    assert_breaks("ps_4_0\nlt r0.x, v0.y, cb0[1].x\nmov o0.x, r0.x",
                  "2:10 v0.y is not declared\n"
                  "2:16 cb0[1] is outside what dcl_constantbuffer declares\n"
                  "2:4 r0 is outside what dcl_temps declares\n"
                  "3:11 r0 is outside what dcl_temps declares\n"
                  "3:5 o0.x is not declared\n"
                  "3:1 the program must end with ret");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_constant_and_one_input_may_be_read),
        cmocka_unit_test(only_the_lanes_that_count_must_be_written_first),
        cmocka_unit_test(an_unwritten_lane_counts_only_if_it_reaches_an_output),
        cmocka_unit_test(the_address_register_has_its_own_rules),
        cmocka_unit_test(macro_instructions_need_their_masks),
        cmocka_unit_test(the_position_must_be_written_whole),
        cmocka_unit_test(slots_are_counted_against_the_limit),
        cmocka_unit_test(later_profiles_declare_what_they_use),
        cmocka_unit_test(model_4_declares_what_it_uses_and_returns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
