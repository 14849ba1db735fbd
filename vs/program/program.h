/* The validated program: what the decoder makes of bytecode, and what the interpreter and the JIT
 * read. Every register number in it is in range for its file. */
#ifndef VS_PROGRAM_H
#define VS_PROGRAM_H

#include <d3d8sw/vs.h>

enum { VS_MAX_TEMPORARIES = 32, VS_MAX_SOURCES = 3 };

enum vs_opcode {
    VS_OP_NOP,
    VS_OP_MOV, /* into a0 it rounds down */
    VS_OP_ADD,
    VS_OP_SUB,
    VS_OP_MAD,
    VS_OP_MUL,
    VS_OP_RCP,
    VS_OP_RSQ,
    VS_OP_DP3,
    VS_OP_DP4,
    VS_OP_MIN,
    VS_OP_MAX,
    VS_OP_SLT,
    VS_OP_SGE,
    VS_OP_EXP,
    VS_OP_LOG,
    VS_OP_LIT,
    VS_OP_DST,
    VS_OP_FRC,
    VS_OP_M4X4,
    VS_OP_M4X3,
    VS_OP_M3X4,
    VS_OP_M3X3,
    VS_OP_M3X2,
    VS_OP_EXPP, /* four parts in 1.x, one value in every lane from 2_0 on */
    VS_OP_LOGP, /* likewise */
    VS_OP_MOVA, /* rounds to nearest */
    VS_OP_LT,
    VS_OP_ULT,
    VS_OP_AND,
    VS_OP_MOVC,
    VS_OP_COUNT,
};

/* Sets of profiles. Shader Models 1 to 3 share one token format, and 4 and 5 another. */
enum vs_model {
    VS_MODEL_1 = 1,
    VS_MODEL_2 = 2,
    VS_MODEL_3 = 4,
    VS_MODEL_4 = 8, /* and 5 */
    VS_MODELS_1_TO_2 = VS_MODEL_1 | VS_MODEL_2,
    VS_MODELS_1_TO_3 = VS_MODELS_1_TO_2 | VS_MODEL_3,
    VS_MODELS_ALL = VS_MODELS_1_TO_3 | VS_MODEL_4,
};

struct vs_opcode_info {
    const char *name;
    uint8_t sources;
    uint8_t slots;
    uint8_t matrix_rows; /* 0, or how many registers the second source spans */
    uint8_t later_slots; /* from vs_2_0 on, where that differs */
    uint8_t models;      /* enum vs_model: the models that have it */
    uint8_t sm1_code;
    uint8_t sm4_code;
    bool scalar;          /* reads one lane of its source */
    uint8_t bits_sources; /* bit n: source n is not a float, and so takes no modifier */
    bool bits_result;
};

extern const struct vs_opcode_info vs_opcodes[];

enum vs_register_file {
    VS_FILE_TEMPORARY,
    VS_FILE_INPUT,
    VS_FILE_CONSTANT, /* Shader Model 4's buffers lie end to end in it */
    VS_FILE_ADDRESS,
    VS_FILE_OUTPUT,
    VS_FILE_IMMEDIATE,
};

struct vs_source {
    enum vs_register_file file;
    int32_t index;
    uint8_t swizzle[4];
    bool absolute; /* applied before negate; both touch only the sign bit */
    bool negate;
    bool relative; /* index + a0[address_lane], which only a run can check */
    uint8_t address_lane;
    union vs_vector immediate;
};

struct vs_destination {
    enum vs_register_file file;
    uint32_t index;
    uint8_t mask; /* the lanes really written: trimmed to a matrix's rows, and to x for oFog */
    bool saturate;
};

struct vs_instruction {
    enum vs_opcode opcode;
    struct vs_destination destination;
    struct vs_source sources[VS_MAX_SOURCES];
    size_t token;
};

/* A `def`: it hides the caller's constant from this program, under relative addressing too. */
struct vs_definition {
    uint32_t index;
    union vs_vector value;
};

/* A register such as v[2][0] or oDepth, mapped onto a v# or o# that the program does not use. */
struct vs_alias {
    enum vs_register_file file;
    uint32_t index;
    char name[VS_REGISTER_NAME_SIZE];
};

enum { VS_CONSTANT_BUFFERS = 15, VS_PROFILE_NAME_SIZE = 8 };

struct vs_program {
    struct vs_program_info info;
    struct vs_instruction *instructions;
    size_t instruction_count;
    struct vs_definition *definitions; /* one for each index at most, in rising order */
    size_t definition_count;

    /* Only for showing the program to people. */
    char profile_name[VS_PROFILE_NAME_SIZE];
    uint32_t buffer_sizes[VS_CONSTANT_BUFFERS];
    struct vs_alias *aliases;
    size_t alias_count;
};

#endif
