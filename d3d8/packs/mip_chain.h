/* A texture's texels in our own memory, as a file gave them. Portable C. */
#ifndef D3D8SW_PACKS_MIP_CHAIN_H
#define D3D8SW_PACKS_MIP_CHAIN_H

#include "packs/dxt.h"

#include <stdbool.h>

enum { MIP_CHAIN_MAX_SIDE = 16384, MIP_CHAIN_MAX_TEXELS = 8192 * 8192, CUBE_FACES = 6 };

/* All zeros is none. */
struct mip_chain {
    enum dxt_format compression;   /* without one, the texels are A8R8G8B8 */
    uint32_t width, height, depth; /* of the top level */
    uint32_t faces, levels;
    uint8_t *bytes; /* face by face, then level by level, with no padding */
};

/* Why a file cannot be used. */
struct problem {
    char text[200];
};

void problem_set(struct problem *problem, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* `return PROBLEM(problem, "why")` returns false. */
#define PROBLEM(problem, ...) (problem_set(problem, __VA_ARGS__), false)

/* Refuses an empty top level, and one past the limits. */
bool mip_chain_check_size(const struct mip_chain *chain, struct problem *problem);

/* The number of levels down to 1x1. */
uint32_t mip_chain_most_levels(const struct mip_chain *chain);

size_t mip_chain_size(const struct mip_chain *chain);

/* Gives a chain that has a shape its bytes. */
bool mip_chain_allocate(struct mip_chain *chain, struct problem *problem);
void mip_chain_free(struct mip_chain *chain);

struct mip_level {
    uint32_t width, height, depth;
    size_t pitch, rows; /* rows of blocks, if it is compressed */
    uint8_t *bytes;
};

struct mip_level mip_chain_level(const struct mip_chain *chain, uint32_t face, uint32_t level);

/* A failure of either leaves the chain as it was. The first makes levels by a box filter, until
 * there are that many. */
bool mip_chain_extend(struct mip_chain *chain, uint32_t levels, struct problem *problem);
bool mip_chain_decompress(struct mip_chain *chain, struct problem *problem);

#endif
