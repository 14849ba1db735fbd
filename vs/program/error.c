#include "error.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

void vs_error_set(struct vs_error *error, size_t token, const char *format, ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    error->token = token;
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void vs_error_name_token(struct vs_error *error, const uint32_t *tokens, size_t readable)
{
    if (!error)
        return;
    const struct vs_error cause = *error;
    if (cause.token < readable)
        vs_error_set(error, cause.token, "token %zu (0x%08" PRIx32 "): %s", cause.token,
                     tokens[cause.token], cause.message);
    else
        vs_error_set(error, cause.token, "token %zu: %s", cause.token, cause.message);
}
