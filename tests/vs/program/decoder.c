/* Function tokens, written out as Microsoft's headers give them. */
#include "support.h"

#include "program/program.h"

#include <stdio.h>

#define MOV 0x00000001
#define R0 0x800f0000
#define V0 0x90e40000

static struct vs_program *decode(const uint32_t *tokens, size_t count)
{
    struct vs_program *program;
    struct vs_error error;
    uint32_t *copy = exact_copy(tokens, count * sizeof *tokens);
    if (vs_program_decode(copy, count, &program, &error) != VS_OK)
        fail_msg("%s", error.message);
    free(copy);
    return program;
}

static void assert_fails(enum vs_status status, size_t token, const char *cause,
                         const uint32_t *tokens, size_t count)
{
    struct vs_program *program;
    struct vs_error error = {0};
    uint32_t *copy = exact_copy(tokens, count * sizeof *tokens);
    enum vs_status actual = vs_program_decode(copy, count, &program, &error);
    char name[48];
    if (token < count)
        snprintf(name, sizeof name, "token %zu (0x%08x): ", token, tokens[token]);
    else
        snprintf(name, sizeof name, "token %zu: ", token);
    assert_contains(error.message, cause);
    assert_contains(error.message, name);
    assert_int_equal(error.token, token);
    assert_int_equal(actual, status);
    assert_null(program);
    assert_int_equal(vs_program_decode(copy, count, &program, NULL), status);
    free(copy);
}

#define MALFORMED(token, cause, ...)                                                               \
    assert_fails(VS_ERROR_MALFORMED, token, cause, TOKENS(__VA_ARGS__))
#define UNSUPPORTED(token, cause, ...)                                                             \
    assert_fails(VS_ERROR_UNSUPPORTED, token, cause, TOKENS(__VA_ARGS__))

TEST(operands_keep_their_swizzle_sign_mask_and_offset)
{
    /* mad oT3.yw, -v7.wzyx, c[a0.x+95].y, r11 */
    struct vs_program *program =
        decode(TOKENS(VS_1_1, 4, 0xe00a0003, 0x911b0007, 0xa055205f, 0x80e4000b, END));
    const struct vs_instruction *mad = &program->instructions[0];
    assert_int_equal(mad->opcode, VS_OP_MAD);
    assert_int_equal(mad->destination.file, VS_FILE_OUTPUT);
    assert_int_equal(mad->destination.index, VS_OUTPUT_TEXCOORD0 + 3);
    assert_int_equal(mad->destination.mask, 0xa);
    assert_true(mad->sources[0].file == VS_FILE_INPUT && mad->sources[0].index == 7);
    assert_true(mad->sources[0].negate && !mad->sources[0].relative);
    assert_memory_equal(mad->sources[0].swizzle, "\3\2\1\0", 4);
    assert_true(mad->sources[1].relative && mad->sources[1].index == 95);
    assert_memory_equal(mad->sources[1].swizzle, "\1\1\1\1", 4);
    assert_true(mad->sources[2].file == VS_FILE_TEMPORARY && mad->sources[2].index == 11);
    vs_program_free(program);
}

TEST(info_sums_up_what_a_program_uses)
{
    struct vs_program *program = program_of("vs.1.0\n m4x3 oPos, v3, c90\n m3x2 r0, r1, v8\n"
                                            "exp oFog, c[a0.x+200].x\n frc oD1.y, v0");
    const struct vs_program_info *info = vs_program_info(program);
    assert_int_equal(info->profile, VS_PROFILE_1_0);
    assert_int_equal(info->token_count, 16);
    assert_int_equal(info->slots, 3 + 2 + 10 + 3);
    assert_int_equal(info->inputs_read, 1 << 0 | 1 << 3 | 1 << 8 | 1 << 9);
    assert_memory_equal(info->lanes_written, "\x7\x1\0\0\x2\0", 6);
    assert_int_equal(info->constants_named, 93);
    assert_int_equal(info->constant_count, 256);
    assert_true(info->reads_relative);
    assert_int_equal(vs_program_instruction_token(program, 2), 9);
    assert_int_equal(vs_program_instruction_token(program, 4), 0);
    vs_program_free(program);
}

TEST(comments_and_def_may_hold_the_end_token)
{
    struct vs_program *program = decode(TOKENS(VS_1_1, 0x0002fffe, END, END, 0x51, 0xa00f00ff, END,
                                               0, 0, 0, 0x0000fffe, MOV, R0, V0, END, 0xdeadbeef));
    assert_int_equal(program->info.token_count, 15);
    assert_int_equal(program->instruction_count, 1);
    assert_int_equal(program->definitions[0].value.bits[0], END);
    assert_int_equal(program->info.constants_named, 256);
    vs_program_free(program);
}

TEST(definitions_are_sorted_and_the_later_holds)
{
    struct vs_program *program =
        program_of("vs.1.1\n def c9,1,0,0,0\n def c2,2,0,0,0\n def c9,3,0,0,0\n def c5,4,0,0,0");
    const struct vs_definition expected[] = {{2, {{2}}}, {5, {{4}}}, {9, {{3}}}};
    assert_int_equal(program->definition_count, 3);
    assert_memory_equal(program->definitions, expected, sizeof expected);
    vs_program_free(program);
}

TEST(a_caller_need_not_know_the_length)
{
    uint32_t *tokens = exact_copy((const uint32_t[]){VS_1_1, MOV, R0, V0, END}, 20);
    struct vs_program *program;
    assert_int_equal(vs_program_decode(tokens, SIZE_MAX, &program, NULL), VS_OK);
    vs_program_free(program);
    free(tokens);
}

TEST(every_truncation_is_refused)
{
    static const uint32_t tokens[] = {
        0xfffe0300, 0x0001fffe, 0, 0x0200001f, 0x80000000, 0x900f0000, 0x05000051, 0xa00f0000, 1,
        2,          3,          4, 0x03000001, R0,         0xa0e42000, 0xb0000000, END};
    vs_program_free(decode(tokens, COUNT_OF(tokens)));
    for (size_t count = 0; count < COUNT_OF(tokens); count++)
        assert_fails(VS_ERROR_MALFORMED, count == 2 ? 1 : count, " end", tokens, count);
}

TEST(malformed_tokens_are_named_with_the_cause)
{
    MALFORMED(0, "not a known shader version", 0x12345678, END);
    MALFORMED(1, "unknown opcode 200", VS_1_1, 200, END);
    MALFORMED(1, "bit 31 is set", VS_1_1, 0xffffffff);
    MALFORMED(3, "a source should be here", VS_1_1, MOV, R0, END);
    MALFORMED(2, "r12 is out of range", VS_1_1, MOV, 0x800f000c, V0, END);
    MALFORMED(3, "v16 is out of range", VS_1_1, MOV, R0, 0x90e40010, END);
    MALFORMED(3, "c256 is out of range", VS_1_1, MOV, R0, 0xa0e40100, END);
    MALFORMED(2, "c256 is out of range", VS_1_1, 0x51, 0xa00f0100, 0, 0, 0, 0, END);
    MALFORMED(2, "oD2 is out of range", VS_1_1, MOV, 0xd00f0002, V0, END);
    MALFORMED(2, "oT8 is out of range", VS_1_1, MOV, 0xe00f0008, V0, END);
    MALFORMED(2, "no register of type 4 and number 3", VS_1_1, MOV, 0xc00f0003, V0, END);
    MALFORMED(4, "run past c255", VS_1_1, 20, R0, V0, 0xa0e400fd, END);
    MALFORMED(4, "run past r11", VS_1_1, 24, R0, V0, 0x80e4000b, END);
    MALFORMED(2, "c0 is read-only", VS_1_1, MOV, 0xa00f0000, V0, END);
    MALFORMED(3, "oPos is write-only", VS_1_1, MOV, R0, 0xc0e40000, END);
    MALFORMED(3, "a0 can only index", VS_1_1, MOV, R0, 0xb0e40000, END);
    MALFORMED(2, "not by add", VS_1_1, 2, 0xb0010000, V0, V0, END);
    MALFORMED(2, "empty write mask", VS_1_1, MOV, 0x80000000, V0, END);
    MALFORMED(2, "cannot shift", VS_1_1, MOV, 0x810f0000, V0, END);
    MALFORMED(3, "no source modifier 2", VS_1_1, MOV, R0, 0x92e40000, END);
    MALFORMED(3, "no _abs", VS_1_1, MOV, R0, 0x9be40000, END);
    MALFORMED(1, "no _sat", 0xfffe0200, 0x02000001, 0x801f0000, V0, END);
    MALFORMED(2, "cannot be set by def", VS_1_1, 0x51, R0, 0, 0, 0, 0, END);
    MALFORMED(2, "no usage 14", VS_1_1, 0x1f, 0x8000000e, 0x900f0000, END);
    MALFORMED(1, "length is 3", 0xfffe0200, 0x03000001, R0, V0, END);
    MALFORMED(2, "no register of type 4", 0xfffe0300, 0x02000001, 0xc00f0000, V0, END);
}

TEST(what_lies_outside_the_subset_is_refused_by_name)
{
    UNSUPPORTED(0, "pixel shader version 1.1", 0xffff0101, END);
    UNSUPPORTED(0, "vertex shader version 1.2", 0xfffe0102, END);
    UNSUPPORTED(1, "mova is not supported in vs.1.1", VS_1_1, 46, 0xb0010000, V0, END);
    UNSUPPORTED(1, "nrm is not supported in vs_2_0", 0xfffe0200, 0x02000024, R0, V0, END);
    UNSUPPORTED(1, "predication", 0xfffe0201, 0x13000001, R0, 0xb0e41000, V0, END);
    UNSUPPORTED(4, "register aL", 0xfffe0300, 0x03000001, R0, 0xa0e42000, 0xf0e40800, END);
    UNSUPPORTED(3, "relative addressing of v#", VS_1_1, MOV, R0, 0x90e42000, END);
    UNSUPPORTED(2, "ilt is not supported in ps_4_0", 0x40, 3, 0x07000022);
    UNSUPPORTED(3, "register null", 0x10050, 7, 0x04000036, 0x0000d000, 0x00101e46, 0, 0x0100003e);
    UNSUPPORTED(3, "code after ret", 0x40, 4, 0x0100003e, 0x0100003e);
}

TEST(model_4_lengths_must_agree)
{
    MALFORMED(1, "length is 9 tokens, but there are 3", 0x40, 9, 0x0100003e);
    MALFORMED(1, "length is 1", 0x40, 1, 0x0100003e);
    MALFORMED(2, "length is 2, but it takes 1", 0x40, 4, 0x0200003e, 0);
    MALFORMED(4, "the tokens end", 0x40, 4, 0x05000036, 0x001000f2);
}

static void assert_name(const struct vs_program *program, enum vs_bank bank, uint32_t index,
                        const char *expected)
{
    char name[VS_REGISTER_NAME_SIZE] = "none";
    assert_int_equal(vs_program_register_name(program, bank, index, name),
                     strcmp(expected, "none") != 0);
    assert_string_equal(name, expected);
}

TEST(constant_buffers_lie_end_to_end)
{
    struct vs_program *program = program_of("vs_4_0\n dcl_constantbuffer cb1[3], immediateIndexed\n"
                                            "lt o0, cb4[1], cb1[2]\n ret");
    assert_int_equal(program->info.constant_count, 5);
    assert_int_equal(program->instructions[0].sources[0].index, 4);
    assert_int_equal(program->instructions[0].sources[1].index, 2);
    assert_name(program, VS_BANK_CONSTANTS, 0, "cb1[0]");
    assert_name(program, VS_BANK_CONSTANTS, 3, "cb4[0]");
    assert_name(program, VS_BANK_CONSTANTS, 5, "none");
    vs_program_free(program);
}

TEST(special_registers_borrow_numbers_that_are_free)
{
    struct vs_program *program =
        program_of("gs_4_1\n ult o0, v[2][1], vPrim\n and o1, v31, v[2][1]\n ret");
    assert_string_equal(vs_program_profile_name(program), "gs_4_1");
    assert_int_equal(program->info.inputs_read, 0xe0000000);
    assert_name(program, VS_BANK_INPUTS, 31, "v31");
    assert_name(program, VS_BANK_INPUTS, 30, "v[2][1]");
    assert_name(program, VS_BANK_INPUTS, 29, "vPrim");
    assert_int_equal(program->instructions[1].sources[1].index, 30);
    vs_program_free(program);
}

TEST(outputs_have_their_profiles_names)
{
    struct vs_program *early = program_of("vs_2_0");
    struct vs_program *late = program_of("vs_3_0");
    assert_name(early, VS_BANK_OUTPUTS, VS_OUTPUT_POINT_SIZE, "oPts");
    assert_name(early, VS_BANK_OUTPUTS, VS_OUTPUT_COLOR1, "oD1");
    assert_name(early, VS_BANK_OUTPUTS, 12, "oT7");
    assert_name(early, VS_BANK_OUTPUTS, 13, "none");
    assert_name(late, VS_BANK_OUTPUTS, 11, "o11");
    assert_name(late, VS_BANK_OUTPUTS, 12, "none");
    vs_program_free(early);
    vs_program_free(late);
}

TEST(the_hash_is_fnv_1a_over_little_endian_bytes)
{
    /* FNV's published values for "" and "foob". */
    assert_true(vs_hash(NULL, 0) == 0xcbf29ce484222325);
    assert_true(vs_hash(TOKENS(0x626f6f66)) == 0xdd120e790c2512af);
}

TEST(null_arguments_are_errors)
{
    struct vs_program *program;
    assert_int_equal(vs_program_decode(NULL, 5, &program, NULL), VS_ERROR_ARGUMENT);
    assert_int_equal(vs_program_decode(TOKENS(VS_1_1, END), NULL, NULL), VS_ERROR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operands_keep_their_swizzle_sign_mask_and_offset),
        cmocka_unit_test(info_sums_up_what_a_program_uses),
        cmocka_unit_test(comments_and_def_may_hold_the_end_token),
        cmocka_unit_test(definitions_are_sorted_and_the_later_holds),
        cmocka_unit_test(a_caller_need_not_know_the_length),
        cmocka_unit_test(every_truncation_is_refused),
        cmocka_unit_test(malformed_tokens_are_named_with_the_cause),
        cmocka_unit_test(what_lies_outside_the_subset_is_refused_by_name),
        cmocka_unit_test(model_4_lengths_must_agree),
        cmocka_unit_test(constant_buffers_lie_end_to_end),
        cmocka_unit_test(special_registers_borrow_numbers_that_are_free),
        cmocka_unit_test(outputs_have_their_profiles_names),
        cmocka_unit_test(the_hash_is_fnv_1a_over_little_endian_bytes),
        cmocka_unit_test(null_arguments_are_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
