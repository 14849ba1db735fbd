/* Vertex and index buffers. Their bytes live in our memory, which is what Lock returns. */
#ifndef D3D8SW_RESOURCE_BUFFER_H
#define D3D8SW_RESOURCE_BUFFER_H

#include "resource/clip_codes.h"
#include "resource/host_copy.h"
#include "resource/resource.h"

struct buffer {
    struct resource resource;
    BYTE *bytes;
    UINT size;
    struct buffer_storage *storage;
    size_t room; /* at least `size`: games lock past the end */
    UINT locks;
    uint32_t version; /* of the host's copy; no other buffer of the device has had it */

    DWORD fvf;       /* of a vertex buffer */
    UINT index_size; /* of an index buffer */

    /* What draws know of a vertex buffer. */
    bool drawn_shaded, drawn_unshaded;
    struct clip_codes clip_codes;

    struct host_copy copy;
};

struct buffer_request {
    const struct resource_class *class;
    UINT size;
    DWORD usage;
    D3DPOOL pool;
    DWORD fvf;
    UINT index_size;
};

HRESULT buffer_create(struct resources *resources, const struct buffer_request *request,
                      struct buffer **created);
void buffer_cleanup(struct resource *resource);

/* Never waits, and never discards: earlier draws have their own copy of the bytes. */
HRESULT buffer_lock(struct buffer *buffer, UINT offset, UINT size, BYTE **data, DWORD flags);
void buffer_unlock(struct buffer *buffer);

static inline UINT buffer_index_number(const struct buffer *buffer, const void *index)
{
    return (UINT)((const BYTE *)index - buffer->bytes) >> (buffer->index_size / 2);
}

/* Notes that the bytes may have changed, anywhere: games write outside the range they lock. */
static inline void buffer_changed(struct buffer *buffer)
{
    host_copy_invalidate(&buffer->copy);
}

/* Whether the bytes change only by a new lock. Windows reads system memory at each draw, so games
 * write there without one. */
static inline bool buffer_writes_are_tracked(const struct buffer *buffer)
{
    return !buffer->locks && buffer->resource.pool != D3DPOOL_SYSTEMMEM;
}

/* The host's copy, if a draw of this many of its bytes can read that. If not, it uploads them. */
static inline struct host_buffer *buffer_on_host(struct buffer *buffer, uint64_t bytes_used)
{
    struct resources *resources = buffer->resource.resources;

    if (buffer->copy.is_current)
        return buffer->copy.buffer;
    if (!buffer_writes_are_tracked(buffer) ||
        !host_copy_consider(resources->host, &buffer->copy, buffer->bytes, bytes_used))
        return NULL;
    buffer->version = ++resources->buffer_versions;
    return buffer->copy.buffer;
}

#endif
