/* IDirect3D8: adapters, their modes and what they can do. */
#ifndef D3D8SW_DIRECT3D_H
#define D3D8SW_DIRECT3D_H

#include "host/library.h"
#include "player/short_modes.h"

struct direct3d {
    IDirect3D8 iface;
    ULONG references;
    struct host_library host;
    struct short_modes short_modes;
};

/* NULL, after one message to the player, if there is no host. */
IDirect3D8 *direct3d_create(void);

ULONG direct3d_add_ref(struct direct3d *direct3d);
ULONG direct3d_release(struct direct3d *direct3d);

#endif
