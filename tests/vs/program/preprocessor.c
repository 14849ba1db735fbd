#include "support.h"

#define VS "vs.1.1\n"

static const struct included files[] = {
    {"names.h", "#ifndef NAMES_H\r\n#define NAMES_H\r\n#define ROW 4 // rows\r\n#endif"},
    {"sub dir/body.inc", "#include <names.h>\nmov r0, c[ROW]\n"},
    {"once.h", "#pragma once\nnop"},
    {"bad.h", "\n  mov r0, v99\n"},
    {"open.h", "#if 1\n"},
    {"close.h", "#endif\n"},
    {NULL, NULL},
};

static void assert_expands(const char *text, const char *plain)
{
    struct vs_assemble_options options = including(files);
    assert_same_shader(text, &options, plain);
}

TEST(defines_name_registers_numbers_and_lanes)
{
    assert_expands("#define POS v0\n#define BASE (NEXT * 2)\n#define NEXT 3\n#define U x\n"
                   "#define HALF (-0.5f)\n#define NOTHING\n" VS
                   "def c0, -HALF, HALF, 0, 0\n dp4 oPos.U, -POS.U, c[BASE + 1] NOTHING",
                   VS "def c0, .5, -.5, 0, 0\n dp4 oPos.x, -v0.x, c7");
}

TEST(macro_names_keep_their_case_and_directives_do_not)
{
    assert_expands("#DEFINE X r1\n" VS "#IfDef X\n mov X.x, v0\n#ENDIF", VS "mov r1.x, v0");
}

TEST(a_define_takes_parameters_and_goes_on_over_lines)
{
    assert_expands("#define NORMALISE(to, from) \\\n dp3 to.w, from, from ; square \\\n"
                   "  rsq to.w, to.w \\ \n mul to, from, to.w\n#define AT(n) c[a0.x + (n)]\n" VS
                   "NORMALISE(r0, AT(1 + 2))",
                   VS "dp3 r0.w, c[a0.x+3], c[a0.x+3]\n rsq r0.w, r0.w\n mul r0, c[a0.x+3], r0.w");
}

TEST(defines_paste_nest_and_do_not_recurse)
{
    assert_expands("#define C(n) c##n\n#define D(n) C(n)\n#define N 7\n#define r1 r1.x\n"
                   "#define SAME(x) x\n#define NONE() nop\n" VS
                   "add r0, D(N), SAME(SAME(r1))\n NONE()",
                   VS "add r0, c7, r1.x\n nop");
}

TEST(the_latest_definition_holds)
{
    assert_expands(VS "#define R r1\n mov R, v0\n#define R r2\n mov R, v0\n#undef R\n"
                      "#ifdef R\n nop\n#endif",
                   VS "mov r1, v0\n mov r2, v0");
}

TEST(conditions_nest_and_skip_what_is_not_a_shader)
{
    assert_expands(VS "#define LIGHTS 2\n#ifdef __cplusplus\n struct s { char c = '\"'; }\n"
                      "# if 1/0\n#bogus\n# else\n nop\n# endif\n#elif LIGHTS > 2\n nop\n"
                      "#elif defined(LIGHTS) && !defined FOG && (1 || 1 / FOG)\n mov r1, v0\n"
                      "#elif 1\n nop\n#else\n nop\n#endif\n#line 5\n#\n#pragma anything",
                   VS "mov r1, v0");
}

TEST(expressions_follow_c)
{
    assert_expands(VS "mov r0, c[1 + 2 * 3 << 1 | 1]\n mov r0, c[20 - 8 - 7 / 2 % 2]\n"
                      "mov r0, c[(~0 & 6 ^ 3) + (2 <= 2) + (1 != 1) + (3 == 3) + (64u >> 4)]",
                   VS "mov r0, c15\n mov r0, c11\n mov r0, c11");
}

TEST(includes_nest_and_can_be_guarded)
{
    assert_expands("#include \"names.h\"\n" VS "#include \"sub dir/body.inc\"\n"
                   "#include \"once.h\"\n#include \"once.h\"",
                   VS "mov r0, c4\n nop");
}

TEST(the_caller_can_define)
{
    static const char *const defines[] = {"FOG", "OUT=oD1", "NEG(x)=-x", "EMPTY="};
    struct vs_assemble_options options = {.defines = defines, .define_count = COUNT_OF(defines)};
    assert_same_shader(VS "mov OUT, NEG(c[FOG]) EMPTY", &options, VS "mov oD1, -c1");
}

TEST(macro_blocks_insert_their_arguments)
{
    assert_expands(
        "#define T r3\nmacro scale to, total, n, lane\n mul %to, -%total, c[%n].%lane\n"
        " mov r%n.%lanew, %to\nendm\nMACRO twice\n scale T, -v0, 2, y\n#ifdef T\n nop\n#endif\n"
        "ENDM\n" VS "twice",
        VS "mul r3, v0, c2.y\n mov r2.yw, r3\n nop");
}

TEST(macro_blocks_shift_register_numbers)
{
    assert_expands("#define TWO 2\n#define M c[a0.x + 8]\nmacro shift reg, n\n"
                   " add r0, %inc(%reg), %dec(%reg)\n add r0, %add(%reg, TWO), %sub(%reg, %n)\n"
                   " mov r%inc(%n), c[%inc(%inc(%n + 10))]\nendm\n" VS
                   "shift -r9.x, 3\n shift M, 0",
                   VS "add r0, -r10.x, -r8.x\n add r0, -r11.x, -r6.x\n mov r4, c15\n"
                      "add r0, c[a0.x+9], c[a0.x+7]\n add r0, c[a0.x+10], c[a0.x+8]\n mov r1, c12");
}

TEST(errors_name_the_file_and_the_place)
{
    static const struct refusal refusals[] = {
        {VS "#include \"bad.h\"", "bad.h:2:11", "v99 is out of range"},
        {"#include \"lost.h\"", "main:1:10",
         "cannot include lost.h: nothing of that name beside main"},
        {"#include lost.h", "main:1:10", "expected a file name"},
        {"#include \"open.h\"\n#endif", "open.h:1:2", "has no #endif"},
        {"#if 1\n#include \"close.h\"", "close.h:1:2", "#endif has no #if"},
        {"#if 0\n#else\n#else\n#endif", "main:3:2", "comes after #else"},
        {"#if 1 2\n#endif", "main:1:7", "expected an operator"},
        {"#if 65536 * 65536\n#endif", "main:1:11", "does not fit"},
        {"#ifdef\n#endif", "main:1:7", "expected a macro's name"},
        {"#error two  lights at most", "main:1:2", "#error two lights at most"},
        {"#defne A", "main:1:2", "unknown directive #defne"},
        {"#define F(a, a) a", "main:1:14", "two parameters are called a"},
        {"#define BAD r77\n" VS "mov  BAD, v0", "main:3:6", "r77 is out of range"},
        {"#define F(a) a\n" VS "F(1, 2)", "main:3:1", "F takes 1 argument, not 2"},
        {"#define F(a) a\n" VS "F(nop", "main:3:1", "has no ')'"},
        {VS "macro m\n nop", "main:2:7", "has no endm"},
        {VS "macro m\nmacro n", "main:3:1", "m has no endm before this one"},
        {VS "endm", "main:2:1", "no macro before it"},
        {VS "macro m a\n mov r0, %b\nendm\nm v0", "main:3:11", "m has no parameter b"},
        {VS "macro m a\nendm\nm", "main:4:1", "m takes 1 argument, not 0"},
        {VS "macro m a, b\nendm\nm r0,", "main:4:1", "argument 2 of m is empty"},
        {VS "macro m a\n mov %a, v0\nendm\nm r50", "main:5:3", "r50 is out of range"},
        {VS "macro m a\n mov %dec(%a), v0\nendm\nm r0", "main:3:7", "%dec takes r0 below zero"},
    };
    struct vs_assemble_options options = including(files);
    ASSERT_ALL_REFUSED(refusals, &options, VS_ERROR_MALFORMED);
    assert_refused(&(struct refusal){"#include \"names.h\"", "main:1:10", "not available"}, NULL,
                   VS_ERROR_UNSUPPORTED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(defines_name_registers_numbers_and_lanes),
        cmocka_unit_test(macro_names_keep_their_case_and_directives_do_not),
        cmocka_unit_test(a_define_takes_parameters_and_goes_on_over_lines),
        cmocka_unit_test(defines_paste_nest_and_do_not_recurse),
        cmocka_unit_test(the_latest_definition_holds),
        cmocka_unit_test(conditions_nest_and_skip_what_is_not_a_shader),
        cmocka_unit_test(expressions_follow_c),
        cmocka_unit_test(includes_nest_and_can_be_guarded),
        cmocka_unit_test(the_caller_can_define),
        cmocka_unit_test(macro_blocks_insert_their_arguments),
        cmocka_unit_test(macro_blocks_shift_register_numbers),
        cmocka_unit_test(errors_name_the_file_and_the_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
