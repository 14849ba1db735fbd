/* A length decoder for the x86 instructions that functions begin with. */
#ifndef HOOK_INSTRUCTION_H
#define HOOK_INSTRUCTION_H

#include <stdbool.h>
#include <stdint.h>

enum instruction_kind {
    INSTRUCTION_PLAIN,
    INSTRUCTION_END,    /* a return or an indirect jump */
    INSTRUCTION_JUMP,   /* relative, as are the next two */
    INSTRUCTION_BRANCH, /* conditional */
    INSTRUCTION_CALL,
    INSTRUCTION_INDIRECT_CALL, /* through a fixed address */
};

struct instruction {
    enum instruction_kind kind;
    uint8_t length;
    uint8_t modrm_at;      /* the offset of the ModRM byte, if there is one */
    uint8_t condition;     /* of a branch: the low four bits of its opcode */
    bool rip_relative;     /* a displacement from the next instruction follows the ModRM byte */
    const uint8_t *target; /* of a relative jump, branch or call, or a RIP-relative operand */
};

/* Decodes in this process's bitness. False for an instruction that it does not know. */
bool instruction_decode(const uint8_t *code, struct instruction *instruction);

#endif
