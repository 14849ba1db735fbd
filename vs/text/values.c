/* Floats as text. A game may have set a locale with a decimal comma, so the C library never sees
 * or gives us a decimal point. */
#include "lexer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SIGN 0x80000000u

enum { INFINITE = 0x7f800000, QUIET_NAN = 0x7fc00000, FLOAT_DIGITS = 9 };

/* No float, nor any point halfway between two, has more significant digits. */
enum { MAX_DIGITS = 128, MAX_EXPONENT = 100000000 };

static bool parse_special(const char *text, size_t length, uint32_t *bits)
{
    /* The last are Microsoft's spellings, which printf pads with zeros. */
    static const struct {
        const char *name;
        uint32_t bits;
    } specials[] = {{"inf", INFINITE},    {"infinity", INFINITE}, {"nan", QUIET_NAN},
                    {"1.#inf", INFINITE}, {"1.#qnan", QUIET_NAN}, {"1.#ind", QUIET_NAN}};
    while (length > 0 && text[0] == '1' && text[length - 1] == '0')
        length--;
    for (size_t i = 0; i < VS_COUNT(specials); i++) {
        if (vs_same_word(text, length, specials[i].name)) {
            *bits = specials[i].bits;
            return true;
        }
    }
    return false;
}

static bool parse_exponent(const char *text, const char *end, long *exponent)
{
    bool negative = text < end && *text == '-';
    text += text < end && (*text == '-' || *text == '+');
    uint32_t value;
    if (!vs_parse_digits(text, (size_t)(end - text), 10, &value) || value > MAX_EXPONENT)
        return false;
    *exponent += negative ? -(long)value : (long)value;
    return true;
}

static bool parse_decimal(const char *text, const char *end, uint32_t *bits)
{
    char plain[MAX_DIGITS + 32] = "0";
    size_t length = 1;
    long exponent = 0;
    bool point = false, any_digit = false, dropped = false;

    end -= vs_lower(end[-1]) == 'f';
    for (; text < end && (vs_is_digit(*text) || (*text == '.' && !point)); text++) {
        if (*text == '.') {
            point = true;
            continue;
        }
        any_digit = true;
        exponent -= point;
        if (length > MAX_DIGITS) {
            exponent++;
            dropped |= *text != '0';
        } else if (length > 1 || *text != '0') {
            plain[length++] = *text;
        }
    }
    if (!any_digit ||
        (text < end && (vs_lower(*text) != 'e' || !parse_exponent(text + 1, end, &exponent))))
        return false;
    /* A last digit stands for those dropped, so that a tie is broken the right way. */
    snprintf(plain + length, sizeof plain - length, "%de%ld", dropped, exponent - 1);
    float value = strtof(plain, NULL);
    memcpy(bits, &value, sizeof *bits);
    return *bits != INFINITE;
}

bool vs_value_parse(const char *text, size_t length, uint32_t *bits)
{
    if (length > 2 && vs_same_word(text, 2, "0x"))
        return vs_parse_digits(text + 2, length - 2, 16, bits);

    uint32_t sign = length > 0 && text[0] == '-' ? SIGN : 0;
    size_t start = length > 0 && (text[0] == '-' || text[0] == '+');
    uint32_t magnitude;
    if (start == length || length > VS_MAX_TEXT_BYTES ||
        !(parse_special(text + start, length - start, &magnitude) ||
          parse_decimal(text + start, text + length, &magnitude)))
        return false;
    *bits = sign | magnitude;
    return true;
}

/* Writes a positive float with `count` significant digits. */
static void format_digits(float value, int count, char *text, size_t size)
{
    static const char zeros[] = "000000000";
    char scientific[VS_VALUE_SIZE * 2];
    char digits[FLOAT_DIGITS + 1] = "";
    snprintf(scientific, sizeof scientific, "%.*e", count - 1, (double)value);
    const char *at = scientific;
    for (int length = 0; *at != 'e'; at++) {
        if (vs_is_digit(*at) && length < FLOAT_DIGITS)
            digits[length++] = *at;
    }
    int exponent = (int)strtol(at + 1, NULL, 10);

    if (exponent < -5 || exponent > FLOAT_DIGITS)
        snprintf(text, size, "%c%s%se%d", digits[0], count > 1 ? "." : "", digits + 1,
                 (int8_t)exponent);
    else if (exponent < 0)
        snprintf(text, size, "0.%.*s%s", -exponent - 1, zeros, digits);
    else if (exponent + 1 >= count)
        snprintf(text, size, "%s%.*s", digits, exponent + 1 - count, zeros);
    else
        snprintf(text, size, "%.*s.%s", exponent + 1, digits, digits + exponent + 1);
}

void vs_value_format(uint32_t bits, char text[VS_VALUE_SIZE])
{
    union vs_vector magnitude = {.bits = {bits & ~SIGN}};
    if (magnitude.bits[0] >= INFINITE) {
        const char *infinity = bits & SIGN ? "-inf" : "inf";
        snprintf(text, VS_VALUE_SIZE, "%s", magnitude.bits[0] == INFINITE ? infinity : "nan");
        return;
    }
    if (bits & SIGN)
        *text++ = '-';
    for (int count = 1; count <= FLOAT_DIGITS; count++) {
        uint32_t parsed;
        format_digits(magnitude.f[0], count, text, VS_VALUE_SIZE - 1);
        if (vs_value_parse(text, strlen(text), &parsed) && parsed == magnitude.bits[0])
            return;
    }
}
