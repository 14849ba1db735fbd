/* The host's vertex bindings. They are ours alone to change, so we remember them and skip every
 * call that would change nothing. */
#ifndef D3D8SW_BINDINGS_H
#define D3D8SW_BINDINGS_H

#include <d3d8sw/vs.h>

#include "base/api.h"

struct device;

/* How the host is to read a vertex. */
struct host_format {
    IDirect3DVertexShader9 *shader;           /* NULL for fixed function */
    IDirect3DVertexDeclaration9 *declaration; /* or NULL, and the FVF code says */
    DWORD fvf;
    UINT stride;
    bool in_software; /* on a mixed device */
};

/* All zeros is what a new device has. */
struct bindings {
    struct host_format format;
    struct {
        IDirect3DVertexBuffer9 *buffer;
        UINT stride;
    } streams[VS_MAX_STREAMS];
    IDirect3DIndexBuffer9 *indices;
};

/* Whether any host reads such a stream as it lies. */
static inline bool stride_suits_host(uint32_t stride, uint32_t extent)
{
    return stride >= extent && stride < 256 && stride % 4 == 0;
}

/* Leaves the stride to bindings_set_stream. */
HRESULT bindings_set_format(struct device *device, const struct host_format *format);
HRESULT bindings_set_stream(struct device *device, UINT stream, IDirect3DVertexBuffer9 *buffer,
                            UINT stride);
HRESULT bindings_set_indices(struct device *device, IDirect3DIndexBuffer9 *buffer);

/* Takes a buffer or a declaration out of the host's hands, so that releasing it frees it. */
void bindings_unbind(struct device *device, const void *object);

#endif
