/* The HUD's font: the printable characters of ASCII. */
#ifndef D3D8SW_FONT_H
#define D3D8SW_FONT_H

#include <stdbool.h>

enum { FONT_WIDTH = 5, FONT_HEIGHT = 7 };

/* False outside the glyph, and everywhere in a character that the font lacks. */
bool font_has_ink(char character, unsigned x, unsigned y);

#endif
