/* The `refresh_rate` and `vsync` settings, and the frame rate that a game expects of its monitor.
 */
#ifndef D3D8SW_PLAYER_REFRESH_H
#define D3D8SW_PLAYER_REFRESH_H

#include "host/adapter.h"

void refresh_apply_vsync(D3DPRESENT_PARAMETERS *wanted);

/* Chooses the host's refresh rate and presentation interval, for a monitor that is to have this
 * size. `wanted` comes with the game's rate and interval, and with the host's `Windowed`.
 * If the host would be too fast for the game, returns a frame's microseconds, and otherwise 0. */
uint32_t refresh_choose(struct host_adapter adapter, SIZE size, D3DPRESENT_PARAMETERS *wanted);

#endif
