/* Whatever the decoder accepts disassembles to text that gives the same tokens. */
#include "support.h"

static const char *const listings[] = {
    "vs.1.1\n"
    "dcl_blendweight1 v3\n"
    "def c95, 0.1, -0, 1e-45, 0x7fc00001\n"
    "def c96, 3.4028235e38, -inf, 16777216, 0.00025\n"
    "mov a0.x, v3.y\n"
    "mad oT7.xz, -c[a0.x+95].wzyx, r11.xyyy, v15\n"
    "m4x3 oPos.xyz, v0, c[a0.x-2]\n"
    "expp oFog, c[a0.x].w\n"
    "nop\n",

    "vs_3_sw\n"
    "dcl_texcoord15 o15.zw\n"
    "mova a0.yw, v0\n"
    "slt_sat o15.z, -c[a0.w+2048]_abs.x, c8191\n",

    "ps_5_0\n"
    "dcl_globalFlags refactoringAllowed | forceEarlyDepthStencil\n"
    "dcl_constantbuffer cb13[4096], dynamicIndexed\n"
    "dcl_input_ps linear noperspective centroid v1.xyz\n"
    "dcl_input_ps_sgv v2.x, is_front_face\n"
    "dcl_input vCoverage\n"
    "dcl_output oMask\n"
    "dcl_temps 2\n"
    "lt r0.xyzw, -|v1.xyzx|, l(1.0, -0.0, inf, 0xffc00000)\n"
    "ult r1.x, cb13[7].w, l(-1)\n"
    "and oMask, vCoverage.x, l(0x3f800000)\n"
    "movc_sat o7.yw, r0.xxzz, -l(0.5), l(0, 7, 2.0, 0x007fffff)\n"
    "ret\n",

    "gs_5_0\n"
    "dcl_input_siv v[3][0].xyzw, position\n"
    "dcl_input vPrim\n"
    "dcl_inputprimitive triangleadj\n"
    "dcl_gsinstances 2\n"
    "dcl_stream m0\n"
    "dcl_outputtopology linestrip\n"
    "dcl_maxout 4\n"
    "ult o0.x, v[2][0].y, vPrim\n",

    "hs_5_0\n"
    "hs_decls\n"
    "dcl_input_control_point_count 32\n"
    "dcl_tessellator_domain domain_quad\n"
    "dcl_hs_max_tessfactor l(64.0)\n"
    "hs_fork_phase\n"
    "dcl_output_siv o0.x, finalQuadUeq0EdgeTessFactor\n"
    "mov o0.x, vicp[1][2].z\n",

    "cs_4_0\n"
    "dcl_input vThreadID.xy\n"
    "dcl_thread_group 8, 4, 1\n",
};

/* Returns false if the tokens are not accepted. */
static bool round_trip(const uint32_t *tokens, size_t available, const char *expected)
{
    struct vs_program *program;
    if (vs_program_decode(tokens, available, &program, NULL) != VS_OK)
        return false;
    struct vs_text text;
    assert_int_equal(vs_disassemble(tokens, available, &text, NULL), VS_OK);
    assert_int_equal(strlen(text.utf8), text.length);
    if (expected)
        assert_string_equal(text.utf8, expected);
    assert_tokens(text.utf8, tokens, vs_program_info(program)->token_count);
    vs_text_free(&text);
    vs_program_free(program);
    return true;
}

TEST(listings_come_back_as_they_were_written)
{
    for (size_t i = 0; i < COUNT_OF(listings); i++) {
        struct vs_assembly *assembly = assemble(listings[i], NULL);
        size_t count;
        const uint32_t *tokens = vs_assembly_tokens(assembly, &count);
        assert_true(round_trip(tokens, count, listings[i]));
        vs_assembly_free(assembly);
    }
}

TEST(odd_tokens_are_kept_with_their_meaning_beside_them)
{
    assert_true(
        round_trip(TOKENS(VS_1_1, 0x0002fffe, 0x454e494c, 0x5c2a2f0a, 3, 0x800f0000, 0x90e40000,
                          0xa0e40001, 0x02000001, 0x802f0000, 0x90e40000, END),
                   "vs.1.1\n"
                   ".tokens 0x0002fffe, 0x454e494c, 0x5c2a2f0a // comment: LINE./*.\n"
                   ".tokens 0x00000003, 0x800f0000, 0x90e40000, 0xa0e40001 // sub r0, v0, c1\n"
                   ".tokens 0x02000001, 0x802f0000, 0x90e40000 // mov r0, v0\n"));
}

TEST(every_one_bit_change_is_refused_or_comes_back)
{
    size_t accepted = 0, refused = 0;
    for (size_t i = 0; i < COUNT_OF(listings); i++) {
        struct vs_assembly *assembly = assemble(listings[i], NULL);
        size_t count;
        const uint32_t *original = vs_assembly_tokens(assembly, &count);
        uint32_t *tokens = exact_copy(original, count * sizeof *tokens);
        for (size_t bit = 0; bit < 32 * count; bit++) {
            tokens[bit / 32] ^= 1u << bit % 32;
            ++*(round_trip(tokens, count, NULL) ? &accepted : &refused);
            tokens[bit / 32] = original[bit / 32];
        }
        free(tokens);
        vs_assembly_free(assembly);
    }
    assert_true(accepted > 1000 && refused > 1000);
}

TEST(the_longest_function_comes_back)
{
    static uint32_t tokens[VS_MAX_FUNCTION_TOKENS] = {VS_1_1};
    for (size_t i = 1; i < COUNT_OF(tokens); i++)
        tokens[i] = 0x0000fffe;
    tokens[1] = 0x7ffffffe;
    tokens[COUNT_OF(tokens) - 1] = END;
    assert_true(round_trip(tokens, COUNT_OF(tokens), NULL));
}

TEST(one_instruction_can_be_disassembled_alone)
{
    static const uint32_t tokens[] = {VS_1_1, 0, 12, 0xd0010000, 0xa0e40004, 0x81000000, END};
    char text[VS_INSTRUCTION_SIZE];
    assert_true(vs_disassemble_instruction(tokens, COUNT_OF(tokens), 2, text));
    assert_string_equal(text, "slt oD0.x, c4, -r0.x");
    for (size_t token = 3; token < 9; token++)
        assert_false(vs_disassemble_instruction(tokens, COUNT_OF(tokens), token, text));
    assert_false(vs_disassemble_instruction(tokens, 5, 2, text));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(listings_come_back_as_they_were_written),
        cmocka_unit_test(odd_tokens_are_kept_with_their_meaning_beside_them),
        cmocka_unit_test(every_one_bit_change_is_refused_or_comes_back),
        cmocka_unit_test(the_longest_function_comes_back),
        cmocka_unit_test(one_instruction_can_be_disassembled_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
