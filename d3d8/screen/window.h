/* Makes the top-level window what its layout says, and keeps the game's view of it. Each of these
 * may send window messages, so the global lock must be released for them. */
#ifndef D3D8SW_SCREEN_WINDOW_H
#define D3D8SW_SCREEN_WINDOW_H

#include "screen/model.h"

/* Gives the model to a device. The window must be the model's, unless the model has none. */
void window_attach(const void *owner, const struct screen_request *request);

/* Makes the window what the game believes it to be, and leaves the model without one. */
void window_detach(void);

/* Catches up with whatever has changed the window or the mode behind the hooks. */
void window_update(void);

/* Whether we are moving the window in a way that changes nothing for the game. It must not hear of
 * that: many answer WM_SIZE with a Reset, even before CreateDevice has returned. */
bool window_move_is_hidden(void);

/* The game's SetWindowPos. Returns false if the call should be carried out as it is. */
bool window_move_for_game(const struct window_move *move, BOOL *result);

/* The game's GWL_STYLE or GWL_EXSTYLE, for the real value. */
LONG window_style_for_game(int index, LONG real);

/* Notes the value that the game sets, and returns the one to set really. */
LONG window_style_from_game(int index, LONG value);

#endif
