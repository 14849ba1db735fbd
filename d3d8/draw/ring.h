/* A dynamic buffer of the host's that is filled from start to end, and then begun anew. */
#ifndef D3D8SW_RING_H
#define D3D8SW_RING_H

#include "base/api.h"

struct device;

enum { VERTEX_RING_SIZE = 4 << 20, INDEX_RING_SIZE = 1 << 20 };

struct ring {
    /* Made on first use. */
    union {
        IUnknown *any;
        IDirect3DVertexBuffer9 *vertices;
        IDirect3DIndexBuffer9 *indices; /* of 16 bits */
    } host;
    bool holds_indices, for_software;
    UINT used;
    bool must_discard;
};

/* Sets aside `count` elements, which fit in the ring, and gives the number of the first. */
HRESULT ring_reserve(struct device *device, struct ring *ring, UINT element_size, UINT count,
                     UINT *first);

/* Shortens the last reservation by bytes that were never written. */
static inline void ring_give_back(struct ring *ring, UINT size)
{
    ring->used -= size;
}

/* Opens bytes of the last reservation for writing. */
HRESULT ring_lock(struct ring *ring, UINT offset, UINT size, void **data);
HRESULT ring_unlock(struct ring *ring);

/* Reserves, and copies in. */
HRESULT ring_append(struct device *device, struct ring *ring, UINT element_size, UINT count,
                    const void *elements, UINT *first);

void ring_release(struct device *device, struct ring *ring);

#endif
