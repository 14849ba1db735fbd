#include "host/shaders.h"

#include "host/batch.h"
#include "host/bindings.h"
#include "host/call.h"
#include "host/state.h"

HRESULT host_pixel_shader_create(struct host *host, const uint32_t *tokens,
                                 struct host_pixel_shader *shader)
{
    const HRESULT result = CALL_CHECKED_IF_UP(
        host,
        IDirect3DDevice9_CreatePixelShader(host->device, (const DWORD *)tokens, &shader->object));

    if (FAILED(result))
        shader->object = NULL;
    return result;
}

void host_pixel_shader_destroy(struct host *host, struct host_pixel_shader *shader)
{
    if (shader->object && host->bound.pixel_shader == shader->object) {
        host_set_pixel_shader(host, NULL);
        host->bound.pixel_shader = UNKNOWN_UNLESS_NULL(host->bound.pixel_shader);
    }
    HOST_RELEASE(shader->object);
}

HRESULT host_declaration_create(struct host *host, const D3DVERTEXELEMENT9 *elements,
                                struct host_declaration *declaration)
{
    const HRESULT result =
        CALL_CHECKED_IF_UP(host, IDirect3DDevice9_CreateVertexDeclaration(host->device, elements,
                                                                          &declaration->object));

    if (SUCCEEDED(result))
        return result;
    declaration->object = NULL;
    return result == E_FAIL ? D3DERR_INVALIDCALL : result;
}

void host_declaration_destroy(struct host *host, struct host_declaration *declaration)
{
    if (!declaration->object)
        return;
    if (host->batch.format.declaration.object == declaration->object)
        batch_flush(host);
    bindings_unbind(host, declaration->object);
    HOST_RELEASE(declaration->object);
}
