/* The host's draw calls. Inside this folder only, and with no draw waiting. */
#ifndef D3D8SW_HOST_SUBMIT_H
#define D3D8SW_HOST_SUBMIT_H

#include "host/host.h"

struct submission {
    D3DPRIMITIVETYPE type;
    UINT primitive_count;
    UINT first_vertex, vertex_count;
    IDirect3DIndexBuffer9 *indices; /* NULL for a draw without */
    UINT first_index;
    UINT lowest_index; /* which names `first_vertex` */
};

/* Draws from the streams that are bound. */
HRESULT submit(struct host *host, const struct host_format *format, const struct submission *draw);

HRESULT submit_from_ring(struct host *host, const struct host_format *format,
                         const struct submission *draw);

/* D3D8 draws outside a scene and presents inside one, so the host's scenes are ours to keep. */
HRESULT submit_set_scene(struct host *host, bool in_scene);

#endif
