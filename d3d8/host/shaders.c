#include "host/shaders.h"

#include "host/internal/call.h"
#include "host/internal/device.h"
#include "host/internal/objects.h"

HRESULT host_pixel_shader_create(struct host *host, const uint32_t *tokens,
                                 struct host_pixel_shader **created)
{
    struct host_pixel_shader *shader = calloc(1, sizeof(*shader));

    *created = NULL;
    if (!shader)
        return NO_MEMORY();
    const HRESULT result = CALL_CHECKED_IF_UP(
        host,
        IDirect3DDevice9_CreatePixelShader(host->device, (const DWORD *)tokens, &shader->object));

    if (FAILED(result))
        free(shader);
    else
        *created = shader;
    return result;
}

void host_pixel_shader_destroy(struct host *host, struct host_pixel_shader **pointer)
{
    struct host_pixel_shader *shader = *pointer;

    if (!shader)
        return;
    if (host->cache.pixel_shader == shader)
        state_cache_set_pixel_shader(host, NULL);
    command_list_submit_if_used(host, shader->last_list);
    HOST_RELEASE(shader->object);
    free(shader);
    *pointer = NULL;
}

HRESULT host_declaration_create(struct host *host, const D3DVERTEXELEMENT9 *elements,
                                struct host_declaration **created)
{
    struct host_declaration *declaration = calloc(1, sizeof(*declaration));

    *created = NULL;
    if (!declaration)
        return NO_MEMORY();
    const HRESULT result =
        CALL_CHECKED_IF_UP(host, IDirect3DDevice9_CreateVertexDeclaration(host->device, elements,
                                                                          &declaration->object));

    if (FAILED(result))
        free(declaration);
    else
        *created = declaration;
    return result == E_FAIL ? D3DERR_INVALIDCALL : result;
}

void host_declaration_destroy(struct host *host, struct host_declaration **pointer)
{
    struct host_declaration *declaration = *pointer;

    if (!declaration)
        return;
    command_list_submit(host);
    replay_unbind(&host->replay, declaration->object);
    HOST_RELEASE(declaration->pass_through);
    HOST_RELEASE(declaration->object);
    free(declaration);
    *pointer = NULL;
}
