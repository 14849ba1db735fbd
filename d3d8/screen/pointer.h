/* The mouse pointer. The game gets it in its own coordinates, and it stays on a full-screen game's
 * picture while the game has the focus. */
#ifndef D3D8SW_SCREEN_POINTER_H
#define D3D8SW_SCREEN_POINTER_H

#include "screen/model.h"

void pointer_set_hooks(bool are_installed);

/* Confines or frees the pointer, after the model has changed. */
void pointer_update(void);

/* Call it after the game has handled a message. */
void pointer_on_message(HWND window, UINT code, WPARAM wparam);

POINT pointer_to_game(const struct screen_view *view, POINT real);
POINT pointer_to_real(const struct screen_view *view, POINT game);

#endif
