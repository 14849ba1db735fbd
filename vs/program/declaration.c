/* D3DVSD_* tokens. */
#include "error.h"
#include "program.h"

#include <inttypes.h>
#include <string.h>

#define END_TOKEN 0xffffffffu

enum { KIND_NOP, KIND_STREAM, KIND_DATA, KIND_TESSELLATOR, KIND_CONSTANTS, KIND_EXTENSION };

/* Turns STREAM into STREAM_TESS, REG into SKIP, and TESSNORMAL into TESSUV. */
enum { VARIANT = 1 << 28 };

/* Shaders stop at v15, but the fixed-function pipeline has its second normal in v16. */
enum { LAST_REGISTER = 16 };

enum { NO_STREAM = VS_MAX_STREAMS };

struct parser {
    const uint32_t *tokens;
    size_t end;
    size_t at;
    uint32_t stream;
    uint32_t offset;
    struct vs_declaration *declaration;
    struct vs_error *error;
};

#define MALFORMED(parser, ...)                                                                     \
    VS_FAIL((parser)->error, VS_ERROR_MALFORMED, (parser)->at, __VA_ARGS__)

uint32_t vs_input_size(enum vs_input_type type)
{
    static const uint8_t sizes[VS_INPUT_TYPE_COUNT] = {4, 8, 12, 16, 4, 4, 4, 8};
    return (uint32_t)type < VS_INPUT_TYPE_COUNT ? sizes[type] : 0;
}

static enum vs_status select_stream(struct parser *parser, uint32_t token)
{
    uint32_t stream = token & (VARIANT - 1);
    if (stream >= VS_MAX_STREAMS)
        return MALFORMED(parser, "stream %" PRIu32 " is out of range: the last is %d", stream,
                         VS_MAX_STREAMS - 1);
    parser->stream = token & VARIANT ? NO_STREAM : stream;
    parser->offset = 0;
    return VS_OK;
}

/* Of two tokens that feed one register, the later holds. */
static enum vs_status claim_register(struct parser *parser, uint32_t reg, uint32_t *set)
{
    if (reg > LAST_REGISTER)
        return MALFORMED(parser, "v%" PRIu32 " is out of range: the last is v%d", reg,
                         LAST_REGISTER);
    parser->declaration->from_streams &= ~(1u << reg);
    parser->declaration->generated_uvs &= ~(1u << reg);
    parser->declaration->generated_normals &= ~(1u << reg);
    *set |= 1u << reg;
    return VS_OK;
}

static enum vs_status add_element(struct parser *parser, uint32_t token)
{
    uint32_t reg = token & 0xffff;
    uint32_t field = token >> 16 & 0xfff;
    if (parser->stream == NO_STREAM)
        return MALFORMED(parser, "D3DVSD_%s needs a D3DVSD_STREAM before it",
                         token & VARIANT ? "SKIP" : "REG");
    if (token & VARIANT) {
        parser->offset += 4 * (field & 0xf);
        return VS_OK;
    }
    if (field >= VS_INPUT_TYPE_COUNT)
        return MALFORMED(parser, "unknown data type %" PRIu32, field);
    if (parser->offset > UINT16_MAX)
        return VS_FAIL(parser->error, VS_ERROR_LIMIT, parser->at,
                       "the element starts past the limit of %d bytes into its vertex", UINT16_MAX);
    VS_TRY(claim_register(parser, reg, &parser->declaration->from_streams));
    parser->declaration->inputs[reg] = (struct vs_input){
        .stream = (uint8_t)parser->stream,
        .type = (uint8_t)field,
        .offset = (uint16_t)parser->offset,
    };
    parser->offset += vs_input_size(field);
    return VS_OK;
}

static enum vs_status add_generated(struct parser *parser, uint32_t token)
{
    uint32_t reg = token & 0xffff;
    if (token & VARIANT)
        return claim_register(parser, reg, &parser->declaration->generated_uvs);
    VS_TRY(claim_register(parser, reg, &parser->declaration->generated_normals));
    parser->declaration->normal_source[reg] = token >> 20 & 0xf;
    return VS_OK;
}

static enum vs_status ran_out(struct parser *parser, const char *cause)
{
    if (parser->end < VS_MAX_DECLARATION_TOKENS)
        return MALFORMED(parser, "%s", cause);
    return VS_FAIL(parser->error, VS_ERROR_LIMIT, parser->at,
                   "the declaration is longer than the limit of %d tokens",
                   VS_MAX_DECLARATION_TOKENS);
}

static enum vs_status skip_data(struct parser *parser, size_t count, const char *cause)
{
    if (count >= parser->end - parser->at)
        return ran_out(parser, cause);
    parser->at += count;
    return VS_OK;
}

static enum vs_status load_constants(struct parser *parser, uint32_t token)
{
    const uint32_t *values = &parser->tokens[parser->at + 1];
    size_t first = token & 0x7f;
    size_t count = token >> 25 & 0xf;
    VS_TRY(skip_data(parser, 4 * count, "the values of D3DVSD_CONST run past the end"));
    memcpy(&parser->declaration->constants[first], values, count * sizeof(union vs_vector));
    for (size_t i = 0; i < count; i++)
        parser->declaration->loads_constant[first + i] = true;
    return VS_OK;
}

static enum vs_status parse_token(struct parser *parser, uint32_t token)
{
    switch (token >> 29) {
    case KIND_NOP:
        return VS_OK;
    case KIND_STREAM:
        return select_stream(parser, token);
    case KIND_DATA:
        return add_element(parser, token);
    case KIND_TESSELLATOR:
        return add_generated(parser, token);
    case KIND_CONSTANTS:
        return load_constants(parser, token);
    case KIND_EXTENSION:
        return skip_data(parser, token >> 24 & 0x1f, "the data of an extension runs past the end");
    default:
        return MALFORMED(parser, "not a declaration token: its kind is %" PRIu32, token >> 29);
    }
}

static enum vs_status parse(struct parser *parser)
{
    for (; parser->at < parser->end; parser->at++) {
        uint32_t token = parser->tokens[parser->at];
        if (token == END_TOKEN) {
            parser->declaration->token_count = parser->at + 1;
            return VS_OK;
        }
        VS_TRY(parse_token(parser, token));
    }
    return ran_out(parser, "the declaration ends without D3DVSD_END");
}

enum vs_status vs_declaration_decode(const uint32_t *tokens, size_t available,
                                     struct vs_declaration *declaration, struct vs_error *error)
{
    if (!tokens || !declaration)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the tokens or the declaration is NULL");
    memset(declaration, 0, sizeof *declaration);
    struct parser parser = {
        .tokens = tokens,
        .end = available < VS_MAX_DECLARATION_TOKENS ? available : VS_MAX_DECLARATION_TOKENS,
        .stream = NO_STREAM,
        .declaration = declaration,
        .error = error,
    };
    enum vs_status status = parse(&parser);
    if (status != VS_OK)
        vs_error_name_token(error, tokens, parser.end);
    return status;
}

static uint32_t inputs_read_by(const struct vs_instruction *instruction)
{
    const struct vs_opcode_info *opcode = &vs_opcodes[instruction->opcode];
    uint32_t inputs = 0;
    for (uint32_t i = 0; i < opcode->sources; i++) {
        uint32_t rows = i == 1 && opcode->matrix_rows ? opcode->matrix_rows : 1;
        if (instruction->sources[i].file == VS_FILE_INPUT)
            inputs |= ((1u << rows) - 1) << instruction->sources[i].index;
    }
    return inputs;
}

enum vs_status vs_declaration_feeds(const struct vs_declaration *declaration,
                                    const struct vs_program *program, struct vs_error *error)
{
    if (!declaration || !program)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the declaration or the program is NULL");
    uint32_t fed =
        declaration->from_streams | declaration->generated_uvs | declaration->generated_normals;
    for (size_t i = 0; i < program->instruction_count; i++) {
        const struct vs_instruction *instruction = &program->instructions[i];
        uint32_t missing = inputs_read_by(instruction) & ~fed;
        if (missing)
            return VS_FAIL(error, VS_ERROR_MALFORMED, instruction->token,
                           "token %zu: %s reads v%d, which the declaration lacks",
                           instruction->token, vs_opcodes[instruction->opcode].name,
                           __builtin_ctz(missing));
    }
    return VS_OK;
}
