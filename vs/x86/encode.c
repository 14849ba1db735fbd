#include "encode.h"
#include "ir/workspace.h"

#include <string.h>

enum { LONGEST_INSTRUCTION = 15, FIRST_CAPACITY = 16384 };

/* Both numbered as in a VEX prefix. */
enum prefix { NO_PREFIX, PREFIX_66, PREFIX_F3 };
enum map { MAP_0F = 1, MAP_0F38, MAP_0F3A };

struct vector_form {
    uint8_t prefix, map, opcode;
    bool has_immediate;
    bool is_128_bit;
    uint8_t extension; /* of a shift: it takes the place of the register */
};

static const struct vector_form vector_forms[X86_VECTOR_OPCODE_COUNT] = {
    [X86_ADDPS] = {NO_PREFIX, MAP_0F, .opcode = 0x58},
    [X86_SUBPS] = {NO_PREFIX, MAP_0F, .opcode = 0x5c},
    [X86_MULPS] = {NO_PREFIX, MAP_0F, .opcode = 0x59},
    [X86_DIVPS] = {NO_PREFIX, MAP_0F, .opcode = 0x5e},
    [X86_MINPS] = {NO_PREFIX, MAP_0F, .opcode = 0x5d},
    [X86_MAXPS] = {NO_PREFIX, MAP_0F, .opcode = 0x5f},
    [X86_CMPPS] = {NO_PREFIX, MAP_0F, 0xc2, .has_immediate = true},
    [X86_ANDPS] = {NO_PREFIX, MAP_0F, .opcode = 0x54},
    [X86_ANDNPS] = {NO_PREFIX, MAP_0F, .opcode = 0x55},
    [X86_ORPS] = {NO_PREFIX, MAP_0F, .opcode = 0x56},
    [X86_XORPS] = {NO_PREFIX, MAP_0F, .opcode = 0x57},
    [X86_UNPCKLPS] = {NO_PREFIX, MAP_0F, .opcode = 0x14},
    [X86_UNPCKHPS] = {NO_PREFIX, MAP_0F, .opcode = 0x15},
    [X86_SHUFPS] = {NO_PREFIX, MAP_0F, 0xc6, .has_immediate = true},
    [X86_PADDD] = {PREFIX_66, MAP_0F, .opcode = 0xfe},
    [X86_PCMPGTD] = {PREFIX_66, MAP_0F, .opcode = 0x66},
    [X86_PCMPEQD] = {PREFIX_66, MAP_0F, .opcode = 0x76},
    [X86_BLENDVPS] = {PREFIX_66, MAP_0F3A, 0x4a, .has_immediate = true},
    [X86_PBLENDD] = {PREFIX_66, MAP_0F3A, 0x02, .has_immediate = true},
    [X86_INSERTF128] = {PREFIX_66, MAP_0F3A, 0x18, .has_immediate = true},
    [X86_PSLLD] = {PREFIX_66, MAP_0F, 0x72, .has_immediate = true, .extension = 6},
    [X86_PSRLD] = {PREFIX_66, MAP_0F, 0x72, .has_immediate = true, .extension = 2},
    [X86_PSRAD] = {PREFIX_66, MAP_0F, 0x72, .has_immediate = true, .extension = 4},
    [X86_SQRTPS] = {NO_PREFIX, MAP_0F, .opcode = 0x51},
    [X86_PSHUFD] = {PREFIX_66, MAP_0F, 0x70, .has_immediate = true},
    [X86_CVTTPS2DQ] = {PREFIX_F3, MAP_0F, .opcode = 0x5b},
    [X86_CVTDQ2PS] = {NO_PREFIX, MAP_0F, .opcode = 0x5b},
    [X86_ROUNDPS] = {PREFIX_66, MAP_0F3A, 0x08, .has_immediate = true},
    [X86_BROADCASTSS] = {PREFIX_66, MAP_0F38, .opcode = 0x18},
    [X86_BROADCASTF128] = {PREFIX_66, MAP_0F38, .opcode = 0x1a},
    [X86_MOVMSKPS] = {NO_PREFIX, MAP_0F, .opcode = 0x50},
    [X86_MOVAPS] = {NO_PREFIX, MAP_0F, .opcode = 0x28},
    [X86_MOVD] = {PREFIX_66, MAP_0F, 0x6e, .is_128_bit = true},
    [X86_MOVQ] = {PREFIX_F3, MAP_0F, 0x7e, .is_128_bit = true},
    [X86_MOVUPS_128] = {NO_PREFIX, MAP_0F, 0x10, .is_128_bit = true},
    [X86_STORE_MOVAPS] = {NO_PREFIX, MAP_0F, .opcode = 0x29},
    [X86_STORE_MOVSS] = {PREFIX_F3, MAP_0F, 0x11, .is_128_bit = true},
    [X86_STORE_MOVLPS] = {NO_PREFIX, MAP_0F, 0x13, .is_128_bit = true},
    [X86_STORE_MOVHPS] = {NO_PREFIX, MAP_0F, 0x17, .is_128_bit = true},
    [X86_STORE_MOVUPS_128] = {NO_PREFIX, MAP_0F, 0x11, .is_128_bit = true},
    [X86_EXTRACTF128] = {PREFIX_66, MAP_0F3A, 0x19, .has_immediate = true},
};

struct general_form {
    uint8_t opcode;
    bool after_0f;
    bool has_immediate;
    bool has_extension; /* in place of the register */
    uint8_t extension;
};

static const struct general_form general_forms[X86_GENERAL_OPCODE_COUNT] = {
    [X86_MOV] = {.opcode = 0x8b},
    [X86_ADD] = {.opcode = 0x03},
    [X86_SUB] = {.opcode = 0x2b},
    [X86_LEA] = {.opcode = 0x8d},
    [X86_CMP] = {.opcode = 0x3b},
    [X86_TEST] = {.opcode = 0x85},
    [X86_CMOVA] = {0x47, .after_0f = true},
    [X86_IMUL] = {0xaf, .after_0f = true},
    [X86_STORE] = {.opcode = 0x89},
    [X86_IMUL_IMMEDIATE] = {0x69, .has_immediate = true},
    [X86_MOV_IMMEDIATE] = {0xc7, .has_immediate = true, .has_extension = true, .extension = 0},
    [X86_ADD_IMMEDIATE] = {0x81, .has_immediate = true, .has_extension = true, .extension = 0},
    [X86_CMP_IMMEDIATE] = {0x81, .has_immediate = true, .has_extension = true, .extension = 7},
    [X86_AND_IMMEDIATE] = {0x81, .has_immediate = true, .has_extension = true, .extension = 4},
};

static bool grow(struct x86_code *code)
{
    size_t capacity = code->capacity ? code->capacity * 2 : FIRST_CAPACITY;
    uint8_t *bytes =
        code->failed || capacity > INT32_MAX ? NULL : vs_workspace_realloc(code->bytes, capacity);

    if (!bytes) {
        code->failed = true;
        return false;
    }
    code->bytes = bytes;
    code->capacity = capacity;
    return true;
}

/* Where the next instruction goes, or NULL. */
static uint8_t *begin(struct x86_code *code)
{
    if (code->capacity - code->size < LONGEST_INSTRUCTION && !grow(code))
        return NULL;
    return code->bytes + code->size;
}

static void finish(struct x86_code *code, const uint8_t *end)
{
    code->size = (size_t)(end - code->bytes);
}

static void append(struct x86_code *code, const uint8_t *bytes, size_t size)
{
    uint8_t *at = begin(code);

    if (at) {
        memcpy(at, bytes, size);
        code->size += size;
    }
}

static uint8_t *put_dword(uint8_t *at, int32_t value)
{
    memcpy(at, &value, sizeof(value));
    return at + sizeof(value);
}

/* The R, X and B bits: the fourth bit of each register's number. */
static unsigned high_bits(unsigned reg, struct x86_operand operand)
{
    return reg >> 3 << 2 | (unsigned)operand.index >> 3 << 1 | operand.base >> 3;
}

static uint8_t *put_rex(uint8_t *at, bool wide, unsigned high)
{
    if (wide || high)
        *at++ = (uint8_t)(0x40 | (wide ? 8 : 0) | high);
    return at;
}

static uint8_t *put_operands(uint8_t *at, unsigned reg, struct x86_operand operand)
{
    enum { NO_DISPLACEMENT, BYTE_DISPLACEMENT, DWORD_DISPLACEMENT, DIRECT };
    unsigned base = operand.base & 7, mode = DWORD_DISPLACEMENT;

    if (!operand.is_memory)
        mode = DIRECT;
    else if (!operand.displacement && base != X86_BP)
        mode = NO_DISPLACEMENT;
    else if (operand.displacement == (int8_t)operand.displacement)
        mode = BYTE_DISPLACEMENT;

    /* SP's number announces the index byte, and there stands for no index. */
    bool has_index_byte = operand.is_memory && (operand.has_index || base == X86_SP);
    unsigned index = operand.has_index ? operand.index & 7 : X86_SP;
    *at++ = (uint8_t)(mode << 6 | (reg & 7) << 3 | (has_index_byte ? X86_SP : base));
    if (has_index_byte)
        *at++ = (uint8_t)((unsigned)operand.shift << 6 | index << 3 | base);
    if (mode == BYTE_DISPLACEMENT)
        *at++ = (uint8_t)operand.displacement;
    return mode == DWORD_DISPLACEMENT ? put_dword(at, operand.displacement) : at;
}

static uint8_t *put_vex(uint8_t *at, const struct vector_form *form, unsigned high, unsigned first,
                        bool narrow)
{
    unsigned tail = (~first & 15) << 3 | (form->is_128_bit || narrow ? 0 : 4) | form->prefix;

    if (form->map == MAP_0F && !(high & 3)) {
        *at++ = 0xc5;
        *at++ = (uint8_t)((~high & 4) << 5 | tail);
    } else {
        *at++ = 0xc4;
        *at++ = (uint8_t)((~high & 7) << 5 | form->map);
        *at++ = (uint8_t)tail;
    }
    return at;
}

static uint8_t *put_legacy(uint8_t *at, const struct vector_form *form, unsigned high)
{
    if (form->prefix)
        *at++ = form->prefix == PREFIX_66 ? 0x66 : 0xf3;
    at = put_rex(at, false, high);
    *at++ = 0x0f;
    return at;
}

void vs_x86_vector(struct x86_code *code, enum x86_vector_opcode opcode, unsigned reg,
                   unsigned first, struct x86_operand operand, uint8_t immediate)
{
    const struct vector_form *form = &vector_forms[opcode];
    uint8_t *at = begin(code);

    if (!at)
        return;
    if (form->extension) {
        first = reg;
        reg = form->extension;
    }
    unsigned high = high_bits(reg, operand);
    at = code->avx ? put_vex(at, form, high, first, code->narrow) : put_legacy(at, form, high);
    *at++ = form->opcode;
    at = put_operands(at, reg, operand);
    if (form->has_immediate)
        *at++ = immediate;
    finish(code, at);
}

void vs_x86_general(struct x86_code *code, enum x86_general_opcode opcode, enum x86_width width,
                    unsigned reg, struct x86_operand operand, int32_t immediate)
{
    const struct general_form *form = &general_forms[opcode];
    uint8_t *at = begin(code);

    if (!at)
        return;
    if (form->has_extension)
        reg = form->extension;
    at = put_rex(at, width == X86_POINTER && code->is_64_bit, high_bits(reg, operand));
    if (form->after_0f)
        *at++ = 0x0f;
    *at++ = form->opcode;
    at = put_operands(at, reg, operand);
    finish(code, form->has_immediate ? put_dword(at, immediate) : at);
}

void vs_x86_jump_back(struct x86_code *code, enum x86_condition condition, size_t target)
{
    uint8_t *at = begin(code);

    if (!at)
        return;
    if (condition != X86_ALWAYS)
        *at++ = 0x0f;
    *at++ = condition == X86_ALWAYS ? 0xe9 : (uint8_t)(0x80 | condition);
    finish(code, put_dword(at, (int32_t)(code->bytes + target - (at + sizeof(int32_t)))));
}

size_t vs_x86_jump_forward(struct x86_code *code, enum x86_condition condition)
{
    vs_x86_jump_back(code, condition, 0);
    return code->size;
}

void vs_x86_patch_jump(struct x86_code *code, size_t jump)
{
    if (!code->failed)
        put_dword(code->bytes + jump - sizeof(int32_t), (int32_t)(code->size - jump));
}

static void put_short_form(struct x86_code *code, unsigned opcode, unsigned reg)
{
    uint8_t *at = begin(code);

    if (!at)
        return;
    at = put_rex(at, false, reg >> 3);
    *at++ = (uint8_t)(opcode | (reg & 7));
    finish(code, at);
}

void vs_x86_push(struct x86_code *code, unsigned reg)
{
    put_short_form(code, 0x50, reg);
}

void vs_x86_pop(struct x86_code *code, unsigned reg)
{
    put_short_form(code, 0x58, reg);
}

void vs_x86_vzeroupper(struct x86_code *code)
{
    append(code, (const uint8_t[]){0xc5, 0xf8, 0x77}, 3);
}

void vs_x86_return(struct x86_code *code)
{
    append(code, (const uint8_t[]){0xc3}, 1);
}
