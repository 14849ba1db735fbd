/* Presenting. A game gets what D3D8 gave it, whatever the host's swap chain would do.
 *
 * A lone back buffer is the host's own. Several are images of ours, which take turns, and the first
 * is copied to the host's at each Present. */
#ifndef D3D8SW_HOST_SWAP_CHAIN_H
#define D3D8SW_HOST_SWAP_CHAIN_H

#include "host/host.h"

enum { MAX_BACK_BUFFERS = 3 };

struct host_swap_chain {
    struct host *host;
    IDirect3DSwapChain9 *object;
    bool is_implicit;
    bool takes_rectangles;
    UINT count;
    struct host_image *buffers[MAX_BACK_BUFFERS]; /* the caller's, and set by it */
    struct host_image screen;                     /* the host's back buffer, if the game's is not */
    struct host_image front;                      /* the last frame, of an implicit chain */
};

/* The parameters that any host takes for what the game asks. Inside this folder only. */
D3DPRESENT_PARAMETERS swap_chain_parameters(const D3DPRESENT_PARAMETERS *wanted);

/* Both fill the chain's first `BackBufferCount` buffers. The first is for a new or reset device. */
HRESULT host_swap_chain_open_implicit(struct host *host, const D3DPRESENT_PARAMETERS *wanted,
                                      struct host_swap_chain *chain);
HRESULT host_swap_chain_create(struct host *host, const D3DPRESENT_PARAMETERS *wanted,
                               struct host_swap_chain *chain);

/* Leaves the buffers to the caller. */
void host_swap_chain_destroy(struct host_swap_chain *chain);

HRESULT host_present(struct host_swap_chain *chain, const RECT *from, const RECT *to, HWND window);

#endif
