#include "base/settings_values.h"

#include <string.h>

/* "top left" and "Top-Left" are "top_left". */
static bool is_word(struct span text, const char *word)
{
    if (text.size != strlen(word))
        return false;
    for (size_t i = 0; i < text.size; i++) {
        const char c = text.start[i];
        if (word[i] != (c == ' ' || c == '-' ? '_' : span_fold(c)))
            return false;
    }
    return true;
}

static bool find_word(struct span text, const struct value_word *words, int32_t *value)
{
    for (; words->name; words++) {
        if (is_word(text, words->name)) {
            *value = words->value;
            return true;
        }
    }
    return false;
}

bool value_read_word(struct span text, const struct value_word *words, int32_t *value)
{
    static const struct value_word synonyms[] = {
        {"true", 1}, {"yes", 1}, {"1", 1},    {"enabled", 1},  {"false", 0},
        {"no", 0},   {"0", 0},   {"none", 0}, {"disabled", 0}, {0}};
    int32_t is_on;

    if (find_word(text, synonyms, &is_on))
        text = span_of(is_on ? "on" : "off");
    return find_word(text, words, value);
}

/* ---- Numbers ---- */

/* Takes the digits at the start of `text`, and returns how many. A huge number stays huge. */
static size_t take_digits(struct span *text, uint64_t *number)
{
    size_t count = 0;

    for (*number = 0; count < text->size; count++) {
        const char c = text->start[count];
        if (c < '0' || c > '9')
            break;
        if (*number <= UINT32_MAX)
            *number = *number * 10 + (uint64_t)(c - '0');
    }
    *text = span_from(*text, count);
    return count;
}

static uint32_t take_unit(struct span *text, const struct value_unit *units)
{
    for (; units && units->name; units++) {
        if (span_drop_suffix(text, units->name) || span_drop_prefix(text, units->name)) {
            *text = span_trim(*text);
            return units->thousandths;
        }
    }
    return 1000;
}

bool value_read_thousandths(struct span text, struct value_range range, uint64_t *thousandths)
{
    const uint32_t unit = take_unit(&text, range.units);
    uint64_t whole, ignored, part = 0;

    if (!take_digits(&text, &whole) || whole > UINT32_MAX)
        return false;
    if (span_drop_prefix(&text, ".") || span_drop_prefix(&text, ",")) {
        const char *digits = text.start;
        const size_t count = take_digits(&text, &ignored);
        for (size_t i = 0; i < 3; i++)
            part = part * 10 + (i < count ? (uint64_t)(digits[i] - '0') : 0);
        /* "1,000" is one in some countries, and a thousand in others. */
        if (!count || (count == 3 && (whole * 1000 + part) * unit <= range.most * 1000ull))
            return false;
    }

    const uint64_t value = (whole * 1000 + part) * unit / 1000;
    if (text.size || value > range.most * 1000ull || (value && value < range.least * 1000ull))
        return false;
    *thousandths = value;
    return true;
}

bool value_read_size(struct span text, struct value_range range, uint32_t *width, uint32_t *height)
{
    uint64_t across, down;

    take_digits(&text, &across);
    text = span_trim(text);
    if (!span_drop_prefix(&text, "x") && !span_drop_prefix(&text, "\u00d7") &&
        !span_drop_prefix(&text, "*"))
        return false;
    text = span_trim(text);
    take_digits(&text, &down);
    if (text.size || across < range.least || across > range.most || down < range.least ||
        down > range.most)
        return false;
    *width = (uint32_t)across;
    *height = (uint32_t)down;
    return true;
}

bool value_read_pci_number(struct span text, int32_t *number)
{
    static const char digits[] = "0123456789abcdef";
    int32_t sum = 0;

    span_drop_prefix(&text, "0x");
    if (!text.size || text.size > 4)
        return false;
    for (size_t i = 0; i < text.size; i++) {
        const char *digit = memchr(digits, span_fold(text.start[i]), sizeof digits - 1);
        if (!digit)
            return false;
        sum = sum * 16 + (int32_t)(digit - digits);
    }
    *number = sum;
    return true;
}

/* ---- Keys of the keyboard ---- */

static bool read_numbered_key(struct span text, int32_t *code)
{
    static const struct {
        const char *prefix;
        uint32_t first, last;
        int32_t first_code;
    } rows[] = {{"f", 1, 24, 0x70}, {"numpad", 0, 9, 0x60}, {"num", 0, 9, 0x60}};

    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        struct span rest = text;
        uint64_t number;
        if (span_drop_prefix(&rest, rows[i].prefix) && take_digits(&rest, &number) && !rest.size &&
            number >= rows[i].first && number <= rows[i].last) {
            *code = rows[i].first_code + (int32_t)(number - rows[i].first);
            return true;
        }
    }
    return false;
}

bool value_read_virtual_key(struct span text, int32_t *code)
{
    static const struct value_word names[] = {{"backspace", 0x08},
                                              {"tab", 0x09},
                                              {"pause", 0x13},
                                              {"space", 0x20},
                                              {"pageup", 0x21},
                                              {"pgup", 0x21},
                                              {"pagedown", 0x22},
                                              {"pgdn", 0x22},
                                              {"end", 0x23},
                                              {"home", 0x24},
                                              {"printscreen", 0x2c},
                                              {"prtsc", 0x2c},
                                              {"prtscn", 0x2c},
                                              {"insert", 0x2d},
                                              {"ins", 0x2d},
                                              {"delete", 0x2e},
                                              {"del", 0x2e},
                                              {"scrolllock", 0x91},
                                              {0}};
    char letters[16];
    struct span name = {letters, 0};

    /* "Page Up" and "page_up" are "pageup". */
    for (size_t i = 0; i < text.size; i++) {
        if (text.start[i] == ' ' || text.start[i] == '_')
            continue;
        if (name.size == sizeof letters)
            return false;
        letters[name.size++] = span_fold(text.start[i]);
    }
    if (name.size == 1 && letters[0] >= 'a' && letters[0] <= 'z') {
        *code = letters[0] - 'a' + 'A';
        return true;
    }
    return find_word(name, names, code) || read_numbered_key(name, code);
}

/* ---- Vertex declarations ---- */

bool value_read_declaration(struct span text, uint32_t tokens[SETTINGS_DECLARATION_SIZE])
{
    enum { STREAM_0 = 0x20000000, REGISTER = 0x40000000, TYPE_SHIFT = 16, INPUTS = 16 };
    static const struct value_word types[] = {{"float1", 0},
                                              {"float2", 1},
                                              {"float3", 2},
                                              {"float4", 3},
                                              {"d3dcolor", 4},
                                              {"color", 4},
                                              {"colour", 4},
                                              {"ubyte4", 5},
                                              {"short2", 6},
                                              {"short4", 7},
                                              {0}};
    uint32_t read[SETTINGS_DECLARATION_SIZE] = {STREAM_0}, count = 1, seen = 0;

    do {
        struct span item = span_take_item(&text, ',');
        uint64_t input;
        int32_t type;
        if (!span_drop_prefix(&item, "v") || !take_digits(&item, &input) || input >= INPUTS ||
            (seen >> input & 1) || !find_word(span_trim(item), types, &type))
            return false;
        seen |= 1u << input;
        read[count++] = REGISTER | (uint32_t)type << TYPE_SHIFT | (uint32_t)input;
    } while (text.size);
    read[count] = UINT32_MAX;
    memcpy(tokens, read, sizeof read);
    return true;
}
