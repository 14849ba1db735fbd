/* The `plugins` setting: a folder of .asi files, which are DLLs that patch the game. */
#ifndef D3D8SW_PLAYER_PLUGINS_H
#define D3D8SW_PLAYER_PLUGINS_H

#include <stdbool.h>

/* Whether they have yet to be loaded, and this thread may do it: it is inside neither a DllMain nor
 * another call of ours. */
bool plugins_are_due(void);

/* Loads them if they are due. A call made meanwhile returns at once, on any thread, since a plugin
 * may be waiting for that thread. */
void plugins_load(void);

#endif
