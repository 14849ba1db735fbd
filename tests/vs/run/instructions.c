/* Each instruction against values worked out by hand, on every executor.
 *
 * A row's operands start in r1, r2 and r3, and its result is r0, which starts as 9 9 9 9. Each row
 * runs twice: with the operands as inputs, and as constants, which compiled code works on before
 * its loop. c0 to c15 hold (n, n + 16, n + 32, n + 48), and the last two constants 77 and 88. */
#include "support/shader.h"

#include "program/error.h"

#include <stdio.h>
#include <string.h>

#define DENORMAL "0x007fffff"
#define MINUS_DENORMAL "0x80000001"
#define SIGNALLING_NAN "0x7f800001"
#define SET "0xffffffff"

enum { VERTICES = 11, OPERANDS = 4, FIRST_OPERAND = 20, MOST_CONSTANTS = 8192 };

struct row {
    const char *code, *expected;
    const char *operands[3];
};

#define ROW(code, expected, ...)                                                                   \
    {                                                                                              \
        code, expected,                                                                            \
        {                                                                                          \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }

struct profile {
    const char *head, *constant, *output;
};

#define DCL_INPUTS "dcl_texcoord0 v0\ndcl_texcoord1 v1\ndcl_texcoord2 v2\ndcl_texcoord3 v3\n"

static const struct profile vs_1_1 = {"vs.1.1\n", "c", "oPos"};
static const struct profile vs_2_0 = {"vs_2_0\n" DCL_INPUTS, "c", "oPos"};
static const struct profile vs_3_sw = {"vs_3_sw\n" DCL_INPUTS "dcl_position o0\n", "c", "o0"};
static const struct profile vs_4_0 = {
    "vs_4_0\ndcl_constantbuffer cb0[32], immediateIndexed\ndcl_input v0.xyzw\ndcl_input v1.xyzw\n"
    "dcl_input v2.xyzw\ndcl_input v3.xyzw\ndcl_output o0.xyzw\ndcl_temps 4\n",
    "cb0", "o0"};

static struct vs_program *row_program(const struct profile *profile, const struct row *row,
                                      bool from_constants)
{
    char text[1024];
    int length = sprintf(text, "%s", profile->head);

    for (int n = 0; n < OPERANDS; n++)
        length += from_constants ? sprintf(text + length, "mov r%d, %s[%d]\n", n, profile->constant,
                                           FIRST_OPERAND + n)
                                 : sprintf(text + length, "mov r%d, v%d\n", n, n);
    sprintf(text + length, "%s\nmov %s, r0\n%s", row->code, profile->output,
            profile == &vs_4_0 ? "ret\n" : "");
    return assemble(text);
}

static void fill_constants(union vs_vector *constants, uint32_t count, const struct row *row)
{
    memset(constants, 0, MOST_CONSTANTS * sizeof(*constants));
    for (int n = 0; n < 16; n++)
        for (int i = 0; i < 4; i++)
            constants[n].f[i] = (float)(n + 16 * i);
    constants[count - 2] = parse_vector("77");
    constants[count - 1] = parse_vector("88");
    constants[FIRST_OPERAND] = parse_vector("9");
    for (int n = 1; n < OPERANDS; n++)
        constants[FIRST_OPERAND + n] = parse_vector(row->operands[n - 1]);
}

static void check_row(const struct profile *profile, const struct row *row, bool from_constants)
{
    static union vs_vector constants[MOST_CONSTANTS];
    struct vs_program *program = row_program(profile, row, from_constants);
    struct vs_layout layout = plain_layout(OPERANDS, 0);
    struct vs_stream streams[VS_MAX_STREAMS] = {
        {&constants[FIRST_OPERAND], OPERANDS * sizeof(*constants), 0}};
    struct variant variants[MAX_VARIANTS];

    fill_constants(constants, vs_program_info(program)->constant_count, row);
    for (size_t i = list_variants(variants); i--;) {
        struct vs_kernel *kernel = kernel_for(program, &layout, &variants[i]);
        union vs_vector output[VERTICES];
        char context[256];

        memset(output, 0xcd, sizeof(output));
        vs_kernel_run(kernel,
                      &(struct vs_batch){streams, constants, .count = VERTICES, .output = output});
        snprintf(context, sizeof(context), "%s, with r1 = %s, on %s", row->code, row->operands[0],
                 variants[i].name);
        for (int vertex = 0; vertex < VERTICES; vertex++)
            expect_vector(&output[vertex], row->expected, context);
        vs_kernel_free(kernel);
    }
    vs_program_free(program);
}

static void check_rows(const struct profile *profile, const struct row *rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        check_row(profile, &rows[i], false);
        check_row(profile, &rows[i], true);
    }
}

#define BEHAVIOUR(name, profile, ...)                                                              \
    static void name(void **state)                                                                 \
    {                                                                                              \
        static const struct row rows[] = {__VA_ARGS__};                                            \
        (void)state;                                                                               \
        check_rows(&(profile), rows, VS_COUNT(rows));                                              \
    }

/* clang-format off */
BEHAVIOUR(mov_keeps_bits_under_swizzles_and_masks, vs_1_1,
    ROW("mov r0, r1", "-0 " DENORMAL " " SIGNALLING_NAN " -inf", "-0 " DENORMAL " " SIGNALLING_NAN " -inf"),
    ROW("mov r0, -r1", "0 0x00000001 0xff800001 -2", "-0 " MINUS_DENORMAL " " SIGNALLING_NAN " 2"),
    ROW("mov r0.yw, r1.wzyx", "9 3 9 1", "1 2 3 4"),
    ROW("mov r0, r1\nmov r0, r0.yzwx", "2 3 4 1", "1 2 3 4"),
    ROW("nop", "9", "1"),
    ROW("mov r0, r7", "0", "1"))

BEHAVIOUR(sums_round_to_nearest_and_flush_denormals, vs_1_1,
    ROW("add r0, r1, r2", "3 16777216 16777220 nan", "1 16777216 16777218 inf", "2 1 1 -inf"),
    ROW("add r0, r1, r2", "0 -0 0 0", "-0 -0 " DENORMAL " 0x00800001", "0 -0 " DENORMAL " 0x80800000"),
    ROW("sub r0, r1, r2", "-1 0 -0 nan", "1 0 -0 inf", "2 0 0 inf"),
    ROW("add r0, -r1, r2", "1 0 -0 inf", "1 0 0 -inf", "2 0 -0 1"))

BEHAVIOUR(zero_times_anything_is_zero, vs_1_1,
    ROW("mul r0, r1, r2", "0", "0 inf 0 nan", "inf -0 nan 0"),
    ROW("mul r0, r1, r2", "0 -0 nan -inf", DENORMAL " -3 nan inf", "inf 0 1 -2"),
    ROW("mad r0, r1, r2, r3", "5 5 nan 11", "0 nan inf 2", "inf 0 nan 3", "5"),
    ROW("dp3 r0, r1, r2", "6", "0 nan 2 inf", "inf 0 3 inf"),
    ROW("dp4 r0, r1, r2", "6", "0 nan 2 inf", "inf 0 3 0"),
    ROW("dst r0, r1, r2", "1 0 3 8", "1 0 3 4", "5 inf 7 8"),
    ROW("m3x2 r0.xy, r1, c0", "48 inf 9 9", "inf 1 1"),
    ROW("m3x2 r0.xy, r1, c0", "48 nan 9 9", "nan 1 1"),
    ROW("dp3 r2.w, r1, r1\nrsq r2.w, r2.w\nmul r0, r1, r2.w", "0", "0"))

BEHAVIOUR(a_product_of_zero_is_zero_even_where_no_nan_would_show, vs_1_1,
    ROW("mul r1, r1, r2\nslt r0, r1, r3", "1", "0", "inf", "1"),
    ROW("mul r1, r1, r2\nmin r0, r1, r3", "0", "0", "inf", "1"),
    ROW("mul r1, r1, r2\nlit r0, r1.xxxx\nsge r0.x, r1, r0.y", "1 0 0 1", "0", "nan"),
    ROW("mul r1, r1, r2\nmov a0.x, r1.x\nmov r0, c[a0.x+1]", "1 17 33 49", "0", "inf"))

BEHAVIOUR(products_are_rounded_before_they_are_added, vs_1_1,
    ROW("mul r0, r1, r2", "6 0 inf 0", "2 1e-20 1e20 " DENORMAL, "3 1e-20 1e20 1"),
    ROW("mad r0, r1, r1, r2", "0", "4097", "-16785408"),
    ROW("dp3 r0, r1, r2", "-24", "1 2 3 4", "4 -5 -6 100"),
    ROW("dp4 r0, r1, r2", "70", "1 2 3 4", "5 6 7 8"),
    ROW("dp4 r0, r1, r2", "1", "16777216 1 -16777216 1", "1"))

BEHAVIOUR(scalar_instructions_read_w, vs_1_1,
    ROW("rcp r0, r1", "0.25", "1 1 1 4"),
    ROW("rsq r0, r1", "0.5", "1 1 1 4"),
    ROW("exp r0, r1", "16", "1 1 1 4"),
    ROW("log r0, r1", "2", "1 1 1 4"),
    ROW("expp r0, r1", "16 0 16 1", "1 1 1 4"),
    ROW("logp r0, r1", "2 1 2 1", "1 1 1 4"),
    ROW("rcp r0.xz, -r1.y", "-0.5 9 -0.5 9", "1 2 3 4"))

#define EACH_LANE(opcode)                                                                          \
    opcode " r0.x, r1.x\n" opcode " r0.y, r1.y\n" opcode " r0.z, r1.z\n" opcode " r0.w, r1.w"

BEHAVIOUR(reciprocals_of_zero_are_positive_infinity, vs_1_1,
    ROW(EACH_LANE("rcp"), "inf", "0 -0 " DENORMAL " " MINUS_DENORMAL),
    ROW(EACH_LANE("rcp"), "1 0 -0 nan", "1 inf -inf nan"),
    ROW(EACH_LANE("rsq"), "inf", "0 -0 " DENORMAL " " MINUS_DENORMAL),
    ROW(EACH_LANE("rsq"), "1 0.25 0 nan", "1 -16 -inf nan"))

BEHAVIOUR(exp_and_log_are_exact_at_powers_of_two_and_the_edges, vs_1_1,
    ROW(EACH_LANE("exp"), "1 0.125 0x7f000000 0x00800000", "0 -3 127 -126"),
    ROW(EACH_LANE("exp"), "inf inf 0 0", "128 inf -126.5 -inf"),
    ROW(EACH_LANE("exp"), "nan 1 1 0", "nan -0 " MINUS_DENORMAL " -1e30"),
    ROW(EACH_LANE("log"), "0 3 -126 127", "1 -8 0x00800000 0x7f000000"),
    ROW(EACH_LANE("log"), "-inf -inf inf nan", "-0 " DENORMAL " -inf nan"))

BEHAVIOUR(expp_and_logp_have_four_parts, vs_1_1,
    ROW("expp r0.xyw, r1", "4 0.75 9 1", "2.75"),
    ROW("expp r0.xyw, r1", "0.25 0.75 9 1", "-1.25"),
    ROW("expp r0, r1", "inf 0 inf 1", "inf"),
    ROW("expp r0, r1", "0 0 0 1", "-inf"),
    ROW("expp r0, r1", "nan nan nan 1", "nan"),
    ROW("logp r0.xyw, r1", "3 1.5 9 1", "-12"),
    ROW("logp r0.xyw, r1", "-2 1.75 9 1", "0.4375"),
    ROW("logp r0, r1", "-inf 1 -inf 1", "0"),
    ROW("logp r0, r1", "-inf 1 -inf 1", DENORMAL),
    ROW("logp r0, r1", "inf 1 inf 1", "-inf"),
    ROW("logp r0, r1", "nan nan nan 1", "nan"))

BEHAVIOUR(min_and_max_give_the_second_source_for_nan, vs_1_1,
    ROW("min r0, r1, r2", "1 -inf 5 nan", "1 2 nan 5", "2 -inf 5 nan"),
    ROW("max r0, r1, r2", "2 2 5 nan", "1 2 nan 5", "2 -inf 5 nan"),
    ROW("min r0, r1, r2", "0 -0 0 " DENORMAL, "-0 0 " MINUS_DENORMAL " " DENORMAL, "0 -0 0 1"),
    ROW("max r0, r1, r2", "-0 0 " MINUS_DENORMAL " 1", "-0 0 " MINUS_DENORMAL " " DENORMAL, "0 -0 0 1"))

BEHAVIOUR(slt_and_sge_are_false_for_nan, vs_1_1,
    ROW("slt r0, r1, r2", "1 0 0 0", "0 1 0 0", "0.75 0 0 0"),
    ROW("slt r0, r1, r2", "0 0 1 0", "nan 1 -inf inf", "1 nan inf inf"),
    ROW("sge r0, r1, r2", "0 0 0 1", "nan 1 -inf inf", "1 nan inf inf"),
    ROW("slt r0, r1, r2", "0 0 0 1", "-0 0 " MINUS_DENORMAL " 0", "0 " DENORMAL " 0 0x00800000"),
    ROW("sge r0, r1, r2", "1 1 1 0", "-0 0 " MINUS_DENORMAL " 0", "0 " DENORMAL " 0 0x00800000"),
    ROW("slt r1, r1, r1.yzwx\nmov r0, r1", "1 1 1 0", "1 2 3 4"))

BEHAVIOUR(lit_shines_only_on_the_lit_side, vs_1_1,
    ROW("lit r0, r1", "1 0.75 0.125 1", "0.75 0.5 7 3"),
    ROW("lit r0, r1", "1 1 4 1", "1 0.5 7 -2"),
    ROW("lit r0, r1", "1 0 0 1", "-1 0.5 7 3"),
    ROW("lit r0, r1", "1 0 0 1", DENORMAL " 0.5 7 3"),
    ROW("lit r0, r1", "1 0 0 1", "nan 0.5 7 3"),
    ROW("lit r0, r1", "1 2 0 1", "2 -0.5 7 2"),
    ROW("lit r0, r1", "1 2 0 1", "2 0 7 0"),
    ROW("lit r0, r1", "1 2 0 1", "2 nan 7 1"),
    ROW("lit r0, r1", "1 2 1 1", "2 inf 7 0"),
    ROW("lit r0, r1", "1 2 inf 1", "2 inf 7 0.5"),
    ROW("lit r0, r1", "1 2 1 1", "2 1 7 inf"),
    /* The power stops just short of 128, so 2 to that power is large but finite. */
    ROW("lit r1, r1\nslt r0.xy, r1.z, r2\nmov r0.zw, r2.z", "0 1 0 0", "1 2 0 1000", "3.39e38 3.4e38 0"))

BEHAVIOUR(dst_and_frc_follow_their_formulas, vs_1_1,
    ROW("dst r0, r1, r2", "1 12 3 8", "nan 2 3 nan", "nan 6 nan 8"),
    ROW("frc r0.xy, r1", "0.25 0.75 9 9", "1.25 -1.25"),
    ROW("frc r0.xy, r1", "0 0 9 9", "-0 " MINUS_DENORMAL),
    ROW("frc r0.xy, r1", "0.5 0 9 9", "-8388607.5 3e9"),
    ROW("frc r0.xy, r1", "nan nan 9 9", "inf nan"))

BEHAVIOUR(matrices_write_one_lane_for_each_row, vs_1_1,
    ROW("m4x4 r0, r1, c1", "330 340 350 360", "1 2 3 4"),
    ROW("m4x3 r0.xyz, r1, c1", "330 340 350 9", "1 2 3 4"),
    ROW("m3x4 r0, r1, c1", "134 140 146 152", "1 2 3 nan"),
    ROW("m3x3 r0, r1, c1", "134 140 146 9", "1 2 3 nan"),
    ROW("m3x2 r0, r1, c1", "134 140 9 9", "1 2 3 nan"),
    ROW("m3x3 r1.xyz, r1, c1\nmov r0, r1", "134 140 146 4", "1 2 3 4"),
    ROW("m3x2 r2.xy, -r1.zyxw, r2\nmov r0, r2", "-3 -2 0 0", "1 2 3", "1 0 0", "0 1 0"))

#define THROUGH_A0(offset) "mov a0.x, r1.x\nmov r0, c[a0.x+" offset "]"

BEHAVIOUR(a0_rounds_down, vs_1_1,
    ROW(THROUGH_A0("2"), "3 19 35 51", "1.6"),
    ROW(THROUGH_A0("2"), "1 17 33 49", "-0.4"),
    ROW(THROUGH_A0("2"), "0 16 32 48", "-2"),
    ROW(THROUGH_A0("2"), "2 18 34 50", MINUS_DENORMAL),
    ROW("mov a0.x, r1.x\nmov a0.x, c[a0.x+1].x\nmov r0, c[a0.x+3]", "6 22 38 54", "2"))

BEHAVIOUR(constants_out_of_range_are_zero, vs_1_1,
    ROW(THROUGH_A0("2"), "88", "253"),
    ROW(THROUGH_A0("2"), "0", "254"),
    ROW(THROUGH_A0("2"), "0", "-3"),
    ROW(THROUGH_A0("2"), "0", "268435456"),
    ROW(THROUGH_A0("2"), "0", "4294967296"),
    ROW(THROUGH_A0("2"), "0", "-3e38"),
    ROW(THROUGH_A0("2"), "0", "inf"),
    ROW(THROUGH_A0("2"), "0", "nan"),
    ROW("mov a0.x, r1.x\nm4x4 r0, r2, c[a0.x]", "77 88 0 0", "254", "1 0"),
    ROW("mov a0.x, r1.x\nm4x4 r0, r2, c[a0.x]", "0 0 16 17", "-2", "0 1 0"))

static const struct profile with_definition = {"vs.1.1\ndef c5, -1, -2, -3, -4\n", "c", "oPos"};

BEHAVIOUR(a_definition_hides_the_callers_constant, with_definition,
    ROW("mov r0, c5", "-1 -2 -3 -4", "0"),
    ROW(THROUGH_A0("2"), "-1 -2 -3 -4", "3"),
    ROW(THROUGH_A0("2"), "6 22 38 54", "4"),
    ROW(THROUGH_A0("2"), "0", "-9"),
    ROW("mov a0.x, r1.x\nm3x3 r0.xyz, r2, c[a0.x]", "4 -1 6 9", "4", "1 0"))

#define THROUGH_EACH_LANE_OF_A0                                                                    \
    "mova a0, r1\nmov r0.x, c[a0.x+4].x\nmov r0.y, c[a0.y+4].x\nmov r0.z, c[a0.z+4].x\n"           \
    "mov r0.w, c[a0.w+4].x"

BEHAVIOUR(shader_model_2_rounds_a0_and_replicates_expp, vs_2_0,
    ROW(THROUGH_EACH_LANE_OF_A0, "2 4 4 6", "-1.6 -0.4 0.4 1.6"),
    ROW(THROUGH_EACH_LANE_OF_A0, "4 6 6 0", "0.5 1.5 2.5 nan"),
    ROW("expp r0, r1.x", "8", "3 1"),
    ROW("logp r0, r1.x", "3", "8 1"),
    ROW("frc r0, r1", "0.5 0.25 0 0.75", "0.5 1.25 -2 -0.25"))

BEHAVIOUR(shader_model_3_has_abs_sat_and_many_constants, vs_3_sw,
    ROW("mov r0, r1_abs", "1 0 inf 0x00000001", "-1 -0 -inf " MINUS_DENORMAL),
    ROW("slt r0, -r1_abs, r2", "1 1 0 0", "3 -3 1 nan", "-2"),
    ROW("mov_sat r0, r1", "0 0.5 1 0", "-1 0.5 inf nan"),
    ROW("mov_sat r0, r1", "0 0 1 0", "-0 " DENORMAL " 1 -inf"),
    ROW("add_sat r0.xy, r1, r2", "1 0.75 9 9", "0.75 0.25", "0.5"),
    ROW("mov r0, c8191", "88", "0"),
    ROW("mova a0.y, r1.x\nmov r0, c[a0.y+4000]", "77", "4190"),
    ROW("mova a0.y, r1.x\nmov r0, c[a0.y+4000]", "0", "4192"))

BEHAVIOUR(lt_and_ult_give_masks, vs_4_0,
    ROW("lt r0, r1, r2", SET " 0 0 0", "-inf nan -0 " MINUS_DENORMAL, "1 1 0 " DENORMAL),
    ROW("lt r0, -|r1|, r2.x", SET " " SET " 0 0", "3 -3 1 nan", "-2"),
    ROW("lt r0.x, r1, r2\nmov r0.y, r1.x", "0 " MINUS_DENORMAL " 9 9", MINUS_DENORMAL, "0"),
    ROW("ult r0, r1, r2", SET " 0 0 " SET, "0x7fffffff 0x80000000 " SET " 0x00000000", "0x80000000 0x7fffffff " SET " 0x00000001"),
    ROW("ult r0.yz, r1.wzyx, l(3)", "9 0 " SET " 9", "0x00000001 0x00000002 0x00000003 0x00000004"))

BEHAVIOUR(and_and_movc_work_on_bits, vs_4_0,
    ROW("and r0, r1, r2", "1 0 0x00000001 " SIGNALLING_NAN, SET " 0 0x00000003 " SET, "1 1 0x00000005 " SIGNALLING_NAN),
    ROW("movc r0, r1, r2, r3", "5 2 3 " DENORMAL, "0 -0 0x00000001 nan", "1 2 3 " DENORMAL, "5"),
    ROW("movc r0, r1, -r2, l(0.5, 1.5, 2.5, 3.5)", "-1 1.5 -3 3.5", SET " 0 " SET " 0", "1 2 3 4"))
/* clang-format on */

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mov_keeps_bits_under_swizzles_and_masks),
        cmocka_unit_test(sums_round_to_nearest_and_flush_denormals),
        cmocka_unit_test(zero_times_anything_is_zero),
        cmocka_unit_test(a_product_of_zero_is_zero_even_where_no_nan_would_show),
        cmocka_unit_test(products_are_rounded_before_they_are_added),
        cmocka_unit_test(scalar_instructions_read_w),
        cmocka_unit_test(reciprocals_of_zero_are_positive_infinity),
        cmocka_unit_test(exp_and_log_are_exact_at_powers_of_two_and_the_edges),
        cmocka_unit_test(expp_and_logp_have_four_parts),
        cmocka_unit_test(min_and_max_give_the_second_source_for_nan),
        cmocka_unit_test(slt_and_sge_are_false_for_nan),
        cmocka_unit_test(lit_shines_only_on_the_lit_side),
        cmocka_unit_test(dst_and_frc_follow_their_formulas),
        cmocka_unit_test(matrices_write_one_lane_for_each_row),
        cmocka_unit_test(a0_rounds_down),
        cmocka_unit_test(constants_out_of_range_are_zero),
        cmocka_unit_test(a_definition_hides_the_callers_constant),
        cmocka_unit_test(shader_model_2_rounds_a0_and_replicates_expp),
        cmocka_unit_test(shader_model_3_has_abs_sat_and_many_constants),
        cmocka_unit_test(lt_and_ult_give_masks),
        cmocka_unit_test(and_and_movc_work_on_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
