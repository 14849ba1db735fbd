/* Judging a translation by running it and its original, as the SDK describes their arithmetic. */
#ifndef TESTS_PIXEL_MODEL_H
#define TESTS_PIXEL_MODEL_H

#include "pixel/ps_translate.h"

/* NULL if the translation is a valid shader that gives the same r0, and that D3D9 refuses only if
 * it says so itself; otherwise what is wrong. */
const char *translation_fault(const uint32_t *original, const struct ps_translation *translation);

/* Whether it also gives that r0 on a host that runs the halves of a pair in turn. */
bool survives_running_in_turn(const uint32_t *original, const struct ps_translation *translation);

#endif
