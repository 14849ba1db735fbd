/* Emulated display modes: the calls by which a game sets the mode, or asks for the screen's size.
 */
#ifndef D3D8SW_SCREEN_DISPLAY_MODE_H
#define D3D8SW_SCREEN_DISPLAY_MODE_H

#include "screen/model.h"

/* `on_change` is called after the game has set a mode, on the game's thread. */
void display_mode_hook(void (*on_change)(void));
void display_mode_unhook(void);

/* The monitor's mode now, and the desktop's, which it returns to when a game ends. */
struct display_mode display_mode_current(HMONITOR monitor);
struct display_mode display_mode_desktop(HMONITOR monitor);

/* Gives the emulated mode, if this monitor has one. */
bool display_mode_find_emulated(HMONITOR monitor, struct display_mode *mode);

/* Game Maker sets its mode before it calls Direct3D, and so before the hooks are in. If the monitor
 * has a smaller mode than the desktop's, this emulates that mode and restores the desktop's. */
void display_mode_take_over(HMONITOR monitor);

/* Sends WM_DISPLAYCHANGE to the process's windows, with the mode that the game now sees. */
void display_mode_announce(HMONITOR monitor);

#endif
