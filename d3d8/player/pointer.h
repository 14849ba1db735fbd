/* The mouse pointer, while a picture of another size stands in for the game's full screen.
 *
 * The game gets the pointer in its own pixels, in messages and from user32, which also tells it its
 * own sizes for the screen and the window: games centre the pointer by those. The pointer stays on
 * the picture while the game has the focus. A process has one pointer, so the latest device has it.
 */
#ifndef D3D8SW_PLAYER_POINTER_H
#define D3D8SW_PLAYER_POINTER_H

#include <windows.h>

struct pointer_map {
    HWND window;
    POINT origin; /* of the monitor, and so of the window and of the game's screen */
    RECT place;   /* of the picture, from there */
    SIZE own;     /* the game's size for it */
};

void pointer_attach(const void *owner, const struct pointer_map *map);
void pointer_detach(const void *owner);

/* Call it once the window has its place. */
void pointer_confine(const void *owner);

/* From the game's screen to the real one. Without a map for this owner the two are the same. */
POINT pointer_to_screen(const void *owner, POINT point);

#endif
