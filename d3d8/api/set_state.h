/* Every Set method ends here: its value goes into the state, or into a block being recorded. */
#ifndef D3D8SW_API_SET_STATE_H
#define D3D8SW_API_SET_STATE_H

#include "api/device.h"

/* Checks the index and the pointer. */
HRESULT device_set_state(struct device *device, enum state_kind kind, UINT index,
                         const void *value);

/* Both make a valid handle current, and load the constants of its declaration and of its `def`
 * instructions. The first also takes an FVF code. */
HRESULT device_select_vertex_shader(struct device *device, DWORD handle);
HRESULT device_select_pixel_shader(struct device *device, DWORD handle);

#endif
