/* The host's vertex and index buffers. Only here do the two kinds differ. */
#ifndef D3D8SW_HOST_BUFFER_H
#define D3D8SW_HOST_BUFFER_H

#include "host/host.h"

/* Makes one in the default pool. `index_size` is 0 for a vertex buffer. */
HRESULT host_buffer_create(struct host *host, struct host_buffer *buffer, UINT size,
                           UINT index_size, bool is_dynamic);

HRESULT host_buffer_lock(const struct host_buffer *buffer, UINT offset, UINT size, DWORD flags,
                         void **data);
HRESULT host_buffer_unlock(const struct host_buffer *buffer);

/* Neither this nor the next parts draws: those that wait have their own copy of the bytes. */
HRESULT host_buffer_write(struct host *host, const struct host_buffer *buffer, UINT offset,
                          const void *bytes, UINT size, DWORD flags);
void host_buffer_destroy(struct host *host, struct host_buffer *buffer);

#endif
