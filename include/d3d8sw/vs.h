/* Direct3D vertex shaders: decoding their bytecode and their declarations.
 *
 * Bytecode is an array of 32-bit tokens, which Direct3D calls the shader's function. vs_run.h
 * executes what this header decodes. Every C function here is thread-safe, and none prints, exits,
 * or keeps a pointer to its arguments unless it says so. */
#ifndef D3D8SW_VS_H
#define D3D8SW_VS_H

#include "version.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    VS_MAX_STREAMS = 16,
    VS_MAX_INPUTS = 32,  /* vs.1.x to vs_3_0 use 16 of them */
    VS_MAX_OUTPUTS = 32, /* vs.1.x and vs_2_x use those of enum vs_output */
    VS_1_CONSTANTS = 256,
};

/* Input past one of these is VS_ERROR_LIMIT. */
enum {
    VS_MAX_INSTRUCTIONS = 16384,      /* in one shader, def and dcl included */
    VS_MAX_FUNCTION_TOKENS = 1 << 18, /* comments included */
    VS_MAX_DECLARATION_TOKENS = 4096,
};

/* One register. Whether its lanes hold floats or integers is up to the instruction. */
union vs_vector {
    float f[4];
    uint32_t bits[4];
};

/* ---- Errors ---- */

enum vs_status {
    VS_OK,
    VS_ERROR_MALFORMED,   /* the input breaks its format */
    VS_ERROR_UNSUPPORTED, /* well formed, but outside what this library or this CPU runs */
    VS_ERROR_LIMIT,       /* past a stated limit */
    VS_ERROR_MEMORY,
    VS_ERROR_ARGUMENT,
    VS_ERROR_OUTPUT, /* a callback could not write */
};

/* Filled in on failure. Every function accepts NULL in its place. */
struct vs_error {
    size_t token;      /* index of the offending token, where the input is tokens */
    char message[256]; /* names the token and the cause */
};

/* ---- Programs ---- */

enum vs_profile {
    VS_PROFILE_1_0,
    VS_PROFILE_1_1,
    VS_PROFILE_2_0,
    VS_PROFILE_2_X,
    VS_PROFILE_2_SW,
    VS_PROFILE_3_0,
    VS_PROFILE_3_SW,
    VS_PROFILE_4_0,
    VS_PROFILE_4_1,
    VS_PROFILE_5_0,
};

/* Output numbers before vs_3_0. From vs_3_0 on, o# has the number #. */
enum vs_output {
    VS_OUTPUT_POSITION,
    VS_OUTPUT_FOG,
    VS_OUTPUT_POINT_SIZE,
    VS_OUTPUT_COLOR0,
    VS_OUTPUT_COLOR1,
    VS_OUTPUT_TEXCOORD0,
    VS_OUTPUT_NAMED_COUNT = VS_OUTPUT_TEXCOORD0 + 8,
};

struct vs_program;

struct vs_program_info {
    enum vs_profile profile;
    size_t token_count; /* the end token included */
    uint32_t slots;
    uint32_t inputs_read;                  /* bit n: v<n> */
    uint8_t lanes_written[VS_MAX_OUTPUTS]; /* bit 0: x */
    uint32_t constants_named;              /* 1 + the highest c# used without a0 */
    uint32_t constant_count;               /* the length of vs_batch.constants */
    bool reads_relative;
    uint32_t slot_limit; /* the profile's, or 0; only vs_check enforces it */
};

/* Decodes and validates shader bytecode. Reads up to its end token, and never more than `available`
 * tokens. The caller frees *program. */
enum vs_status vs_program_decode(const uint32_t *tokens, size_t available,
                                 struct vs_program **program, struct vs_error *error);

/* Accepts NULL. */
void vs_program_free(struct vs_program *program);

/* Lives as long as the program. */
const struct vs_program_info *vs_program_info(const struct vs_program *program);

/* "vs.1.1", "vs_2_0", "ps_4_0" and so on. Lives as long as the program. */
const char *vs_program_profile_name(const struct vs_program *program);

/* The index of an instruction's first token in the bytecode. `instruction` counts from 0, as in
 * struct vs_step. Returns 0 if the program has no such instruction. */
size_t vs_program_instruction_token(const struct vs_program *program, size_t instruction);

/* The register files that a caller sets or reads. */
enum vs_bank { VS_BANK_INPUTS, VS_BANK_CONSTANTS, VS_BANK_OUTPUTS };

enum { VS_REGISTER_NAME_SIZE = 32 };

/* What the program's text calls an element of a bank: "v0", "c4", "cb1[2]", "oD0". Returns false
 * if the program has no such register. */
bool vs_program_register_name(const struct vs_program *program, enum vs_bank bank, uint32_t index,
                              char name[VS_REGISTER_NAME_SIZE]);

/* rule->token is the offending token. rule->message has no "token 7: " prefix. */
typedef void vs_rule_callback(void *context, const struct vs_error *rule);

/* Calls `on_rule` for each rule of its profile that the shader breaks, in instruction order. This
 * library still runs such a shader, so vs_check fails only where vs_program_decode does. */
enum vs_status vs_check(const uint32_t *tokens, size_t available, vs_rule_callback *on_rule,
                        void *context, struct vs_error *error);

/* 64-bit FNV-1a over the tokens' little-endian bytes. It names shaders in files, so it is the same
 * in every version and on every machine. */
uint64_t vs_hash(const uint32_t *tokens, size_t count);

/* ---- Declarations ---- */

/* The values are those of D3DVSDT_*. Lanes that a type lacks come from (0, 0, 0, 1). */
enum vs_input_type {
    VS_INPUT_FLOAT1,
    VS_INPUT_FLOAT2,
    VS_INPUT_FLOAT3,
    VS_INPUT_FLOAT4,
    VS_INPUT_COLOR,
    VS_INPUT_UBYTE4,
    VS_INPUT_SHORT2,
    VS_INPUT_SHORT4,
    VS_INPUT_TYPE_COUNT,
};

/* Bytes in one element of the type. */
uint32_t vs_input_size(enum vs_input_type type);

/* Where one v# lies in a vertex. */
struct vs_input {
    uint8_t stream;
    uint8_t type; /* enum vs_input_type */
    uint16_t offset;
};

/* D3DVSD_CONST starts at c127 at most, and loads at most 15 registers. */
enum { VS_DECLARATION_CONSTANTS = 127 + 15 };

struct vs_declaration {
    size_t token_count; /* the end token included */

    uint32_t from_streams;                 /* bit n: inputs[n] is valid */
    struct vs_input inputs[VS_MAX_INPUTS]; /* by register */

    uint32_t generated_uvs;               /* bit n: D3DVSD_TESSUV(n) */
    uint32_t generated_normals;           /* bit n: D3DVSD_TESSNORMAL(normal_source[n], n) */
    uint8_t normal_source[VS_MAX_INPUTS]; /* by register */

    bool loads_constant[VS_DECLARATION_CONSTANTS];
    union vs_vector constants[VS_DECLARATION_CONSTANTS];
};

/* Decodes D3DVSD_* tokens. Reads up to the end token, and never more than `available` tokens. */
enum vs_status vs_declaration_decode(const uint32_t *tokens, size_t available,
                                     struct vs_declaration *declaration, struct vs_error *error);

/* Fails if the program reads a v# that the declaration neither fetches nor generates. */
enum vs_status vs_declaration_feeds(const struct vs_declaration *declaration,
                                    const struct vs_program *program, struct vs_error *error);

#ifdef __cplusplus
}
#endif

#endif
