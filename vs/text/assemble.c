/* Preprocessed lines to tokens. */
#include "assembly.h"
#include "expression.h"
#include "parser.h"
#include "preprocessor.h"
#include "program/tokens.h"
#include "program/validate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct assembler {
    struct vs_assembly *assembly;
    size_t token_capacity;
    size_t position_capacity;
    size_t statements;
    struct vs_version version;
    struct vs_text_error *error;
};

static enum vs_status emit(struct assembler *assembler, uint32_t token, struct vs_position position)
{
    struct vs_assembly *assembly = assembler->assembly;
    size_t count = assembly->count + 1;
    if (count > VS_MAX_FUNCTION_TOKENS)
        return VS_FAIL_AT(assembler->error, VS_ERROR_LIMIT, position,
                          "the function is longer than the limit of %d tokens",
                          VS_MAX_FUNCTION_TOKENS);
    uint32_t *tokens = vs_grow(assembly->tokens, &assembler->token_capacity, count, sizeof *tokens);
    if (!tokens)
        return VS_OUT_OF_MEMORY(assembler->error);
    assembly->tokens = tokens;
    struct vs_position *positions =
        vs_grow(assembly->positions, &assembler->position_capacity, count, sizeof *positions);
    if (!positions)
        return VS_OUT_OF_MEMORY(assembler->error);
    assembly->positions = positions;

    tokens[assembly->count] = token;
    positions[assembly->count++] = position;
    return VS_OK;
}

static enum vs_status emit_statement(struct assembler *assembler, struct vs_parsed *parsed,
                                     struct vs_position position)
{
    struct vs_statement *statement = &parsed->statement;
    uint32_t tokens[VS_MAX_STATEMENT_TOKENS];
    size_t first = assembler->assembly->count;
    vs_write_statement(&assembler->version, statement, tokens);
    for (size_t i = 0, operand = 0; i < statement->token_count; i++) {
        if (operand < statement->operand_count && statement->operands[operand].token == i)
            position = parsed->operands[operand++];
        VS_TRY(emit(assembler, tokens[i], position));
    }

    /* The statement is checked, and not only its tokens, which cut a number to their field. */
    struct vs_error cause;
    enum vs_status status = vs_validate_statement(&assembler->version, statement, &cause);
    if (status != VS_OK)
        return VS_FAIL_AT(assembler->error, status,
                          assembler->assembly->positions[first + cause.token], "%s", cause.message);
    return VS_OK;
}

static enum vs_status assemble_version(struct assembler *assembler, struct vs_cursor *cursor)
{
    struct vs_position position = cursor->at->position;
    VS_TRY(vs_parse_version(cursor, &assembler->version));
    VS_TRY(emit(assembler, vs_version_token(&assembler->version), position));
    /* Room for the length. */
    return vs_version_model(&assembler->version) == VS_MODEL_4 ? emit(assembler, 0, position)
                                                               : VS_OK;
}

static enum vs_status assemble_raw_tokens(struct assembler *assembler, struct vs_cursor *cursor)
{
    VS_TRY(vs_expect(cursor, "tokens"));
    do {
        uint32_t token;
        if (!vs_parse_integer(cursor->at, &token))
            return VS_EXPECTED(cursor, "a token, such as 0x0000fffe");
        VS_TRY(emit(assembler, token, cursor->at++->position));
    } while (vs_accept(cursor, ","));
    return VS_OK;
}

/* Ends the function, and checks it as a whole, with whatever .tokens put in. */
static enum vs_status finish(struct assembler *assembler)
{
    struct vs_assembly *assembly = assembler->assembly;
    struct vs_parsed end = {.statement.kind = VS_STATEMENT_END};
    /* What concerns the whole shader is shown at its version line. */
    VS_TRY(emit_statement(assembler, &end, assembly->positions[0]));
    if (vs_version_model(&assembler->version) == VS_MODEL_4)
        assembly->tokens[1] = (uint32_t)assembly->count;

    struct vs_program *program;
    struct vs_error cause;
    enum vs_status status = vs_program_build(assembly->tokens, assembly->count, &program, &cause);
    if (status == VS_OK && program->info.token_count != assembly->count)
        status = VS_FAIL(&cause, VS_ERROR_MALFORMED, program->info.token_count - 1,
                         "the assembler writes the end token itself");
    vs_program_free(program);
    if (status != VS_OK)
        return VS_FAIL_AT(assembler->error, status,
                          assembly->positions[cause.token < assembly->count ? cause.token : 0],
                          "%s", cause.message);
    return VS_OK;
}

/* A line may hold several statements, as one that a #define made does. */
static enum vs_status assemble_line(void *context, struct vs_cursor *cursor)
{
    struct assembler *assembler = context;
    /* fxc can number the lines of a listing. */
    if (cursor->at->kind == VS_LEXEME_NUMBER && vs_lexeme_is(cursor->at + 1, ":"))
        cursor->at += 2;
    while (!vs_at_end(cursor)) {
        struct vs_position position = cursor->at->position;
        struct vs_parsed parsed;
        if (assembler->assembly->count == 0) {
            VS_TRY(assemble_version(assembler, cursor));
        } else if (vs_accept(cursor, ".")) {
            VS_TRY(assemble_raw_tokens(assembler, cursor));
        } else {
            VS_TRY(vs_parse_statement(cursor, &assembler->version, &parsed));
            VS_TRY(emit_statement(assembler, &parsed, position));
            if (++assembler->statements > VS_MAX_INSTRUCTIONS)
                return VS_FAIL_AT(assembler->error, VS_ERROR_LIMIT, position,
                                  "the function has more than the limit of %d instructions",
                                  VS_MAX_INSTRUCTIONS);
        }
        if (!vs_at_end(cursor) && cursor->at->kind != VS_LEXEME_NAME)
            return VS_EXPECTED(cursor, "the end of the line");
    }
    return VS_OK;
}

static enum vs_status assemble(struct assembler *assembler, const struct vs_file *file,
                               const struct vs_assemble_options *options)
{
    VS_TRY(vs_preprocess(file, options, assemble_line, assembler, &assembler->assembly->files,
                         assembler->error));
    if (assembler->assembly->count > 0)
        return finish(assembler);
    vs_fail_file(assembler->error, VS_ERROR_MALFORMED, file,
                 "there is no shader here: it should start with a line such as vs.1.1");
    if (assembler->error)
        assembler->error->place.line = assembler->error->place.column = 1;
    return VS_ERROR_MALFORMED;
}

enum vs_status vs_fail_file(struct vs_text_error *error, enum vs_status status,
                            const struct vs_file *file, const char *message)
{
    vs_text_error_set(error, (struct vs_position){0}, "%s", message);
    if (error && file && file->path)
        snprintf(error->place.path, sizeof error->place.path, "%s", file->path);
    return status;
}

enum vs_status vs_assemble(const struct vs_file *file, const struct vs_assemble_options *options,
                           struct vs_assembly **assembly, struct vs_text_error *error)
{
    if (assembly)
        *assembly = NULL;
    if (!file || !assembly)
        return vs_fail_file(error, VS_ERROR_ARGUMENT, file, "the file or the assembly is NULL");
    struct assembler assembler = {.assembly = calloc(1, sizeof **assembly), .error = error};
    if (!assembler.assembly)
        return VS_OUT_OF_MEMORY(error);
    enum vs_status status = assemble(&assembler, file, options);
    if (status == VS_OK)
        *assembly = assembler.assembly;
    else
        vs_assembly_free(assembler.assembly);
    return status;
}

void vs_assembly_free(struct vs_assembly *assembly)
{
    if (!assembly)
        return;
    vs_source_files_free(assembly->files);
    free(assembly->tokens);
    free(assembly->positions);
    free(assembly);
}

const uint32_t *vs_assembly_tokens(const struct vs_assembly *assembly, size_t *count)
{
    if (count)
        *count = assembly->count;
    return assembly->tokens;
}

bool vs_assembly_locate(const struct vs_assembly *assembly, size_t token, struct vs_place *place)
{
    if (!assembly->positions || token >= assembly->count)
        return false;
    vs_position_describe(assembly->positions[token], place);
    return true;
}

void vs_assembly_explain(const struct vs_assembly *assembly, const struct vs_error *cause,
                         struct vs_text_error *error)
{
    const char *message = cause->message, *colon = strstr(message, ": ");
    *error = (struct vs_text_error){0};
    if (vs_assembly_locate(assembly, cause->token, &error->place) && colon &&
        strncmp(message, "token ", strlen("token ")) == 0)
        message = colon + 2;
    snprintf(error->message, sizeof error->message, "%s", message);
}
