#include "reader.h"

#include "unsupported.h"

#include <inttypes.h>

enum vs_status vs_read_token(struct vs_reader *reader, const char *what, uint32_t *token)
{
    if (reader->next >= VS_MAX_FUNCTION_TOKENS)
        return VS_FAIL(reader->error, VS_ERROR_LIMIT, reader->end,
                       "the function is longer than the limit of %d tokens",
                       VS_MAX_FUNCTION_TOKENS);
    if (reader->next >= reader->end)
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, reader->end,
                       "the tokens end where %s should be", what);
    *token = reader->tokens[reader->next++];
    return VS_OK;
}

static enum vs_status read_version(struct vs_reader *reader)
{
    uint32_t token;
    VS_TRY(vs_read_token(reader, "the version", &token));
    bool sm1 = token >> 16 == 0xfffe;
    for (enum vs_profile profile = 0; profile <= VS_PROFILE_5_0; profile++) {
        if (vs_version_init(&reader->version, profile, sm1 ? VS_STAGE_VERTEX : token >> 16) &&
            vs_version_token(&reader->version) == token)
            return VS_OK;
    }
    if (sm1 || token >> 16 == 0xffff)
        return VS_FAIL(reader->error, VS_ERROR_UNSUPPORTED, 0,
                       "%s shader version %" PRIu32 ".%" PRIu32 " is not supported",
                       sm1 ? "vertex" : "pixel", token >> 8 & 0xff, token & 0xff);
    return VS_FAIL(reader->error, VS_ERROR_MALFORMED, 0, "not a known shader version");
}

/* Shader Model 4 has a length where the others have an end token. */
static enum vs_status read_length(struct vs_reader *reader)
{
    uint32_t length;
    VS_TRY(vs_read_token(reader, "the program's length", &length));
    if (length > VS_MAX_FUNCTION_TOKENS)
        return VS_FAIL(reader->error, VS_ERROR_LIMIT, 1,
                       "the program's length is past the limit of %d tokens",
                       VS_MAX_FUNCTION_TOKENS);
    if (length < reader->next || length > reader->end)
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, 1,
                       "the program's length is %" PRIu32 " tokens, but there are %zu", length,
                       reader->end);
    reader->end = length;
    return VS_OK;
}

enum vs_status vs_reader_open(struct vs_reader *reader, const uint32_t *tokens, size_t available,
                              struct vs_error *error)
{
    *reader = (struct vs_reader){
        .tokens = tokens,
        .end = available < VS_MAX_FUNCTION_TOKENS ? available : VS_MAX_FUNCTION_TOKENS,
        .error = error,
    };
    VS_TRY(read_version(reader));
    return vs_version_model(&reader->version) == VS_MODEL_4 ? read_length(reader) : VS_OK;
}

enum vs_status vs_read_opcode(struct vs_reader *reader, uint32_t code,
                              struct vs_statement *statement)
{
    enum vs_model model = vs_version_model(&reader->version);
    for (enum vs_opcode opcode = 0; opcode < VS_OP_COUNT; opcode++) {
        const struct vs_opcode_info *info = &vs_opcodes[opcode];
        if ((info->models & model) &&
            code == (model == VS_MODEL_4 ? info->sm4_code : info->sm1_code)) {
            statement->kind = VS_STATEMENT_INSTRUCTION;
            statement->opcode = opcode;
            statement->operand_count = info->sources ? info->sources + 1u : 0;
            return VS_OK;
        }
    }
    const char *name = vs_unsupported_opcode_name(model, code);
    if (!name)
        return VS_FAIL(reader->error, VS_ERROR_MALFORMED, statement->token,
                       "unknown opcode %" PRIu32, code);
    return VS_FAIL(reader->error, VS_ERROR_UNSUPPORTED, statement->token,
                   "%s is not supported in %s", name, reader->version.name);
}
