#include "packs/dxt.h"

#include <stdbool.h>
#include <string.h>

enum { SIDE = 4, TEXELS = SIDE * SIDE, HALF_BLOCK = 8 };

/* All of a DXT1 block, and the second half of the others. */
struct color_block {
    uint16_t ends[2]; /* R5G6B5 */
    uint32_t indices;
};

enum dxt_format dxt_format_of(uint32_t fourcc)
{
    static const enum dxt_format by_digit[] = {DXT_1, DXT_3, DXT_3, DXT_5, DXT_5};
    const uint32_t digit = (fourcc >> 24) - '1';

    return (fourcc & 0xffffff) == ('D' | 'X' << 8 | 'T' << 16) && digit < 5 ? by_digit[digit]
                                                                            : DXT_NONE;
}

static size_t block_bytes(enum dxt_format format)
{
    return format == DXT_1 ? HALF_BLOCK : 2 * HALF_BLOCK;
}

size_t dxt_row_bytes(enum dxt_format format, uint32_t width)
{
    return (width + SIDE - 1) / SIDE * block_bytes(format);
}

/* ---- The values that a block's indices choose from ---- */

static uint32_t from_565(uint32_t color)
{
    const uint32_t red = color >> 11, green = color >> 5 & 63, blue = color & 31;

    return 0xff000000 | (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 |
           blue >> 2;
}

/* `part` parts of b in `whole`, for each channel. */
static uint32_t mix(uint32_t a, uint32_t b, uint32_t part, uint32_t whole)
{
    uint32_t mixed = 0;

    for (int shift = 0; shift < 32; shift += 8)
        mixed |=
            ((a >> shift & 255) * (whole - part) + (b >> shift & 255) * part + whole / 2) / whole
            << shift;
    return mixed;
}

/* Returns how many are opaque. A fourth that is not is transparent black. */
static uint32_t list_colors(enum dxt_format format, const uint16_t ends[2], uint32_t colors[4])
{
    const bool has_four = format != DXT_1 || ends[0] > ends[1];

    colors[0] = from_565(ends[0]);
    colors[1] = from_565(ends[1]);
    colors[2] = mix(colors[0], colors[1], 1, has_four ? 3 : 2);
    colors[3] = has_four ? mix(colors[0], colors[1], 2, 3) : 0;
    return has_four ? 4 : 3;
}

static void list_alphas(uint32_t first, uint32_t second, uint32_t alphas[8])
{
    const uint32_t steps = first > second ? 7 : 5;

    alphas[0] = first;
    alphas[1] = second;
    alphas[6] = 0;
    alphas[7] = 255;
    for (uint32_t i = 1; i < steps; i++)
        alphas[i + 1] = mix(first, second, i, steps);
}

/* ---- Decoding ---- */

static void decode_block(enum dxt_format format, const uint8_t *block, uint32_t texels[TEXELS])
{
    struct color_block color;
    uint32_t colors[4], alphas[8];
    uint64_t alpha_bits;

    memcpy(&color, block + block_bytes(format) - HALF_BLOCK, sizeof(color));
    list_colors(format, color.ends, colors);
    for (int i = 0; i < TEXELS; i++)
        texels[i] = colors[color.indices >> 2 * i & 3];
    if (format == DXT_1)
        return;

    memcpy(&alpha_bits, block, sizeof(alpha_bits));
    list_alphas(block[0], block[1], alphas);
    for (int i = 0; i < TEXELS; i++) {
        const uint32_t alpha = format == DXT_3 ? (uint32_t)(alpha_bits >> 4 * i & 15) * 17
                                               : alphas[alpha_bits >> (16 + 3 * i) & 7];
        texels[i] = alpha << 24 | (texels[i] & 0xffffff);
    }
}

static uint8_t *block_at(const struct dxt_image *image, uint32_t x, uint32_t y)
{
    return image->blocks + y / SIDE * image->pitch + x / SIDE * block_bytes(image->format);
}

void dxt_decode(const struct dxt_image *image, uint32_t *texels)
{
    uint32_t block[TEXELS];

    for (uint32_t top = 0; top < image->height; top += SIDE) {
        for (uint32_t left = 0; left < image->width; left += SIDE) {
            decode_block(image->format, block_at(image, left, top), block);
            for (uint32_t i = 0; i < TEXELS; i++) {
                const size_t x = left + i % SIDE, y = top + i / SIDE;
                if (x < image->width && y < image->height)
                    texels[y * image->width + x] = block[i];
            }
        }
    }
}

/* ---- Encoding ---- */

static uint16_t to_565(uint32_t color)
{
    return (uint16_t)(((color >> 16 & 255) * 31 + 127) / 255 << 11 |
                      ((color >> 8 & 255) * 63 + 127) / 255 << 5 |
                      ((color & 255) * 31 + 127) / 255);
}

/* By the three low bytes. */
static int distance(uint32_t a, uint32_t b)
{
    int sum = 0;

    for (int shift = 0; shift < 24; shift += 8) {
        const int difference = (int)(a >> shift & 255) - (int)(b >> shift & 255);
        sum += difference * difference;
    }
    return sum;
}

/* The index of the value that is nearest to `to`, or with a sign of -1, farthest from it. */
static uint32_t find_nearest(const uint32_t *values, uint32_t count, uint32_t to, int sign)
{
    uint32_t best = 0;

    for (uint32_t i = 1; i < count; i++) {
        if (sign * distance(values[i], to) < sign * distance(values[best], to))
            best = i;
    }
    return best;
}

static bool is_cut_out(enum dxt_format format, uint32_t texel)
{
    return format == DXT_1 && texel >> 24 < 128;
}

static struct color_block encode_colors(enum dxt_format format, const uint32_t texels[TEXELS])
{
    uint32_t shown[TEXELS] = {0}, count = 0, colors[4];

    for (int i = 0; i < TEXELS; i++) {
        if (!is_cut_out(format, texels[i]))
            shown[count++] = texels[i];
    }
    const uint32_t one = shown[find_nearest(shown, count, shown[0], -1)];
    const uint32_t other = shown[find_nearest(shown, count, one, -1)];
    /* The order of the ends says whether DXT1 has a transparent colour. */
    const bool swaps = (to_565(one) > to_565(other)) != (count == TEXELS);
    struct color_block block = {{to_565(swaps ? other : one), to_565(swaps ? one : other)}, 0};

    const uint32_t opaque = list_colors(format, block.ends, colors);
    for (int i = 0; i < TEXELS; i++)
        block.indices |=
            (is_cut_out(format, texels[i]) ? 3 : find_nearest(colors, opaque, texels[i], 1))
            << 2 * i;
    return block;
}

static uint64_t encode_alphas(enum dxt_format format, const uint32_t texels[TEXELS])
{
    uint32_t given[TEXELS], alphas[8];
    uint64_t bits = 0;

    for (int i = 0; i < TEXELS; i++) {
        given[i] = texels[i] >> 24;
        bits |= (uint64_t)((given[i] + 8) / 17) << 4 * i;
    }
    if (format == DXT_3)
        return bits;

    list_alphas(given[find_nearest(given, TEXELS, 255, 1)],
                given[find_nearest(given, TEXELS, 0, 1)], alphas);
    bits = alphas[0] | alphas[1] << 8;
    for (int i = 0; i < TEXELS; i++)
        bits |= (uint64_t)find_nearest(alphas, 8, given[i], 1) << (16 + 3 * i);
    return bits;
}

void dxt_encode(const struct dxt_image *image, const uint32_t *texels)
{
    uint32_t block[TEXELS];

    for (uint32_t top = 0; top < image->height; top += SIDE) {
        for (uint32_t left = 0; left < image->width; left += SIDE) {
            uint8_t *next = block_at(image, left, top);
            for (uint32_t i = 0; i < TEXELS; i++) {
                const size_t x = left + i % SIDE, y = top + i / SIDE;
                block[i] = texels[(y < image->height ? y : top) * image->width +
                                  (x < image->width ? x : left)];
            }
            if (image->format != DXT_1) {
                const uint64_t alphas = encode_alphas(image->format, block);
                memcpy(next, &alphas, sizeof(alphas));
                next += sizeof(alphas);
            }
            const struct color_block colors = encode_colors(image->format, block);
            memcpy(next, &colors, sizeof(colors));
        }
    }
}
