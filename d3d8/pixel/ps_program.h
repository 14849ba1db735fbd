/* A decoded ps.1.x function, and the stages that ps_translate() takes it through. */
#ifndef D3D8SW_PS_PROGRAM_H
#define D3D8SW_PS_PROGRAM_H

#include "pixel/ps_translate.h"

enum {
    PS_MAX_INSTRUCTIONS = 128, /* only nop can bring a shader near this */
    PS_ARITHMETIC_SLOTS = 8,   /* in each phase */
    PS_CONSTANT_PORTS = 2,     /* different constants in one instruction */
    PS_PAIR_PORTS = 3,         /* different registers of one file in a pair, before ps.1.4 */
    PS_MAX_REGISTERS = 8,      /* in any one file */
};

/* The values of these enumerations are those of the tokens. */
enum ps_opcode {
    PS_NOP,
    PS_MOV,
    PS_ADD,
    PS_SUB,
    PS_MAD,
    PS_MUL,
    PS_DP3 = 8,
    PS_DP4,
    PS_LRP = 18,
    PS_TEXCOORD = 64,
    PS_TEXKILL,
    PS_TEX,
    PS_TEXBEM,
    PS_TEXBEML,
    PS_TEXREG2AR,
    PS_TEXREG2GB,
    PS_TEXM3X2PAD,
    PS_TEXM3X2TEX,
    PS_TEXM3X3PAD,
    PS_TEXM3X3TEX,
    PS_TEXM3X3SPEC = 76,
    PS_TEXM3X3VSPEC,
    PS_CND = 80,
    PS_DEF,
    PS_TEXREG2RGB,
    PS_TEXDP3TEX,
    PS_TEXM3X2DEPTH,
    PS_TEXDP3,
    PS_TEXM3X3,
    PS_TEXDEPTH,
    PS_CMP,
    PS_BEM,
    PS_PHASE = 0xfffd,
    PS_COMMENT,
    PS_END,
};

enum ps_file { PS_TEMPORARY, PS_COLOR, PS_CONSTANT, PS_TEXTURE, PS_FILE_COUNT };

enum ps_modifier {
    PS_PLAIN,
    PS_NEGATE,
    PS_BIAS,
    PS_BIAS_NEGATE,
    PS_SIGN,
    PS_SIGN_NEGATE,
    PS_COMPLEMENT,
    PS_DOUBLE,
    PS_DOUBLE_NEGATE,
    PS_DIVIDE_Z,
    PS_DIVIDE_W,
};

enum { PS_RGB = 7, PS_ALPHA = 8, PS_RGBA = 15 };

enum {
    PS_SWIZZLE_RED = 0x00,
    PS_SWIZZLE_GREEN = 0x55,
    PS_SWIZZLE_BLUE = 0xaa,
    PS_SWIZZLE_ALPHA = 0xff,
    PS_SWIZZLE_NONE = 0xe4,
    PS_SWIZZLE_XYZ = 0xa4,
    PS_SWIZZLE_XYW = 0xf4,
};

enum ps_kind { PS_MARKER, PS_ARITHMETIC, PS_ADDRESSING };

struct ps_opcode_info {
    const char *name;
    enum ps_opcode opcode;
    enum ps_kind kind;
    uint8_t first_minor, last_minor; /* the ps.1.x that have it */
    uint8_t sources;
    uint8_t pad_rows;   /* how many pad instructions lead up to it */
    enum ps_opcode pad; /* and which */
};

struct ps_destination {
    uint8_t file, index, lanes, modifier, shift;
};

struct ps_source {
    uint8_t file, index, swizzle, modifier;
};

struct ps_instruction {
    const struct ps_opcode_info *info;
    size_t token;
    bool coissued; /* runs at the same time as the one before */
    struct ps_destination destination;
    struct ps_source sources[3];
};

struct ps_program {
    uint32_t minor; /* of the version */
    size_t token_count;
    struct ps_definitions definitions;
    size_t count;
    struct ps_instruction instructions[PS_MAX_INSTRUCTIONS];
};

/* NULL if ps.1.<minor> lacks the instruction. */
const struct ps_opcode_info *ps_find_opcode(uint32_t opcode, uint32_t minor);

uint32_t ps_register_count(const struct ps_program *program, enum ps_file file);

/* The lanes of a source's register that the instruction reads. */
uint8_t ps_lanes_read(const struct ps_instruction *instruction, const struct ps_source *source);

uint8_t ps_lanes_written(const struct ps_instruction *instruction);

/* Bit n: a source is register n of the file. */
uint32_t ps_registers_read(const struct ps_instruction *instruction, enum ps_file file);

/* Whether the sources are three constants that differ in number or modifier. With the modifiers
 * worked in, they would be more than the read ports take. */
bool ps_reads_three_values(const struct ps_instruction *instruction);

/* A step is an instruction with the one that is co-issued after it, if there is one. Returns where
 * the step after the one at `first` starts. */
size_t ps_step_end(const struct ps_program *program, size_t first);

/* Whether the source is, in some lane that counts, what `writer` writes. */
bool ps_source_depends(const struct ps_instruction *reader, const struct ps_source *source,
                       const struct ps_instruction *writer);
bool ps_depends(const struct ps_instruction *reader, const struct ps_instruction *writer);

/* Fills in the error, and returns VS_ERROR_MALFORMED. */
enum vs_status ps_fail(struct vs_error *error, size_t token, const char *format, ...)
    __attribute__((format(__printf__, 3, 4)));

enum vs_status ps_decode(const uint32_t *tokens, size_t available, struct ps_program *program,
                         struct vs_error *error);

enum vs_status ps_validate(const struct ps_program *program, struct vs_error *error);

/* Leaves out the definitions. Returns tokens that the caller frees, or NULL for want of memory. */
uint32_t *ps_encode(const struct ps_program *program, size_t *count);

#endif
