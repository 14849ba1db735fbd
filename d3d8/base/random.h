/* Pseudo-random choices, for cache eviction. They are the same in every run. */
#ifndef D3D8SW_BASE_RANDOM_H
#define D3D8SW_BASE_RANDOM_H

#include <stdint.h>

/* A number below `limit`. *seed may start at any value. */
static inline uint32_t random_below(uint32_t *seed, uint32_t limit)
{
    *seed = *seed * 1664525u + 1013904223u;
    return (uint32_t)((uint64_t)*seed * limit >> 32);
}

#endif
