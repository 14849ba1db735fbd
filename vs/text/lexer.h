/* Text to lines of lexemes, and walking over them. "Token" is kept for a shader's 32-bit words. */
#ifndef VS_TEXT_LEXER_H
#define VS_TEXT_LEXER_H

#include <d3d8sw/vs_text.h>

#include "program/error.h"

/* ---- Characters, whatever the locale ---- */

static inline bool vs_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char vs_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* Ignores letter case. */
bool vs_same_word(const char *text, size_t length, const char *word);

/* Fails unless there are digits, and only digits, and their value fits. */
bool vs_parse_digits(const char *text, size_t length, uint32_t base, uint32_t *value);

/* ---- Places ---- */

struct vs_source_file {
    struct vs_source_file *next;
    struct vs_text text;
    bool once; /* #pragma once */
    char path[];
};

struct vs_position {
    const struct vs_source_file *file; /* NULL for no place */
    uint32_t offset;
    uint32_t line;
    uint32_t column;
};

void vs_position_describe(struct vs_position position, struct vs_place *place);

void vs_text_error_set(struct vs_text_error *error, struct vs_position position, const char *format,
                       ...) VS_PRINTF(3, 4);

#define VS_FAIL_AT(error, status, position, ...)                                                   \
    (vs_text_error_set(error, position, __VA_ARGS__), (status))

#define VS_OUT_OF_MEMORY(error)                                                                    \
    VS_FAIL_AT(error, VS_ERROR_MEMORY, (struct vs_position){0}, "out of memory")

/* ---- Lexemes ---- */

enum vs_lexeme_kind {
    VS_LEXEME_NAME,
    VS_LEXEME_NUMBER,
    VS_LEXEME_STRING,
    VS_LEXEME_SIGN,
    VS_LEXEME_END, /* of a line */
};

struct vs_lexeme {
    const char *text;
    uint32_t length;
    uint8_t kind;     /* enum vs_lexeme_kind */
    bool after_space; /* white space comes before it */
    bool no_expand;   /* it names a macro inside that macro's own expansion */
    struct vs_position position;
};

/* The printf arguments for a %.*s that shows the lexeme. */
#define VS_LEXEME_ARGS(lexeme) (int)((lexeme)->length < 60 ? (lexeme)->length : 60), (lexeme)->text

/* Ignores letter case. */
bool vs_lexeme_is(const struct vs_lexeme *lexeme, const char *word);

struct vs_lexemes {
    struct vs_lexeme *items;
    size_t count;
    size_t capacity;
};

/* Makes room for `needed` elements, and returns the array; NULL if memory ran out, which leaves
 * the old one as it was. */
void *vs_grow(void *items, size_t *capacity, size_t needed, size_t element_size);

enum vs_status vs_lexemes_add(struct vs_lexemes *list, const struct vs_lexeme *lexeme,
                              struct vs_text_error *error);
void vs_lexemes_free(struct vs_lexemes *list);

struct vs_lexer {
    const char *text; /* ends with a NUL */
    struct vs_position position;
    struct vs_text_error *error;
};

/* `file` may be NULL. */
struct vs_lexer vs_lexer_start(const char *text, const struct vs_source_file *file,
                               struct vs_text_error *error);

static inline bool vs_lexer_done(const struct vs_lexer *lexer)
{
    return lexer->text[lexer->position.offset] == '\0';
}

/* Replaces *line with the next line, less its comments, and with those that backslashes join to
 * it. The last lexeme is VS_LEXEME_END. */
enum vs_status vs_lex_line(struct vs_lexer *lexer, struct vs_lexemes *line);

/* ---- Walking over a line. The cursor never passes its VS_LEXEME_END. ---- */

struct vs_cursor {
    const struct vs_lexeme *at;
    struct vs_text_error *error;
};

static inline bool vs_at_end(const struct vs_cursor *cursor)
{
    return cursor->at->kind == VS_LEXEME_END;
}

/* Steps over the lexeme if it is `word`, in any letter case. */
bool vs_accept(struct vs_cursor *cursor, const char *word);

enum vs_status vs_expect(struct vs_cursor *cursor, const char *word);

/* Says that `what` should be where the cursor is. */
void vs_report_expected(const struct vs_cursor *cursor, const char *what);

#define VS_EXPECTED(cursor, what) (vs_report_expected(cursor, what), VS_ERROR_MALFORMED)

/* Fails at the lexeme, with any cursor or other struct that has an `error`. */
#define VS_REFUSE(owner, status, lexeme, ...)                                                      \
    VS_FAIL_AT((owner)->error, VS_ERROR_##status, (lexeme)->position, __VA_ARGS__)

#endif
