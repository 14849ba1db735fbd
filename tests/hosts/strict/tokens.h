/* Reading the tokens of a version 1 shader, whose instructions do not state their length. */
#ifndef STRICT_TOKENS_H
#define STRICT_TOKENS_H

#include <d3d9.h>

struct instruction {
    DWORD token, opcode;
    const DWORD *operands;
    unsigned operand_count;
};

/* Reads the instruction at the cursor, past any comments, and moves on. */
static inline struct instruction next_instruction(const DWORD **cursor)
{
    enum { DEF_OPERANDS = 5 };
    const DWORD *at = *cursor;
    while ((*at & D3DSI_OPCODE_MASK) == D3DSIO_COMMENT)
        at += 1 + ((*at & D3DSI_COMMENTSIZE_MASK) >> D3DSI_COMMENTSIZE_SHIFT);

    struct instruction instruction = {*at, *at & D3DSI_OPCODE_MASK, at + 1, 0};
    if (instruction.opcode == D3DSIO_DEF)
        instruction.operand_count = DEF_OPERANDS;
    else if (instruction.opcode != D3DSIO_END)
        while (instruction.operands[instruction.operand_count] >> 31)
            instruction.operand_count++;
    *cursor = instruction.operands + instruction.operand_count;
    return instruction;
}

static inline DWORD register_type(DWORD operand)
{
    return (operand & D3DSP_REGTYPE_MASK) >> D3DSP_REGTYPE_SHIFT |
           (operand & D3DSP_REGTYPE_MASK2) >> D3DSP_REGTYPE_SHIFT2;
}

static inline DWORD register_number(DWORD operand)
{
    return operand & D3DSP_REGNUM_MASK;
}

/* Red or x is bit 0. */
static inline unsigned write_mask(DWORD operand)
{
    return (operand & D3DSP_WRITEMASK_ALL) >> 16;
}

#endif
