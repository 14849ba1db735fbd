#include "pixel/shader.h"

#include <string.h>

#include "base/call.h"
#include "base/game_memory.h"
#include "base/map.h"
#include "host/shaders.h"

/* Wine compiles each of the host's shaders anew, even equal ones, and draws that switch between
 * them cannot merge. The lock guards this table, which serves every device. */
static struct map shared_shaders; /* by pixel_shader.hash */

static HRESULT build(struct pixel_shader *shader, const DWORD *function,
                     const struct ps_translation *translation)
{
    const HRESULT result =
        host_pixel_shader_create(shader->host, translation->tokens, &shader->on_host);
    if (FAILED(result))
        return result;

    shader->definitions = translation->definitions;
    shader->derived = translation->derived;
    shader->texcoords_read = translation->texcoords_read;
    shader->colors_read = translation->colors_read;
    shader->token_count = translation->original_token_count;
    shader->tokens = game_memory_copy_tokens(function, shader->token_count);
    if (!shader->tokens)
        return NO_MEMORY();
    return map_get(&shared_shaders, shader->hash) || map_add(&shared_shaders, shader->hash, shader)
               ? D3D_OK
               : NO_MEMORY();
}

static HRESULT find_or_build(struct host *host, const DWORD *function,
                             const struct ps_translation *translation,
                             struct pixel_shader **created)
{
    const size_t count = translation->original_token_count;
    const uint64_t hash = vs_hash((const uint32_t *)function, count) ^ (uintptr_t)host;
    struct pixel_shader *shader = map_get(&shared_shaders, hash);

    if (shader && shader->host == host && shader->token_count == count &&
        !memcmp(shader->tokens, function, count * sizeof(*function))) {
        shader->references++;
        *created = shader;
        return D3D_OK;
    }
    if (!(shader = malloc(sizeof(*shader))))
        return NO_MEMORY();
    *shader = (struct pixel_shader){.host = host, .hash = hash, .references = 1};

    const HRESULT result = build(shader, function, translation);
    if (FAILED(result))
        pixel_shader_destroy(shader);
    else
        *created = shader;
    return result;
}

HRESULT pixel_shader_create(struct host *host, const DWORD *function, struct pixel_shader **created)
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
    const HRESULT result = find_or_build(host, function, &translation, created);
    free(translation.tokens);
    return result;
}

void pixel_shader_destroy(void *object)
{
    struct pixel_shader *shader = object;

    if (--shader->references)
        return;
    if (map_get(&shared_shaders, shader->hash) == shader)
        map_remove(&shared_shaders, shader->hash);
    host_pixel_shader_destroy(shader->host, &shader->on_host);
    free(shader->tokens);
    free(shader);
}
