#include "instruction.h"

#include <string.h>

enum { IS_64_BIT = sizeof(void *) == 8, MOST_PREFIXES = 4 };

/* What follows each opcode, sixteen opcodes to a row:
 *
 *   .  nothing        m  ModRM                    j  an 8-bit offset    p  it is a prefix
 *   b  8 bits         B  ModRM and 8 bits         J  a 32-bit offset    ?  not known
 *   w  16 bits        Z  ModRM and 16 or 32 bits  a  an address
 *   z  16 or 32 bits  v  16, 32 or 64 bits */
static const char one_byte_operands[] = "mmmmbz??mmmmbz??"
                                        "mmmmbz??mmmmbz??"
                                        "mmmmbzp?mmmmbzp?"
                                        "mmmmbzp?mmmmbzp?"
                                        "................"
                                        "................"
                                        "???mppp?zZbB????"
                                        "jjjjjjjjjjjjjjjj"
                                        "BZ?Bmmmmmmmmmmm?"
                                        "..........?....."
                                        "aaaa....bz......"
                                        "bbbbbbbbvvvvvvvv"
                                        "BBw.??BZ?.??????"
                                        "mmmm????mmmmmmmm"
                                        "????????JJ?j????"
                                        "p?pp?.mm..??..mm";

/* The same after 0x0f. */
static const char two_byte_operands[] = "?????????????m??"
                                        "mmmmmmmmmmmmmmmm"
                                        "????????mmmmmmmm"
                                        "?.??????????????"
                                        "mmmmmmmmmmmmmmmm"
                                        "mmmmmmmmmmmmmmmm"
                                        "mmmmmmmmmmmmmmmm"
                                        "BBBBmmm???????mm"
                                        "JJJJJJJJJJJJJJJJ"
                                        "mmmmmmmmmmmmmmmm"
                                        "??.mBm?????mBm?m"
                                        "mm?m??mm??Bmmmmm"
                                        "mm????B?........"
                                        "??????m?????????"
                                        "???????????????m"
                                        "????????????????";

static int32_t read_int32(const uint8_t *bytes)
{
    int32_t value;
    memcpy(&value, bytes, sizeof(value));
    return value;
}

/* The length of a ModRM byte with its SIB byte and displacement. */
static int modrm_length(const uint8_t *modrm)
{
    const int mode = *modrm >> 6, has_sib = (*modrm & 7) == 4;

    if (mode == 3)
        return 1;
    const int base = modrm[has_sib] & 7;
    const int displacement = mode == 1 ? 1 : mode == 2 || base == 5 ? 4 : 0;
    return 1 + has_sib + displacement;
}

static int immediate_length(char operands, bool narrow, bool wide)
{
    switch (operands) {
    case 'b':
    case 'B':
    case 'j':
        return 1;
    case 'w':
        return 2;
    case 'z':
    case 'Z':
        return narrow && !wide ? 2 : 4;
    case 'v':
        return wide ? 8 : narrow ? 2 : 4;
    case 'J':
        return 4;
    case 'a':
        return sizeof(void *);
    default:
        return 0;
    }
}

/* Opcode 0xff: the ModRM byte chooses among inc, dec, call, jmp and push. */
static bool classify_group_5(uint8_t modrm, enum instruction_kind *kind)
{
    const int operation = modrm >> 3 & 7;

    if (modrm == 0x15)
        *kind = INSTRUCTION_INDIRECT_CALL;
    else if (operation == 4)
        *kind = INSTRUCTION_END;
    else
        return operation == 0 || operation == 1 || operation == 6;
    return true;
}

bool instruction_decode(const uint8_t *code, struct instruction *instruction)
{
    const uint8_t *next = code;
    bool narrow = false, wide = false;

    *instruction = (struct instruction){0};
    for (; one_byte_operands[*next] == 'p'; next++) {
        if (next - code == MOST_PREFIXES)
            return false;
        narrow |= *next == 0x66;
    }
    if (IS_64_BIT && (*next & 0xf0) == 0x40)
        wide = *next++ & 8;

    const bool escaped = *next == 0x0f;
    next += escaped;
    const uint8_t opcode = *next++;
    char operands = (escaped ? two_byte_operands : one_byte_operands)[opcode];
    if (operands == '?' || operands == 'p')
        return false;

    if (strchr("mBZ", operands)) {
        /* Of the instructions with these opcodes, only `test` has an immediate. */
        if (!escaped && (opcode & 0xfe) == 0xf6 && (*next >> 3 & 7) < 2)
            operands = opcode & 1 ? 'Z' : 'B';
        if (!escaped && opcode == 0xff && !classify_group_5(*next, &instruction->kind))
            return false;
        instruction->modrm_at = (uint8_t)(next - code);
        instruction->rip_relative = IS_64_BIT && (*next & 0xc7) == 5;
        next += modrm_length(next);
    }
    next += immediate_length(operands, narrow, wide);
    instruction->length = (uint8_t)(next - code);

    if (instruction->rip_relative)
        instruction->target = next + read_int32(code + instruction->modrm_at + 1);
    if (!escaped && (opcode & 0xfe) == 0xc2)
        instruction->kind = INSTRUCTION_END;
    if (operands == 'j' || operands == 'J') {
        instruction->target = next + (operands == 'j' ? (int8_t)next[-1] : read_int32(next - 4));
        instruction->condition = opcode & 15;
        instruction->kind = opcode == 0xe8  ? INSTRUCTION_CALL
                            : opcode > 0xe8 ? INSTRUCTION_JUMP
                                            : INSTRUCTION_BRANCH;
        return !narrow;
    }
    return true;
}
