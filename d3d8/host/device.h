/* The lifetime of the host's device. Making, resetting and ending it send window messages, so each
 * is an errand of the lock. */
#ifndef D3D8SW_HOST_DEVICE_H
#define D3D8SW_HOST_DEVICE_H

#include "host/host.h"

/* `host` starts as all zeros. `flags` are the game's. */
HRESULT host_create(struct host *host, struct host_adapter adapter, HWND focus_window, DWORD flags,
                    const D3DPRESENT_PARAMETERS *wanted);
void host_destroy(struct host *host);

/* Forgets the waiting draws, and unbinds all. Call it before destroying the default pool's objects,
 * which must all be gone for host_reset or host_destroy. */
void host_stop(struct host *host);
HRESULT host_reset(struct host *host, const D3DPRESENT_PARAMETERS *wanted);

/* Returns once the host's own thread has set a new or reset device up. */
void host_wait_until_ready(struct host *host);

HRESULT host_test_cooperation(struct host *host);
UINT host_available_memory(struct host *host);

#endif
