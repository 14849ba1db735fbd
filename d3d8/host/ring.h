/* The two rings, through which streamed vertices and 16-bit indices go. Inside this folder only. */
#ifndef D3D8SW_HOST_RING_H
#define D3D8SW_HOST_RING_H

#include "host/host.h"

enum { VERTEX_RING_SIZE = 4 << 20, INDEX_RING_SIZE = 1 << 20 };

/* Sets aside `count` elements, which fit in the ring, and gives the number of the first. */
HRESULT ring_reserve(struct host *host, struct host_ring *ring, UINT element_size, UINT count,
                     UINT *first);

/* Opens bytes of the last reservation for writing, until host_buffer_unlock. */
HRESULT ring_lock(struct host_ring *ring, UINT offset, UINT size, void **data);

/* Reserves, and copies in. */
HRESULT ring_append(struct host *host, struct host_ring *ring, UINT element_size, UINT count,
                    const void *elements, UINT *first);

#endif
