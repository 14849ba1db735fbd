/* The methods of a device or an IDirect3D8 that is in base/quarantine.h. Each refuses, or gives 0.
 */
#ifndef D3D8SW_API_RELEASED_H
#define D3D8SW_API_RELEASED_H

#include "base/api.h"

extern struct IDirect3D8Vtbl released_direct3d_vtable;
extern struct IDirect3DDevice8Vtbl released_device_vtable;

#endif
