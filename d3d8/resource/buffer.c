#include "resource/buffer.h"

#include <string.h>

#include "base/call.h"

enum {
    ALIGNMENT = 32,      /* games store to locked memory with aligned SSE moves */
    SLACK = 4096,        /* drivers hand out whole pages, and games write into the rest */
    MAX_SIZE = 1u << 30, /* half of a game's address space */
    MAX_OVERRUN = 1 << 20,
};

struct buffer_storage {
    struct buffer_storage *outgrown; /* kept, since the game may still have a pointer into it */
    BYTE bytes[];
};

static bool set_room(struct buffer *buffer, size_t room)
{
    struct buffer_storage *storage = calloc(1, sizeof(*storage) + room + SLACK + ALIGNMENT);
    if (!storage)
        return false;

    BYTE *bytes = storage->bytes + (-(uintptr_t)storage->bytes & (ALIGNMENT - 1));
    if (buffer->bytes)
        memcpy(bytes, buffer->bytes, buffer->size);
    storage->outgrown = buffer->storage;
    buffer->storage = storage;
    buffer->bytes = bytes;
    buffer->room = room + SLACK;
    return true;
}

HRESULT buffer_create(struct resources *resources, const struct buffer_request *request,
                      struct buffer **created)
{
    const UINT size = request->size;

    if (!size)
        return INVALID("a buffer cannot be empty");
    if (request->pool > D3DPOOL_SYSTEMMEM)
        return INVALID("a buffer cannot be in pool %u", request->pool);
    if (request->usage & (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL))
        return INVALID("a buffer cannot have usage %#lx", request->usage);
    if (size > MAX_SIZE)
        return REFUSE(E_OUTOFMEMORY, "a buffer of %u bytes is past the limit of 1 GiB", size);

    struct buffer *buffer = calloc(1, sizeof(*buffer));
    if (!buffer)
        return NO_MEMORY();
    buffer->size = size;
    buffer->fvf = request->fvf;
    buffer->index_size = request->index_size;
    buffer->copy.traits =
        (struct host_copy_traits){size, request->index_size, request->usage & D3DUSAGE_DYNAMIC};
    if (!set_room(buffer, size) || !resource_init(&buffer->resource, request->class, resources,
                                                  NULL, request->pool, request->usage)) {
        free(buffer->storage);
        free(buffer);
        return NO_MEMORY();
    }
    *created = buffer;
    return D3D_OK;
}

void buffer_cleanup(struct resource *resource)
{
    struct buffer *buffer = (struct buffer *)resource;

    host_copy_drop(&buffer->copy);
    clip_codes_clear(&buffer->clip_codes);
    while (buffer->storage) {
        struct buffer_storage *storage = buffer->storage;
        buffer->storage = storage->outgrown;
        free(storage);
    }
    buffer->bytes = NULL;
}

HRESULT buffer_lock(struct buffer *buffer, UINT offset, UINT size, BYTE **data, DWORD flags)
{
    const uint64_t end = (uint64_t)offset + size;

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

    buffer->locks++;
    if (!(flags & D3DLOCK_READONLY) || (buffer->resource.usage & D3DUSAGE_WRITEONLY))
        buffer_changed(buffer);
    *data = buffer->bytes + offset;
    return D3D_OK;
}

void buffer_unlock(struct buffer *buffer)
{
    if (buffer->locks)
        buffer->locks--;
}
