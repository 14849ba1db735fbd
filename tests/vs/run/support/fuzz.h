/* What the fuzzers share. */
#ifndef TEST_FUZZ_H
#define TEST_FUZZ_H

#include "compare.h"

#include <stdlib.h>
#include <string.h>

enum { FUZZ_VERTICES = 18 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aligned, and exactly as long as the whole tokens, so that a read past them is caught. */
static inline uint32_t *fuzz_tokens(const uint8_t *data, size_t count)
{
    uint32_t *tokens = malloc(count ? count * sizeof(*tokens) : 1);

    if (!tokens)
        abort();
    memcpy(tokens, data, count * sizeof(*tokens));
    return tokens;
}

#endif
