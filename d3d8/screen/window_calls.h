/* The calls by which a game measures, moves or restyles its windows. */
#ifndef D3D8SW_SCREEN_WINDOW_CALLS_H
#define D3D8SW_SCREEN_WINDOW_CALLS_H

#include <stdbool.h>

void window_calls_set_hooks(bool are_installed);

#endif
