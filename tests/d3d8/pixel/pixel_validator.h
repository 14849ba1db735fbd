/* The rules of Windows' Direct3D 9 for ps_1_x arithmetic, kept apart from the rewriter's own. */
#ifndef TESTS_PIXEL_VALIDATOR_H
#define TESTS_PIXEL_VALIDATOR_H

#include <stddef.h>
#include <stdint.h>

/* NULL, or a word for the first rule that the tokens break. */
const char *d3d9_refusal(const uint32_t *tokens, size_t count);

#endif
