/* Macros of both kinds: C's #define, and NVIDIA's blocks from `macro` to `endm`. */
#ifndef VS_TEXT_MACROS_H
#define VS_TEXT_MACROS_H

#include "lexer.h"

enum vs_macro_kind { VS_MACRO_UNDEFINED, VS_MACRO_OBJECT, VS_MACRO_FUNCTION, VS_MACRO_BLOCK };

struct vs_macro {
    struct vs_macro *next;
    enum vs_macro_kind kind;
    bool expanding;
    struct vs_lexeme name;
    struct vs_lexemes parameters;
    struct vs_lexemes body; /* of a block, whole lines */
};

enum { VS_MACRO_BUCKETS = 1024 };

struct vs_macros {
    struct vs_macro *buckets[VS_MACRO_BUCKETS];
    size_t count;
    size_t bytes; /* counted against VS_MAX_EXPANSION_BYTES */
    int depth;
    struct vs_made_text *made; /* what pasted lexemes point into */
    struct vs_text_error *error;
};

/* Some lexemes of a line. */
struct vs_span {
    const struct vs_lexeme *first;
    const struct vs_lexeme *end;
};

static inline struct vs_span vs_span_of(const struct vs_lexemes *list)
{
    return (struct vs_span){list->items, list->count ? list->items + list->count : list->items};
}

struct vs_arguments {
    struct vs_span items[VS_MAX_MACRO_PARAMETERS];
    size_t count;
};

void vs_macros_free(struct vs_macros *macros);

/* NULL unless the lexeme is a name that is now defined. Letter case counts. */
struct vs_macro *vs_macro_find(const struct vs_macros *macros, const struct vs_lexeme *name);

/* Reads a macro's name, and gives an empty macro in place of any that had it. */
enum vs_status vs_macro_create(struct vs_macros *macros, struct vs_cursor *cursor,
                               struct vs_macro **macro);

/* Reads names between commas, up to a ')' or the line's end. */
enum vs_status vs_macro_read_parameters(struct vs_macros *macros, struct vs_cursor *cursor,
                                        struct vs_macro *macro);

/* Reads all that follows #define. */
enum vs_status vs_macro_define(struct vs_macros *macros, struct vs_cursor *cursor);

/* Appends the input to `output`, with its #defines expanded. */
enum vs_status vs_expand_defines(struct vs_macros *macros, struct vs_span input,
                                 struct vs_lexemes *output);

/* Appends the lines that a call of a block stands for. `call` is the whole line, less its end. */
enum vs_status vs_expand_block(struct vs_macros *macros, const struct vs_macro *block,
                               struct vs_span call, struct vs_lexemes *output);

/* ---- Shared by macros.c and macro_blocks.c ---- */

/* Counts `bytes` against VS_MAX_EXPANSION_BYTES. An error points at the lexeme. */
enum vs_status vs_macros_charge(struct vs_macros *macros, const struct vs_lexeme *lexeme,
                                size_t bytes);

/* Appends, and counts the lexemes against the limit. */
enum vs_status vs_macros_emit(struct vs_macros *macros, struct vs_lexemes *output,
                              struct vs_span lexemes);

/* Replaces the lexeme's text with `length` bytes of it, followed by `tail`. */
enum vs_status vs_macros_rewrite(struct vs_macros *macros, struct vs_lexeme *lexeme, size_t length,
                                 const char *tail, size_t tail_length);

/* Joins the lexeme at `at` to the one before it, if both exist and are names or numbers. */
enum vs_status vs_macros_paste(struct vs_macros *macros, struct vs_lexemes *list, size_t at);

/* Goes one level deeper; the caller lowers `depth` afterwards. */
enum vs_status vs_macros_enter(struct vs_macros *macros, const struct vs_lexeme *name);

/* Splits `rest` at its commas, and checks how many arguments that gives. If `parenthesised`, it
 * starts with a '(' and is left just after the matching ')'. */
enum vs_status vs_split_arguments(struct vs_macros *macros, const struct vs_lexeme *name,
                                  size_t expected, bool parenthesised, struct vs_span *rest,
                                  struct vs_arguments *arguments);

#endif
