#include "pixel_shader.h"

#include "base/call.h"
#include "base/game_memory.h"
#include "device/device.h"
#include "pixel/ps_translate.h"

struct pixel_shader {
    IDirect3DPixelShader9 *host;
    struct ps_derived_constants derived;
    uint32_t *tokens; /* the game's */
    size_t token_count;
};

static struct pixel_shader *find(const struct device *device, DWORD handle)
{
    return map_get(&device->pixel_shaders.objects, handle);
}

HRESULT pixel_shader_send_constants(struct device *device)
{
    const struct pixel_shader *shader = find(device, device->state.pixel_shader);
    union vs_vector constants[PS_CONSTANTS];

    if (!shader)
        return D3D_OK;
    ps_derive_constants(&shader->derived, device->state.pixel_constants, constants);
    return IDirect3DDevice9_SetPixelShaderConstantF(device->host, 0, (const float *)constants,
                                                    PS_CONSTANTS);
}

HRESULT pixel_shader_send(struct device *device)
{
    const struct pixel_shader *shader = find(device, device->state.pixel_shader);
    const HRESULT result =
        IDirect3DDevice9_SetPixelShader(device->host, shader ? shader->host : NULL);

    return FAILED(result) ? result : pixel_shader_send_constants(device);
}

void pixel_shader_destroy(void *object)
{
    struct pixel_shader *shader = object;

    if (shader->host)
        IDirect3DPixelShader9_Release(shader->host);
    free(shader->tokens);
    free(shader);
}

static HRESULT build(struct device *device, struct pixel_shader *shader, const DWORD *function)
{
    struct ps_translation translation;
    struct vs_error error;
    IDirect3DPixelShader9 *host;

    const enum vs_status status = ps_translate((const uint32_t *)function,
                                               game_memory_tokens(function), &translation, &error);
    if (status != VS_OK)
        return status == VS_ERROR_MEMORY ? NO_MEMORY() : INVALID("%s", error.message);
    const HRESULT result = HOST(
        IDirect3DDevice9_CreatePixelShader(device->host, (const DWORD *)translation.tokens, &host));
    free(translation.tokens);
    if (FAILED(result))
        return result;

    shader->host = host;
    shader->derived = translation.derived;
    shader->token_count = translation.original_token_count;
    shader->tokens = game_memory_copy_tokens(function, shader->token_count);
    return shader->tokens ? D3D_OK : NO_MEMORY();
}

HRESULT WINAPI device_CreatePixelShader(IDirect3DDevice8 *iface, const DWORD *function,
                                        DWORD *handle)
{
    struct device *device = device_from(iface);

    ENTER("%p", (const void *)function);
    if (!function || !handle)
        return INVALID("the function or the handle pointer is null");
    *handle = 0;
    struct pixel_shader *shader = calloc(1, sizeof(*shader));
    if (!shader)
        return NO_MEMORY();

    HRESULT result = build(device, shader, function);
    if (SUCCEEDED(result) && !(*handle = handles_add(&device->pixel_shaders, shader)))
        result = NO_MEMORY();
    if (FAILED(result))
        pixel_shader_destroy(shader);
    return result;
}

HRESULT WINAPI device_SetPixelShader(IDirect3DDevice8 *iface, DWORD handle)
{
    struct device *device = device_from(iface);

    ENTER("%#lx", handle);
    if (handle && !find(device, handle))
        return INVALID("there is no pixel shader %#lx", handle);
    return state_set(device, STATE_PIXEL_SHADER, 0, &handle);
}

HRESULT WINAPI device_GetPixelShader(IDirect3DDevice8 *iface, DWORD *handle)
{
    ENTER("%p", (void *)iface);
    return state_get(device_from(iface), STATE_PIXEL_SHADER, 0, handle);
}

HRESULT WINAPI device_DeletePixelShader(IDirect3DDevice8 *iface, DWORD handle)
{
    struct device *device = device_from(iface);

    ENTER("%#lx", handle);
    if (!find(device, handle))
        return INVALID("there is no pixel shader %#lx", handle);
    if (device->state.pixel_shader == handle)
        state_change(device, STATE_PIXEL_SHADER, 0, &(DWORD){0});
    pixel_shader_destroy(map_remove(&device->pixel_shaders.objects, handle));
    return D3D_OK;
}

HRESULT WINAPI device_GetPixelShaderFunction(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                             DWORD *size)
{
    ENTER("%#lx", handle);
    const struct pixel_shader *shader = find(device_from(iface), handle);
    if (!shader)
        return INVALID("there is no pixel shader %#lx", handle);
    return game_memory_return_tokens(shader->tokens, shader->token_count, data, size);
}
