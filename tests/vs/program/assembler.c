#include "support.h"

#include <stdio.h>

static void assert_line(const char *line, const char *plain)
{
    char text[256], expected[256];
    snprintf(text, sizeof text, "vs.1.1\n%s", line);
    snprintf(expected, sizeof expected, "vs.1.1\n%s", plain);
    assert_same_shader(text, NULL, expected);
}

TEST(tokens_are_those_of_the_dx8_assembler)
{
    assert_tokens("vs.1.0\n sub r0.xz, v1.xy, c2\n m3x3 oT7, r0, c[a0.x+3]\n rcp oFog, -r11\n"
                  "mov a0.x, v0.w\n nop",
                  TOKENS(0xfffe0100, 2, 0x80050000, 0x90540001, 0xa1e40002, 23, 0xe00f0007,
                         0x80e40000, 0xa0e42003, 6, 0xc00f0001, 0x81e4000b, 1, 0xb0010000,
                         0x90ff0000, 0, END));
}

TEST(def_and_dcl_have_tokens)
{
    assert_tokens("vs_1_1\n dcl_texcoord3 v5\n def c95, 1, -.5f, 2.5E+1, 0x7fc00001",
                  TOKENS(VS_1_1, 0x1f, 0x80030005, 0x900f0005, 0x51, 0xa00f005f, 0x3f800000,
                         0xbf000000, 0x41c80000, 0x7fc00001, END));
}

TEST(every_profile_has_its_version_token)
{
    assert_tokens("vs_2_0", TOKENS(0xfffe0200, END));
    assert_tokens("vs.2.x", TOKENS(0xfffe0201, END));
    assert_tokens("VS_2_SW", TOKENS(0xfffe02ff, END));
    assert_tokens("vs.3.0", TOKENS(0xfffe0300, END));
    assert_tokens("vs_3_sw", TOKENS(0xfffe03ff, END));
    assert_tokens("ps_4_0", TOKENS(0x00000040, 2));
    assert_tokens("vs_4_1", TOKENS(0x00010041, 2));
    assert_tokens("gs_4_0", TOKENS(0x00020040, 2));
    assert_tokens("hs_5_0", TOKENS(0x00030050, 2));
    assert_tokens("ds_5_0", TOKENS(0x00040050, 2));
    assert_tokens("cs_5_0", TOKENS(0x00050050, 2));
}

TEST(later_profiles_have_lengths_banks_and_modifiers)
{
    assert_tokens("vs_3_sw\n mova a0.y, v0\n slt_sat o15.x, -c[a0.y + 5]_abs.z, c8191",
                  TOKENS(0xfffe03ff, 0x0200002e, 0xb0020000, 0x90e40000, 0x0400000c, 0xe011000f,
                         0xacaa2005, 0xb0550000, 0xd0e40fff, END));
    assert_same_shader("vs_2_0\n m4x3 r0, v0, c0", NULL, "vs_2_0\n m4x3 r0.xyz, v0, c0");
    assert_same_shader("vs_3_0\n add r0, -|v0|.x, r1.y_abs", NULL,
                       "vs_3_0\n add r0, -v0_abs.x, r1_abs.y");
}

TEST(model_4_tokens_are_those_of_fxc)
{
    assert_tokens("ps_4_0\n"
                  "dcl_constantbuffer CB2[5], immediateIndexed\n"
                  "dcl_input_ps_siv linear noperspective v0.xy, position\n"
                  "dcl_output oDepth\n"
                  "dcl_temps 1\n"
                  "   0: lt r0.xyzw, -|v0.xyxx|, l(1.000000, 0.000000, -2.5, 1.#INF00)\n"
                  "   1: ult r0.y, cb2[4].z, l(-1)\n"
                  "   2: mov_sat oDepth, r0.y\n"
                  "   3: ret \n"
                  "// Approximately 4 instruction slots used\n",
                  TOKENS(0x40, 38, 0x04000059, 0x00208e46, 2, 5, 0x04002064, 0x00101032, 0, 1,
                         0x02000065, 0x0000c001, 0x02000068, 1, 0x0b000031, 0x001000f2, 0,
                         0x80101046, 0xc1, 0, 0x4002, 0x3f800000, 0, 0xc0200000, 0x7f800000,
                         0x0800004f, 0x00100022, 0, 0x0020802a, 2, 4, 0x4001, 0xffffffff,
                         0x04002036, 0x0000c001, 0x0010001a, 0, 0x0100003e));
    assert_same_shader("vs_5_0\n lt o0, v0_abs, -v1_abs.x", NULL,
                       "vs_5_0\n lt o0.xyzw, |v0.xyzw|, -|v1.x|");
}

TEST(a_whole_number_is_a_float_only_for_lt)
{
    assert_same_shader(
        "vs_4_0\n lt o0, v0, l(2)\n mov o0, l(2)\n and o0, v0, l(2.0)", NULL,
        "vs_4_0\n lt o0, v0, l(0x40000000)\n mov o0, l(0x2)\n and o0, v0, l(0x40000000)");
}

TEST(constants_are_indexed_in_every_known_way)
{
    static const char *const forms[] = {"c[3+a0.x]",    "c3[a0.x]",           "c[a0.x+2+1]",
                                        "c1[1+a0.x+1]", "c [ a0.x + 5 - 2 ]", "c[(a0.x)+(2*2-1)]",
                                        "C[A0.X+0x3]",  "c[a0 + 3]"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        char line[64];
        snprintf(line, sizeof line, "mov r0, %s", forms[i]);
        assert_line(line, "mov r0, c[a0.x+3]");
    }
    assert_line("mov r0, c[17]\n mov r0, c[010]\n mov r0, c[a0.x]",
                "mov r0, c17\n mov r0, c10\n mov r0, c[a0.x+0]");
    assert_tokens("vs.1.1\n mov r0, c[a0.x-3]", TOKENS(VS_1_1, 1, 0x800f0000, 0xa0e43ffd, END));
}

TEST(letters_may_be_short_rgba_or_in_any_case)
{
    assert_line("mad r0.rga, v0.bg, c0.a, r1.xyz", "mad r0.xyw, v0.zyyy, c0.wwww, r1.xyzz");
    assert_line("DP4 OPOS.X, V0, C0\n Mov od1, R0.Xy\n DCL_COLOR1 V2",
                "dp4 oPos.x, v0, c0\n mov oD1, r0.xy\n dcl_color1 v2");
    assert_line("sub r0, r1, -r2", "add r0, r1, r2");
}

TEST(comments_and_spaces_may_be_anywhere)
{
    assert_same_shader("; one\n// two /*\n/* three\n */ vs.1.1 ; four \\\n"
                       "\tmov\u00a0r0/**/,v0;five\n\n mov r1, \\\n v1 // \"six",
                       NULL, "vs.1.1\nmov r0, v0\nmov r1, v1");
}

TEST(syntax_errors_point_at_their_cause)
{
    static const struct refusal refusals[] = {
        {" ; nothing\n", "main:1:1", "there is no shader here"},
        {"mov r0, v0", "main:1:1", "expected a version line"},
        {"vs.1.1\nvs.1.1", "main:2:1", "only one version line"},
        {"vs.1.1\n  mvo r0, v0", "main:2:3", "unknown instruction mvo"},
        {"vs.1.1\nadd r0, v0 ; oops", "main:2:11", "add takes a destination and 2 sources"},
        {"vs.1.1\nmov r0, v0, v1", "main:2:11", "mov takes a destination and 1 source"},
        {"vs.1.1\nmov r0 v0", "main:2:8", "expected ',', but found 'v0'"},
        {"vs.1.1\nmov r0,", "main:2:8", "expected a register, but the line ends"},
        {"vs.1.1\nmov r0, POS", "main:2:9", "POS is neither a register nor a macro"},
        {"vs.1.1\nmov r0, c[ZERO]", "main:2:11", "ZERO is not defined"},
        {"vs.1.1\nmov r0, v", "main:2:9", "written like v0"},
        {"vs.1.1\nmov r0.yx, v0", "main:2:8", "in the order xyzw"},
        {"vs.1.1\nmov r0.xx, v0", "main:2:8", "each once"},
        {"vs.1.1\nmov r0, v0.xyzwx", "main:2:12", "one to four of"},
        {"vs.1.1\nmov -r0, v0", "main:2:5", "only a source takes a minus"},
        {"vs.1.1\nmov r0, c[2-a0.x]", "main:2:12", "a0 can only be added"},
        {"vs.1.1\nmov r0, c[a0.y]", "main:2:9", "only a0.x"},
        {"vs.1.1\nmov r0, c[-1]", "main:2:9", "-1 is negative"},
        {"vs.1.1\nmov r0, c[1/0]", "main:2:12", "undefined"},
        {"vs_2_0\nmov r0, c[a0.x-1]", "main:2:9", "between 0 and 8191"},
        {"vs.1.1\nmov r0, c8192", "main:2:9", "c8192 is out of range"},
        {"vs.1.1\nmov r0, c4294967296", "main:2:9", "out of range"},
        {"vs.1.1\n/* é */ mov r12, v0", "main:2:13", "r12 is out of range"},
        {"vs.1.1\nmov r0, \u2212v0", "main:2:9", "found the character U+2212"},
        {"vs.1.1\ndef c0, 1, 2, 3", "main:2:16", "four values"},
        {"vs.1.1\ndef c0, 0,5, 2, 3, 4", "main:2:18", "expected the end of the line"},
        {"vs.1.1\ndef c0, 1e39, 0, 0, 0", "main:2:9", "that a float can hold"},
        {"vs.1.1\ndef c0, -0x1, 0, 0, 0", "main:2:10", "no minus sign"},
        {"vs.1.1\n /* open", "main:2:2", "has no */"},
        {"vs.1.1\n.tokens 0xffff", "main:2:9", "writes the end token itself"},
        {"vs.1.1\n.tokens 1, 0x800f0000, 0x90e40010", "main:2:24", "v16 is out of range"},
        {"vs_2_0\nslt_sat r0, v0, c0", "main:2:1", "vs_2_0 has no _sat"},
        {"vs_2_x\nslt r0, v0_abs, c0", "main:2:9", "vs_2_x has no _abs"},
        {"vs_3_0\nmov o12, v0", "main:2:5", "the last in vs_3_0 is o11"},
        {"vs_4_0\nult o0, -v0, v1", "main:2:9", "v0 takes no modifier"},
        {"vs_4_0\nlt_sat o0, v0, v1", "main:2:1", "lt takes no _sat"},
        {"vs_4_0\nmov o0, l(1, 2)", "main:2:10", "1 or 4 values"},
        {"vs_4_0\nmov o0, l(4294967296)", "main:2:11", "fits in 32 bits"},
        {"vs_4_0\nmov o0, cb0[4096]", "main:2:9", "at most 4096 elements"},
        {"vs_4_0\ndcl_output v0", "main:2:12", "v0 cannot be declared by dcl_output"},
    };
    ASSERT_ALL_REFUSED(refusals, NULL, VS_ERROR_MALFORMED);
}

TEST(what_lies_outside_the_subset_is_refused_by_name)
{
    static const struct refusal refusals[] = {
        {"ps.1.4", "main:1:1", "the profile ps.1.4 is not"},
        {"xvs.1.1", "main:1:1", "the profile xvs.1.1 is not"},
        {"hs_4_0", "main:1:1", "the profile hs_4_0 is not"},
        {"vs.1.1\nlt r0, v0, v0", "main:2:1", "lt is not supported in vs.1.1"},
        {"vs_2_0\nloop aL, i0", "main:2:1", "loop is not supported in vs_2_0"},
        {"vs_2_x\nif_lt r0.x, r1.x", "main:2:1", "if_lt is not"},
        {"vs_2_x\n(p0) mov r0, v0", "main:2:1", "predication"},
        {"vs_2_0\ndefi i0, 1, 1, 1, 1", "main:2:1", "defi is not"},
        {"vs_3_0\ndcl_2d s0", "main:2:1", "dcl_2d is not"},
        {"vs_3_0\nmov r0, c[aL]", "main:2:11", "by aL is not"},
        {"vs_3_0\nmov r0, b0", "main:2:9", "register b0 is not"},
        {"vs_3_0\nmov oPos, v0", "main:2:5", "register oPos is not supported in vs_3_0"},
        {"vs_4_0\nslt o0, v0, v1", "main:2:1", "slt is not supported in vs_4_0"},
        {"ps_4_0\nilt o0, v0, v1", "main:2:1", "ilt is not supported in ps_4_0"},
        {"ps_4_0\ndcl_resource_texture2d (float) t0", "main:2:1", "dcl_resource_texture2d is not"},
        {"ps_5_0\nmov o0, cb0[r0.x + 1]", "main:2:13", "by r0 is not"},
        {"ps_5_0\nmov o0, x0[1]", "main:2:9", "register x0 is not"},
        {"ps_5_0\nmov [precise] o0, v0", "main:2:5", "precise is not"},
    };
    ASSERT_ALL_REFUSED(refusals, NULL, VS_ERROR_UNSUPPORTED);
}

TEST(a_long_lines_excerpt_keeps_the_caret_on_the_cause)
{
    char *line = repeat("vs.1.1\n/*", "é", 400, "*/ mov r99, v0 ;");
    char *text = repeat(line, "é", 400, "");
    struct vs_assembly *assembly;
    struct vs_text_error error;
    assert_int_equal(
        vs_assemble(&(struct vs_file){NULL, text, strlen(text)}, NULL, &assembly, &error),
        VS_ERROR_MALFORMED);
    assert_int_equal(error.place.column, 410);
    assert_memory_equal(error.place.excerpt + error.place.caret, "r99", 3);
    assert_memory_equal(error.place.excerpt, "é", 2);
    assert_string_equal(error.place.excerpt + strlen(error.place.excerpt) - 2, "é");
    free(line);
    free(text);
}

static void assert_loads(const void *bytes, size_t size, enum vs_status status, size_t count)
{
    void *copy = exact_copy(bytes, size);
    struct vs_assembly *assembly;
    size_t actual = 0;
    assert_int_equal(vs_load(&(struct vs_file){NULL, copy, size}, NULL, &assembly, NULL), status);
    if (assembly)
        vs_assembly_tokens(assembly, &actual);
    assert_int_equal(actual, count);
    vs_assembly_free(assembly);
    free(copy);
}

TEST(load_takes_text_tokens_or_a_container)
{
    static const uint32_t container[] = {0x43425844, 0,  0,       0,  0,          1,
                                         68,         2,  40,      48, 0x4e475349, 0,
                                         0x52444853, 12, 0x10040, 3,  0x0100003e};
    assert_loads("vs.1.1 nop", 10, VS_OK, 3);
    assert_loads((const uint32_t[]){VS_1_1, 0, END, 0}, 16, VS_OK, 3);
    assert_loads((const uint32_t[]){VS_1_1, 0, END}, 11, VS_ERROR_MALFORMED, 0);
    assert_loads((const uint32_t[]){0xffff0101, END}, 8, VS_ERROR_UNSUPPORTED, 0);
    assert_loads(container + 14, 12, VS_OK, 3);
    assert_loads(container, sizeof container, VS_OK, 3);
    for (size_t size = 0; size < sizeof container; size++)
        assert_loads(container, size, VS_ERROR_MALFORMED, 0);
}

TEST(an_error_found_after_assembling_gets_its_file_and_line)
{
    static const struct included files[] = {{"fog.h", "\n  mov oFog, v5.x\n"}, {NULL, NULL}};
    const struct vs_assemble_options options = including(files);
    const struct vs_declaration declaration = {.from_streams = 1};
    struct vs_assembly *assembly = assemble("\nvs.1.1\nmov oPos, v0\n#include \"fog.h\"", &options);
    struct vs_program *program;
    struct vs_text_error error;
    struct vs_error cause;
    size_t count;
    const uint32_t *tokens = vs_assembly_tokens(assembly, &count);

    assert_int_equal(vs_program_decode(tokens, count, &program, NULL), VS_OK);
    assert_int_equal(vs_declaration_feeds(&declaration, program, &cause), VS_ERROR_MALFORMED);
    vs_assembly_explain(assembly, &cause, &error);
    assert_string_equal(error.place.path, "fog.h");
    assert_int_equal(error.place.line, 2);
    assert_string_equal(error.message, "mov reads v5, which the declaration lacks");

    vs_assembly_explain(assembly, &(struct vs_error){.message = "too new: vs.1.1"}, &error);
    assert_int_equal(error.place.line, 2);
    assert_string_equal(error.message, "too new: vs.1.1");

    struct vs_assembly *binary;
    assert_int_equal(vs_load(&(struct vs_file){"a", tokens, 4 * count}, NULL, &binary, NULL),
                     VS_OK);
    vs_assembly_explain(binary, &cause, &error);
    assert_int_equal(error.place.line, 0);
    assert_string_equal(error.message, cause.message);
    vs_assembly_free(binary);
    vs_assembly_free(assembly);
    vs_program_free(program);
}

static enum vs_status include_too_much(void *context, const char *name, const char *from,
                                       struct vs_file *file, struct vs_error *error)
{
    (void)from, (void)error;
    *file = (struct vs_file){name, context, VS_MAX_TEXT_BYTES};
    return VS_OK;
}

TEST(a_fault_in_a_files_bytes_has_a_line)
{
    static const char nul[] = "vs.1.1\nmov oPos, v0\nmov oD0,\0\0 v1",
                      cut[] = "\xff\xfe;\0\n\0;\0x";
    struct vs_assemble_options options = {.include = include_too_much,
                                          .context = calloc(VS_MAX_TEXT_BYTES, 1)};
    struct vs_assembly *assembly;
    struct vs_text_error error;

    assert_int_equal(vs_load(&(struct vs_file){"a", nul, sizeof nul - 1}, NULL, &assembly, &error),
                     VS_ERROR_MALFORMED);
    assert_int_equal(error.place.line, 3);
    assert_int_equal(vs_load(&(struct vs_file){"a", cut, sizeof cut - 1}, NULL, &assembly, &error),
                     VS_ERROR_MALFORMED);
    assert_int_equal(error.place.line, 2);
    assert_refused(&(struct refusal){"vs.1.1\n#include \"big\"", "main:2:10", "larger than"},
                   &options, VS_ERROR_LIMIT);
    free(options.context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tokens_are_those_of_the_dx8_assembler),
        cmocka_unit_test(def_and_dcl_have_tokens),
        cmocka_unit_test(every_profile_has_its_version_token),
        cmocka_unit_test(later_profiles_have_lengths_banks_and_modifiers),
        cmocka_unit_test(model_4_tokens_are_those_of_fxc),
        cmocka_unit_test(a_whole_number_is_a_float_only_for_lt),
        cmocka_unit_test(constants_are_indexed_in_every_known_way),
        cmocka_unit_test(letters_may_be_short_rgba_or_in_any_case),
        cmocka_unit_test(comments_and_spaces_may_be_anywhere),
        cmocka_unit_test(syntax_errors_point_at_their_cause),
        cmocka_unit_test(what_lies_outside_the_subset_is_refused_by_name),
        cmocka_unit_test(a_long_lines_excerpt_keeps_the_caret_on_the_cause),
        cmocka_unit_test(load_takes_text_tokens_or_a_container),
        cmocka_unit_test(an_error_found_after_assembling_gets_its_file_and_line),
        cmocka_unit_test(a_fault_in_a_files_bytes_has_a_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
