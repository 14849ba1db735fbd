/* The host's vertex bindings, which each draw sets for itself. Inside this folder only. */
#ifndef D3D8SW_HOST_BINDINGS_H
#define D3D8SW_HOST_BINDINGS_H

#include "host/host.h"

/* Leaves the stride to bindings_set_stream. */
HRESULT bindings_set_format(struct host *host, const struct host_format *format);
HRESULT bindings_set_stream(struct host *host, UINT stream, IDirect3DVertexBuffer9 *buffer,
                            UINT stride);
HRESULT bindings_set_indices(struct host *host, IDirect3DIndexBuffer9 *buffer);

/* Takes a buffer or a declaration out of the host's hands, so that releasing it frees it. */
void bindings_unbind(struct host *host, const void *object);

#endif
