/* The `window` setting: a window that stands in for the full screen that a game asked for. */
#ifndef D3D8SW_PLAYER_WINDOW_H
#define D3D8SW_PLAYER_WINDOW_H

#include "base/settings.h"
#include "resource/swap_chain.h"

struct window {
    HWND handle;                /* NULL unless it is standing in */
    LONG style, extended_style; /* the game's own */
    HMENU menu;                 /* taken off a borderless window */
    RECT place;                 /* that a borderless window must keep */
    unsigned corrections_left;
};

/* Has the chain's window stand in as `wanted` says, or stop for WINDOW_GAME. */
void window_arrange(struct window *window, enum window_mode wanted, const struct swap_chain *chain);

/* Games give their full-screen window the size of their mode. This puts a borderless one back over
 * the monitor. The game may do anything meanwhile, so nothing may follow the call. */
void window_keep_place(struct window *window);

/* Stops standing in, and gives a borderless window its own frame and menu back. */
void window_restore(struct window *window);

#endif
