/* What a state's value counts as. Direct3D 8 stores any value, and so do we, but hosts index their
 * tables with them. These return the value itself if Direct3D 8 defines it, and else a defined one.
 */
#ifndef D3D8SW_STATE_VALUES_H
#define D3D8SW_STATE_VALUES_H

#include "state/state.h"

DWORD render_state_effective_value(UINT index, DWORD value);
DWORD stage_state_effective_value(UINT index, DWORD value);

bool render_state_is_boolean(UINT index);

#endif
