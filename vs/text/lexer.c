#include "lexer.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool vs_same_word(const char *text, size_t length, const char *word)
{
    for (size_t i = 0; i < length; i++) {
        if (word[i] == '\0' || vs_lower(text[i]) != vs_lower(word[i]))
            return false;
    }
    return word[length] == '\0';
}

bool vs_parse_digits(const char *text, size_t length, uint32_t base, uint32_t *value)
{
    static const char digits[] = "0123456789abcdef";
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        const char *digit = memchr(digits, vs_lower(text[i]), base);
        if (!digit)
            return false;
        sum = sum * base + (uint64_t)(digit - digits);
        if (sum > UINT32_MAX)
            return false;
    }
    *value = (uint32_t)sum;
    return length > 0;
}

/* ---- Places ---- */

static bool continues_character(char byte)
{
    return (byte & 0xc0) == 0x80;
}

void vs_position_describe(struct vs_position position, struct vs_place *place)
{
    enum { BYTES_BEFORE_CARET = 160 };
    *place = (struct vs_place){.line = position.line, .column = position.column};
    if (!position.file)
        return;
    snprintf(place->path, sizeof place->path, "%s", position.file->path);
    if (position.line == 0)
        return;

    const char *text = position.file->text.utf8;
    size_t start = position.offset;
    while (start > 0 && text[start - 1] != '\n' && position.offset - start < BYTES_BEFORE_CARET)
        start--;
    while (continues_character(text[start]))
        start++;
    size_t end = position.offset;
    while (text[end] && text[end] != '\n' && end - start < sizeof place->excerpt - 1)
        end++;
    while (continues_character(text[end]))
        end--;
    memcpy(place->excerpt, text + start, end - start);
    place->caret = (uint32_t)(position.offset - start);
}

void vs_text_error_set(struct vs_text_error *error, struct vs_position position, const char *format,
                       ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    vs_position_describe(position, &error->place);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

/* ---- Lists ---- */

void *vs_grow(void *items, size_t *capacity, size_t needed, size_t element_size)
{
    if (items && needed <= *capacity)
        return items;
    /* The stated limits keep every size far from overflow. */
    size_t larger = needed + needed / 2 + 4;
    void *grown = realloc(items, larger * element_size);
    if (grown)
        *capacity = larger;
    return grown;
}

enum vs_status vs_lexemes_add(struct vs_lexemes *list, const struct vs_lexeme *lexeme,
                              struct vs_text_error *error)
{
    struct vs_lexeme *items = vs_grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items)
        return VS_OUT_OF_MEMORY(error);
    list->items = items;
    items[list->count++] = *lexeme;
    return VS_OK;
}

void vs_lexemes_free(struct vs_lexemes *list)
{
    free(list->items);
    *list = (struct vs_lexemes){0};
}

/* ---- Lexing ---- */

struct vs_lexer vs_lexer_start(const char *text, const struct vs_source_file *file,
                               struct vs_text_error *error)
{
    return (struct vs_lexer){text, {.file = file, .line = 1, .column = 1}, error};
}

static const char *here(const struct vs_lexer *lexer)
{
    return lexer->text + lexer->position.offset;
}

static void advance(struct vs_lexer *lexer, size_t bytes)
{
    for (; bytes > 0; bytes--) {
        char byte = lexer->text[lexer->position.offset++];
        if (byte == '\n') {
            lexer->position.line++;
            lexer->position.column = 1;
        } else if (!continues_character(byte)) {
            lexer->position.column++;
        }
    }
}

static bool starts_with(const char *text, const char *prefix)
{
    return text[0] == prefix[0] && strncmp(text, prefix, strlen(prefix)) == 0;
}

/* How many bytes of one space, or of a backslash that joins two lines, the text starts with. */
static size_t space_length(const char *text)
{
    /* Text pasted from web pages has no-break, zero-width, narrow and ideographic spaces. */
    static const char *const spaces[] = {" ",      "\t",     "\f",     "\v",
                                         "\u00a0", "\u200b", "\u202f", "\u3000"};
    for (size_t i = 0; i < VS_COUNT(spaces); i++) {
        if (starts_with(text, spaces[i]))
            return strlen(spaces[i]);
    }
    if (text[0] != '\\')
        return 0;
    size_t length = 1 + strspn(text + 1, " \t");
    return text[length] == '\n' ? length + 1 : text[length] == '\0' ? length : 0;
}

/* A #define goes on after a comment that ends with " \". The space matters: in Shift JIS, the
 * second byte of a character can be a backslash. */
static size_t line_comment_length(const char *text, bool in_directive)
{
    size_t length = strcspn(text, "\n");
    size_t end = length;
    while (text[end - 1] == ' ' || text[end - 1] == '\t')
        end--;
    bool joins =
        in_directive && text[end - 1] == '\\' && (text[end - 2] == ' ' || text[end - 2] == '\t');
    return joins ? end - 1 : length;
}

static enum vs_status skip_space(struct vs_lexer *lexer, bool in_directive)
{
    for (;;) {
        const char *text = here(lexer);
        size_t length = space_length(text);
        if (text[0] == ';' || starts_with(text, "//")) {
            length = line_comment_length(text, in_directive);
        } else if (starts_with(text, "/*")) {
            for (length = 2; !starts_with(text + length, "*/"); length++) {
                if (text[length] == '\0')
                    return VS_FAIL_AT(lexer->error, VS_ERROR_MALFORMED, lexer->position,
                                      "this comment has no */");
            }
            length += 2;
        }
        if (length == 0)
            return VS_OK;
        advance(lexer, length);
    }
}

static bool in_name(char c)
{
    return vs_is_digit(c) || c == '_' || (vs_lower(c) >= 'a' && vs_lower(c) <= 'z');
}

/* Takes in 1.5e-3f, 0x1e, the .2.sw of a version, and 1.#INF. */
static size_t number_length(const char *text)
{
    bool hex = text[0] == '0' && vs_lower(text[1]) == 'x';
    size_t length = 1;
    while (
        in_name(text[length]) || text[length] == '.' ||
        (text[length] == '#' && text[length - 1] == '.') ||
        ((text[length] == '+' || text[length] == '-') && !hex && vs_lower(text[length - 1]) == 'e'))
        length++;
    return length;
}

static size_t sign_length(const char *text)
{
    static const char *const pairs[] = {"##", "&&", "||", "==", "!=", "<=", ">=", "<<", ">>"};
    for (size_t i = 0; i < VS_COUNT(pairs); i++) {
        if (starts_with(text, pairs[i]))
            return 2;
    }
    size_t length = 1;
    while (continues_character(text[length]))
        length++;
    return length;
}

static size_t measure_lexeme(const char *text, uint8_t *kind)
{
    size_t length = 0;
    if (vs_is_digit(text[0]) || (text[0] == '.' && vs_is_digit(text[1]))) {
        *kind = VS_LEXEME_NUMBER;
        return number_length(text);
    }
    while (in_name(text[length]))
        length++;
    if (length > 0) {
        *kind = VS_LEXEME_NAME;
        return length;
    }
    if (text[0] == '"' && text[length = 1 + strcspn(text + 1, "\"\n")] == '"') {
        *kind = VS_LEXEME_STRING;
        return length + 1;
    }
    *kind = VS_LEXEME_SIGN;
    return sign_length(text);
}

enum vs_status vs_lex_line(struct vs_lexer *lexer, struct vs_lexemes *line)
{
    for (line->count = 0;;) {
        struct vs_position before = lexer->position;
        VS_TRY(skip_space(lexer, line->count > 0 && vs_lexeme_is(&line->items[0], "#")));
        struct vs_lexeme lexeme = {
            .text = here(lexer),
            .after_space = lexer->position.offset != before.offset,
            .position = lexer->position,
        };
        if (lexeme.text[0] == '\n' || lexeme.text[0] == '\0') {
            lexeme.kind = VS_LEXEME_END;
            lexeme.position = before;
            advance(lexer, lexeme.text[0] == '\n');
            return vs_lexemes_add(line, &lexeme, lexer->error);
        }
        if (line->count == VS_MAX_LINE_WORDS)
            return VS_REFUSE(lexer, LIMIT, &lexeme, "the line has more than the limit of %d words",
                             VS_MAX_LINE_WORDS);
        lexeme.length = (uint32_t)measure_lexeme(lexeme.text, &lexeme.kind);
        advance(lexer, lexeme.length);
        VS_TRY(vs_lexemes_add(line, &lexeme, lexer->error));
    }
}

/* ---- Walking ---- */

bool vs_lexeme_is(const struct vs_lexeme *lexeme, const char *word)
{
    return lexeme->length > 0 && vs_same_word(lexeme->text, lexeme->length, word);
}

bool vs_accept(struct vs_cursor *cursor, const char *word)
{
    bool found = vs_lexeme_is(cursor->at, word);
    cursor->at += found;
    return found;
}

static uint32_t code_point(const struct vs_lexeme *sign)
{
    uint32_t code = (uint8_t)sign->text[0] & (sign->length > 1 ? 0x7fu >> sign->length : 0x7f);
    for (uint32_t i = 1; i < sign->length; i++)
        code = code << 6 | ((uint8_t)sign->text[i] & 0x3fu);
    return code;
}

void vs_report_expected(const struct vs_cursor *cursor, const char *what)
{
    const struct vs_lexeme *at = cursor->at;
    char found[80];
    if (vs_at_end(cursor))
        snprintf(found, sizeof found, "the line ends");
    /* Such a character may be invisible, or look like the right one. */
    else if (at->kind == VS_LEXEME_SIGN &&
             ((uint8_t)at->text[0] < ' ' || (uint8_t)at->text[0] > '~'))
        snprintf(found, sizeof found, "found the character U+%04" PRIX32, code_point(at));
    else
        snprintf(found, sizeof found, "found '%.*s'", VS_LEXEME_ARGS(at));
    vs_text_error_set(cursor->error, at->position, "expected %s, but %s", what, found);
}

enum vs_status vs_expect(struct vs_cursor *cursor, const char *word)
{
    if (vs_accept(cursor, word))
        return VS_OK;
    char quoted[16];
    snprintf(quoted, sizeof quoted, "'%s'", word);
    return VS_EXPECTED(cursor, quoted);
}
