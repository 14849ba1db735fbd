#include "base/settings_parse.h"

#include <stdio.h>
#include <string.h>

/* ---- Pieces of text ---- */

struct span {
    const char *start;
    size_t size;
};

#define COUNT(array) (sizeof(array) / sizeof *(array))

static struct span span_of(const char *text)
{
    return (struct span){text, strlen(text)};
}

static struct span span_from(struct span span, size_t offset)
{
    return (struct span){span.start + offset, span.size - offset};
}

/* How much of a span a message quotes. */
static int quoted_size(struct span span)
{
    size_t size = span.size < 60 ? span.size : 60;
    while (size && size < span.size && (span.start[size] & 0xc0) == 0x80)
        size--;
    return (int)size;
}

/* Ignores the game's locale, in which "I" may not be the capital of "i". */
static bool is_word(struct span span, const char *lower_case)
{
    if (span.size != strlen(lower_case))
        return false;
    for (size_t i = 0; i < span.size; i++) {
        char c = span.start[i];
        if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != lower_case[i])
            return false;
    }
    return true;
}

static bool drop_prefix(struct span *span, const char *prefix)
{
    size_t size = strlen(prefix);
    if (span->size < size || memcmp(span->start, prefix, size) != 0)
        return false;
    *span = span_from(*span, size);
    return true;
}

static bool drop_suffix(struct span *span, const char *suffix)
{
    size_t size = strlen(suffix);
    if (span->size < size || memcmp(span->start + span->size - size, suffix, size) != 0)
        return false;
    span->size -= size;
    return true;
}

static struct span trim(struct span span)
{
    /* Lines pasted from web pages bring invisible characters; DOS editors end with Ctrl-Z. */
    static const char *const blanks[] = {" ",      "\t",     "\f",     "\x1a",  "\u00a0",
                                         "\u200b", "\u202f", "\u3000", "\ufeff"};
    for (size_t before = 0; before != span.size;) {
        before = span.size;
        for (size_t i = 0; i < COUNT(blanks); i++) {
            drop_prefix(&span, blanks[i]);
            drop_suffix(&span, blanks[i]);
        }
    }
    return span;
}

static const char *const quotes[][2] = {{"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}};

static bool unquote(struct span *span)
{
    for (size_t i = 0; i < COUNT(quotes); i++) {
        struct span inner = *span;
        if (drop_prefix(&inner, quotes[i][0]) && drop_suffix(&inner, quotes[i][1])) {
            *span = inner;
            return true;
        }
    }
    return false;
}

/* ---- Keys ---- */

enum kind { KIND_SWITCH, KIND_CHOICE, KIND_NUMBER, KIND_PATH, KIND_EXECUTOR };

struct key {
    const char *name;
    size_t offset;
    const char *takes;    /* completes "<key> takes ..." */
    const char *words[3]; /* a choice's values in order, or a number's name for zero */
    enum kind kind;
    uint32_t most; /* of a number */
};

#define KEY(field) .name = #field, .offset = offsetof(struct settings, field)
#define SWITCH(field) KEY(field), .kind = KIND_SWITCH, .takes = "on or off", .words = {"off", "on"}
#define PATH(field) KEY(field), .kind = KIND_PATH, .takes = "a path of at most 1023 bytes"
#define CHOICE(field, a, b, c)                                                                     \
    KEY(field), .kind = KIND_CHOICE, .takes = a ", " b " or " c, .words = {a, b, c}
#define NUMBER(field, zero, limit)                                                                 \
    KEY(field), .kind = KIND_NUMBER, .takes = zero " or a whole number up to " #limit,             \
                .words = {zero}, .most = (limit)

static const struct key keys[] = {
    {KEY(executor), .kind = KIND_EXECUTOR, .takes = "auto, reference, sse2 or avx2"},
    {CHOICE(log, "off", "errors", "calls")},
    {PATH(log_file)},
    {SWITCH(merge_draws)},
    {NUMBER(frame_limit, "off", 1000)},
    {CHOICE(vsync, "game", "on", "off")},
    {NUMBER(anisotropy, "game", 16)},
    {NUMBER(antialiasing, "game", 16)},
    {CHOICE(window, "game", "windowed", "borderless")},
    {SWITCH(hud)},
    {SWITCH(shadow_scale)},
    {SWITCH(shadow_divide)},
    {SWITCH(force_reset)},
    {SWITCH(mend_presentation)},
    {SWITCH(undeclared_inputs)},
    {NUMBER(mode_limit, "off", 256)},
    {PATH(dump_shaders)},
    {PATH(replace_shaders)},
    {NUMBER(capture_frame, "off", 999999999)},
    {PATH(capture_file)},
};

_Static_assert(sizeof(enum log_level) == sizeof(uint32_t), "choices are stored as numbers");

void settings_set_defaults(struct settings *settings)
{
    *settings = (struct settings){.merge_draws = true, .capture_file = "d3d8sw.capture"};
}

const char *settings_key(size_t index)
{
    return index < COUNT(keys) ? keys[index].name : NULL;
}

static const struct key *find_key(struct span name)
{
    for (size_t i = 0; i < COUNT(keys); i++)
        if (is_word(name, keys[i].name))
            return &keys[i];
    return NULL;
}

/* ---- Values ---- */

static bool read_word(const struct key *key, struct span value, uint32_t *number)
{
    static const char *const synonyms[][2] = {{"true", "on"},   {"yes", "on"}, {"1", "on"},
                                              {"false", "off"}, {"no", "off"}, {"0", "off"}};
    for (size_t i = 0; i < COUNT(synonyms); i++)
        if (is_word(value, synonyms[i][0]))
            value = span_of(synonyms[i][1]);
    for (*number = 0; *number < COUNT(key->words) && key->words[*number]; ++*number)
        if (is_word(value, key->words[*number]))
            return true;
    return false;
}

static bool read_digits(struct span value, uint32_t most, uint32_t *number)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < value.size; i++) {
        if (value.start[i] < '0' || value.start[i] > '9')
            return false;
        sum = sum * 10 + (uint64_t)(value.start[i] - '0');
        if (sum > most)
            return false;
    }
    *number = (uint32_t)sum;
    return value.size != 0;
}

static bool copy_text(char *text, size_t size, struct span value)
{
    if (value.size >= size || memchr(value.start, 0, value.size))
        return false;
    memset(text, 0, size);
    memcpy(text, value.start, value.size);
    return true;
}

static bool store(void *field, const struct key *key, struct span value)
{
    char name[16];
    uint32_t number;

    if (key->kind == KIND_PATH)
        return copy_text(field, SETTINGS_PATH_SIZE, value);
    if (key->kind == KIND_EXECUTOR)
        return copy_text(name, sizeof name, value) && vs_executor_from_name(name, field);
    if (!read_word(key, value, &number) &&
        !(key->kind == KIND_NUMBER && read_digits(value, key->most, &number)))
        return false;
    if (key->kind == KIND_SWITCH)
        *(bool *)field = number;
    else
        memcpy(field, &number, sizeof number);
    return true;
}

/* In a path, only a mark with a blank on each side starts a comment: "Game #2" is a name. */
static struct span without_comment(struct span value, enum kind kind)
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
        if (kind != KIND_PATH || stands_alone)
            return (struct span){value.start, i};
    }
    return value;
}

static bool assign(struct settings *settings, struct span name, struct span value,
                   bool may_have_comment, char problem[SETTINGS_PROBLEM_SIZE])
{
    const struct key *key = find_key(name);
    if (!key) {
        snprintf(problem, SETTINGS_PROBLEM_SIZE, "unknown key \"%.*s\"", quoted_size(name),
                 name.start);
        return false;
    }
    value = trim(may_have_comment ? without_comment(value, key->kind) : value);
    unquote(&value);
    if (store((char *)settings + key->offset, key, value))
        return true;
    snprintf(problem, SETTINGS_PROBLEM_SIZE, "%s takes %s, not \"%.*s\"", key->name, key->takes,
             quoted_size(value), value.start);
    return false;
}

bool settings_assign(struct settings *settings, const char *key, const char *value,
                     char problem[SETTINGS_PROBLEM_SIZE])
{
    return assign(settings, span_of(key), span_of(value), false, problem);
}

/* ---- Lines ---- */

static struct span take_line(struct span *text)
{
    struct span line = {text->start, 0};
    while (line.size < text->size && line.start[line.size] != '\n' && line.start[line.size] != '\r')
        line.size++;
    *text = span_from(*text, line.size);
    drop_prefix(text, "\r");
    drop_prefix(text, "\n");
    return trim(line);
}

static bool apply_line(struct settings *settings, struct span line,
                       char problem[SETTINGS_PROBLEM_SIZE])
{
    if (!line.size || line.start[0] == '#' || line.start[0] == ';')
        return true;
    struct span section = trim(without_comment(line, KIND_SWITCH));
    if (drop_prefix(&section, "[") && drop_suffix(&section, "]"))
        return true;

    const char *equals = memchr(line.start, '=', line.size);
    if (!equals) {
        snprintf(problem, SETTINGS_PROBLEM_SIZE, "expected \"key = value\", not \"%.*s\"",
                 quoted_size(line), line.start);
        return false;
    }
    struct span name = {line.start, (size_t)(equals - line.start)};
    return assign(settings, trim(name), span_from(line, name.size + 1), true, problem);
}

void settings_parse(struct settings *settings, const char *text, size_t size,
                    settings_report *report, void *context)
{
    struct span rest = {text, size};
    unsigned problems = 0;

    for (unsigned line = 1; rest.size; line++) {
        char problem[SETTINGS_PROBLEM_SIZE];
        if (apply_line(settings, take_line(&rest), problem))
            continue;
        if (problems < SETTINGS_MAX_PROBLEMS)
            report(context, line, problem);
        else if (problems == SETTINGS_MAX_PROBLEMS)
            report(context, line, "this line is bad too, and later ones are not reported");
        problems++;
    }
}
