#include "host/bindings.h"

#include "host/call.h"

HRESULT bindings_set_format(struct host *host, const struct host_format *format)
{
    struct host_format *bound = &host->bound.format;
    IDirect3DVertexDeclaration9 *declaration = format->declaration.object;
    HRESULT result;

    if (bound->shader != format->shader) {
        result = CALL_CHECKED(IDirect3DDevice9_SetVertexShader(host->device, format->shader));
        if (FAILED(result))
            return result;
        bound->shader = format->shader;
    }
    if (bound->declaration.object != declaration || bound->fvf != format->fvf) {
        if (declaration)
            result = CALL_CHECKED(IDirect3DDevice9_SetVertexDeclaration(host->device, declaration));
        else
            result = CALL_CHECKED(IDirect3DDevice9_SetFVF(host->device, format->fvf));
        if (FAILED(result))
            return result;
        bound->declaration = format->declaration;
        bound->fvf = format->fvf;
    }
    return D3D_OK;
}

HRESULT bindings_set_stream(struct host *host, UINT stream, IDirect3DVertexBuffer9 *buffer,
                            UINT stride)
{
    struct host_bindings *bound = &host->bound;

    if (bound->streams[stream].buffer == buffer && bound->streams[stream].stride == stride)
        return D3D_OK;
    const HRESULT result =
        CALL_CHECKED(IDirect3DDevice9_SetStreamSource(host->device, stream, buffer, 0, stride));
    if (SUCCEEDED(result)) {
        bound->streams[stream].buffer = buffer;
        bound->streams[stream].stride = stride;
    }
    return result;
}

HRESULT bindings_set_indices(struct host *host, IDirect3DIndexBuffer9 *buffer)
{
    if (host->bound.indices == buffer)
        return D3D_OK;
    const HRESULT result = CALL_CHECKED(IDirect3DDevice9_SetIndices(host->device, buffer));
    if (SUCCEEDED(result))
        host->bound.indices = buffer;
    return result;
}

/* Whether or not the host takes the call, the address is forgotten: a new object may get it. */
void bindings_unbind(struct host *host, const void *object)
{
    struct host_bindings *bound = &host->bound;

    for (UINT stream = 0; stream < VS_MAX_STREAMS; stream++) {
        if (bound->streams[stream].buffer == object) {
            bindings_set_stream(host, stream, NULL, 0);
            bound->streams[stream].buffer = NULL;
        }
    }
    if (bound->indices == object) {
        bindings_set_indices(host, NULL);
        bound->indices = NULL;
    }
    if (bound->format.declaration.object == object) {
        bindings_set_format(host, &(struct host_format){.fvf = D3DFVF_XYZ});
        bound->format.declaration.object = NULL;
    }
}
