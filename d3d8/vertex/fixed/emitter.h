/* Writing the tokens of a vs_2_sw function. */
#ifndef D3D8SW_FIXED_EMITTER_H
#define D3D8SW_FIXED_EMITTER_H

#include <d3d8sw/vs.h>

/* The values are those of D3DSIO_*. */
enum opcode {
    OP_MOV = 1,
    OP_ADD,
    OP_MAD = 4,
    OP_MUL,
    OP_RCP,
    OP_RSQ,
    OP_DP3,
    OP_DP4,
    OP_MIN,
    OP_MAX,
    OP_SLT,
    OP_SGE,
    OP_EXP,
    OP_LOG,
    OP_LIT,
    OP_FRC = 19,
    OP_M4X4,
    OP_M3X3 = 23,
    OP_MOVA = 46,
};

enum lane { LANE_X, LANE_Y, LANE_Z, LANE_W };

/* A register, with a swizzle for when it is read and a mask for when it is written. */
struct operand {
    uint8_t type; /* D3DSPR_* */
    uint8_t swizzle, mask;
    bool negated;
    bool relative;
    uint8_t address_lane;
    uint16_t number;
};

struct operand temporary(uint32_t number);
struct operand input(uint32_t number);
struct operand constant(uint32_t number);
struct operand constant_through(enum lane address_lane, uint32_t number);
struct operand address(void);
struct operand output(enum vs_output which);

struct operand negated(struct operand operand);
struct operand swizzled(struct operand operand, enum lane x, enum lane y, enum lane z, enum lane w);

/* Reads as that lane four times, and writes that lane alone. */
struct operand lane(struct operand operand, enum lane which);

/* Writes the first `count` lanes. */
struct operand first_lanes(struct operand operand, uint32_t count);

static inline struct operand xyz(struct operand operand)
{
    return first_lanes(operand, 3);
}

/* Starts as all zeros. */
struct emitter {
    uint32_t *tokens;
    size_t count, capacity;
    bool failed;
};

void emit_version(struct emitter *emitter);
void emit_dcl(struct emitter *emitter, uint32_t usage, uint32_t index, struct operand input);

/* The first operand is the destination, which it returns. */
struct operand emit_instruction(struct emitter *emitter, enum opcode opcode,
                                const struct operand *operands, size_t count);

#define EMIT(emitter, name, ...)                                                                   \
    emit_instruction(emitter, OP_##name, (const struct operand[]){__VA_ARGS__},                    \
                     sizeof((const struct operand[]){__VA_ARGS__}) / sizeof(struct operand))

/* Returns the tokens, which the caller frees, or NULL if memory ran out at any point. */
uint32_t *emit_end(struct emitter *emitter, size_t *count);

#endif
