/* The `window` setting: a window that stands in for the full screen that a game asked for. */
#ifndef D3D8SW_PLAYER_WINDOW_H
#define D3D8SW_PLAYER_WINDOW_H

#include "base/settings.h"
#include "resource/swap_chain.h"

struct window {
    HWND handle;                /* NULL unless it is standing in */
    LONG style, extended_style; /* the game's own */
    HMENU menu;                 /* taken off a borderless window */
};

/* Has the chain's window stand in as `wanted` says, or stop for WINDOW_GAME. */
void window_arrange(struct window *window, enum window_mode wanted, const struct swap_chain *chain);

/* Stops standing in, and gives a borderless window its own frame and menu back. */
void window_restore(struct window *window);

#endif
