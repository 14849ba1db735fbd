/* Seeded pseudo-random numbers: the same on every machine. */
#ifndef TESTS_WINE_RANDOM_H
#define TESTS_WINE_RANDOM_H

#include <stdint.h>

/* A linear congruential generator; any state will do as a seed. */
static inline uint32_t random_below(uint64_t *state, uint32_t limit)
{
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)((*state >> 32) * limit >> 32);
}

#endif
