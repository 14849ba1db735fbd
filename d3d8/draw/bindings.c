#include "bindings.h"

#include "base/call.h"
#include "device/device.h"

HRESULT bindings_set_format(struct device *device, const struct host_format *format)
{
    struct host_format *bound = &device->bindings.format;
    IDirect3DDevice9 *host = device->host;
    HRESULT result;

    if (bound->in_software != format->in_software) {
        result = HOST(IDirect3DDevice9_SetSoftwareVertexProcessing(host, format->in_software));
        if (FAILED(result))
            return result;
        bound->in_software = format->in_software;
    }
    if (bound->shader != format->shader) {
        result = HOST(IDirect3DDevice9_SetVertexShader(host, format->shader));
        if (FAILED(result))
            return result;
        bound->shader = format->shader;
    }
    if (bound->declaration != format->declaration || bound->fvf != format->fvf) {
        if (format->declaration)
            result = HOST(IDirect3DDevice9_SetVertexDeclaration(host, format->declaration));
        else
            result = HOST(IDirect3DDevice9_SetFVF(host, format->fvf));
        if (FAILED(result))
            return result;
        bound->declaration = format->declaration;
        bound->fvf = format->fvf;
    }
    return D3D_OK;
}

HRESULT bindings_set_stream(struct device *device, UINT stream, IDirect3DVertexBuffer9 *buffer,
                            UINT stride)
{
    struct bindings *bound = &device->bindings;

    if (bound->streams[stream].buffer == buffer && bound->streams[stream].stride == stride)
        return D3D_OK;
    const HRESULT result =
        HOST(IDirect3DDevice9_SetStreamSource(device->host, stream, buffer, 0, stride));
    bound->streams[stream].buffer = SUCCEEDED(result) ? buffer : NULL;
    bound->streams[stream].stride = stride;
    return result;
}

HRESULT bindings_set_indices(struct device *device, IDirect3DIndexBuffer9 *buffer)
{
    if (device->bindings.indices == buffer)
        return D3D_OK;
    const HRESULT result = HOST(IDirect3DDevice9_SetIndices(device->host, buffer));
    device->bindings.indices = SUCCEEDED(result) ? buffer : NULL;
    return result;
}

void bindings_unbind(struct device *device, const void *object)
{
    struct bindings *bound = &device->bindings;

    if (!object)
        return;
    for (UINT stream = 0; stream < VS_MAX_STREAMS; stream++) {
        if (bound->streams[stream].buffer == object)
            bindings_set_stream(device, stream, NULL, 0);
    }
    if (bound->indices == object)
        bindings_set_indices(device, NULL);
    if (bound->format.declaration == object) {
        IDirect3DDevice9_SetVertexDeclaration(device->host, NULL);
        bound->format.declaration = NULL;
    }
}
