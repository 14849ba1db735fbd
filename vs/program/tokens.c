#include "tokens.h"

#include "sm1_tokens.h"
#include "sm4_tokens.h"

enum vs_status vs_read_statement(struct vs_reader *reader, struct vs_statement *statement)
{
    *statement = (struct vs_statement){.token = reader->next};
    if (vs_version_model(&reader->version) == VS_MODEL_4)
        VS_TRY(vs_sm4_read(reader, statement));
    else
        VS_TRY(vs_sm1_read(reader, statement));
    statement->token_count = reader->next - statement->token;
    return VS_OK;
}

void vs_write_statement(const struct vs_version *version, struct vs_statement *statement,
                        uint32_t tokens[VS_MAX_STATEMENT_TOKENS])
{
    statement->token_count = 0;
    if (vs_version_model(version) == VS_MODEL_4)
        vs_sm4_write(statement, tokens);
    else
        vs_sm1_write(vs_version_model(version), statement, tokens);
}
