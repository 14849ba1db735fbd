/* The `mode_limit` setting, for games that keep the display modes in a small array. */
#ifndef D3D8SW_SHORT_MODES_H
#define D3D8SW_SHORT_MODES_H

#include "host/adapter.h"

enum { MOST_SHORT_MODES = 256 };

/* All zeros is a list that has not been made. */
struct short_modes {
    UINT adapter, count;
    D3DDISPLAYMODE modes[MOST_SHORT_MODES];
};

/* Lists at most `limit` of the adapter's modes, unless the list is that adapter's already. It has
 * one refresh rate for each size and format, and prefers the sizes that a player would. */
void short_modes_list(struct short_modes *list, struct host_adapter adapter, UINT limit);

#endif
