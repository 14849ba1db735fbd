/* IDirect3DSwapChain8, which the device's own back buffers use too. */
#ifndef D3D8SW_SWAP_CHAIN_H
#define D3D8SW_SWAP_CHAIN_H

#include "resource/image.h"

enum { MAX_BACK_BUFFERS = 3 };

struct swap_chain {
    struct resource resource;
    IDirect3DSwapChain9 *host;
    HWND window;
    UINT back_buffer_count;
    /* Held, and never replaced: games go on using one that they have released. */
    struct image *back_buffers[MAX_BACK_BUFFERS];
};

/* Checks the game's parameters, and fills in its back buffer count as D3D8 does. */
HRESULT present_parameters_to_host(D3DPRESENT_PARAMETERS8 *parameters, D3DPRESENT_PARAMETERS *host);

/* A swap chain with no host yet, and one hold. NULL if memory ran out. */
struct swap_chain *swap_chain_create_detached(struct device *device);

/* Takes over the caller's reference to the host's swap chain, even when it fails. */
HRESULT swap_chain_attach(struct swap_chain *chain, IDirect3DSwapChain9 *host,
                          const D3DPRESENT_PARAMETERS *host_parameters);
void swap_chain_detach(struct swap_chain *chain);

#endif
