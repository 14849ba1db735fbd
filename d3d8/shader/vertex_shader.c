#include "vertex_shader.h"

#include <d3d8sw/vs_text.h>
#include <stdio.h>
#include <string.h>

#include "base/call.h"
#include "base/game_memory.h"
#include "device/device.h"
#include "inspect/shader_files.h"
#include "pass_through.h"

enum vs_status vertex_shader_decode(const DWORD *function, DWORD constant_limit,
                                    struct vs_program **program, struct vs_error *error)
{
    const size_t available = game_memory_tokens(function);

    *program = NULL;
    if (available && *function != D3DVS_VERSION(1, 0) && *function != D3DVS_VERSION(1, 1)) {
        snprintf(error->message, sizeof(error->message),
                 "token 0 (0x%08lx): D3D8 runs only vs.1.0 and vs.1.1", *function);
        return VS_ERROR_UNSUPPORTED;
    }
    const enum vs_status status =
        vs_program_decode((const uint32_t *)function, available, program, error);
    if (status != VS_OK)
        return status;

    const uint32_t named = vs_program_info(*program)->constants_named;
    if (named <= constant_limit)
        return VS_OK;
    snprintf(error->message, sizeof(error->message), "c%u is past the device's %lu constants",
             named - 1, constant_limit);
    vs_program_free(*program);
    *program = NULL;
    return VS_ERROR_LIMIT;
}

static HRESULT refusal(enum vs_status status, const struct vs_error *error)
{
    return status == VS_ERROR_MEMORY ? NO_MEMORY() : INVALID("%s", error->message);
}

static bool keep_constants(struct vertex_shader *shader, const struct vs_declaration *declaration)
{
    size_t count = 0;

    for (UINT i = 0; i < VS_DECLARATION_CONSTANTS; i++)
        count += declaration->loads_constant[i];
    if (!count)
        return true;
    shader->constants = malloc(count * sizeof(*shader->constants));
    for (UINT i = 0; shader->constants && i < VS_DECLARATION_CONSTANTS; i++) {
        if (declaration->loads_constant[i])
            shader->constants[shader->constant_count++] =
                (struct declared_constant){i, declaration->constants[i]};
    }
    return shader->constants;
}

static void lay_out(struct vertex_shader *shader, const struct vs_declaration *declaration)
{
    struct vs_layout *layout = &shader->layout;

    layout->from_streams =
        declaration->from_streams & vs_program_info(shader->program)->inputs_read;
    for (size_t i = 0; i < VS_MAX_INPUTS; i++) {
        if (layout->from_streams >> i & 1) {
            layout->inputs[i] = declaration->inputs[i];
            shader->streams |= 1u << declaration->inputs[i].stream;
        }
    }
    pass_through_lay_out(shader->program, layout);
}

static HRESULT build(struct vertex_shader *shader, const DWORD *tokens, const DWORD *function)
{
    struct vs_declaration declaration;
    struct vs_error error;

    enum vs_status status = vs_declaration_decode((const uint32_t *)tokens,
                                                  game_memory_tokens(tokens), &declaration, &error);
    if (status != VS_OK)
        return refusal(status, &error);
    shader->declaration_count = declaration.token_count;
    shader->declaration = game_memory_copy_tokens(tokens, declaration.token_count);
    if (!shader->declaration || !keep_constants(shader, &declaration))
        return NO_MEMORY();
    if (!function)
        return fixed_format_from_declaration(shader->device->host, &declaration, &shader->fixed);

    status = vertex_shader_decode(function, VS_1_CONSTANTS, &shader->program, &error);
    if (status == VS_OK && !settings_get()->undeclared_inputs)
        status = vs_declaration_feeds(&declaration, shader->program, &error);
    if (status != VS_OK)
        return refusal(status, &error);
    shader->function_count = vs_program_info(shader->program)->token_count;
    shader->function = game_memory_copy_tokens(function, shader->function_count);
    if (!shader->function)
        return NO_MEMORY();
    shader_files_dump(shader, &declaration);
    shader_files_replace(shader, &declaration);
    lay_out(shader, &declaration);
    return D3D_OK;
}

HRESULT vertex_shader_create(struct device *device, const DWORD *declaration, const DWORD *function,
                             struct vertex_shader **created)
{
    struct vertex_shader *shader = calloc(1, sizeof(*shader));
    if (!shader)
        return NO_MEMORY();

    shader->device = device;
    const HRESULT result = build(shader, declaration, function);
    if (FAILED(result))
        vertex_shader_destroy(shader);
    else
        *created = shader;
    return result;
}

void vertex_shader_destroy(void *object)
{
    struct vertex_shader *shader = object;

    if (shader->for_patches)
        vertex_shader_destroy(shader->for_patches);
    if (shader->fixed.in_place) {
        batch_flush(shader->device);
        bindings_unbind(shader->device, shader->fixed.in_place);
        bindings_unbind(shader->device, shader->fixed.packed);
        fixed_format_release(&shader->fixed);
    }
    kernel_cache_drop(shader);
    vs_program_free(shader->program);
    vs_assembly_free(shader->replacement);
    free(shader->constants);
    free(shader->function);
    free(shader->declaration);
    free(shader);
}

struct vertex_shader *vertex_shader_find(const struct device *device, DWORD handle)
{
    return handle & 1 ? map_get(&device->vertex_shaders.objects, handle) : NULL;
}

bool vertex_shader_exists(const struct device *device, DWORD handle)
{
    struct fvf_layout layout;

    return handle & 1 ? vertex_shader_find(device, handle) != NULL : fvf_lay_out(handle, &layout);
}

HRESULT vertex_shader_select(struct device *device, DWORD handle)
{
    const struct vertex_shader *shader = vertex_shader_find(device, handle);
    HRESULT result = state_set(device, STATE_VERTEX_SHADER, 0, &handle);

    for (size_t i = 0; shader && SUCCEEDED(result) && i < shader->constant_count; i++)
        result = state_set(device, STATE_VERTEX_CONSTANT, shader->constants[i].index,
                           &shader->constants[i].value);
    return result;
}

/* The usage only chooses between two processors that are one here. */
HRESULT WINAPI device_CreateVertexShader(IDirect3DDevice8 *iface, const DWORD *declaration,
                                         const DWORD *function, DWORD *handle, DWORD usage)
{
    struct device *device = device_from(iface);
    struct vertex_shader *shader;

    ENTER("%p, %p, usage %#lx", (const void *)declaration, (const void *)function, usage);
    if (!declaration || !handle)
        return INVALID("the declaration or the handle pointer is null");
    *handle = 0;
    const HRESULT result = vertex_shader_create(device, declaration, function, &shader);
    if (FAILED(result))
        return result;
    if ((*handle = handles_add(&device->vertex_shaders, shader)))
        return D3D_OK;
    vertex_shader_destroy(shader);
    return NO_MEMORY();
}

HRESULT WINAPI device_SetVertexShader(IDirect3DDevice8 *iface, DWORD handle)
{
    struct device *device = device_from(iface);

    ENTER("%#lx", handle);
    if (!vertex_shader_exists(device, handle))
        return INVALID("%#lx is neither a vertex shader nor an FVF code", handle);
    return vertex_shader_select(device, handle);
}

HRESULT WINAPI device_GetVertexShader(IDirect3DDevice8 *iface, DWORD *handle)
{
    ENTER("%p", (void *)iface);
    return state_get(device_from(iface), STATE_VERTEX_SHADER, 0, handle);
}

HRESULT WINAPI device_DeleteVertexShader(IDirect3DDevice8 *iface, DWORD handle)
{
    struct device *device = device_from(iface);

    ENTER("%#lx", handle);
    if (!vertex_shader_find(device, handle))
        return INVALID("there is no vertex shader %#lx", handle);
    if (device->state.vertex_shader == handle)
        state_change(device, STATE_VERTEX_SHADER, 0, &(DWORD){0});
    vertex_shader_destroy(map_remove(&device->vertex_shaders.objects, handle));
    return D3D_OK;
}

HRESULT WINAPI device_GetVertexShaderDeclaration(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                                 DWORD *size)
{
    ENTER("%#lx", handle);
    const struct vertex_shader *shader = vertex_shader_find(device_from(iface), handle);
    if (!shader)
        return INVALID("there is no vertex shader %#lx", handle);
    return game_memory_return_tokens(shader->declaration, shader->declaration_count, data, size);
}

HRESULT WINAPI device_GetVertexShaderFunction(IDirect3DDevice8 *iface, DWORD handle, void *data,
                                              DWORD *size)
{
    ENTER("%#lx", handle);
    const struct vertex_shader *shader = vertex_shader_find(device_from(iface), handle);
    if (!shader)
        return INVALID("there is no vertex shader %#lx", handle);
    return game_memory_return_tokens(shader->function, shader->function_count, data, size);
}
