/* Calls of NVIDIA's macro blocks: %name inserts an argument, and %inc, %dec, %add and %sub shift a
 * register's number. */
#include "expression.h"
#include "macros.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

struct call {
    struct vs_macros *macros;
    const struct vs_macro *block;
    struct vs_arguments arguments;
};

struct shift {
    const char *name;
    int32_t direction;
    bool takes_amount;
};

static const struct shift shifts[] = {
    {"inc", 1, false}, {"dec", -1, false}, {"add", 1, true}, {"sub", -1, true}};

static enum vs_status substitute(struct call *call, struct vs_span body, struct vs_lexemes *output);

/* ---- Shifting ---- */

static enum vs_status emit_number(struct vs_macros *macros, struct vs_lexeme lexeme, size_t kept,
                                  int64_t number, struct vs_lexemes *output)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRId64, number);
    VS_TRY(vs_macros_rewrite(macros, &lexeme, kept, digits, strlen(digits)));
    return vs_macros_emit(macros, output, (struct vs_span){&lexeme, &lexeme + 1});
}

/* For an index or a sum: puts "+ amount" before `at`. */
static enum vs_status shift_sum(struct vs_macros *macros, const struct vs_lexeme *name,
                                struct vs_span value, const struct vs_lexeme *at, int64_t amount,
                                struct vs_lexemes *output)
{
    struct vs_lexeme sign = {amount < 0 ? "-" : "+", 1, VS_LEXEME_SIGN, .position = name->position};
    struct vs_lexeme number = {"", 0, VS_LEXEME_NUMBER, .position = name->position};
    VS_TRY(vs_macros_emit(macros, output, (struct vs_span){value.first, at}));
    VS_TRY(vs_macros_emit(macros, output, (struct vs_span){&sign, &sign + 1}));
    VS_TRY(emit_number(macros, number, 0, amount < 0 ? -amount : amount, output));
    return vs_macros_emit(macros, output, (struct vs_span){at, value.end});
}

static enum vs_status shift_value(struct vs_macros *macros, const struct vs_lexeme *name,
                                  struct vs_span value, int64_t amount, struct vs_lexemes *output)
{
    if (value.first == value.end)
        return VS_REFUSE(macros, MALFORMED, name, "%%%.*s has nothing to shift",
                         VS_LEXEME_ARGS(name));
    for (const struct vs_lexeme *at = value.end; at != value.first;) {
        if (vs_lexeme_is(--at, "]"))
            return shift_sum(macros, name, value, at, amount, output);
    }

    const struct vs_lexeme *word = value.first;
    word += vs_lexeme_is(word, "-") && word + 1 != value.end;
    bool is_register = word->kind == VS_LEXEME_NAME && !vs_lexeme_is(word, "a0");
    size_t letters = word->length;
    uint32_t number;
    while (letters > 0 && vs_is_digit(word->text[letters - 1]))
        letters--;
    if (!(is_register || (letters == 0 && value.first + 1 == value.end)) ||
        !vs_parse_digits(word->text + letters, word->length - letters, 10, &number) ||
        (!is_register && number + amount < 0))
        return shift_sum(macros, name, value, value.end, amount, output);

    if (number + amount < 0)
        return VS_REFUSE(macros, MALFORMED, name, "%%%.*s takes %.*s below zero",
                         VS_LEXEME_ARGS(name), VS_LEXEME_ARGS(word));
    VS_TRY(vs_macros_emit(macros, output, (struct vs_span){value.first, word}));
    VS_TRY(emit_number(macros, *word, letters, number + amount, output));
    return vs_macros_emit(macros, output, (struct vs_span){word + 1, value.end});
}

static enum vs_status expand_fully(struct call *call, struct vs_span text,
                                   struct vs_lexemes *output)
{
    struct vs_lexemes substituted = {0};
    enum vs_status status = substitute(call, text, &substituted);
    if (status == VS_OK)
        status = vs_expand_defines(call->macros, vs_span_of(&substituted), output);
    vs_lexemes_free(&substituted);
    return status;
}

static enum vs_status evaluate(struct call *call, struct vs_span text, struct vs_lexemes *scratch,
                               struct vs_sum *sum)
{
    struct vs_lexeme end = {"", 0, VS_LEXEME_END, .position = text.end->position};
    VS_TRY(expand_fully(call, text, scratch));
    VS_TRY(vs_lexemes_add(scratch, &end, call->macros->error));
    struct vs_cursor cursor = {scratch->items, call->macros->error};
    VS_TRY(vs_parse_expression(&cursor, VS_NAMES_ARE_ERRORS, sum));
    return vs_at_end(&cursor) ? VS_OK : VS_EXPECTED(&cursor, "')'");
}

static enum vs_status expand_shift(struct call *call, const struct shift *shift,
                                   const struct vs_lexeme *name, struct vs_span *rest,
                                   struct vs_lexemes *output)
{
    struct vs_macros *macros = call->macros;
    struct vs_arguments arguments;
    VS_TRY(vs_split_arguments(macros, name, shift->takes_amount ? 2 : 1, true, rest, &arguments));
    VS_TRY(vs_macros_enter(macros, name));

    struct vs_lexemes value = {0};
    struct vs_sum amount = {.constant = 1};
    enum vs_status status =
        shift->takes_amount ? evaluate(call, arguments.items[1], &value, &amount) : VS_OK;
    value.count = 0;
    if (status == VS_OK)
        status = expand_fully(call, arguments.items[0], &value);
    if (status == VS_OK)
        status = shift_value(macros, name, vs_span_of(&value),
                             (int64_t)amount.constant * shift->direction, output);
    vs_lexemes_free(&value);
    macros->depth--;
    return status;
}

/* ---- Arguments ---- */

/* The name may run on into other text, as in %rowx; the longest parameter that fits is meant. */
static enum vs_status expand_argument(struct call *call, const struct vs_lexeme *name,
                                      struct vs_lexemes *output)
{
    const struct vs_lexemes *parameters = &call->block->parameters;
    uint32_t longest = 0;
    size_t found = 0;
    VS_TRY(vs_macros_charge(call->macros, name, name->length));
    for (size_t i = 0; i < parameters->count; i++) {
        const struct vs_lexeme *parameter = &parameters->items[i];
        if (parameter->length > longest && parameter->length <= name->length &&
            memcmp(parameter->text, name->text, parameter->length) == 0) {
            longest = parameter->length;
            found = i;
        }
    }
    if (longest == 0)
        return VS_REFUSE(call->macros, MALFORMED, name, "%.*s has no parameter %.*s",
                         VS_LEXEME_ARGS(&call->block->name), VS_LEXEME_ARGS(name));
    VS_TRY(vs_macros_emit(call->macros, output, call->arguments.items[found]));
    if (longest == name->length)
        return VS_OK;

    struct vs_lexeme tail = *name;
    tail.text += longest;
    tail.length -= longest;
    VS_TRY(vs_macros_emit(call->macros, output, (struct vs_span){&tail, &tail + 1}));
    return vs_macros_paste(call->macros, output, output->count - 1);
}

/* `rest` starts with the name after a %. */
static enum vs_status expand_percent(struct call *call, struct vs_span *rest,
                                     struct vs_lexemes *output)
{
    const struct vs_lexeme *name = rest->first++;
    bool called = rest->first != rest->end && vs_lexeme_is(rest->first, "(");
    for (size_t i = 0; called && i < VS_COUNT(shifts); i++) {
        if (vs_lexeme_is(name, shifts[i].name))
            return expand_shift(call, &shifts[i], name, rest, output);
    }
    return expand_argument(call, name, output);
}

static enum vs_status substitute(struct call *call, struct vs_span body, struct vs_lexemes *output)
{
    while (body.first != body.end) {
        const struct vs_lexeme *lexeme = body.first++;
        size_t start = output->count;
        if (!vs_lexeme_is(lexeme, "%") || body.first == body.end || body.first->after_space ||
            body.first->kind != VS_LEXEME_NAME) {
            VS_TRY(vs_macros_emit(call->macros, output, (struct vs_span){lexeme, body.first}));
            continue;
        }
        VS_TRY(expand_percent(call, &body, output));
        /* As in r%number. */
        if (!lexeme->after_space)
            VS_TRY(vs_macros_paste(call->macros, output, start));
    }
    return VS_OK;
}

enum vs_status vs_expand_block(struct vs_macros *macros, const struct vs_macro *block,
                               struct vs_span call, struct vs_lexemes *output)
{
    struct call state = {.macros = macros, .block = block};
    const struct vs_lexeme *name = call.first++;
    VS_TRY(
        vs_split_arguments(macros, name, block->parameters.count, false, &call, &state.arguments));
    for (size_t i = 0; i < state.arguments.count; i++) {
        if (state.arguments.items[i].first == state.arguments.items[i].end)
            return VS_REFUSE(macros, MALFORMED, name, "argument %zu of %.*s is empty", i + 1,
                             VS_LEXEME_ARGS(name));
    }
    return substitute(&state, vs_span_of(&block->body), output);
}
