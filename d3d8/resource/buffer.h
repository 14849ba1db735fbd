/* Vertex and index buffers. Their bytes live in our memory, which is what Lock returns; the host
 * gets a copy only of those that it would otherwise be sent again and again, unchanged. */
#ifndef D3D8SW_BUFFER_H
#define D3D8SW_BUFFER_H

#include "resource.h"

struct buffer {
    struct resource resource;
    BYTE *bytes;
    UINT size;
    void *allocation;
    size_t room; /* at least `size`: games lock past the end */
    UINT locks;

    DWORD fvf;       /* of a vertex buffer */
    UINT index_size; /* of an index buffer */

    union {
        IUnknown *any;
        IDirect3DVertexBuffer9 *vertices;
        IDirect3DIndexBuffer9 *indices;
    } host;
    bool host_is_current, host_is_dynamic;
    UINT unsynchronised_start, unsynchronised_end; /* to reach the host's copy at Unlock */
    uint64_t bytes_streamed;                       /* by draws since the last change */
};

static inline UINT buffer_index_number(const struct buffer *buffer, const void *index)
{
    return (UINT)((const BYTE *)index - buffer->bytes) / buffer->index_size;
}

/* Notes that the bytes may have changed, anywhere: games write outside the range they lock. */
void buffer_changed(struct buffer *buffer);

/* Whether a draw of this many of its bytes can read the host's copy. If not, the draw streams
 * them. The copy is made once streaming has cost as much as making it would. */
bool buffer_is_on_host(struct buffer *buffer, uint64_t bytes_used);

void buffer_release_host_copy(struct buffer *buffer);

#endif
