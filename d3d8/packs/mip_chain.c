#include "packs/mip_chain.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void problem_set(struct problem *problem, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(problem->text, sizeof(problem->text), format, arguments);
    va_end(arguments);
}

/* ---- The layout ---- */

bool mip_chain_check_size(const struct mip_chain *chain, struct problem *problem)
{
    if (!chain->width || !chain->height || !chain->depth)
        return PROBLEM(problem, "it has no texels");
    if (chain->width > MIP_CHAIN_MAX_SIDE || chain->height > MIP_CHAIN_MAX_SIDE ||
        chain->depth > MIP_CHAIN_MAX_SIDE ||
        (uint64_t)chain->width * chain->height * chain->depth * chain->faces > MIP_CHAIN_MAX_TEXELS)
        return PROBLEM(problem,
                       "%ux%u is too large: the limits are %d a side, and 8192x8192 in all",
                       chain->width, chain->height, MIP_CHAIN_MAX_SIDE);
    return true;
}

uint32_t mip_chain_most_levels(const struct mip_chain *chain)
{
    return 32 - (uint32_t)__builtin_clz(chain->width | chain->height | chain->depth);
}

static uint32_t extent_at(uint32_t top, uint32_t level)
{
    return top >> level ? top >> level : 1;
}

static struct mip_level describe_level(const struct mip_chain *chain, uint32_t level)
{
    const uint32_t width = extent_at(chain->width, level), height = extent_at(chain->height, level);

    return (struct mip_level){
        .width = width,
        .height = height,
        .depth = extent_at(chain->depth, level),
        .pitch = chain->compression ? dxt_row_bytes(chain->compression, width)
                                    : width * sizeof(uint32_t),
        .rows = chain->compression ? (height + 3) / 4 : height,
    };
}

/* Of the first levels of one face. */
static size_t size_of_levels(const struct mip_chain *chain, uint32_t count)
{
    size_t size = 0;

    for (uint32_t i = 0; i < count; i++) {
        const struct mip_level level = describe_level(chain, i);
        size += level.pitch * level.rows * level.depth;
    }
    return size;
}

size_t mip_chain_size(const struct mip_chain *chain)
{
    return chain->faces * size_of_levels(chain, chain->levels);
}

struct mip_level mip_chain_level(const struct mip_chain *chain, uint32_t face, uint32_t level)
{
    struct mip_level found = describe_level(chain, level);

    found.bytes =
        chain->bytes + face * size_of_levels(chain, chain->levels) + size_of_levels(chain, level);
    return found;
}

bool mip_chain_allocate(struct mip_chain *chain, struct problem *problem)
{
    const size_t size = mip_chain_size(chain);

    chain->bytes = size ? malloc(size) : NULL;
    return chain->bytes ||
           PROBLEM(problem, "there is not enough memory for %ux%u", chain->width, chain->height);
}

void mip_chain_free(struct mip_chain *chain)
{
    free(chain->bytes);
    *chain = (struct mip_chain){0};
}

/* ---- Making levels ---- */

/* From the texels of one level to its blocks, or back. */
static void transcode(enum dxt_format format, const struct mip_level *compressed, void *texels,
                      bool encodes)
{
    for (size_t z = 0; z < compressed->depth; z++) {
        const struct dxt_image slice = {
            format, compressed->width, compressed->height,
            compressed->bytes + z * compressed->pitch * compressed->rows, compressed->pitch};
        uint32_t *plain = (uint32_t *)texels + z * compressed->width * compressed->height;
        if (encodes)
            dxt_encode(&slice, plain);
        else
            dxt_decode(&slice, plain);
    }
}

/* The last texel of a row stands for three where the larger level's extent is odd. */
static uint32_t footprint_end(uint32_t index, uint32_t small_extent, uint32_t large_extent)
{
    return index + 1 == small_extent ? large_extent : 2 * index + 2;
}

static uint32_t average(const struct mip_level *large, const uint32_t *texels,
                        const struct mip_level *reduced, const uint32_t at[3])
{
    const uint32_t right = footprint_end(at[0], reduced->width, large->width);
    const uint32_t bottom = footprint_end(at[1], reduced->height, large->height);
    const uint32_t back = footprint_end(at[2], reduced->depth, large->depth);
    uint32_t even = 0, odd = 0, count = 0; /* two 16-bit sums in each */

    for (uint32_t z = 2 * at[2]; z < back; z++) {
        for (uint32_t y = 2 * at[1]; y < bottom; y++) {
            const uint32_t *row = texels + ((size_t)z * large->height + y) * large->width;
            for (uint32_t x = 2 * at[0]; x < right; x++, count++) {
                even += row[x] & 0x00ff00ff;
                odd += row[x] >> 8 & 0x00ff00ff;
            }
        }
    }
    count += !count;
    even += count / 2 * 0x10001;
    odd += count / 2 * 0x10001;
    return (odd >> 16) / count << 24 | (even >> 16) / count << 16 | (odd & 0xffff) / count << 8 |
           (even & 0xffff) / count;
}

/* `to` may be `from`. */
static void halve(const struct mip_level *large, const uint32_t *from,
                  const struct mip_level *reduced, uint32_t *to)
{
    for (uint32_t z = 0; z < reduced->depth; z++)
        for (uint32_t y = 0; y < reduced->height; y++)
            for (uint32_t x = 0; x < reduced->width; x++)
                *to++ = average(large, from, reduced, (uint32_t[]){x, y, z});
}

/* `decoded` is room for the texels of the last level that was given, if that is compressed. */
static void extend_face(const struct mip_chain *chain, uint32_t face, uint32_t given,
                        uint32_t *decoded)
{
    struct mip_level large = mip_chain_level(chain, face, given - 1);

    if (decoded)
        transcode(chain->compression, &large, decoded, false);
    for (uint32_t level = given; level < chain->levels; level++) {
        const struct mip_level reduced = mip_chain_level(chain, face, level);
        if (decoded) {
            halve(&large, decoded, &reduced, decoded);
            transcode(chain->compression, &reduced, decoded, true);
        } else {
            halve(&large, (uint32_t *)large.bytes, &reduced, (uint32_t *)reduced.bytes);
        }
        large = reduced;
    }
}

bool mip_chain_extend(struct mip_chain *chain, uint32_t levels, struct problem *problem)
{
    if (levels <= chain->levels)
        return true;

    const struct mip_level last = describe_level(chain, chain->levels - 1);
    struct mip_chain decoded = {DXT_NONE, last.width, last.height, last.depth, 1, 1, NULL};
    struct mip_chain longer = *chain;
    longer.levels = levels;
    if ((chain->compression && !mip_chain_allocate(&decoded, problem)) ||
        !mip_chain_allocate(&longer, problem)) {
        mip_chain_free(&decoded);
        return false;
    }
    for (uint32_t face = 0; face < chain->faces; face++) {
        memcpy(mip_chain_level(&longer, face, 0).bytes, mip_chain_level(chain, face, 0).bytes,
               size_of_levels(chain, chain->levels));
        extend_face(&longer, face, chain->levels, (uint32_t *)decoded.bytes);
    }
    mip_chain_free(&decoded);
    mip_chain_free(chain);
    *chain = longer;
    return true;
}

bool mip_chain_decompress(struct mip_chain *chain, struct problem *problem)
{
    struct mip_chain plain = *chain;

    if (!chain->compression)
        return true;
    plain.compression = DXT_NONE;
    if (!mip_chain_allocate(&plain, problem))
        return false;
    for (uint32_t face = 0; face < chain->faces; face++) {
        for (uint32_t level = 0; level < chain->levels; level++) {
            const struct mip_level compressed = mip_chain_level(chain, face, level);
            transcode(chain->compression, &compressed, mip_chain_level(&plain, face, level).bytes,
                      false);
        }
    }
    mip_chain_free(chain);
    *chain = plain;
    return true;
}
