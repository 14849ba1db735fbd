/* The lifetime of the host's device. Opening, resetting and closing it send window messages, and
 * release our lock for those meanwhile (base/lock.h). */
#ifndef D3D8SW_HOST_DEVICE_H
#define D3D8SW_HOST_DEVICE_H

#include "host/host.h"

/* What the layers above ask of every draw. All zeros asks nothing. */
struct host_options {
    bool keeps_draws_apart;
    bool scales_coordinates; /* pass-through shaders multiply by host_set_coordinate_scale's */
    DWORD anisotropy;        /* for every texture that is filtered */
};

/* A host with no device yet. NULL if memory ran out. */
struct host *host_create(struct host_adapter adapter);

/* Takes NULL too. Any device must have been closed. */
void host_destroy(struct host *host);

/* Before the first draw. */
void host_set_options(struct host *host, const struct host_options *options);

/* For the next host_open_device or host_reset. */
void host_set_frame(struct host *host, const struct host_frame *frame);

/* `flags` are the game's. */
HRESULT host_open_device(struct host *host, HWND focus_window, DWORD flags,
                         const D3DPRESENT_PARAMETERS *wanted);
void host_close_device(struct host *host);

/* Discards the command list, and unbinds all. Call it before destroying the default pool's objects,
 * which must all be gone for host_reset or host_close_device. */
void host_stop(struct host *host);
HRESULT host_reset(struct host *host, const D3DPRESENT_PARAMETERS *wanted);

/* Returns once the host's own thread has set a new or reset device up. */
void host_wait_until_ready(struct host *host);

HRESULT host_test_cooperation(struct host *host);
UINT host_available_memory(struct host *host);

#endif
