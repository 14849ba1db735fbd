/* Tokens to text that assembles to the same tokens. Each line is assembled again to make sure, and
 * one that would come out otherwise is given as .tokens, with its meaning in a comment. */
#include "parser.h"
#include "printer.h"
#include "program/tokens.h"

#include <inttypes.h>
#include <string.h>

enum { TOKENS_IN_A_LINE = 6 };

struct disassembler {
    struct vs_reader reader;
    struct vs_text *text;
    size_t capacity;
    struct vs_lexemes lexemes;
};

static enum vs_status add_line(struct disassembler *disassembler, const char *line)
{
    struct vs_text *text = disassembler->text;
    size_t length = strlen(line);
    char *grown = vs_grow(text->utf8, &disassembler->capacity, text->length + length + 2, 1);
    if (!grown)
        return VS_FAIL(disassembler->reader.error, VS_ERROR_MEMORY, 0, "out of memory");
    text->utf8 = grown;
    memcpy(grown + text->length, line, length + 1);
    memcpy(grown + text->length + length, "\n", 2);
    text->length += length + 1;
    return VS_OK;
}

static bool assembles_back(struct disassembler *disassembler, const struct vs_statement *statement,
                           const char *line)
{
    const struct vs_reader *reader = &disassembler->reader;
    struct vs_lexer lexer = vs_lexer_start(line, NULL, NULL);
    if (vs_lex_line(&lexer, &disassembler->lexemes) != VS_OK)
        return false;
    struct vs_cursor cursor = {disassembler->lexemes.items, NULL};
    struct vs_parsed parsed;
    if (vs_parse_statement(&cursor, &reader->version, &parsed) != VS_OK || !vs_at_end(&cursor))
        return false;
    uint32_t tokens[VS_MAX_STATEMENT_TOKENS];
    vs_write_statement(&reader->version, &parsed.statement, tokens);
    return parsed.statement.token_count == statement->token_count &&
           memcmp(tokens, reader->tokens + statement->token,
                  statement->token_count * sizeof *tokens) == 0;
}

/* Comments mostly hold the names of files and of the assembler. */
static void print_characters(struct vs_line *line, const uint32_t *tokens, size_t count)
{
    for (size_t i = 0; i < 4 * count; i++) {
        uint32_t byte = tokens[i / 4] >> i % 4 * 8 & 0xff;
        vs_line_add(line, "%c", byte > ' ' && byte <= '~' && byte != '\\' ? (char)byte : '.');
    }
}

static enum vs_status add_raw(struct disassembler *disassembler,
                              const struct vs_statement *statement, const char *meaning)
{
    const uint32_t *tokens = disassembler->reader.tokens + statement->token;
    for (size_t done = 0; done < statement->token_count; done += TOKENS_IN_A_LINE) {
        size_t left = statement->token_count - done;
        size_t count = left < TOKENS_IN_A_LINE ? left : TOKENS_IN_A_LINE;
        struct vs_line line = {.length = 0};
        for (size_t i = 0; i < count; i++)
            vs_line_add(&line, "%s0x%08" PRIx32, i == 0 ? ".tokens " : ", ", tokens[done + i]);

        if (statement->kind == VS_STATEMENT_COMMENT) {
            size_t header = done == 0;
            vs_line_add(&line, " // %s", header ? count > 1 ? "comment: " : "comment" : "");
            print_characters(&line, tokens + done + header, count - header);
        } else if (done == 0) {
            vs_line_add(&line, " // %s", meaning);
        }
        VS_TRY(add_line(disassembler, line.text));
    }
    return VS_OK;
}

static enum vs_status disassemble(struct disassembler *disassembler)
{
    struct vs_reader *reader = &disassembler->reader;
    VS_TRY(add_line(disassembler, reader->version.name));
    for (;;) {
        struct vs_statement statement;
        struct vs_line line = {.length = 0};
        VS_TRY(vs_read_statement(reader, &statement));
        if (statement.kind == VS_STATEMENT_END)
            return VS_OK;
        vs_print_statement(&line, &reader->version, &statement);
        if (assembles_back(disassembler, &statement, line.text))
            VS_TRY(add_line(disassembler, line.text));
        else
            VS_TRY(add_raw(disassembler, &statement, line.text));
    }
}

enum vs_status vs_disassemble(const uint32_t *tokens, size_t available, struct vs_text *text,
                              struct vs_error *error)
{
    if (!text)
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the text is NULL");
    *text = (struct vs_text){0};
    struct vs_program *program;
    VS_TRY(vs_program_decode(tokens, available, &program, error));
    vs_program_free(program);

    struct disassembler disassembler = {.text = text};
    VS_TRY(vs_reader_open(&disassembler.reader, tokens, available, error));
    enum vs_status status = disassemble(&disassembler);
    vs_lexemes_free(&disassembler.lexemes);
    if (status != VS_OK)
        vs_text_free(text);
    return status;
}

bool vs_disassemble_instruction(const uint32_t *tokens, size_t available, size_t token,
                                char text[VS_INSTRUCTION_SIZE])
{
    struct vs_reader reader;
    struct vs_statement statement;
    struct vs_line line = {.length = 0};
    text[0] = '\0';
    if (!tokens || vs_reader_open(&reader, tokens, available, NULL) != VS_OK || token < reader.next)
        return false;
    reader.next = token;
    if (vs_read_statement(&reader, &statement) != VS_OK ||
        statement.kind != VS_STATEMENT_INSTRUCTION)
        return false;
    vs_print_statement(&line, &reader.version, &statement);
    memcpy(text, line.text, line.length + 1);
    return true;
}
