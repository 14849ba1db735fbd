#include "buffer.h"

#include <string.h>

#include "base/call.h"
#include "device/device.h"
#include "inherited.h"

enum {
    ALIGNMENT = 32,      /* games store to locked memory with aligned SSE moves */
    SLACK = 4096,        /* drivers hand out whole pages, and games write into the rest */
    MAX_SIZE = 1u << 30, /* half of a game's address space */
    MAX_OVERRUN = 1 << 20,
    MIN_LIVE_SIZE = 2048, /* below this, a lock of the host's costs more than merging draws does */
    DRAW_OVERHEAD = 256,  /* what streaming costs a draw, as bytes copied */
};

static bool set_room(struct buffer *buffer, size_t room)
{
    void *allocation = calloc(1, room + SLACK + ALIGNMENT);
    if (!allocation)
        return false;

    BYTE *bytes = (BYTE *)allocation + (-(uintptr_t)allocation & (ALIGNMENT - 1));
    if (buffer->bytes)
        memcpy(bytes, buffer->bytes, buffer->size);
    free(buffer->allocation);
    buffer->allocation = allocation;
    buffer->bytes = bytes;
    buffer->room = room + SLACK;
    return true;
}

void buffer_changed(struct buffer *buffer)
{
    batch_forget_origin(&buffer->resource.device->batch, buffer);
    buffer->host_is_current = false;
    buffer->bytes_streamed = 0;
}

void buffer_release_host_copy(struct buffer *buffer)
{
    if (buffer->host.any) {
        bindings_unbind(buffer->resource.device, buffer->host.any);
        IUnknown_Release(buffer->host.any);
    }
    buffer->host.any = NULL;
    buffer->host_is_current = false;
}

static bool create_host_copy(struct buffer *buffer, bool dynamic)
{
    IDirect3DDevice9 *host = buffer->resource.device->host;
    const DWORD usage = D3DUSAGE_WRITEONLY | (dynamic ? D3DUSAGE_DYNAMIC : 0);
    const D3DFORMAT format = buffer->index_size == 2 ? D3DFMT_INDEX16 : D3DFMT_INDEX32;
    HRESULT result;

    buffer_release_host_copy(buffer);
    if (buffer->index_size)
        result = HOST(IDirect3DDevice9_CreateIndexBuffer(
            host, buffer->size, usage, format, D3DPOOL_DEFAULT, &buffer->host.indices, NULL));
    else
        result = HOST(IDirect3DDevice9_CreateVertexBuffer(
            host, buffer->size, usage, 0, D3DPOOL_DEFAULT, &buffer->host.vertices, NULL));
    if (FAILED(result))
        buffer->host.any = NULL;
    buffer->host_is_dynamic = dynamic;
    return SUCCEEDED(result);
}

static bool write_host_copy(struct buffer *buffer, UINT start, UINT end, DWORD flags)
{
    const UINT size = end - start;
    void *target;

    if (FAILED(buffer->index_size ? HOST(IDirect3DIndexBuffer9_Lock(buffer->host.indices, start,
                                                                    size, &target, flags))
                                  : HOST(IDirect3DVertexBuffer9_Lock(buffer->host.vertices, start,
                                                                     size, &target, flags))))
        return false;
    memcpy(target, buffer->bytes + start, size);
    if (SUCCEEDED(buffer->index_size ? HOST(IDirect3DIndexBuffer9_Unlock(buffer->host.indices))
                                     : HOST(IDirect3DVertexBuffer9_Unlock(buffer->host.vertices))))
        return true;
    buffer_release_host_copy(buffer);
    return false;
}

static bool upload(struct buffer *buffer)
{
    /* A buffer that changes once will change again, and only a dynamic one does without a stall. */
    const bool dynamic = buffer->host.any || (buffer->resource.usage & D3DUSAGE_DYNAMIC);

    if ((!buffer->host.any || !buffer->host_is_dynamic) && !create_host_copy(buffer, dynamic))
        return false;
    return write_host_copy(buffer, 0, buffer->size, dynamic ? D3DLOCK_DISCARD : 0);
}

/* Whether Windows would keep the buffer where the GPU reads it while the game writes it. */
static bool is_live(const struct buffer *buffer)
{
    const DWORD usage = D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY;

    return (buffer->resource.usage & (usage | D3DUSAGE_SOFTWAREPROCESSING)) == usage &&
           buffer->resource.pool == D3DPOOL_DEFAULT && buffer->size >= MIN_LIVE_SIZE &&
           !(buffer->resource.device->creation.BehaviorFlags & D3DCREATE_SOFTWARE_VERTEXPROCESSING);
}

bool buffer_is_on_host(struct buffer *buffer, uint64_t bytes_used)
{
    if (buffer->host_is_current)
        return true;
    /* Windows reads system memory at each draw, so games write there without a lock. */
    if (buffer->locks || buffer->resource.pool == D3DPOOL_SYSTEMMEM)
        return false;
    /* A draw of a whole dynamic buffer copies it once this way, and twice by way of the batch. */
    if (buffer->bytes_streamed < buffer->size && !(bytes_used >= buffer->size && is_live(buffer))) {
        buffer->bytes_streamed += bytes_used + DRAW_OVERHEAD;
        return false;
    }
    buffer->bytes_streamed = 0;
    buffer->host_is_current = upload(buffer);
    return buffer->host_is_current;
}

static void buffer_empty(struct resource *resource)
{
    struct buffer *buffer = (struct buffer *)resource;

    buffer_changed(buffer);
    buffer_release_host_copy(buffer);
    free(buffer->allocation);
    buffer->allocation = buffer->bytes = NULL;
}

/* Whether the host will need a copy is not known yet, so this only has the first such draw make it.
 */
static void buffer_PreLoad(struct resource *resource)
{
    struct buffer *buffer = (struct buffer *)resource;

    ENTER("%p", (void *)buffer);
    buffer->bytes_streamed = buffer->size;
}

/* Never waits, and never discards: earlier draws have their own copy of the bytes. */
static HRESULT buffer_Lock(struct buffer *buffer, UINT offset, UINT size, BYTE **data, DWORD flags)
{
    const uint64_t end = (uint64_t)offset + size;

    ENTER("%p, offset %u, size %u, flags %#lx", (void *)buffer, offset, size, flags);
    if (!data)
        return INVALID("the data pointer is null");
    *data = NULL;
    if (!buffer->bytes)
        return INVALID("the buffer has been released");
    if (offset > buffer->size || end > 2 * (uint64_t)buffer->size + MAX_OVERRUN)
        return INVALID("%u bytes from %u lie outside a buffer of %u", size, offset, buffer->size);
    /* Windows lets a lock run past the end, so the game may write there. Doubling keeps a run of
     * such locks from moving the buffer each time. */
    if (end > buffer->room) {
        if (buffer->locks)
            return INVALID("a second lock runs past the end of a buffer of %u", buffer->size);
        if (!set_room(buffer, (size_t)(2 * end - buffer->size)))
            return NO_MEMORY();
    }

    /* Under NOOVERWRITE, a draw that the host has yet to carry out sees what is written. */
    if ((flags & D3DLOCK_NOOVERWRITE) && buffer->host_is_current && is_live(buffer)) {
        buffer->unsynchronised_start = offset;
        buffer->unsynchronised_end = size && end < buffer->size ? (UINT)end : buffer->size;
    }
    buffer->locks++;
    if (!(flags & D3DLOCK_READONLY) || (buffer->resource.usage & D3DUSAGE_WRITEONLY))
        buffer_changed(buffer);
    *data = buffer->bytes + offset;
    return D3D_OK;
}

static HRESULT buffer_Unlock(struct buffer *buffer)
{
    ENTER("%p", (void *)buffer);
    if (buffer->locks)
        buffer->locks--;
    if (buffer->unsynchronised_start < buffer->unsynchronised_end && buffer->host.any)
        write_host_copy(buffer, buffer->unsynchronised_start, buffer->unsynchronised_end,
                        D3DLOCK_NOOVERWRITE);
    buffer->unsynchronised_end = 0;
    return D3D_OK;
}

DEFINE_RESOURCE_METHODS(vertex_buffer, IDirect3DVertexBuffer8, buffer_PreLoad)
DEFINE_RESOURCE_METHODS(index_buffer, IDirect3DIndexBuffer8, buffer_PreLoad)

static HRESULT WINAPI vertex_buffer_Lock(IDirect3DVertexBuffer8 *iface, UINT offset, UINT size,
                                         BYTE **data, DWORD flags)
{
    return buffer_Lock((struct buffer *)iface, offset, size, data, flags);
}

static HRESULT WINAPI vertex_buffer_Unlock(IDirect3DVertexBuffer8 *iface)
{
    return buffer_Unlock((struct buffer *)iface);
}

static HRESULT WINAPI vertex_buffer_GetDesc(IDirect3DVertexBuffer8 *iface,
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

static HRESULT WINAPI index_buffer_Lock(IDirect3DIndexBuffer8 *iface, UINT offset, UINT size,
                                        BYTE **data, DWORD flags)
{
    return buffer_Lock((struct buffer *)iface, offset, size, data, flags);
}

static HRESULT WINAPI index_buffer_Unlock(IDirect3DIndexBuffer8 *iface)
{
    return buffer_Unlock((struct buffer *)iface);
}

static HRESULT WINAPI index_buffer_GetDesc(IDirect3DIndexBuffer8 *iface, D3DINDEXBUFFER_DESC *desc)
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

static const IDirect3DVertexBuffer8Vtbl vertex_buffer_vtable = {
    RESOURCE_METHODS(vertex_buffer),
    vertex_buffer_Lock,
    vertex_buffer_Unlock,
    vertex_buffer_GetDesc,
};

static const IDirect3DIndexBuffer8Vtbl index_buffer_vtable = {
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
    .empty = buffer_empty,
};

static const struct resource_class index_buffer_class = {
    .vtable = &index_buffer_vtable,
    .kind = RESOURCE_INDEX_BUFFER,
    .type = D3DRTYPE_INDEXBUFFER,
    .interfaces = {&IID_IDirect3DResource8, &IID_IDirect3DIndexBuffer8},
    .empty = buffer_empty,
};

static HRESULT buffer_create(struct device *device, const struct resource_class *class, UINT size,
                             DWORD usage, D3DPOOL pool, struct buffer **created)
{
    if (!size)
        return INVALID("a buffer cannot be empty");
    if (pool > D3DPOOL_SYSTEMMEM)
        return INVALID("a buffer cannot be in pool %u", pool);
    if (usage & (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL))
        return INVALID("a buffer cannot have usage %#lx", usage);
    if (size > MAX_SIZE)
        return REFUSE(E_OUTOFMEMORY, "a buffer of %u bytes is past the limit of 1 GiB", size);

    struct buffer *buffer = calloc(1, sizeof(*buffer));
    if (!buffer)
        return NO_MEMORY();
    buffer->size = size;
    if (!set_room(buffer, size) ||
        !resource_init(&buffer->resource, class, device, NULL, pool, usage)) {
        free(buffer->allocation);
        free(buffer);
        return NO_MEMORY();
    }
    *created = buffer;
    return D3D_OK;
}

HRESULT WINAPI device_CreateVertexBuffer(IDirect3DDevice8 *iface, UINT size, DWORD usage, DWORD fvf,
                                         D3DPOOL pool, IDirect3DVertexBuffer8 **created)
{
    struct buffer *buffer;

    ENTER("size %u, usage %#lx, FVF %#lx, pool %u", size, usage, fvf, pool);
    if (!created)
        return INVALID("the buffer pointer is null");
    *created = NULL;
    const HRESULT result =
        buffer_create(device_from(iface), &vertex_buffer_class, size, usage, pool, &buffer);
    if (FAILED(result))
        return result;
    buffer->fvf = fvf;
    *created = resource_hand_over(&buffer->resource);
    return D3D_OK;
}

HRESULT WINAPI device_CreateIndexBuffer(IDirect3DDevice8 *iface, UINT size, DWORD usage,
                                        D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DIndexBuffer8 **created)
{
    struct buffer *buffer;

    ENTER("size %u, usage %#lx, format %#x, pool %u", size, usage, format, pool);
    if (!created)
        return INVALID("the buffer pointer is null");
    *created = NULL;
    if (format != D3DFMT_INDEX16 && format != D3DFMT_INDEX32)
        return INVALID("%#x is not an index format", format);
    const HRESULT result =
        buffer_create(device_from(iface), &index_buffer_class, size, usage, pool, &buffer);
    if (FAILED(result))
        return result;
    buffer->index_size = format == D3DFMT_INDEX16 ? 2 : 4;
    *created = resource_hand_over(&buffer->resource);
    return D3D_OK;
}
