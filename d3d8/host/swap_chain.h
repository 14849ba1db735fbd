/* Presenting. A game gets what D3D8 gave it, whatever the host's swap chain would do.
 *
 * A lone back buffer is the host's own. Several are images of ours, which take turns, and so is one
 * that has a frame. The first is then copied to its place in the host's at each Present. */
#ifndef D3D8SW_HOST_SWAP_CHAIN_H
#define D3D8SW_HOST_SWAP_CHAIN_H

#include "host/gamma.h"

enum { MAX_BACK_BUFFERS = 3 };

struct host_swap_chain {
    struct host *host;
    IDirect3DSwapChain9 *object;
    bool is_implicit, is_windowed;
    bool takes_rectangles;
    UINT count;
    struct host_image *buffers[MAX_BACK_BUFFERS]; /* the caller's, and set by it */
    struct host_image screen;                     /* the host's back buffer, if the game's is not */
    struct host_image front;                      /* the last frame, of an implicit chain */
    struct host_frame frame;
    struct host_gamma gamma;
};

/* The parameters that any host takes for what the game asks. Inside this folder only. */
D3DPRESENT_PARAMETERS swap_chain_parameters(const D3DPRESENT_PARAMETERS *wanted,
                                            const struct host_frame *frame);

/* Both fill the chain's first `BackBufferCount` buffers. The first is for a new or reset device. */
HRESULT host_swap_chain_open_implicit(struct host *host, const D3DPRESENT_PARAMETERS *wanted,
                                      struct host_swap_chain *chain);
HRESULT host_swap_chain_create(struct host *host, const D3DPRESENT_PARAMETERS *wanted,
                               struct host_swap_chain *chain);

/* Leaves the buffers to the caller. */
void host_swap_chain_destroy(struct host_swap_chain *chain);

/* The ramp of a device's own chain. It is the monitor's in full screen, and never in a window. */
void host_set_gamma(struct host_swap_chain *chain, DWORD flags, const D3DGAMMARAMP *ramp);
void host_get_gamma(const struct host_swap_chain *chain, D3DGAMMARAMP *ramp);

HRESULT host_present(struct host_swap_chain *chain, const RECT *from, const RECT *to, HWND window);

#endif
