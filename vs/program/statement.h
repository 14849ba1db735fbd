/* A statement: one instruction, def, dcl or comment, with exactly what its tokens encode.
 *
 * Both bytecode and text are read into statements, and written from them. Nothing in a statement
 * has been checked against the profile's register counts: that is the decoder's job. */
#ifndef VS_PROGRAM_STATEMENT_H
#define VS_PROGRAM_STATEMENT_H

#include "directives.h"
#include "error.h"
#include "profiles.h"

enum { VS_MAX_OPERANDS = 1 + VS_MAX_SOURCES, VS_MAX_STATEMENT_TOKENS = 32, VS_ALL_LANES = 0xf };

/* Shader Model 4 records how an operand picks its lanes. */
enum vs_selection {
    VS_SELECT_MASK,
    VS_SELECT_SWIZZLE,
    VS_SELECT_LANE,
    VS_SELECT_SCALAR,
    VS_SELECT_NOTHING,
};

struct vs_operand {
    enum vs_register reg;
    int32_t number; /* negative only if relative */
    uint32_t element;
    enum vs_selection selection;
    uint8_t mask;
    uint8_t swizzle[4];
    bool absolute;
    bool negate;
    bool relative;
    uint8_t address_lane;
    union vs_vector immediate;
    size_t token; /* set by reading and by writing */
};

enum vs_statement_kind {
    VS_STATEMENT_END,
    VS_STATEMENT_COMMENT,
    VS_STATEMENT_INSTRUCTION,
    VS_STATEMENT_DEF,       /* `values` holds the constant */
    VS_STATEMENT_DCL,       /* `values` holds the usage and its index */
    VS_STATEMENT_DIRECTIVE, /* Shader Model 4's dcl_*, phases and ret */
};

struct vs_statement {
    enum vs_statement_kind kind;
    size_t token;
    size_t token_count;
    enum vs_opcode opcode;
    bool saturate;
    const struct vs_directive *directive;
    uint32_t control; /* a directive's field in its opcode token */
    uint32_t values[4];
    uint32_t operand_count;
    struct vs_operand operands[VS_MAX_OPERANDS]; /* the destination first */
};

/* Lane 0 in the low two bits, as both token formats have it. */
uint32_t vs_swizzle_pack(const uint8_t swizzle[4]);
void vs_swizzle_unpack(uint32_t bits, uint8_t swizzle[4]);

enum { VS_IDENTITY_SWIZZLE = 0xe4 };

/* Returned by value, so that a call can be an argument of printf. */
struct vs_name {
    char text[VS_REGISTER_NAME_SIZE];
};

/* Without swizzle or modifiers: "r3", "c[a0.x+4]", "cb0[2]". */
struct vs_name vs_operand_name(const struct vs_operand *operand);
struct vs_name vs_mask_letters(uint32_t mask);

#define VS_LANE_LETTERS "xyzw"

uint32_t vs_slots(const struct vs_version *version, const struct vs_statement *statement);

/* How many registers an instruction's source spans; `source` counts from 0. */
uint32_t vs_source_rows(const struct vs_statement *statement, uint32_t source);

/* The write mask, less the lanes that the instruction does not give or the register lacks. */
uint8_t vs_lanes_written(const struct vs_version *version, const struct vs_statement *statement);

#endif
