/* Finding the d3d9.dll that does the drawing. */
#ifndef D3D8SW_HOST_LIBRARY_H
#define D3D8SW_HOST_LIBRARY_H

#include "base/api.h"

struct host_library {
    IDirect3D9 *d3d;
    bool is_wines_own; /* which locks each call, with or without D3DCREATE_MULTITHREADED */
};

/* False, after one message to the player, if there is no host. */
bool host_library_open(struct host_library *library);
void host_library_close(struct host_library *library);

UINT host_library_adapter_count(const struct host_library *library);

#endif
