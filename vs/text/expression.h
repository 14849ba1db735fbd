/* Integer expressions with C's operators, for #if and for register indices. */
#ifndef VS_TEXT_EXPRESSION_H
#define VS_TEXT_EXPRESSION_H

#include "lexer.h"

struct vs_sum {
    int32_t constant;
    bool relative; /* a lane of a0 is added to the constant */
    uint8_t address_lane;
};

/* How an identifier in an expression is taken: as 0 (in #if), as a lane of a0, or as an error. */
enum vs_names { VS_NAMES_ARE_ZERO, VS_NAMES_ARE_ADDRESSES, VS_NAMES_ARE_ERRORS };

/* Stops before the first lexeme that cannot go on the expression. */
enum vs_status vs_parse_expression(struct vs_cursor *cursor, enum vs_names names,
                                   struct vs_sum *sum);

/* Decimal or 0x, with or without C's suffixes. */
bool vs_parse_integer(const struct vs_lexeme *lexeme, uint32_t *value);

/* 0 to 3 for x, y, z, w or r, g, b, a, in any case; otherwise -1. */
int vs_lane_of(char letter);

#endif
