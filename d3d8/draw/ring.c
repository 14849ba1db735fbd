#include "ring.h"

#include <string.h>

#include "base/call.h"
#include "device/device.h"

static UINT size_of(const struct ring *ring)
{
    return ring->holds_indices ? INDEX_RING_SIZE : VERTEX_RING_SIZE;
}

static HRESULT create(IDirect3DDevice9 *host, struct ring *ring)
{
    const DWORD usage = D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY |
                        (ring->for_software ? D3DUSAGE_SOFTWAREPROCESSING : 0);
    HRESULT result;

    if (ring->holds_indices)
        result =
            HOST(IDirect3DDevice9_CreateIndexBuffer(host, size_of(ring), usage, D3DFMT_INDEX16,
                                                    D3DPOOL_DEFAULT, &ring->host.indices, NULL));
    else
        result = HOST(IDirect3DDevice9_CreateVertexBuffer(
            host, size_of(ring), usage, 0, D3DPOOL_DEFAULT, &ring->host.vertices, NULL));
    if (FAILED(result))
        ring->host.any = NULL;
    ring->used = 0;
    ring->must_discard = true;
    return result;
}

HRESULT ring_reserve(struct device *device, struct ring *ring, UINT element_size, UINT count,
                     UINT *first)
{
    if (!ring->host.any) {
        const HRESULT result = create(device->host, ring);
        if (FAILED(result))
            return result;
    }
    /* Starting on a whole element lets a draw name its place without binding the buffer anew. */
    *first = (ring->used + element_size - 1) / element_size;
    if ((*first + count) * element_size > size_of(ring)) {
        *first = 0;
        ring->must_discard = true;
    }
    ring->used = (*first + count) * element_size;
    return D3D_OK;
}

HRESULT ring_lock(struct ring *ring, UINT offset, UINT size, void **data)
{
    const DWORD flags = ring->must_discard ? D3DLOCK_DISCARD : D3DLOCK_NOOVERWRITE;
    HRESULT result;

    if (ring->holds_indices)
        result = HOST(IDirect3DIndexBuffer9_Lock(ring->host.indices, offset, size, data, flags));
    else
        result = HOST(IDirect3DVertexBuffer9_Lock(ring->host.vertices, offset, size, data, flags));
    if (SUCCEEDED(result))
        ring->must_discard = false;
    return result;
}

HRESULT ring_unlock(struct ring *ring)
{
    if (ring->holds_indices)
        return HOST(IDirect3DIndexBuffer9_Unlock(ring->host.indices));
    return HOST(IDirect3DVertexBuffer9_Unlock(ring->host.vertices));
}

HRESULT ring_append(struct device *device, struct ring *ring, UINT element_size, UINT count,
                    const void *elements, UINT *first)
{
    const UINT size = count * element_size;
    void *data;

    HRESULT result = ring_reserve(device, ring, element_size, count, first);
    if (SUCCEEDED(result))
        result = ring_lock(ring, *first * element_size, size, &data);
    if (FAILED(result))
        return result;
    memcpy(data, elements, size);
    return ring_unlock(ring);
}

void ring_release(struct device *device, struct ring *ring)
{
    if (!ring->host.any)
        return;
    bindings_unbind(device, ring->host.any);
    IUnknown_Release(ring->host.any);
    ring->host.any = NULL;
}
