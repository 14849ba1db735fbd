/* The table of macros, what both kinds share, and #define. */
#include "macros.h"

#include <stdlib.h>
#include <string.h>

struct vs_made_text {
    struct vs_made_text *next;
    char text[];
};

void vs_macros_free(struct vs_macros *macros)
{
    for (size_t i = 0; i < VS_MACRO_BUCKETS; i++) {
        while (macros->buckets[i]) {
            struct vs_macro *macro = macros->buckets[i];
            macros->buckets[i] = macro->next;
            vs_lexemes_free(&macro->parameters);
            vs_lexemes_free(&macro->body);
            free(macro);
        }
    }
    while (macros->made) {
        struct vs_made_text *made = macros->made;
        macros->made = made->next;
        free(made);
    }
}

/* ---- The table ---- */

static bool same_text(const struct vs_lexeme *a, const struct vs_lexeme *b)
{
    return a->length == b->length && memcmp(a->text, b->text, a->length) == 0;
}

static size_t bucket_of(const struct vs_lexeme *name)
{
    uint32_t hash = 0;
    for (uint32_t i = 0; i < name->length; i++)
        hash = hash * 31 + (uint8_t)name->text[i];
    return hash % VS_MACRO_BUCKETS;
}

static struct vs_macro *find_entry(const struct vs_macros *macros, const struct vs_lexeme *name)
{
    struct vs_macro *macro = macros->buckets[bucket_of(name)];
    while (macro && !same_text(&macro->name, name))
        macro = macro->next;
    return macro;
}

struct vs_macro *vs_macro_find(const struct vs_macros *macros, const struct vs_lexeme *name)
{
    struct vs_macro *macro = name->kind == VS_LEXEME_NAME ? find_entry(macros, name) : NULL;
    return macro && macro->kind != VS_MACRO_UNDEFINED ? macro : NULL;
}

enum vs_status vs_macro_create(struct vs_macros *macros, struct vs_cursor *cursor,
                               struct vs_macro **macro)
{
    if (cursor->at->kind != VS_LEXEME_NAME)
        return VS_EXPECTED(cursor, "a macro's name");
    const struct vs_lexeme *name = cursor->at++;
    *macro = find_entry(macros, name);
    if (!*macro) {
        if (macros->count++ == VS_MAX_MACROS)
            return VS_REFUSE(macros, LIMIT, name, "there are more than the limit of %d macros",
                             VS_MAX_MACROS);
        *macro = calloc(1, sizeof **macro);
        if (!*macro)
            return VS_OUT_OF_MEMORY(macros->error);
        (*macro)->next = macros->buckets[bucket_of(name)];
        macros->buckets[bucket_of(name)] = *macro;
    }
    (*macro)->name = *name;
    (*macro)->kind = VS_MACRO_UNDEFINED;
    (*macro)->parameters.count = 0;
    (*macro)->body.count = 0;
    return VS_OK;
}

/* The count of parameters if the lexeme names none. */
static size_t find_parameter(const struct vs_macro *macro, const struct vs_lexeme *name)
{
    size_t i = 0;
    while (i < macro->parameters.count && !same_text(&macro->parameters.items[i], name))
        i++;
    return i;
}

enum vs_status vs_macro_read_parameters(struct vs_macros *macros, struct vs_cursor *cursor,
                                        struct vs_macro *macro)
{
    if (vs_at_end(cursor) || vs_lexeme_is(cursor->at, ")"))
        return VS_OK;
    do {
        const struct vs_lexeme *name = cursor->at;
        if (name->kind != VS_LEXEME_NAME)
            return VS_EXPECTED(cursor, "a parameter's name");
        if (find_parameter(macro, name) < macro->parameters.count)
            return VS_REFUSE(macros, MALFORMED, name, "two parameters are called %.*s",
                             VS_LEXEME_ARGS(name));
        if (macro->parameters.count == VS_MAX_MACRO_PARAMETERS)
            return VS_REFUSE(macros, LIMIT, name,
                             "the macro has more than the limit of %d parameters",
                             VS_MAX_MACRO_PARAMETERS);
        VS_TRY(vs_macros_emit(macros, &macro->parameters, (struct vs_span){name, ++cursor->at}));
    } while (vs_accept(cursor, ","));
    return VS_OK;
}

/* ---- What both kinds share ---- */

enum vs_status vs_macros_charge(struct vs_macros *macros, const struct vs_lexeme *lexeme,
                                size_t bytes)
{
    macros->bytes += bytes;
    if (macros->bytes > VS_MAX_EXPANSION_BYTES)
        return VS_REFUSE(macros, LIMIT, lexeme, "macros expand to more than the limit of %d MB",
                         VS_MAX_EXPANSION_BYTES >> 20);
    return VS_OK;
}

enum vs_status vs_macros_emit(struct vs_macros *macros, struct vs_lexemes *output,
                              struct vs_span lexemes)
{
    for (const struct vs_lexeme *at = lexemes.first; at != lexemes.end; at++) {
        VS_TRY(vs_macros_charge(macros, at, at->length + 1));
        VS_TRY(vs_lexemes_add(output, at, macros->error));
    }
    return VS_OK;
}

enum vs_status vs_macros_rewrite(struct vs_macros *macros, struct vs_lexeme *lexeme, size_t length,
                                 const char *tail, size_t tail_length)
{
    VS_TRY(vs_macros_charge(macros, lexeme, length + tail_length));
    struct vs_made_text *made = malloc(sizeof *made + length + tail_length);
    if (!made)
        return VS_OUT_OF_MEMORY(macros->error);
    made->next = macros->made;
    macros->made = made;
    memcpy(made->text, lexeme->text, length);
    memcpy(made->text + length, tail, tail_length);
    lexeme->text = made->text;
    lexeme->length = (uint32_t)(length + tail_length);
    lexeme->no_expand = false;
    return VS_OK;
}

enum vs_status vs_macros_paste(struct vs_macros *macros, struct vs_lexemes *list, size_t at)
{
    if (at == 0 || at >= list->count)
        return VS_OK;
    struct vs_lexeme *left = &list->items[at - 1];
    struct vs_lexeme *right = &list->items[at];
    if (left->kind > VS_LEXEME_NUMBER || right->kind > VS_LEXEME_NUMBER)
        return VS_OK;
    VS_TRY(vs_macros_rewrite(macros, left, left->length, right->text, right->length));
    list->count--;
    memmove(right, right + 1, (list->count - at) * sizeof *right);
    return VS_OK;
}

enum vs_status vs_macros_enter(struct vs_macros *macros, const struct vs_lexeme *name)
{
    if (macros->depth == VS_MAX_NESTING)
        return VS_REFUSE(macros, LIMIT, name, "macros nest deeper than the limit of %d, at %.*s",
                         VS_MAX_NESTING, VS_LEXEME_ARGS(name));
    macros->depth++;
    return VS_OK;
}

static void add_argument(struct vs_arguments *arguments, struct vs_span argument)
{
    if (arguments->count < VS_MAX_MACRO_PARAMETERS)
        arguments->items[arguments->count] = argument;
    arguments->count++;
}

enum vs_status vs_split_arguments(struct vs_macros *macros, const struct vs_lexeme *name,
                                  size_t expected, bool parenthesised, struct vs_span *rest,
                                  struct vs_arguments *arguments)
{
    const struct vs_lexeme *start = rest->first + parenthesised;
    const struct vs_lexeme *at = start;
    arguments->count = 0;
    for (int depth = 0; at != rest->end && at->kind != VS_LEXEME_END; at++) {
        VS_TRY(vs_macros_charge(macros, name, 1));
        depth += vs_lexeme_is(at, "(") - vs_lexeme_is(at, ")");
        if (depth < 0 && parenthesised)
            break;
        if (depth <= 0 && vs_lexeme_is(at, ",")) {
            add_argument(arguments, (struct vs_span){start, at});
            start = at + 1;
        }
    }
    if (parenthesised && (at == rest->end || at->kind == VS_LEXEME_END))
        return VS_REFUSE(macros, MALFORMED, name, "the call of %.*s has no ')' on its line",
                         VS_LEXEME_ARGS(name));
    if (at != start || arguments->count > 0 || (parenthesised && expected == 1))
        add_argument(arguments, (struct vs_span){start, at});
    if (arguments->count != expected)
        return VS_REFUSE(macros, MALFORMED, name, "%.*s takes %zu argument%s, not %zu",
                         VS_LEXEME_ARGS(name), expected, expected == 1 ? "" : "s",
                         arguments->count);
    rest->first = at + parenthesised;
    return VS_OK;
}

/* ---- #define ---- */

enum vs_status vs_macro_define(struct vs_macros *macros, struct vs_cursor *cursor)
{
    struct vs_macro *macro;
    VS_TRY(vs_macro_create(macros, cursor, &macro));
    macro->kind = VS_MACRO_OBJECT;
    if (!cursor->at->after_space && vs_accept(cursor, "(")) {
        macro->kind = VS_MACRO_FUNCTION;
        VS_TRY(vs_macro_read_parameters(macros, cursor, macro));
        VS_TRY(vs_expect(cursor, ")"));
    }
    const struct vs_lexeme *body = cursor->at;
    while (!vs_at_end(cursor))
        cursor->at++;
    return vs_macros_emit(macros, &macro->body, (struct vs_span){body, cursor->at});
}

/* The body's own lexemes take the call's place, which is where an error should point. */
static enum vs_status substitute(struct vs_macros *macros, const struct vs_macro *macro,
                                 const struct vs_lexeme *name, const struct vs_arguments *arguments,
                                 struct vs_lexemes *output)
{
    const struct vs_lexeme *body = macro->body.items;
    size_t chain_start = 0; /* of the output of a run of lexemes joined by ## */
    for (size_t i = 0; i < macro->body.count; i++) {
        bool after_paste = i > 0 && vs_lexeme_is(&body[i - 1], "##");
        bool before_paste = i + 1 < macro->body.count && vs_lexeme_is(&body[i + 1], "##");
        size_t parameter = find_parameter(macro, &body[i]);
        size_t start = output->count;
        struct vs_lexeme own = body[i];
        own.position = name->position;

        VS_TRY(vs_macros_charge(macros, name, own.length));
        if (vs_lexeme_is(&own, "##"))
            continue;
        if (parameter >= arguments->count)
            VS_TRY(vs_macros_emit(macros, output, (struct vs_span){&own, &own + 1}));
        else if (after_paste || before_paste)
            VS_TRY(vs_macros_emit(macros, output, arguments->items[parameter]));
        else
            VS_TRY(vs_expand_defines(macros, arguments->items[parameter], output));

        if (!after_paste)
            chain_start = start;
        else if (start > chain_start)
            VS_TRY(vs_macros_paste(macros, output, start));
    }
    return VS_OK;
}

static enum vs_status expand_call(struct vs_macros *macros, struct vs_macro *macro,
                                  const struct vs_lexeme *name, struct vs_span *rest,
                                  struct vs_lexemes *output)
{
    struct vs_arguments arguments = {.count = 0};
    if (macro->kind == VS_MACRO_FUNCTION)
        VS_TRY(vs_split_arguments(macros, name, macro->parameters.count, true, rest, &arguments));
    VS_TRY(vs_macros_charge(macros, name, name->length));
    VS_TRY(vs_macros_enter(macros, name));

    struct vs_lexemes replacement = {0};
    enum vs_status status = substitute(macros, macro, name, &arguments, &replacement);
    if (status == VS_OK) {
        macro->expanding = true;
        status = vs_expand_defines(macros, vs_span_of(&replacement), output);
        macro->expanding = false;
    }
    vs_lexemes_free(&replacement);
    macros->depth--;
    return status;
}

enum vs_status vs_expand_defines(struct vs_macros *macros, struct vs_span input,
                                 struct vs_lexemes *output)
{
    while (input.first != input.end) {
        struct vs_lexeme lexeme = *input.first++;
        struct vs_macro *macro = lexeme.no_expand ? NULL : vs_macro_find(macros, &lexeme);
        bool called = input.first != input.end && vs_lexeme_is(input.first, "(");
        lexeme.no_expand |= macro && macro->expanding;

        if (macro && !lexeme.no_expand &&
            (macro->kind == VS_MACRO_OBJECT || (macro->kind == VS_MACRO_FUNCTION && called)))
            VS_TRY(expand_call(macros, macro, &lexeme, &input, output));
        else if (macros->depth > 0)
            VS_TRY(vs_macros_emit(macros, output, (struct vs_span){&lexeme, &lexeme + 1}));
        else
            VS_TRY(vs_lexemes_add(output, &lexeme, macros->error));
    }
    return VS_OK;
}
