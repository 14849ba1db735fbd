/* Judging a translation by running it and its original, as the SDK describes their arithmetic. */
#ifndef TESTS_PIXEL_MODEL_H
#define TESTS_PIXEL_MODEL_H

#include "pixel/ps_translate.h"

/* NULL if the translation is a valid shader that gives the same r0; otherwise what is wrong. */
const char *translation_fault(const uint32_t *original, const struct ps_translation *translation);

/* Whether it holds a form that Windows' Direct3D 9 refuses. */
bool has_modified_constant(const struct ps_translation *translation);

#endif
