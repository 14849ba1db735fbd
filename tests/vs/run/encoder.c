/* The encoder against Capstone: every instruction, register and form of address, in both modes. */
#include "unit.h"

#include "ir/workspace.h"
#include "x86/encode.h"

#include <capstone/capstone.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A form's operands, in order. r and x: the register, whole and as xmm. f: the first source.
 * m and n: the operand, whole and as xmm. g and h: the register and the operand, general.
 * i: the immediate. b: the register that the immediate names. */
struct form {
    const char *mnemonic, *operands;
    enum { ANY, AVX_ONLY = 1, MEMORY_ONLY = 2, DIRECT_ONLY = 4 } limits;
};

static const struct form vector_forms[X86_VECTOR_OPCODE_COUNT] = {
    [X86_ADDPS] = {"addps", "rfm", ANY},
    [X86_SUBPS] = {"subps", "rfm", ANY},
    [X86_MULPS] = {"mulps", "rfm", ANY},
    [X86_DIVPS] = {"divps", "rfm", ANY},
    [X86_MINPS] = {"minps", "rfm", ANY},
    [X86_MAXPS] = {"maxps", "rfm", ANY},
    [X86_CMPPS] = {"cmpunordps", "rfm", ANY},
    [X86_ANDPS] = {"andps", "rfm", ANY},
    [X86_ANDNPS] = {"andnps", "rfm", ANY},
    [X86_ORPS] = {"orps", "rfm", ANY},
    [X86_XORPS] = {"xorps", "rfm", ANY},
    [X86_UNPCKLPS] = {"unpcklps", "rfm", ANY},
    [X86_UNPCKHPS] = {"unpckhps", "rfm", ANY},
    [X86_SHUFPS] = {"shufps", "rfmi", ANY},
    [X86_PADDD] = {"paddd", "rfm", ANY},
    [X86_PCMPGTD] = {"pcmpgtd", "rfm", ANY},
    [X86_PCMPEQD] = {"pcmpeqd", "rfm", ANY},
    [X86_BLENDVPS] = {"blendvps", "rfmb", AVX_ONLY},
    [X86_PBLENDD] = {"pblendd", "rfmi", AVX_ONLY},
    [X86_INSERTF128] = {"insertf128", "rfni", AVX_ONLY},
    [X86_PSLLD] = {"pslld", "fmi", DIRECT_ONLY},
    [X86_PSRLD] = {"psrld", "fmi", DIRECT_ONLY},
    [X86_PSRAD] = {"psrad", "fmi", DIRECT_ONLY},
    [X86_SQRTPS] = {"sqrtps", "rm", ANY},
    [X86_PSHUFD] = {"pshufd", "rmi", ANY},
    [X86_CVTTPS2DQ] = {"cvttps2dq", "rm", ANY},
    [X86_CVTDQ2PS] = {"cvtdq2ps", "rm", ANY},
    [X86_ROUNDPS] = {"roundps", "rmi", AVX_ONLY},
    [X86_BROADCASTSS] = {"broadcastss", "rn", AVX_ONLY},
    [X86_BROADCASTF128] = {"broadcastf128", "rn", AVX_ONLY | MEMORY_ONLY},
    [X86_MOVMSKPS] = {"movmskps", "gm", DIRECT_ONLY},
    [X86_MOVAPS] = {"movaps", "rm", ANY},
    [X86_MOVD] = {"movd", "xh", ANY},
    [X86_MOVQ] = {"movq", "xn", ANY},
    [X86_MOVUPS_128] = {"movups", "xn", ANY},
    [X86_STORE_MOVAPS] = {"movaps", "mr", ANY},
    [X86_STORE_MOVSS] = {"movss", "nx", MEMORY_ONLY},
    [X86_STORE_MOVLPS] = {"movlps", "nx", MEMORY_ONLY},
    [X86_STORE_MOVHPS] = {"movhps", "nx", MEMORY_ONLY},
    [X86_STORE_MOVUPS_128] = {"movups", "nx", ANY},
    [X86_EXTRACTF128] = {"extractf128", "nri", AVX_ONLY},
};

static const struct form general_forms[X86_GENERAL_OPCODE_COUNT] = {
    [X86_MOV] = {"mov", "gh", ANY},           [X86_ADD] = {"add", "gh", ANY},
    [X86_SUB] = {"sub", "gh", ANY},           [X86_LEA] = {"lea", "gh", MEMORY_ONLY},
    [X86_CMP] = {"cmp", "gh", ANY},           [X86_TEST] = {"test", "hg", ANY},
    [X86_CMOVA] = {"cmova", "gh", ANY},       [X86_IMUL] = {"imul", "gh", ANY},
    [X86_STORE] = {"mov", "hg", ANY},         [X86_IMUL_IMMEDIATE] = {"imul", "ghi", ANY},
    [X86_MOV_IMMEDIATE] = {"mov", "hi", ANY}, [X86_ADD_IMMEDIATE] = {"add", "hi", ANY},
    [X86_AND_IMMEDIATE] = {"and", "hi", ANY}, [X86_CMP_IMMEDIATE] = {"cmp", "hi", ANY},
};

struct sample {
    struct x86_code code;
    csh capstone;
    bool wide; /* general registers have 64 bits */
    unsigned reg, first, immediate;
    struct x86_operand operand;
    char text[128];
};

#define SAY(sample, ...) sprintf((sample)->text + strlen((sample)->text), __VA_ARGS__)

static void say_general(struct sample *sample, unsigned reg, bool wide)
{
    static const char *const names[] = {"ax", "cx", "dx", "bx", "sp", "bp", "si", "di"};

    if (reg < 8)
        SAY(sample, "%c%s", wide ? 'r' : 'e', names[reg]);
    else
        SAY(sample, "r%u%s", reg, wide ? "" : "d");
}

static void say_memory(struct sample *sample)
{
    struct x86_operand operand = sample->operand;

    SAY(sample, "[");
    say_general(sample, operand.base, sample->code.is_64_bit);
    if (operand.has_index) {
        SAY(sample, " + ");
        say_general(sample, operand.index, sample->code.is_64_bit);
        if (operand.shift)
            SAY(sample, "*%d", 1 << operand.shift);
    }
    if (operand.displacement)
        SAY(sample, " %c 0x%x", operand.displacement < 0 ? '-' : '+', abs(operand.displacement));
    SAY(sample, "]");
}

static void say_operand(struct sample *sample, char kind)
{
    unsigned reg = strchr("mnh", kind) ? sample->operand.base : sample->reg;

    if (kind == 'f' || kind == 'b')
        reg = kind == 'f' ? sample->first : sample->immediate >> 4;
    if (kind == 'i')
        SAY(sample, sample->immediate > 9 ? "0x%x" : "%u", sample->immediate);
    else if (strchr("mnh", kind) && sample->operand.is_memory)
        say_memory(sample);
    else if (strchr("gh", kind))
        say_general(sample, reg, sample->wide);
    else
        SAY(sample, "%cmm%u",
            sample->code.avx && !sample->code.narrow && !strchr("xn", kind) ? 'y' : 'x', reg);
}

/* The code must be this one instruction. A memory operand's size is in the mnemonic already. */
static void expect_text(struct sample *sample, const char *expected)
{
    cs_insn *instruction = NULL;
    char found[256];

    if (cs_disasm(sample->capstone, sample->code.bytes, sample->code.size, 0, 0, &instruction) !=
        1) {
        fail_msg("%s is not one instruction", expected);
        return;
    }
    snprintf(found, sizeof(found), "%s%s%s", instruction->mnemonic, *instruction->op_str ? " " : "",
             instruction->op_str);
    char *size = strstr(found, " ptr ");
    if (size) {
        const char *rest = size + strlen(" ptr ");
        while (size[-1] != ' ')
            size--;
        memmove(size, rest, strlen(rest) + 1);
    }
    assert_string_equal(found, expected);
    assert_int_equal(instruction->size, sample->code.size);
    cs_free(instruction, 1);
    sample->code.size = 0;
}

static void expect_form(struct sample *sample, const struct form *form)
{
    const char *separator = " ";

    sprintf(sample->text, "%s%s", sample->code.avx ? "v" : "", form->mnemonic);
    for (const char *kind = form->operands; *kind; kind++) {
        if (*kind == 'f' && !sample->code.avx)
            continue;
        SAY(sample, "%s", separator);
        say_operand(sample, *kind);
        separator = ", ";
    }
    expect_text(sample, sample->text);
}

static bool applies(const struct sample *sample, const struct form *form)
{
    unsigned barred =
        (sample->code.avx ? 0 : AVX_ONLY) | (sample->operand.is_memory ? DIRECT_ONLY : MEMORY_ONLY);
    return !(form->limits & barred);
}

static void check_vector(struct sample *sample, enum x86_vector_opcode opcode)
{
    const struct form *form = &vector_forms[opcode];
    unsigned registers = sample->code.is_64_bit ? 16 : 8;
    bool is_shift = form->operands[0] == 'f';

    if (!applies(sample, form) || (sample->code.narrow && strstr(form->mnemonic, "f128")))
        return;
    sample->wide = false;
    sample->first = is_shift ? sample->reg : (sample->reg * 3 + 5) % registers;
    sample->immediate = opcode == X86_BLENDVPS ? (sample->reg + 1) % registers << 4 : 3;
    vs_x86_vector(&sample->code, opcode, sample->reg, form->operands[1] == 'f' ? sample->first : 0,
                  sample->operand, (uint8_t)sample->immediate);
    expect_form(sample, form);
}

static void check_general(struct sample *sample, enum x86_general_opcode opcode)
{
    for (enum x86_width width = X86_DWORD;
         width <= X86_POINTER && applies(sample, &general_forms[opcode]); width++) {
        sample->wide = width == X86_POINTER && sample->code.is_64_bit;
        sample->immediate = 0x12345678;
        vs_x86_general(&sample->code, opcode, width, sample->reg, sample->operand,
                       (int32_t)sample->immediate);
        expect_form(sample, &general_forms[opcode]);
    }
}

static void check_operand(struct sample *sample, struct x86_operand operand)
{
    sample->operand = operand;
    sample->reg = (sample->reg + 1) % (sample->code.is_64_bit ? 16 : 8);
    for (int avx = 2; avx >= 0; avx--) {
        sample->code.avx = avx;
        sample->code.narrow = avx == 1;
        for (enum x86_vector_opcode opcode = 0; opcode < X86_VECTOR_OPCODE_COUNT; opcode++)
            check_vector(sample, opcode);
    }
    for (enum x86_general_opcode opcode = 0; opcode < X86_GENERAL_OPCODE_COUNT; opcode++)
        check_general(sample, opcode);
}

static void check_register(struct sample *sample, unsigned base, unsigned registers)
{
    static const int32_t displacements[] = {0, 16, 127, 128, -128, -129, 0x12345678};

    for (size_t i = 0; i < sizeof(displacements) / sizeof(displacements[0]); i++)
        check_operand(sample, vs_x86_memory(base, (size_t)displacements[i]));
    for (unsigned other = 0; other < registers; other++) {
        check_operand(sample, vs_x86_direct(base));
        if (other != X86_SP)
            check_operand(sample,
                          vs_x86_indexed(base, other, other % 4, (size_t)displacements[other % 7]));
    }
    sample->reg = base;
    sample->wide = sample->code.is_64_bit;
    vs_x86_push(&sample->code, base);
    expect_form(sample, &(struct form){"push", "g", ANY});
    vs_x86_pop(&sample->code, base);
    expect_form(sample, &(struct form){"pop", "g", ANY});
}

static void check_flow(struct sample *sample)
{
    vs_x86_jump_back(&sample->code, X86_IF_CARRY, 0);
    expect_text(sample, "jb 0");
    vs_x86_jump_back(&sample->code, X86_IF_NO_CARRY, 0);
    expect_text(sample, "jae 0");
    vs_x86_jump_back(&sample->code, X86_IF_ZERO, 0);
    expect_text(sample, "je 0");
    vs_x86_jump_back(&sample->code, X86_ALWAYS, 0);
    expect_text(sample, "jmp 0");
    vs_x86_patch_jump(&sample->code, vs_x86_jump_forward(&sample->code, X86_IF_NOT_ZERO));
    expect_text(sample, "jne 6");
    vs_x86_vzeroupper(&sample->code);
    expect_text(sample, "vzeroupper");
    vs_x86_return(&sample->code);
    expect_text(sample, "ret");
}

static void check_mode(cs_mode mode, unsigned registers)
{
    struct sample sample = {.code.is_64_bit = mode == CS_MODE_64};

    assert_int_equal(cs_open(CS_ARCH_X86, mode, &sample.capstone), CS_ERR_OK);
    for (unsigned base = 0; base < registers; base++)
        check_register(&sample, base, registers);
    check_flow(&sample);
    cs_close(&sample.capstone);
    vs_workspace_free(sample.code.bytes);
}

static void code_for_32_bits_reads_back_as_it_was_meant(void **state)
{
    (void)state;
    check_mode(CS_MODE_32, 8);
}

static void code_for_64_bits_reads_back_as_it_was_meant(void **state)
{
    (void)state;
    check_mode(CS_MODE_64, 16);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(code_for_32_bits_reads_back_as_it_was_meant),
        cmocka_unit_test(code_for_64_bits_reads_back_as_it_was_meant),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
