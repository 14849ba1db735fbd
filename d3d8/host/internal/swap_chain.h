/* What is behind the opaque struct host_swap_chain. */
#ifndef D3D8SW_HOST_INTERNAL_SWAP_CHAIN_H
#define D3D8SW_HOST_INTERNAL_SWAP_CHAIN_H

#include "host/gamma.h"
#include "host/swap_chain.h"

struct host_swap_chain {
    struct host *host;
    IDirect3DSwapChain9 *object;
    bool is_implicit, is_windowed;
    bool takes_rectangles;
    UINT count;
    struct host_image *buffers[MAX_BACK_BUFFERS];
    struct host_image *screen;    /* the host's back buffer, if the game's is not */
    struct host_image *front;     /* of an implicit chain */
    struct host_image *prescaled; /* the picture at a whole multiple, for sharp scaling */
    struct host_frame frame;
    struct host_gamma gamma;
};

#endif
