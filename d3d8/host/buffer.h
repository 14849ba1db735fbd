/* The host's vertex and index buffers, in the default pool. */
#ifndef D3D8SW_HOST_BUFFER_H
#define D3D8SW_HOST_BUFFER_H

#include "host/host.h"

/* `index_size` is 0 for a vertex buffer. */
HRESULT host_buffer_create(struct host *host, UINT size, UINT index_size, bool is_dynamic,
                           struct host_buffer **created);

/* Replaces all of its bytes. `flags` are those of the lock. */
HRESULT host_buffer_write(struct host_buffer *buffer, const void *bytes, DWORD flags);

/* Sets the pointer, which may be NULL, to NULL. */
void host_buffer_destroy(struct host_buffer **buffer);

#endif
