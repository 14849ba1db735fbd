#include "host/buffer.h"

#include <string.h>

#include "host/bindings.h"
#include "host/call.h"

HRESULT host_buffer_create(struct host *host, struct host_buffer *buffer, UINT size,
                           UINT index_size, bool is_dynamic)
{
    const DWORD usage = D3DUSAGE_WRITEONLY | (is_dynamic ? D3DUSAGE_DYNAMIC : 0) |
                        (host->in_software ? D3DUSAGE_SOFTWAREPROCESSING : 0);
    HRESULT result;

    *buffer =
        (struct host_buffer){.size = size, .index_size = index_size, .is_dynamic = is_dynamic};
    if (index_size)
        result = CALL_CHECKED(IDirect3DDevice9_CreateIndexBuffer(
            host->device, size, usage, index_size == 2 ? D3DFMT_INDEX16 : D3DFMT_INDEX32,
            D3DPOOL_DEFAULT, &buffer->indices, NULL));
    else
        result = CALL_CHECKED(IDirect3DDevice9_CreateVertexBuffer(
            host->device, size, usage, 0, D3DPOOL_DEFAULT, &buffer->vertices, NULL));
    if (FAILED(result))
        buffer->any = NULL;
    return result;
}

HRESULT host_buffer_lock(const struct host_buffer *buffer, UINT offset, UINT size, DWORD flags,
                         void **data)
{
    if (buffer->index_size)
        return CALL_CHECKED(IDirect3DIndexBuffer9_Lock(buffer->indices, offset, size, data, flags));
    return CALL_CHECKED(IDirect3DVertexBuffer9_Lock(buffer->vertices, offset, size, data, flags));
}

HRESULT host_buffer_unlock(const struct host_buffer *buffer)
{
    if (buffer->index_size)
        return CALL_CHECKED(IDirect3DIndexBuffer9_Unlock(buffer->indices));
    return CALL_CHECKED(IDirect3DVertexBuffer9_Unlock(buffer->vertices));
}

static void forget_as_origin(struct host_batch *batch, const struct host_buffer *buffer)
{
    if (batch->origin.buffer == buffer)
        batch->origin.buffer = NULL;
}

HRESULT host_buffer_write(struct host *host, const struct host_buffer *buffer, UINT offset,
                          const void *bytes, UINT size, DWORD flags)
{
    void *data;

    forget_as_origin(&host->batch, buffer);
    const HRESULT result = host_buffer_lock(buffer, offset, size, flags, &data);
    if (FAILED(result))
        return result;
    memcpy(data, bytes, size);
    return host_buffer_unlock(buffer);
}

void host_buffer_destroy(struct host *host, struct host_buffer *buffer)
{
    if (!buffer->any)
        return;
    forget_as_origin(&host->batch, buffer);
    bindings_unbind(host, buffer->any);
    HOST_RELEASE(buffer->any);
}
