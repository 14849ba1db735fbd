/* Guesses which key a misspelt name was meant to be. Portable C. */
#ifndef D3D8SW_SETTINGS_SUGGEST_H
#define D3D8SW_SETTINGS_SUGGEST_H

#include "base/settings_text.h"

/* `key` gives the real keys by number, and NULL past the last. Returns NULL if none is near. */
const char *settings_nearest_key(struct span name, const char *(*key)(size_t number));

#endif
