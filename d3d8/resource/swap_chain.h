/* A swap chain and its back buffers. The device's own is one too. */
#ifndef D3D8SW_RESOURCE_SWAP_CHAIN_H
#define D3D8SW_RESOURCE_SWAP_CHAIN_H

#include "host/swap_chain.h"
#include "resource/image.h"

struct swap_chain {
    struct resource resource;
    struct host_swap_chain *host;
    HWND window;
    UINT count; /* of the back buffers in use */
    /* Privately referenced, and never replaced: games go on using one that they have released. */
    struct image *back_buffers[MAX_BACK_BUFFERS];
};

/* A swap chain with no host yet, and one private reference. NULL if memory ran out. */
struct swap_chain *swap_chain_create_detached(struct resources *resources,
                                              const struct resource_class *class);

/* Makes it the device's own, or an additional one. */
HRESULT swap_chain_attach(struct swap_chain *chain, const D3DPRESENT_PARAMETERS *wanted,
                          bool is_implicit);
void swap_chain_detach(struct swap_chain *chain);

void swap_chain_cleanup(struct resource *resource);

#endif
