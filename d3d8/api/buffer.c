/* IDirect3DVertexBuffer8 and IDirect3DIndexBuffer8. */
#include "resource/buffer.h"

#include "api/device.h"
#include "api/inherited.h"
#include "api/methods.h"
#include "base/call.h"

static void buffer_PreLoad(struct resource *resource)
{
    ENTER("%p", (void *)resource);
    host_copy_expect_use(&((struct buffer *)resource)->copy);
}

static HRESULT buffer_Lock(struct buffer *buffer, UINT offset, UINT size, BYTE **data, DWORD flags)
{
    ENTER("%p, offset %u, size %u, flags %#lx", (void *)buffer, offset, size, flags);
    return buffer_lock(buffer, offset, size, data, flags);
}

static HRESULT buffer_Unlock(struct buffer *buffer)
{
    ENTER("%p", (void *)buffer);
    buffer_unlock(buffer);
    return D3D_OK;
}

DEFINE_RESOURCE_METHODS(vertex_buffer, IDirect3DVertexBuffer8, buffer_PreLoad)
DEFINE_RESOURCE_METHODS(index_buffer, IDirect3DIndexBuffer8, buffer_PreLoad)

static HRESULT METHOD vertex_buffer_Lock(IDirect3DVertexBuffer8 *iface, UINT offset, UINT size,
                                         BYTE **data, DWORD flags)
{
    return buffer_Lock((struct buffer *)iface, offset, size, data, flags);
}

static HRESULT METHOD vertex_buffer_Unlock(IDirect3DVertexBuffer8 *iface)
{
    return buffer_Unlock((struct buffer *)iface);
}

static HRESULT METHOD vertex_buffer_GetDesc(IDirect3DVertexBuffer8 *iface,
                                            D3DVERTEXBUFFER_DESC *desc)
{
    const struct buffer *buffer = (struct buffer *)iface;

    ENTER("%p", (void *)iface);
    if (!desc)
        return INVALID("the description pointer is null");
    *desc =
        (D3DVERTEXBUFFER_DESC){D3DFMT_VERTEXDATA,     D3DRTYPE_VERTEXBUFFER, buffer->resource.usage,
                               buffer->resource.pool, buffer->size,          buffer->fvf};
    return D3D_OK;
}

static HRESULT METHOD index_buffer_Lock(IDirect3DIndexBuffer8 *iface, UINT offset, UINT size,
                                        BYTE **data, DWORD flags)
{
    return buffer_Lock((struct buffer *)iface, offset, size, data, flags);
}

static HRESULT METHOD index_buffer_Unlock(IDirect3DIndexBuffer8 *iface)
{
    return buffer_Unlock((struct buffer *)iface);
}

static HRESULT METHOD index_buffer_GetDesc(IDirect3DIndexBuffer8 *iface, D3DINDEXBUFFER_DESC *desc)
{
    const struct buffer *buffer = (struct buffer *)iface;

    ENTER("%p", (void *)iface);
    if (!desc)
        return INVALID("the description pointer is null");
    *desc = (D3DINDEXBUFFER_DESC){buffer->index_size == 2 ? D3DFMT_INDEX16 : D3DFMT_INDEX32,
                                  D3DRTYPE_INDEXBUFFER, buffer->resource.usage,
                                  buffer->resource.pool, buffer->size};
    return D3D_OK;
}

static struct IDirect3DVertexBuffer8Vtbl vertex_buffer_vtable = {
    RESOURCE_METHODS(vertex_buffer),
    vertex_buffer_Lock,
    vertex_buffer_Unlock,
    vertex_buffer_GetDesc,
};

static struct IDirect3DIndexBuffer8Vtbl index_buffer_vtable = {
    RESOURCE_METHODS(index_buffer),
    index_buffer_Lock,
    index_buffer_Unlock,
    index_buffer_GetDesc,
};

static const struct resource_class vertex_buffer_class = {
    .vtable = &vertex_buffer_vtable,
    .kind = RESOURCE_VERTEX_BUFFER,
    .type = D3DRTYPE_VERTEXBUFFER,
    .interfaces = {&IID_IDirect3DResource8, &IID_IDirect3DVertexBuffer8},
    .cleanup = buffer_cleanup,
};

static const struct resource_class index_buffer_class = {
    .vtable = &index_buffer_vtable,
    .kind = RESOURCE_INDEX_BUFFER,
    .type = D3DRTYPE_INDEXBUFFER,
    .interfaces = {&IID_IDirect3DResource8, &IID_IDirect3DIndexBuffer8},
    .cleanup = buffer_cleanup,
};

static HRESULT create(IDirect3DDevice8 *device, const struct buffer_request *request,
                      void **created)
{
    struct buffer *buffer;

    if (!created)
        return INVALID("the buffer pointer is null");
    *created = NULL;
    if (request->class == &index_buffer_class && !request->index_size)
        return INVALID("the format is not one of indices");
    const HRESULT result = buffer_create(&device_from(device)->resources, request, &buffer);
    if (SUCCEEDED(result))
        *created = resource_make_ref_public(&buffer->resource);
    return result;
}

HRESULT METHOD device_CreateVertexBuffer(IDirect3DDevice8 *iface, UINT size, DWORD usage, DWORD fvf,
                                         D3DPOOL pool, IDirect3DVertexBuffer8 **created)
{
    const struct buffer_request request = {&vertex_buffer_class, size, usage, pool, fvf, 0};

    ENTER("size %u, usage %#lx, FVF %#lx, pool %u", size, usage, fvf, pool);
    return create(iface, &request, (void **)created);
}

HRESULT METHOD device_CreateIndexBuffer(IDirect3DDevice8 *iface, UINT size, DWORD usage,
                                        D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DIndexBuffer8 **created)
{
    const UINT index_size = format == D3DFMT_INDEX16 ? 2 : format == D3DFMT_INDEX32 ? 4 : 0;
    const struct buffer_request request = {&index_buffer_class, size, usage, pool, 0, index_size};

    ENTER("size %u, usage %#lx, format %#x, pool %u", size, usage, format, pool);
    return create(iface, &request, (void **)created);
}
