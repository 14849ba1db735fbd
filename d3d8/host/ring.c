#include "host/ring.h"

#include <string.h>

#include "host/buffer.h"

static HRESULT create(struct host *host, struct host_ring *ring)
{
    ring->used = 0;
    ring->must_discard = true;
    if (ring == &host->index_ring)
        return host_buffer_create(host, &ring->buffer, INDEX_RING_SIZE, sizeof(uint16_t), true);
    return host_buffer_create(host, &ring->buffer, VERTEX_RING_SIZE, 0, true);
}

HRESULT ring_reserve(struct host *host, struct host_ring *ring, UINT element_size, UINT count,
                     UINT *first)
{
    if (!ring->buffer.any) {
        const HRESULT result = create(host, ring);
        if (FAILED(result))
            return result;
    }
    /* Starting on a whole element lets a draw name its place without binding the buffer anew. */
    *first = (ring->used + element_size - 1) / element_size;
    if ((*first + count) * element_size > ring->buffer.size) {
        *first = 0;
        ring->must_discard = true;
    }
    ring->used = (*first + count) * element_size;
    return D3D_OK;
}

HRESULT ring_lock(struct host_ring *ring, UINT offset, UINT size, void **data)
{
    const DWORD flags = ring->must_discard ? D3DLOCK_DISCARD : D3DLOCK_NOOVERWRITE;
    const HRESULT result = host_buffer_lock(&ring->buffer, offset, size, flags, data);

    if (SUCCEEDED(result))
        ring->must_discard = false;
    return result;
}

OUT_OF_LINE HRESULT ring_append(struct host *host, struct host_ring *ring, UINT element_size,
                                UINT count, const void *elements, UINT *first)
{
    const UINT size = count * element_size;
    void *data;

    HRESULT result = ring_reserve(host, ring, element_size, count, first);
    if (SUCCEEDED(result))
        result = ring_lock(ring, *first * element_size, size, &data);
    if (FAILED(result))
        return result;
    memcpy(data, elements, size);
    return host_buffer_unlock(&ring->buffer);
}
