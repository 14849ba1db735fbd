#include "base/settings_text.h"

#include <string.h>

struct span span_of(const char *text)
{
    return (struct span){text, strlen(text)};
}

struct span span_from(struct span span, size_t offset)
{
    return (struct span){span.start + offset, span.size - offset};
}

/* Ignores the game's locale, in which "I" may not be the capital of "i". */
char span_fold(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

bool span_drop_prefix(struct span *span, const char *prefix)
{
    size_t size = 0;
    for (; prefix[size]; size++)
        if (size == span->size || span_fold(span->start[size]) != span_fold(prefix[size]))
            return false;
    *span = span_from(*span, size);
    return true;
}

bool span_is(struct span span, const char *word)
{
    return span_drop_prefix(&span, word) && !span.size;
}

bool span_drop_suffix(struct span *span, const char *suffix)
{
    size_t size = strlen(suffix);
    if (span->size < size || !span_is(span_from(*span, span->size - size), suffix))
        return false;
    span->size -= size;
    return true;
}

struct span span_trim(struct span span)
{
    /* Lines pasted from web pages bring invisible characters; DOS editors end with Ctrl-Z. */
    static const char *const blanks[] = {" ",      "\t",     "\f",     "\x1a",  "\u00a0",
                                         "\u200b", "\u202f", "\u3000", "\ufeff"};
    for (size_t before = 0; before != span.size;) {
        before = span.size;
        for (size_t i = 0; i < sizeof blanks / sizeof *blanks; i++) {
            span_drop_prefix(&span, blanks[i]);
            span_drop_suffix(&span, blanks[i]);
        }
    }
    return span;
}

struct span span_unquote(struct span span)
{
    static const char *const quotes[][2] = {
        {"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}, {"\u2018", "\u2019"}};

    for (size_t i = 0; i < sizeof quotes / sizeof *quotes; i++) {
        struct span inner = span;
        if (span_drop_prefix(&inner, quotes[i][0]) && span_drop_suffix(&inner, quotes[i][1]))
            return inner;
    }
    return span;
}

struct span span_take_item(struct span *list, char separator)
{
    const char *end = memchr(list->start, separator, list->size);
    const struct span item = {list->start, end ? (size_t)(end - list->start) : list->size};

    *list = span_from(*list, item.size + (end != NULL));
    return span_trim(item);
}

int span_quoted_size(struct span span)
{
    size_t size = span.size < 60 ? span.size : 60;
    while (size && size < span.size && (span.start[size] & 0xc0) == 0x80)
        size--;
    return (int)size;
}

struct span span_without_comment(struct span value, bool is_free_text)
{
    for (size_t i = 0; i < value.size; i++) {
        const char *closing =
            value.start[i] == '"' ? memchr(value.start + i + 1, '"', value.size - i - 1) : NULL;
        if (closing)
            i = (size_t)(closing - value.start);
        if (value.start[i] != '#' && value.start[i] != ';')
            continue;
        bool stands_alone = i && strchr(" \t", value.start[i - 1]) &&
                            (i + 1 == value.size || strchr(" \t", value.start[i + 1]));
        if (!is_free_text || stands_alone)
            return (struct span){value.start, i};
    }
    return value;
}

static struct span take_to_line_end(struct span *text)
{
    struct span line = {text->start, 0};
    while (line.size < text->size && line.start[line.size] != '\n' && line.start[line.size] != '\r')
        line.size++;
    *text = span_from(*text, line.size);
    span_drop_prefix(text, "\r");
    span_drop_prefix(text, "\n");
    return line;
}

struct settings_line settings_take_line(struct span *text)
{
    const struct span line = span_trim(take_to_line_end(text));
    if (!line.size || line.start[0] == '#' || line.start[0] == ';')
        return (struct settings_line){.kind = SETTINGS_BLANK};

    struct span section = span_trim(span_without_comment(line, false));
    if (span_drop_prefix(&section, "[") && span_drop_suffix(&section, "]"))
        return (struct settings_line){.kind = SETTINGS_SECTION, .name = section};

    const char *equals = memchr(line.start, '=', line.size);
    if (!equals)
        return (struct settings_line){.kind = SETTINGS_MALFORMED, .name = line};
    const struct span name = {line.start, (size_t)(equals - line.start)};
    return (struct settings_line){SETTINGS_ASSIGNMENT, span_trim(name),
                                  span_from(line, name.size + 1)};
}
