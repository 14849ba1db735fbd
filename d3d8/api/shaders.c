/* The device's methods for vertex and pixel shaders. */
#include "api/methods.h"
#include "api/set_state.h"
#include "base/call.h"
#include "base/fvf.h"
#include "base/game_memory.h"
#include "inspect/inspect.h"
#include "pixel/shader.h"
#include "vertex/shader.h"

/* NULL, and the method's refusal in the log, if the handle names nothing. */
static void *find_for(const char *method, const struct device *device,
                      const struct handles *shaders, DWORD handle)
{
    void *shader = handles_find(shaders, handle);

    if (!shader)
        log_refusal(method, D3DERR_INVALIDCALL, "there is no %s shader %#lx",
                    shaders == &device->pixel_shaders ? "pixel" : "vertex", handle);
    return shader;
}

#define FIND(iface, shaders, handle)                                                               \
    find_for(__func__, device_from(iface), &device_from(iface)->shaders, handle)

static HRESULT publish(struct handles *shaders, void *shader, void (*destroy)(void *),
                       DWORD *handle)
{
    if ((*handle = handles_add(shaders, shader)))
        return D3D_OK;
    destroy(shader);
    return NO_MEMORY();
}

/* `kind` is the item that names the current one. */
static void delete_shader(struct state *state, enum state_kind kind, struct handles *shaders,
                          DWORD handle, void (*destroy)(void *))
{
    if (*(DWORD *)state_item(state, kind, 0) == handle)
        state_change(state, kind, 0, &(DWORD){0});
    destroy(map_remove(&shaders->objects, handle));
}

/* D3DUSAGE_SOFTWAREPROCESSING changes nothing, since every shader runs on the CPU. */
HRESULT METHOD device_CreateVertexShader(IDirect3DDevice8 *iface, const DWORD *declaration,
                                         const DWORD *function, DWORD *handle, DWORD usage)
{
    struct device *device = device_from(iface);
    struct vertex_shader *shader;

    ENTER("%p, %p, usage %#lx", (const void *)declaration, (const void *)function, usage);
    if (!declaration || !handle)
        return INVALID("the declaration or the handle pointer is null");
    *handle = 0;
    const HRESULT result = vertex_shader_create(device->host, declaration, function, &shader);
    if (FAILED(result))
        return result;
    inspect_on_shader_made(shader);
    return publish(&device->vertex_shaders, shader, vertex_shader_destroy, handle);
}

HRESULT METHOD device_SetVertexShader(IDirect3DDevice8 *iface, DWORD handle)
{
    struct device *device = device_from(iface);

    ENTER("%#lx", handle);
    if (!fvf_is_valid(handle) && !handles_find(&device->vertex_shaders, handle))
        return INVALID("%#lx is neither a vertex shader nor an FVF code", handle);
    return device_select_vertex_shader(device, handle);
}

HRESULT METHOD device_GetVertexShader(IDirect3DDevice8 *iface, DWORD *handle)
{
    ENTER("%p", (void *)iface);
    return state_get(&device_from(iface)->state, STATE_VERTEX_SHADER, 0, handle);
}

HRESULT METHOD device_DeleteVertexShader(IDirect3DDevice8 *iface, DWORD handle)
{
    struct device *device = device_from(iface);

    ENTER("%#lx", handle);
    if (!FIND(iface, vertex_shaders, handle))
        return D3DERR_INVALIDCALL;
    delete_shader(&device->state, STATE_VERTEX_SHADER, &device->vertex_shaders, handle,
                  vertex_shader_destroy);
    return D3D_OK;
}

HRESULT METHOD device_GetVertexShaderDeclaration(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                                 DWORD *size)
{
    ENTER("%#lx", handle);
    const struct vertex_shader *shader = FIND(iface, vertex_shaders, handle);
    if (!shader)
        return D3DERR_INVALIDCALL;
    return game_memory_return_tokens(shader->declaration, shader->declaration_count, data, size);
}

HRESULT METHOD device_GetVertexShaderFunction(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                              DWORD *size)
{
    ENTER("%#lx", handle);
    const struct vertex_shader *shader = FIND(iface, vertex_shaders, handle);
    if (!shader)
        return D3DERR_INVALIDCALL;
    return game_memory_return_tokens(shader->function, shader->function_count, data, size);
}

HRESULT METHOD device_CreatePixelShader(IDirect3DDevice8 *iface, const DWORD *function,
                                        DWORD *handle)
{
    struct device *device = device_from(iface);
    struct pixel_shader *shader;

    ENTER("%p", (const void *)function);
    if (!function || !handle)
        return INVALID("the function or the handle pointer is null");
    *handle = 0;
    const HRESULT result = pixel_shader_create(device->host, function, &shader);
    if (FAILED(result))
        return result;
    return publish(&device->pixel_shaders, shader, pixel_shader_destroy, handle);
}

HRESULT METHOD device_SetPixelShader(IDirect3DDevice8 *iface, DWORD handle)
{
    struct device *device = device_from(iface);

    ENTER("%#lx", handle);
    if (handle && !FIND(iface, pixel_shaders, handle))
        return D3DERR_INVALIDCALL;
    return device_select_pixel_shader(device, handle);
}

HRESULT METHOD device_GetPixelShader(IDirect3DDevice8 *iface, DWORD *handle)
{
    ENTER("%p", (void *)iface);
    return state_get(&device_from(iface)->state, STATE_PIXEL_SHADER, 0, handle);
}

HRESULT METHOD device_DeletePixelShader(IDirect3DDevice8 *iface, DWORD handle)
{
    struct device *device = device_from(iface);

    ENTER("%#lx", handle);
    if (!FIND(iface, pixel_shaders, handle))
        return D3DERR_INVALIDCALL;
    delete_shader(&device->state, STATE_PIXEL_SHADER, &device->pixel_shaders, handle,
                  pixel_shader_destroy);
    return D3D_OK;
}

HRESULT METHOD device_GetPixelShaderFunction(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                             DWORD *size)
{
    ENTER("%#lx", handle);
    const struct pixel_shader *shader = FIND(iface, pixel_shaders, handle);
    if (!shader)
        return D3DERR_INVALIDCALL;
    return game_memory_return_tokens(shader->tokens, shader->token_count, data, size);
}
