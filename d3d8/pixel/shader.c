#include "pixel/shader.h"

#include "base/call.h"
#include "base/game_memory.h"
#include "host/shaders.h"

static HRESULT build(struct pixel_shader *shader, const DWORD *function)
{
    struct ps_translation translation;
    struct vs_error error;

    const enum vs_status status = ps_translate((const uint32_t *)function,
                                               game_memory_tokens(function), &translation, &error);
    if (status != VS_OK)
        return status == VS_ERROR_MEMORY ? NO_MEMORY() : INVALID("%s", error.message);
    if (translation.broken_rule)
        log_refusal(__func__, D3D_OK, "Windows' D3D9 may refuse this pixel shader: %s",
                    translation.broken_rule);
    const HRESULT result =
        host_pixel_shader_create(shader->host, translation.tokens, &shader->on_host);
    free(translation.tokens);
    if (FAILED(result))
        return result;

    shader->definitions = translation.definitions;
    shader->derived = translation.derived;
    shader->texcoords_read = translation.texcoords_read;
    shader->colors_read = translation.colors_read;
    shader->token_count = translation.original_token_count;
    shader->tokens = game_memory_copy_tokens(function, shader->token_count);
    return shader->tokens ? D3D_OK : NO_MEMORY();
}

HRESULT pixel_shader_create(struct host *host, const DWORD *function, struct pixel_shader **created)
{
    struct pixel_shader *shader = calloc(1, sizeof(*shader));
    if (!shader)
        return NO_MEMORY();

    shader->host = host;
    const HRESULT result = build(shader, function);
    if (FAILED(result))
        pixel_shader_destroy(shader);
    else
        *created = shader;
    return result;
}

void pixel_shader_destroy(void *object)
{
    struct pixel_shader *shader = object;

    host_pixel_shader_destroy(shader->host, &shader->on_host);
    free(shader->tokens);
    free(shader);
}
