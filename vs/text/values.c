/* Floats as text, exactly, with integers alone. The C library's conversions follow the game's
 * locale, and some of them the precision to which it has set the x87. */
#include "lexer.h"

#include <stdio.h>
#include <string.h>

#define SIGN 0x80000000u

enum { INFINITE = 0x7f800000, QUIET_NAN = 0x7fc00000, FLOAT_DIGITS = 9, MAX_EXPONENT = 100000000 };

/* No float, nor any point halfway between two, has as many significant digits. */
enum { MAX_DIGITS = 128 };

/* ---- Exact decimals ---- */

/* The value is 0.digits times 10 to the exponent. Only zero starts with a zero digit. */
struct decimal {
    uint8_t digits[MAX_DIGITS];
    long exponent;
};

static int compare(const struct decimal *a, const struct decimal *b)
{
    if (a->digits[0] && b->digits[0] && a->exponent != b->exponent)
        return a->exponent < b->exponent ? -1 : 1;
    return memcmp(a->digits, b->digits, MAX_DIGITS);
}

/* The value of a positive float, or with `halfway` the point between it and the next. */
static struct decimal expand(uint32_t bits, bool halfway)
{
    uint32_t biased = bits >> 23;
    uint32_t whole = 2 * (biased ? (bits & 0x7fffff) | 0x800000 : bits) + halfway;
    int twos = (biased ? (int)biased : 1) - 151;

    uint8_t reversed[MAX_DIGITS];
    int count = 0;
    for (; whole; whole /= 10)
        reversed[count++] = (uint8_t)(whole % 10);
    /* To halve is to multiply by five and move the point. Twelve at a time fit in 32 bits. */
    for (int left = twos < 0 ? -twos : twos; left > 0;) {
        uint32_t factor = 1;
        for (int i = 0; i < 12 && left > 0; i++, left--)
            factor *= twos < 0 ? 5 : 2;
        uint32_t carry = 0;
        for (int i = 0; i < count || carry; i++, carry /= 10) {
            if (i == count)
                reversed[count++] = 0;
            carry += reversed[i] * factor;
            reversed[i] = (uint8_t)(carry % 10);
        }
    }
    struct decimal decimal = {.exponent = count ? count + (twos < 0 ? twos : 0) : 1};
    for (int i = 0; i < count; i++)
        decimal.digits[i] = reversed[count - 1 - i];
    return decimal;
}

/* Whether the nearest float is this one or a smaller one. A tie goes to the even float. */
static bool rounds_to_at_most(const struct decimal *decimal, uint32_t bits)
{
    struct decimal halfway = expand(bits, true);
    int order = compare(decimal, &halfway);
    return order < 0 || (order == 0 && bits % 2 == 0);
}

static uint32_t nearest_float(const struct decimal *decimal)
{
    uint32_t low = 0;
    uint32_t high = decimal->digits[0] ? INFINITE : 0;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (rounds_to_at_most(decimal, middle))
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* ---- Parsing ---- */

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
    struct decimal decimal = {.exponent = 0};
    size_t count = 0;
    bool point = false, any_digit = false;

    end -= vs_lower(end[-1]) == 'f';
    for (; text < end && (vs_is_digit(*text) || (*text == '.' && !point)); text++) {
        if (*text == '.') {
            point = true;
            continue;
        }
        any_digit = true;
        if (count == 0 && *text == '0') {
            decimal.exponent -= point;
            continue;
        }
        decimal.exponent += !point;
        /* The last digit stands for all that do not fit, so that they still break a tie. */
        count += count < MAX_DIGITS;
        decimal.digits[count - 1] |= (uint8_t)(*text - '0');
    }
    if (!any_digit || (text < end && (vs_lower(*text) != 'e' ||
                                      !parse_exponent(text + 1, end, &decimal.exponent))))
        return false;
    *bits = nearest_float(&decimal);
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

/* ---- Printing ---- */

static struct decimal round_to(struct decimal decimal, int count)
{
    bool carry = decimal.digits[count] >= 5;
    memset(decimal.digits + count, 0, (size_t)(MAX_DIGITS - count));
    for (int i = count - 1; carry && i >= 0; i--) {
        decimal.digits[i] = (uint8_t)((decimal.digits[i] + 1) % 10);
        carry = decimal.digits[i] == 0;
    }
    if (carry) {
        decimal.digits[0] = 1;
        decimal.exponent++;
    }
    return decimal;
}

static void format_decimal(const struct decimal *decimal, int count, char *text, size_t size)
{
    static const char zeros[] = "000000000";
    char digits[FLOAT_DIGITS + 1] = "";
    int whole = (int)(decimal->exponent % 100); /* digits before the point: two figures at most */
    for (int i = 0; i < count; i++)
        digits[i] = (char)('0' + decimal->digits[i]);

    if (whole < -4 || whole > FLOAT_DIGITS + 1)
        snprintf(text, size, "%c%s%se%d", digits[0], count > 1 ? "." : "", digits + 1, whole - 1);
    else if (whole <= 0)
        snprintf(text, size, "0.%.*s%s", -whole, zeros, digits);
    else if (whole >= count)
        snprintf(text, size, "%s%.*s", digits, whole - count, zeros);
    else
        snprintf(text, size, "%.*s.%s", whole, digits, digits + whole);
}

static bool rounds_to(const struct decimal *decimal, uint32_t bits)
{
    return rounds_to_at_most(decimal, bits) && (bits == 0 || !rounds_to_at_most(decimal, bits - 1));
}

void vs_value_format(uint32_t bits, char text[VS_VALUE_SIZE])
{
    uint32_t magnitude = bits & ~SIGN;
    if (magnitude >= INFINITE) {
        const char *infinity = bits & SIGN ? "-inf" : "inf";
        snprintf(text, VS_VALUE_SIZE, "%s", magnitude == INFINITE ? infinity : "nan");
        return;
    }
    struct decimal exact = expand(magnitude, false);
    struct decimal rounded;
    int count = 0;
    do
        rounded = round_to(exact, ++count);
    while (count < FLOAT_DIGITS && !rounds_to(&rounded, magnitude));
    if (bits & SIGN)
        *text++ = '-';
    format_decimal(&rounded, count, text, VS_VALUE_SIZE - 1);
}
