/* The instructions that we run. Decoder, rules, assembler and disassembler all read this table. */
#include "program.h"

#define SM1(text, code, count)                                                                     \
    .name = (text), .sm1_code = (code), .sources = (count), .models = VS_MODELS_1_TO_3
#define SM4(text, code, count)                                                                     \
    .name = (text), .sm4_code = (code), .sources = (count), .models = VS_MODEL_4, .slots = 1

const struct vs_opcode_info vs_opcodes[VS_OP_COUNT] = {
    [VS_OP_NOP] = {.name = "nop", .sm4_code = 58, .slots = 1, .models = VS_MODELS_ALL},
    [VS_OP_MOV] = {.name = "mov",
                   .sm1_code = 1,
                   .sm4_code = 54,
                   .sources = 1,
                   .slots = 1,
                   .models = VS_MODELS_ALL},
    [VS_OP_ADD] = {SM1("add", 2, 2), .slots = 1},
    [VS_OP_SUB] = {SM1("sub", 3, 2), .slots = 1},
    [VS_OP_MAD] = {SM1("mad", 4, 3), .slots = 1},
    [VS_OP_MUL] = {SM1("mul", 5, 2), .slots = 1},
    [VS_OP_RCP] = {SM1("rcp", 6, 1), .slots = 1, .scalar = true},
    [VS_OP_RSQ] = {SM1("rsq", 7, 1), .slots = 1, .scalar = true},
    [VS_OP_DP3] = {SM1("dp3", 8, 2), .slots = 1},
    [VS_OP_DP4] = {SM1("dp4", 9, 2), .slots = 1},
    [VS_OP_MIN] = {SM1("min", 10, 2), .slots = 1},
    [VS_OP_MAX] = {SM1("max", 11, 2), .slots = 1},
    [VS_OP_SLT] = {SM1("slt", 12, 2), .slots = 1},
    [VS_OP_SGE] = {SM1("sge", 13, 2), .slots = 1},
    [VS_OP_EXP] = {SM1("exp", 14, 1), .slots = 10, .later_slots = 1, .scalar = true},
    [VS_OP_LOG] = {SM1("log", 15, 1), .slots = 10, .later_slots = 1, .scalar = true},
    [VS_OP_LIT] = {SM1("lit", 16, 1), .slots = 1, .later_slots = 3},
    [VS_OP_DST] = {SM1("dst", 17, 2), .slots = 1},
    [VS_OP_FRC] = {SM1("frc", 19, 1), .slots = 3, .later_slots = 1},
    [VS_OP_M4X4] = {SM1("m4x4", 20, 2), .slots = 4, .matrix_rows = 4},
    [VS_OP_M4X3] = {SM1("m4x3", 21, 2), .slots = 3, .matrix_rows = 3},
    [VS_OP_M3X4] = {SM1("m3x4", 22, 2), .slots = 4, .matrix_rows = 4},
    [VS_OP_M3X3] = {SM1("m3x3", 23, 2), .slots = 3, .matrix_rows = 3},
    [VS_OP_M3X2] = {SM1("m3x2", 24, 2), .slots = 2, .matrix_rows = 2},
    [VS_OP_EXPP] = {SM1("expp", 78, 1), .slots = 1, .scalar = true},
    [VS_OP_LOGP] = {SM1("logp", 79, 1), .slots = 1, .scalar = true},
    [VS_OP_MOVA] = {.name = "mova",
                    .sm1_code = 46,
                    .sources = 1,
                    .slots = 1,
                    .models = VS_MODEL_2 | VS_MODEL_3},
    [VS_OP_LT] = {SM4("lt", 49, 2), .bits_result = true},
    [VS_OP_ULT] = {SM4("ult", 79, 2), .bits_sources = 3, .bits_result = true},
    [VS_OP_AND] = {SM4("and", 1, 2), .bits_sources = 3, .bits_result = true},
    [VS_OP_MOVC] = {SM4("movc", 55, 3), .bits_sources = 1},
};
