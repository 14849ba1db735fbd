#include "packs/texmod.h"

#include <string.h>

enum { HASH_DIGITS = 8, LONG_HASH_DIGITS = 16, SLICES = 8 };

/* ---- CRC-32, eight bytes at a time ---- */

/* [n][byte] is the CRC of the byte with n zeros after it. Filled on first use. */
static uint32_t crc_tables[SLICES][256];

static void fill_crc_tables(void)
{
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (size_t slice = 0; slice < SLICES; slice++) {
            for (int bit = 0; bit < 8; bit++)
                crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
            crc_tables[slice][byte] = crc;
        }
    }
}

uint32_t texmod_hash_bytes(uint32_t hash, const void *bytes, size_t size)
{
    const uint8_t *next = bytes;

    if (!crc_tables[0][1])
        fill_crc_tables();
    for (; size >= SLICES; size -= SLICES, next += SLICES) {
        uint32_t words[2];
        memcpy(words, next, sizeof(words));
        const uint32_t low = words[0] ^ hash, high = words[1];
        hash = crc_tables[7][low & 255] ^ crc_tables[6][low >> 8 & 255] ^
               crc_tables[5][low >> 16 & 255] ^ crc_tables[4][low >> 24] ^
               crc_tables[3][high & 255] ^ crc_tables[2][high >> 8 & 255] ^
               crc_tables[1][high >> 16 & 255] ^ crc_tables[0][high >> 24];
    }
    while (size--)
        hash = hash >> 8 ^ crc_tables[0][(hash ^ *next++) & 255];
    return hash;
}

/* ---- Names ---- */

/* -1 if it is none. */
static int hex_digit(char c)
{
    const char folded = span_fold(c);

    if (folded >= 'a' && folded <= 'f')
        return folded - 'a' + 10;
    return c >= '0' && c <= '9' ? c - '0' : -1;
}

/* Takes up to 16 hexadecimal digits off the end, and returns how many. */
static size_t drop_number(struct span *text, uint64_t *number)
{
    size_t count = 0;

    *number = 0;
    for (; count < LONG_HASH_DIGITS && text->size; text->size--, count++) {
        const int digit = hex_digit(text->start[text->size - 1]);
        if (digit < 0)
            break;
        *number |= (uint64_t)digit << 4 * count;
    }
    return count;
}

static enum texmod_kind kind_of_hash(uint64_t number, uint32_t *hash)
{
    *hash = (uint32_t)number;
    return number > UINT32_MAX ? TEXMOD_LONG_HASH : TEXMOD_ENTRY;
}

static bool ends_in_separator(struct span text)
{
    return !text.size || strchr("_-. ", text.start[text.size - 1]);
}

enum texmod_kind texmod_read_name(const char *name, uint32_t *hash)
{
    static const char *const extensions[] = {".dds", ".png", ".tga", ".bmp", ".jpg", ".jpeg"};
    struct span stem = span_of(name);
    bool is_picture = false;
    uint64_t number;

    for (size_t i = 0; !is_picture && i < sizeof(extensions) / sizeof(*extensions); i++)
        is_picture = span_drop_suffix(&stem, extensions[i]);
    /* Archives from macOS have a file of attributes like this beside each real one. */
    if (!is_picture || strncmp(name, "._", 2) == 0)
        return TEXMOD_NOTHING;

    /* uMod leaves out leading zeros, but "1920x1080" and "wall_2" have no hash. */
    const size_t digits = drop_number(&stem, &number);
    const bool has_hash = span_drop_suffix(&stem, "0x")
                              ? digits >= HASH_DIGITS || (digits && ends_in_separator(stem))
                              : digits == HASH_DIGITS && ends_in_separator(stem);
    return has_hash ? kind_of_hash(number, hash) : TEXMOD_NOTHING;
}

/* ---- texmod.def ---- */

struct texmod_line texmod_take_line(struct span *text)
{
    struct span rest = span_take_item(text, '\n');
    struct texmod_line line = {.kind = TEXMOD_MALFORMED};
    uint64_t number;

    if (!rest.size || rest.start[0] == '#' || rest.start[0] == ';')
        return (struct texmod_line){.kind = TEXMOD_NOTHING};

    struct span digits = span_take_item(&rest, '|');
    span_drop_prefix(&digits, "0x");
    line.path = span_unquote(span_trim(rest));
    while (span_drop_prefix(&line.path, "./") || span_drop_prefix(&line.path, ".\\") ||
           span_drop_prefix(&line.path, "/") || span_drop_prefix(&line.path, "\\"))
        continue;
    if (drop_number(&digits, &number) && !digits.size && line.path.size)
        line.kind = kind_of_hash(number, &line.hash);
    return line;
}
