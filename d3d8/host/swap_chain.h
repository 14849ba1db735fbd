/* Swap chains. A game gets what D3D8 gave it, whatever the host's swap chain would do.
 *
 * A lone back buffer is the host's own. Several are images of ours, which take turns, and so is one
 * that has a frame. host/present.h then copies the first to the host's. */
#ifndef D3D8SW_HOST_SWAP_CHAIN_H
#define D3D8SW_HOST_SWAP_CHAIN_H

#include "host/host.h"

enum { MAX_BACK_BUFFERS = 3 };

struct host_swap_chain;

/* The parameters that any host takes for what the game asks. Inside this folder only. */
D3DPRESENT_PARAMETERS swap_chain_parameters(const D3DPRESENT_PARAMETERS *wanted,
                                            const struct host_frame *frame);

/* A chain with no buffers yet. NULL if memory ran out. */
struct host_swap_chain *host_swap_chain_create(struct host *host);

/* Makes it the chain of a new or reset device, or an additional one. The caller gets its first
 * `BackBufferCount` buffers, or some of them after a failure, and destroys them. It may not present
 * once it has destroyed one. */
HRESULT host_swap_chain_attach(struct host_swap_chain *chain, const D3DPRESENT_PARAMETERS *wanted,
                               bool is_implicit, struct host_image *buffers[MAX_BACK_BUFFERS]);

/* Keeps the gamma ramp. */
void host_swap_chain_detach(struct host_swap_chain *chain);
bool host_swap_chain_is_attached(const struct host_swap_chain *chain);

/* Sets the pointer, which may be NULL, to NULL. */
void host_swap_chain_destroy(struct host_swap_chain **chain);

/* The last frame that an implicit chain presented. */
struct host_image *host_swap_chain_front_buffer(const struct host_swap_chain *chain);

/* The ramp of a device's own chain. It is the monitor's in full screen, and never in a window. */
void host_set_gamma(struct host_swap_chain *chain, DWORD flags, const D3DGAMMARAMP *ramp);
void host_get_gamma(const struct host_swap_chain *chain, D3DGAMMARAMP *ramp);

#endif
