/* Finding the d3d9.dll that does the drawing. */
#ifndef D3D8SW_HOST_H
#define D3D8SW_HOST_H

#include "base/api.h"

/* NULL, after one message to the player, if there is no host. */
IDirect3D9 *host_create(void);

#endif
