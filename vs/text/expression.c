#include "expression.h"

#include <string.h>

enum operation {
    OR,
    AND,
    BIT_OR,
    BIT_XOR,
    BIT_AND,
    EQUAL,
    UNEQUAL,
    LESS,
    GREATER,
    AT_MOST,
    AT_LEAST,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    PLUS,
    MINUS,
    TIMES,
    DIVIDED,
    REMAINDER,
    NO_OPERATOR,
};

static const struct {
    const char *sign;
    int precedence;
} operators[NO_OPERATOR] = {
    [OR] = {"||", 1},          [AND] = {"&&", 2},      [BIT_OR] = {"|", 3},
    [BIT_XOR] = {"^", 4},      [BIT_AND] = {"&", 5},   [EQUAL] = {"==", 6},
    [UNEQUAL] = {"!=", 6},     [LESS] = {"<", 7},      [GREATER] = {">", 7},
    [AT_MOST] = {"<=", 7},     [AT_LEAST] = {">=", 7}, [SHIFT_LEFT] = {"<<", 8},
    [SHIFT_RIGHT] = {">>", 8}, [PLUS] = {"+", 9},      [MINUS] = {"-", 9},
    [TIMES] = {"*", 10},       [DIVIDED] = {"/", 10},  [REMAINDER] = {"%", 10},
};

struct parser {
    struct vs_cursor *cursor;
    enum vs_names names;
    int depth;
    int skipping; /* inside the side of && or || that does not count */
};

bool vs_parse_integer(const struct vs_lexeme *lexeme, uint32_t *value)
{
    size_t length = lexeme->length;
    while (length > 0 && strchr("uUlL", lexeme->text[length - 1]))
        length--;
    if (length > 2 && vs_same_word(lexeme->text, 2, "0x"))
        return vs_parse_digits(lexeme->text + 2, length - 2, 16, value);
    return vs_parse_digits(lexeme->text, length, 10, value);
}

int vs_lane_of(char letter)
{
    static const char letters[8] = "xyzwrgba";
    const char *found = memchr(letters, vs_lower(letter), sizeof letters);
    return found ? (int)(found - letters) % 4 : -1;
}

/* Returns false where C leaves the result undefined. */
static bool calculate(enum operation op, int64_t a, int64_t b, int64_t *result)
{
    bool shifts = op == SHIFT_LEFT || op == SHIFT_RIGHT;
    if (((op == DIVIDED || op == REMAINDER) && b == 0) || (shifts && (b < 0 || b > 31)))
        return false;
    int64_t divisor = b ? b : 1;
    const int64_t results[NO_OPERATOR] = {
        [OR] = a || b,
        [AND] = a && b,
        [BIT_OR] = a | b,
        [BIT_XOR] = a ^ b,
        [BIT_AND] = a & b,
        [EQUAL] = a == b,
        [UNEQUAL] = a != b,
        [LESS] = (a < b),
        [GREATER] = (a > b),
        [AT_MOST] = a <= b,
        [AT_LEAST] = a >= b,
        [SHIFT_LEFT] = a * (INT64_C(1) << (b & 31)),
        [SHIFT_RIGHT] = a >> (b & 31),
        [PLUS] = a + b,
        [MINUS] = a - b,
        [TIMES] = a * b,
        [DIVIDED] = a / divisor,
        [REMAINDER] = a % divisor,
    };
    *result = results[op];
    return *result >= INT32_MIN && *result <= INT32_MAX;
}

static enum vs_status apply(struct parser *parser, const struct vs_lexeme *sign, enum operation op,
                            struct vs_sum *left, struct vs_sum right)
{
    bool adds_address =
        op == PLUS ? !(left->relative && right.relative) : op == MINUS && !right.relative;
    if ((left->relative || right.relative) && !adds_address)
        return VS_REFUSE(parser->cursor, MALFORMED, sign, "a0 can only be added to an index, once");
    int64_t result;
    if (!calculate(op, left->constant, right.constant, &result)) {
        if (!parser->skipping)
            return VS_REFUSE(parser->cursor, MALFORMED, sign,
                             "the result of %.*s is undefined, or does not fit in 32 bits",
                             VS_LEXEME_ARGS(sign));
        result = 0;
    }
    if (right.relative)
        *left = right;
    left->constant = (int32_t)result;
    return VS_OK;
}

/* Whether the name is that of a register: letters and then digits, or aL. */
static bool names_register(const struct vs_lexeme *name)
{
    uint32_t number;
    return vs_lexeme_is(name, "aL") ||
           vs_parse_digits(name->text + 1, name->length - 1, 10, &number);
}

static enum vs_status parse_name(struct parser *parser, struct vs_sum *sum)
{
    struct vs_cursor *cursor = parser->cursor;
    const struct vs_lexeme *name = cursor->at++;
    if (parser->names == VS_NAMES_ARE_ZERO)
        return VS_OK;
    if (!names_register(name))
        return VS_REFUSE(cursor, MALFORMED, name, "%.*s is not defined", VS_LEXEME_ARGS(name));
    if (parser->names != VS_NAMES_ARE_ADDRESSES || !vs_lexeme_is(name, "a0"))
        return VS_REFUSE(cursor, UNSUPPORTED, name, "relative addressing by %.*s is not supported",
                         VS_LEXEME_ARGS(name));
    sum->relative = true;
    if (!vs_accept(cursor, "."))
        return VS_OK;
    if (cursor->at->length != 1 || vs_lane_of(cursor->at->text[0]) < 0)
        return VS_EXPECTED(cursor, "one lane of a0");
    sum->address_lane = (uint8_t)vs_lane_of(cursor->at++->text[0]);
    return VS_OK;
}

static enum vs_status parse_binary(struct parser *parser, int least, struct vs_sum *sum);
static enum vs_status parse_term(struct parser *parser, struct vs_sum *sum);

/* Parentheses, and the unary operators, each as a binary one with a fixed left side. */
static enum vs_status parse_nested(struct parser *parser, struct vs_sum *sum)
{
    static const struct {
        const char *sign;
        int32_t left;
        enum operation op;
    } unary[] = {{"+", 0, PLUS}, {"-", 0, MINUS}, {"!", 0, EQUAL}, {"~", -1, BIT_XOR}};
    const struct vs_lexeme *sign = parser->cursor->at;
    if (vs_accept(parser->cursor, "(")) {
        VS_TRY(parse_binary(parser, 0, sum));
        return vs_expect(parser->cursor, ")");
    }
    for (size_t i = 0; i < VS_COUNT(unary); i++) {
        struct vs_sum right;
        if (!vs_accept(parser->cursor, unary[i].sign))
            continue;
        VS_TRY(parse_term(parser, &right));
        sum->constant = unary[i].left;
        return apply(parser, sign, unary[i].op, sum, right);
    }
    return VS_EXPECTED(parser->cursor, "a whole number");
}

static enum vs_status parse_term(struct parser *parser, struct vs_sum *sum)
{
    struct vs_cursor *cursor = parser->cursor;
    *sum = (struct vs_sum){0};
    if (cursor->at->kind == VS_LEXEME_NAME)
        return parse_name(parser, sum);
    if (cursor->at->kind == VS_LEXEME_NUMBER) {
        uint32_t value;
        if (!vs_parse_integer(cursor->at, &value) || value > INT32_MAX)
            return VS_EXPECTED(cursor, "a whole number below 2147483648");
        sum->constant = (int32_t)value;
        cursor->at++;
        return VS_OK;
    }
    if (parser->depth == VS_MAX_NESTING)
        return VS_REFUSE(cursor, LIMIT, cursor->at,
                         "the expression nests deeper than the limit of %d", VS_MAX_NESTING);
    parser->depth++;
    enum vs_status status = parse_nested(parser, sum);
    parser->depth--;
    return status;
}

static enum vs_status parse_binary(struct parser *parser, int least, struct vs_sum *sum)
{
    VS_TRY(parse_term(parser, sum));
    for (;;) {
        const struct vs_lexeme *sign = parser->cursor->at;
        enum operation op = OR;
        while (op < NO_OPERATOR && !vs_lexeme_is(sign, operators[op].sign))
            op++;
        if (op == NO_OPERATOR || operators[op].precedence < least)
            return VS_OK;

        struct vs_sum right;
        bool decided = (op == OR && sum->constant) || (op == AND && !sum->constant);
        parser->cursor->at++;
        parser->skipping += decided;
        VS_TRY(parse_binary(parser, operators[op].precedence + 1, &right));
        parser->skipping -= decided;
        VS_TRY(apply(parser, sign, op, sum, right));
    }
}

enum vs_status vs_parse_expression(struct vs_cursor *cursor, enum vs_names names,
                                   struct vs_sum *sum)
{
    struct parser parser = {.cursor = cursor, .names = names};
    return parse_binary(&parser, 0, sum);
}
