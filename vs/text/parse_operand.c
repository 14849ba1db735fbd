#include "parser.h"

#include "expression.h"
#include "program/unsupported.h"

#include <inttypes.h>
#include <string.h>

/* What the number field of a relative operand holds. */
enum { SM1_OFFSETS = 4096, LATER_OFFSETS = 8192 };

bool vs_strip_suffix(struct vs_lexeme *lexeme, const char *suffix)
{
    uint32_t length = (uint32_t)strlen(suffix);
    if (lexeme->length < length ||
        !vs_same_word(lexeme->text + lexeme->length - length, length, suffix))
        return false;
    lexeme->length -= length;
    return true;
}

bool vs_strip_number(struct vs_lexeme *lexeme, uint32_t *number)
{
    uint32_t end = lexeme->length;
    while (lexeme->length > 0 && vs_is_digit(lexeme->text[lexeme->length - 1]))
        lexeme->length--;
    if (lexeme->length == end)
        return false;
    if (!vs_parse_digits(lexeme->text + lexeme->length, end - lexeme->length, 10, number))
        *number = UINT32_MAX;
    return true;
}

/* ---- Values ---- */

static bool is_whole(const struct vs_lexeme *lexeme)
{
    struct vs_lexeme rest = *lexeme;
    uint32_t number;
    return vs_strip_number(&rest, &number) && rest.length == 0;
}

enum vs_status vs_parse_value(struct vs_cursor *cursor, bool integers, uint32_t *bits)
{
    /* Headers shared with C put their numbers in parentheses. */
    bool negative = false;
    size_t open = 0;
    while (vs_lexeme_is(cursor->at, "(") || vs_lexeme_is(cursor->at, "-") ||
           vs_lexeme_is(cursor->at, "+")) {
        open += vs_lexeme_is(cursor->at, "(");
        negative ^= vs_lexeme_is(cursor->at++, "-");
    }

    const struct vs_lexeme *number = cursor->at;
    if (integers && is_whole(number)) {
        if (!vs_parse_integer(number, bits) || (negative && *bits > 0x80000000u))
            return VS_EXPECTED(cursor, "an integer that fits in 32 bits");
        *bits = negative ? 0 - *bits : *bits;
    } else if (!vs_value_parse(number->text, number->length, bits)) {
        return VS_EXPECTED(cursor, number->kind == VS_LEXEME_NUMBER
                                       ? "a number that a float can hold"
                                       : "a number");
    } else if (negative && number->length > 1 && vs_lower(number->text[1]) == 'x') {
        return VS_REFUSE(cursor, MALFORMED, number, "raw bits take no minus sign");
    } else if (negative) {
        *bits ^= 0x80000000u;
    }
    for (cursor->at++; open > 0; open--)
        VS_TRY(vs_expect(cursor, ")"));
    return VS_OK;
}

static enum vs_status parse_immediate(struct vs_cursor *cursor, enum vs_operand_use use,
                                      struct vs_operand *operand)
{
    const struct vs_lexeme *start = cursor->at;
    int count = 0;
    VS_TRY(vs_expect(cursor, "("));
    do
        VS_TRY(
            vs_parse_value(cursor, use != VS_USE_READ_AS_FLOAT, &operand->immediate.bits[count]));
    while (++count < 4 && vs_accept(cursor, ","));
    VS_TRY(vs_expect(cursor, ")"));
    if (count != 1 && count != 4)
        return VS_REFUSE(cursor, MALFORMED, start, "l() takes 1 or 4 values, not %d", count);
    operand->selection = count == 1 ? VS_SELECT_SCALAR : VS_SELECT_MASK;
    return VS_OK;
}

/* ---- Registers ---- */

/* The digits after a register's letters, and then each expression in brackets. */
struct indices {
    struct vs_sum items[3];
    uint32_t count;
};

/* Whether the profile has registers with these letters, and with this many indices unless -1. */
static bool find_register(const struct vs_lexeme *letters, uint32_t models, int indices,
                          enum vs_register *reg)
{
    for (*reg = 0; *reg < VS_REG_COUNT; ++*reg) {
        const struct vs_register_info *info = &vs_registers[*reg];
        if ((info->models & models) && (indices < 0 || info->indices == indices) &&
            vs_lexeme_is(letters, info->name))
            return true;
    }
    return false;
}

static enum vs_status refuse_register(struct vs_cursor *cursor, const struct vs_version *version,
                                      const struct vs_lexeme *letters)
{
    const struct vs_lexeme *name = cursor->at;
    enum vs_register reg;
    bool known = find_register(letters, VS_MODELS_ALL, -1, &reg);
    for (uint32_t type = 0; type < VS_TABLE_CODES && !known; type++) {
        const char *other = vs_unsupported_register_name(vs_version_model(version), type);
        known = other && vs_lexeme_is(letters, other);
    }
    if (known)
        return VS_REFUSE(cursor, UNSUPPORTED, name, "the register %.*s is not supported in %s",
                         VS_LEXEME_ARGS(name), version->name);
    return VS_REFUSE(cursor, MALFORMED, name, "%.*s is neither a register nor a macro",
                     VS_LEXEME_ARGS(name));
}

static enum vs_status parse_brackets(struct vs_cursor *cursor, enum vs_model model,
                                     struct indices *indices)
{
    enum vs_names names = model == VS_MODEL_4 ? VS_NAMES_ARE_ERRORS : VS_NAMES_ARE_ADDRESSES;
    while (indices->count < VS_COUNT(indices->items) && vs_accept(cursor, "[")) {
        VS_TRY(vs_parse_expression(cursor, names, &indices->items[indices->count++]));
        VS_TRY(vs_expect(cursor, "]"));
    }
    return VS_OK;
}

static enum vs_status check_offset(struct vs_cursor *cursor, const struct vs_lexeme *name,
                                   const struct vs_version *version, struct vs_sum index)
{
    bool model_1 = vs_version_model(version) == VS_MODEL_1;
    int32_t least = model_1 ? -SM1_OFFSETS : 0;
    int32_t most = (model_1 ? SM1_OFFSETS : LATER_OFFSETS) - 1;
    if (!index.relative && index.constant < 0)
        return VS_REFUSE(cursor, MALFORMED, name, "the index %" PRId32 " is negative",
                         index.constant);
    if (index.relative && (index.constant < least || index.constant > most))
        return VS_REFUSE(cursor, MALFORMED, name,
                         "in %s an offset from a0 lies between %" PRId32 " and %" PRId32,
                         version->name, least, most);
    if (model_1 && index.address_lane != 0)
        return VS_REFUSE(cursor, MALFORMED, name, "in %s only a0.x can be an index", version->name);
    return VS_OK;
}

/* Before Shader Model 4, c3[a0.x] means c[3 + a0.x]. */
static void add_indices(struct indices *indices)
{
    struct vs_sum *first = &indices->items[0];
    struct vs_sum sum = indices->items[1];
    if (indices->count == 2 && !first->relative &&
        !__builtin_add_overflow(first->constant, sum.constant, &sum.constant)) {
        *first = sum;
        indices->count = 1;
    }
}

static enum vs_status parse_register(struct vs_cursor *cursor, const struct vs_version *version,
                                     struct vs_operand *operand)
{
    enum vs_model model = vs_version_model(version);
    const struct vs_lexeme *name = cursor->at;
    struct vs_lexeme letters = *name;
    struct indices indices = {0};
    uint32_t number = 0;

    if (name->kind != VS_LEXEME_NAME)
        return VS_EXPECTED(cursor, "a register");
    operand->absolute |= vs_strip_suffix(&letters, "_abs");
    indices.count = vs_strip_number(&letters, &number);
    if (!find_register(&letters, model, -1, &operand->reg))
        return refuse_register(cursor, version, &letters);
    if (number > INT32_MAX)
        return VS_REFUSE(cursor, MALFORMED, name, "%.*s is out of range", VS_LEXEME_ARGS(name));
    indices.items[0].constant = (int32_t)number;
    cursor->at++;

    VS_TRY(parse_brackets(cursor, model, &indices));
    if (model != VS_MODEL_4)
        add_indices(&indices);
    const struct vs_register_info *usual = &vs_registers[operand->reg];
    if (!find_register(&letters, model, (int)indices.count, &operand->reg)) {
        char example[VS_REGISTER_NAME_SIZE];
        vs_register_format((enum vs_register)(usual - vs_registers), 0, 0, example);
        return VS_REFUSE(cursor, MALFORMED, name, "this register is written like %s", example);
    }
    for (uint32_t i = 0; i < indices.count; i++)
        VS_TRY(check_offset(cursor, name, version, indices.items[i]));
    operand->number = indices.items[0].constant;
    operand->relative = indices.items[0].relative;
    operand->address_lane = indices.items[0].address_lane;
    operand->element = indices.count > 1 ? (uint32_t)indices.items[1].constant : 0;
    return VS_OK;
}

/* ---- Lanes ---- */

static void select_by_default(const struct vs_version *version, enum vs_operand_use use,
                              struct vs_operand *operand)
{
    const struct vs_register_info *info = &vs_registers[operand->reg];
    bool read = use >= VS_USE_READ || operand->reg == VS_REG_BUFFER;
    operand->selection = read ? VS_SELECT_SWIZZLE : VS_SELECT_MASK;
    operand->mask = VS_ALL_LANES;
    vs_swizzle_unpack(VS_IDENTITY_SWIZZLE, operand->swizzle);
    if (info->scalar && vs_version_model(version) == VS_MODEL_4) {
        bool has_lane = use != VS_USE_DECLARED || info->declared_with_lane;
        operand->selection = has_lane ? VS_SELECT_SCALAR : VS_SELECT_NOTHING;
        operand->mask = 1;
        vs_swizzle_unpack(0, operand->swizzle);
    }
}

static enum vs_status parse_lanes(struct vs_cursor *cursor, enum vs_operand_use use,
                                  struct vs_operand *operand)
{
    struct vs_lexeme letters = *cursor->at;
    operand->absolute |= vs_strip_suffix(&letters, "_abs");
    bool valid = letters.length >= 1 && letters.length <= 4;
    for (uint32_t i = 0; valid && i < letters.length; i++)
        valid = vs_lane_of(letters.text[i]) >= 0;
    if (!valid)
        return VS_EXPECTED(cursor, "one to four of x, y, z, w or r, g, b, a");

    operand->mask = 0;
    for (uint32_t i = 0; i < 4; i++) {
        /* A short swizzle repeats its last letter. */
        int lane = vs_lane_of(letters.text[i < letters.length ? i : letters.length - 1]);
        if (use < VS_USE_READ && i < letters.length && operand->mask >> lane)
            return VS_REFUSE(cursor, MALFORMED, &letters,
                             "a write mask has its letters in the order xyzw, each once");
        operand->swizzle[i] = (uint8_t)lane;
        operand->mask |= (uint8_t)(1 << lane);
    }
    operand->selection = use < VS_USE_READ     ? VS_SELECT_MASK
                         : letters.length == 1 ? VS_SELECT_LANE
                                               : VS_SELECT_SWIZZLE;
    cursor->at++;
    return VS_OK;
}

enum vs_status vs_parse_operand(struct vs_cursor *cursor, const struct vs_version *version,
                                enum vs_operand_use use, struct vs_operand *operand)
{
    const struct vs_lexeme *start = cursor->at;
    *operand = (struct vs_operand){0};
    /* Two signs meet when a macro's argument is negated. */
    while (vs_lexeme_is(cursor->at, "-") || vs_lexeme_is(cursor->at, "+"))
        operand->negate ^= vs_lexeme_is(cursor->at++, "-");
    bool barred = vs_accept(cursor, "|");
    operand->absolute = barred;

    VS_TRY(parse_register(cursor, version, operand));
    if (operand->reg == VS_REG_IMMEDIATE) {
        VS_TRY(parse_immediate(cursor, use, operand));
    } else {
        operand->absolute |= vs_accept(cursor, "_abs");
        /* The swizzle may be inside the bars, as fxc has it, or after them. */
        barred = barred && !vs_accept(cursor, "|");
        select_by_default(version, use, operand);
        if (vs_accept(cursor, "."))
            VS_TRY(parse_lanes(cursor, use, operand));
    }
    if (barred)
        VS_TRY(vs_expect(cursor, "|"));
    if (use < VS_USE_READ && (operand->negate || operand->absolute || operand->relative))
        return VS_REFUSE(cursor, MALFORMED, start, "only a source takes %s",
                         operand->relative ? "an index from a0" : "a minus sign or absolute value");
    return VS_OK;
}
