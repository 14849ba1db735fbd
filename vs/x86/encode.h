/* The few x86 instructions that kernels use, for 32-bit and 64-bit code. */
#ifndef VS_X86_ENCODE_H
#define VS_X86_ENCODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Running out of memory sets `failed` and drops instructions, so only the end needs a check. */
struct x86_code {
    uint8_t *bytes; /* for vs_workspace_free */
    size_t size, capacity;
    bool is_64_bit;
    bool avx;    /* vector instructions take the VEX form, and work on ymm registers */
    bool narrow; /* with `avx`: on xmm registers instead */
    bool failed;
};

enum x86_register { X86_AX, X86_CX, X86_DX, X86_BX, X86_SP, X86_BP, X86_SI, X86_DI };

/* A register of either kind, or memory at base + (index << shift) + displacement. */
struct x86_operand {
    bool is_memory : 1;
    bool has_index : 1;
    uint8_t base; /* or the register */
    uint8_t index;
    uint8_t shift;
    int32_t displacement;
};

static inline struct x86_operand vs_x86_direct(unsigned reg)
{
    return (struct x86_operand){.base = (uint8_t)reg};
}

static inline struct x86_operand vs_x86_memory(unsigned base, size_t displacement)
{
    return (struct x86_operand){
        .is_memory = true, .base = (uint8_t)base, .displacement = (int32_t)displacement};
}

static inline struct x86_operand vs_x86_indexed(unsigned base, unsigned index, uint8_t shift,
                                                size_t displacement)
{
    struct x86_operand operand = vs_x86_memory(base, displacement);

    operand.has_index = true;
    operand.index = (uint8_t)index;
    operand.shift = shift;
    return operand;
}

enum x86_vector_opcode {
    /* reg = first op operand. Without AVX, `first` must be `reg`. */
    X86_ADDPS,
    X86_SUBPS,
    X86_MULPS,
    X86_DIVPS,
    X86_MINPS,
    X86_MAXPS,
    X86_CMPPS,
    X86_ANDPS,
    X86_ANDNPS,
    X86_ORPS,
    X86_XORPS,
    X86_UNPCKLPS,
    X86_UNPCKHPS,
    X86_SHUFPS,
    X86_PADDD,
    X86_PCMPGTD,
    X86_PCMPEQD,
    X86_BLENDVPS,   /* AVX only; the immediate's high half names the mask */
    X86_PBLENDD,    /* AVX only */
    X86_INSERTF128, /* AVX only */

    /* reg = operand shifted, which must be a register, and without AVX must be `reg`. */
    X86_PSLLD,
    X86_PSRLD,
    X86_PSRAD,

    /* reg = op operand. `first` must be 0 from here on. */
    X86_SQRTPS,
    X86_PSHUFD,
    X86_CVTTPS2DQ,
    X86_CVTDQ2PS,
    X86_ROUNDPS,       /* AVX only */
    X86_BROADCASTSS,   /* AVX only */
    X86_BROADCASTF128, /* AVX only, from memory */
    X86_MOVMSKPS,      /* into a general register */
    X86_MOVAPS,
    X86_MOVD, /* from memory or a general register */
    X86_MOVQ,
    X86_MOVUPS_128,

    /* operand = reg. */
    X86_STORE_MOVAPS,
    X86_STORE_MOVSS,
    X86_STORE_MOVLPS,
    X86_STORE_MOVHPS,
    X86_STORE_MOVUPS_128,
    X86_EXTRACTF128, /* AVX only */

    X86_VECTOR_OPCODE_COUNT,
};

enum x86_general_opcode {
    /* reg = reg op operand. */
    X86_MOV,
    X86_ADD,
    X86_SUB,
    X86_LEA,
    X86_CMP,
    X86_TEST,
    X86_CMOVA,
    X86_IMUL,
    X86_STORE,          /* operand = reg */
    X86_IMUL_IMMEDIATE, /* reg = operand * immediate */

    /* operand = operand op immediate; `reg` is ignored. */
    X86_MOV_IMMEDIATE,
    X86_ADD_IMMEDIATE,
    X86_AND_IMMEDIATE,
    X86_CMP_IMMEDIATE,

    X86_GENERAL_OPCODE_COUNT,
};

enum x86_width { X86_DWORD, X86_POINTER };

enum x86_condition {
    X86_IF_CARRY = 2,
    X86_IF_NO_CARRY = 3,
    X86_IF_ZERO = 4,
    X86_IF_NOT_ZERO = 5,
    X86_ALWAYS = 16
};

/* Instructions that take no immediate ignore it. */
void vs_x86_vector(struct x86_code *code, enum x86_vector_opcode opcode, unsigned reg,
                   unsigned first, struct x86_operand operand, uint8_t immediate);
void vs_x86_general(struct x86_code *code, enum x86_general_opcode opcode, enum x86_width width,
                    unsigned reg, struct x86_operand operand, int32_t immediate);

/* The target is an earlier value of code->size. */
void vs_x86_jump_back(struct x86_code *code, enum x86_condition condition, size_t target);

/* Emits a jump whose target is set later: vs_x86_patch_jump() points it at the code's end. */
size_t vs_x86_jump_forward(struct x86_code *code, enum x86_condition condition);
void vs_x86_patch_jump(struct x86_code *code, size_t jump);

void vs_x86_push(struct x86_code *code, unsigned reg);
void vs_x86_pop(struct x86_code *code, unsigned reg);
void vs_x86_vzeroupper(struct x86_code *code);
void vs_x86_return(struct x86_code *code);

#endif
