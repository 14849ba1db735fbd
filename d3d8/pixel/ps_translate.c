#include "pixel/ps_program.h"

enum vs_status ps_translate(const uint32_t *tokens, size_t available,
                            struct ps_translation *translation, struct vs_error *error)
{
    struct ps_program program;

    *translation = (struct ps_translation){0};
    if (!tokens) {
        ps_fail(error, 0, "there is no shader");
        return VS_ERROR_ARGUMENT;
    }

    enum vs_status status = ps_decode(tokens, available, &program, error);
    if (status || (status = ps_validate(&program, error)))
        return status;
    ps_rewrite(&program, &translation->derived);

    translation->tokens = ps_encode(&program, &translation->token_count);
    if (!translation->tokens) {
        ps_fail(error, 0, "out of memory");
        return VS_ERROR_MEMORY;
    }
    translation->original_token_count = program.token_count;
    translation->version = tokens[0];
    return VS_OK;
}
