/* The `on_focus_loss` setting: what a game learns when the player switches to another program. */
#ifndef D3D8SW_SCREEN_FOCUS_H
#define D3D8SW_SCREEN_FOCUS_H

#include "screen/subclass.h"

void focus_set_hooks(bool are_installed);

/* For the first device, and for one that has been made or reset. */
void focus_start(void);
void focus_on_reset(void);

/* Call the first for every message, and then pass the game those that the second does not hide. */
void focus_on_message(const struct window_message *message);
bool focus_hides_message(const struct window_message *message);

/* Whether the game is in the background, and believes that it is not. */
bool focus_loss_is_hidden(void);

/* D3D_OK, or under `lose_device` what TestCooperativeLevel says in real full screen. */
HRESULT focus_device_state(void);

#endif
