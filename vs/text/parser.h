/* Lexemes to statements. */
#ifndef VS_TEXT_PARSER_H
#define VS_TEXT_PARSER_H

#include "lexer.h"
#include "program/statement.h"

struct vs_parsed {
    struct vs_statement statement;
    struct vs_position operands[VS_MAX_OPERANDS];
};

enum vs_status vs_parse_version(struct vs_cursor *cursor, struct vs_version *version);

/* Whether the lexeme starts something like vs.1.1 or ps_4_0. */
bool vs_starts_version(const struct vs_lexeme *lexeme);

enum vs_status vs_parse_statement(struct vs_cursor *cursor, const struct vs_version *version,
                                  struct vs_parsed *parsed);

/* ---- Operands ---- */

enum vs_operand_use {
    VS_USE_DECLARED,
    VS_USE_WRITTEN,
    VS_USE_READ,
    VS_USE_READ_AS_FLOAT, /* l(1) is then 1.0, and not the integer */
};

enum vs_status vs_parse_operand(struct vs_cursor *cursor, const struct vs_version *version,
                                enum vs_operand_use use, struct vs_operand *operand);

/* A float or 0x and raw bits; if `integers`, a number without a point is an integer. */
enum vs_status vs_parse_value(struct vs_cursor *cursor, bool integers, uint32_t *bits);

/* Takes `suffix` off the lexeme's end, if it is there, in any letter case. */
bool vs_strip_suffix(struct vs_lexeme *lexeme, const char *suffix);

/* Takes the digits off the lexeme's end. Returns false if there are none, and gives UINT32_MAX for
 * too many. */
bool vs_strip_number(struct vs_lexeme *lexeme, uint32_t *number);

#endif
