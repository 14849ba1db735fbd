/* Text files, as people save them, to UTF-8. */
#include <d3d8sw/vs_text.h>

#include "program/error.h"

#include <stdlib.h>
#include <string.h>

enum { REPLACEMENT = 0xfffd, BYTE_ORDER_MARK = 0xfeff, DOS_END_OF_FILE = 0x1a };

struct input {
    const uint8_t *bytes;
    size_t size;
    size_t at;
    size_t unit; /* bytes: 1, 2 or 4 */
    bool big_endian;
    bool cut_short; /* it ends inside a character */
    bool code_page;
};

static uint32_t unit_at(const struct input *input, size_t at)
{
    uint32_t value = 0;
    for (size_t i = 0; i < input->unit; i++)
        value = value << 8 | input->bytes[at + (input->big_endian ? i : input->unit - 1 - i)];
    return value;
}

static bool is_character(uint32_t value)
{
    return value <= 0x10ffff && (value < 0xd800 || value > 0xdfff);
}

/* Returns how many bytes the character takes, or 0 if they are not UTF-8. */
static size_t read_utf8(const uint8_t *bytes, size_t size, uint32_t *character)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    *character = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4 || length > size)
        return 0;
    *character &= 0x7fu >> length;
    for (size_t i = 1; i < length; i++) {
        if (bytes[i] >> 6 != 2)
            return 0;
        *character = *character << 6 | (bytes[i] & 0x3fu);
    }
    return *character >= least[length] && is_character(*character) ? length : 0;
}

static size_t write_utf8(uint32_t character, char *to)
{
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        to[i] = (char)(0x80 | (character & 0x3f));
    to[0] = (char)(length == 1 ? character : character | 0xff00u >> length);
    return length;
}

static uint32_t from_windows_1252(uint8_t byte)
{
    static const uint16_t unlike_latin1[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
    };
    return byte >= 0x80 && byte < 0xa0 ? unlike_latin1[byte - 0x80] : byte;
}

static uint32_t next_character(struct input *input)
{
    uint32_t value = unit_at(input, input->at);
    if (input->unit == 1) {
        uint8_t byte = (uint8_t)value;
        size_t length = input->code_page
                            ? 0
                            : read_utf8(input->bytes + input->at, input->size - input->at, &value);
        input->at += length ? length : 1;
        return length ? value : from_windows_1252(byte);
    }
    input->at += input->unit;
    if (input->unit == 2 && value >> 10 == 0xd800 >> 10 && input->at < input->size &&
        unit_at(input, input->at) >> 10 == 0xdc00 >> 10) {
        value = 0x10000 + ((value & 0x3ff) << 10 | (unit_at(input, input->at) & 0x3ff));
        input->at += input->unit;
    }
    return is_character(value) ? value : REPLACEMENT;
}

/* ---- Telling the encoding ---- */

static bool detect_mark(struct input *input)
{
    /* UTF-32's little-endian mark starts with UTF-16's. */
    static const struct {
        const char *bytes;
        size_t length;
        size_t unit;
        bool big_endian;
    } marks[] = {
        {"\xff\xfe\0\0", 4, 4, false}, {"\0\0\xfe\xff", 4, 4, true},  {"\xff\xfe", 2, 2, false},
        {"\xfe\xff", 2, 2, true},      {"\xef\xbb\xbf", 3, 1, false},
    };
    for (size_t i = 0; i < VS_COUNT(marks); i++) {
        if (input->size >= marks[i].length &&
            memcmp(input->bytes, marks[i].bytes, marks[i].length) == 0) {
            input->unit = marks[i].unit;
            input->big_endian = marks[i].big_endian;
            return true;
        }
    }
    return false;
}

/* Our files are mostly ASCII, so wide characters show as zero bytes in fixed places. */
static void detect_width(struct input *input)
{
    size_t zeros[4] = {0};
    size_t size = input->size;
    while (size > 0 && input->bytes[size - 1] == 0)
        size--;
    for (size_t i = 0; i < size; i++)
        zeros[i % 4] += input->bytes[i] == 0;

    size_t even = zeros[0] + zeros[2];
    size_t odd = zeros[1] + zeros[3];
    if (zeros[1] > size / 8 && zeros[2] > size / 8) {
        input->unit = 4;
        input->big_endian = input->bytes[0] == 0;
    } else if (even + odd > size / 64 && (even > 2 * odd || odd > 2 * even)) {
        input->unit = 2;
        input->big_endian = even > odd;
    }
}

static bool is_utf8(const struct input *input)
{
    for (size_t at = 0; at < input->size;) {
        uint32_t character;
        size_t length = read_utf8(input->bytes + at, input->size - at, &character);
        if (length == 0)
            return false;
        at += length;
    }
    return true;
}

static void detect(struct input *input)
{
    if (!detect_mark(input)) {
        detect_width(input);
        input->code_page = input->unit == 1 && !is_utf8(input);
    }
    for (; input->size % input->unit; input->size--) {
        if (input->bytes[input->size - 1] != 0 && input->bytes[input->size - 1] != DOS_END_OF_FILE)
            input->cut_short = true;
    }
    /* Resources end with NULs, and DOS editors with Ctrl-Z. */
    for (; input->size > 0; input->size -= input->unit) {
        uint32_t last = unit_at(input, input->size - input->unit);
        if (last != 0 && last != DOS_END_OF_FILE)
            break;
    }
}

/* ---- Converting ---- */

static enum vs_status convert(struct input *input, struct vs_text *text, struct vs_error *error)
{
    size_t line = 1;
    bool after_return = false;
    while (input->at < input->size) {
        uint32_t character = next_character(input);
        if (character == 0)
            return VS_FAIL(error, VS_ERROR_MALFORMED, line, "not text: line %zu holds a NUL", line);
        /* Marks turn up inside files that were joined. */
        if (character != BYTE_ORDER_MARK && !(character == '\n' && after_return)) {
            line += character == '\n' || character == '\r';
            text->length +=
                write_utf8(character == '\r' ? '\n' : character, text->utf8 + text->length);
        }
        after_return = character == '\r';
    }
    if (input->cut_short)
        return VS_FAIL(error, VS_ERROR_MALFORMED, line,
                       "not text, or UTF-%zu that ends inside a character", 8 * input->unit);
    text->utf8[text->length] = '\0';
    return VS_OK;
}

enum vs_status vs_text_decode(const void *bytes, size_t size, struct vs_text *text,
                              struct vs_error *error)
{
    if (text)
        *text = (struct vs_text){0};
    if (!text || (size > 0 && !bytes))
        return VS_FAIL(error, VS_ERROR_ARGUMENT, 0, "the bytes or the text is NULL");
    if (size > VS_MAX_TEXT_BYTES)
        return VS_FAIL(error, VS_ERROR_LIMIT, 0, "the file is larger than the limit of %d MB",
                       VS_MAX_TEXT_BYTES >> 20);
    struct input input = {.bytes = bytes, .size = size, .unit = 1};
    detect(&input);

    /* A code page's byte can take three in UTF-8, and nothing takes more. */
    text->utf8 = malloc(3 * input.size + 1);
    text->code_page = input.code_page;
    if (!text->utf8)
        return VS_FAIL(error, VS_ERROR_MEMORY, 0, "out of memory");
    enum vs_status status = convert(&input, text, error);
    char *trimmed = status == VS_OK ? realloc(text->utf8, text->length + 1) : NULL;
    if (trimmed)
        text->utf8 = trimmed;
    if (status != VS_OK)
        vs_text_free(text);
    return status;
}

void vs_text_free(struct vs_text *text)
{
    if (!text)
        return;
    free(text->utf8);
    *text = (struct vs_text){0};
}
