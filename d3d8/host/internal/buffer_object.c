#include "host/internal/buffer_object.h"

#include "host/internal/call.h"
#include "host/internal/device.h"

HRESULT buffer_object_create(struct host *host, UINT size, UINT index_size, bool is_dynamic,
                             struct host_buffer **created)
{
    const DWORD usage = D3DUSAGE_WRITEONLY | (is_dynamic ? D3DUSAGE_DYNAMIC : 0) |
                        (host->in_software ? D3DUSAGE_SOFTWAREPROCESSING : 0);
    struct host_buffer *buffer = malloc(sizeof(*buffer));
    HRESULT result;

    *created = NULL;
    if (!buffer)
        return NO_MEMORY();
    *buffer = (struct host_buffer){.host = host, .size = size, .index_size = index_size};
    if (index_size)
        result = CALL_CHECKED_IF_UP(host, IDirect3DDevice9_CreateIndexBuffer(
                                              host->device, size, usage,
                                              index_size == 2 ? D3DFMT_INDEX16 : D3DFMT_INDEX32,
                                              D3DPOOL_DEFAULT, &buffer->indices, NULL));
    else
        result = CALL_CHECKED_IF_UP(
            host, IDirect3DDevice9_CreateVertexBuffer(host->device, size, usage, 0, D3DPOOL_DEFAULT,
                                                      &buffer->vertices, NULL));
    if (FAILED(result))
        free(buffer);
    else
        *created = buffer;
    return result;
}

HRESULT buffer_object_lock(const struct host_buffer *buffer, UINT offset, UINT size, DWORD flags,
                           void **data)
{
    if (buffer->index_size)
        return CALL_CHECKED(IDirect3DIndexBuffer9_Lock(buffer->indices, offset, size, data, flags));
    return CALL_CHECKED(IDirect3DVertexBuffer9_Lock(buffer->vertices, offset, size, data, flags));
}

HRESULT buffer_object_unlock(const struct host_buffer *buffer)
{
    if (buffer->index_size)
        return CALL_CHECKED(IDirect3DIndexBuffer9_Unlock(buffer->indices));
    return CALL_CHECKED(IDirect3DVertexBuffer9_Unlock(buffer->vertices));
}

void buffer_object_destroy(struct host_buffer *buffer)
{
    if (!buffer)
        return;
    replay_unbind(&buffer->host->replay, buffer->any);
    HOST_RELEASE(buffer->any);
    free(buffer);
}
