#include "api/set_state.h"

#include "base/call.h"
#include "pixel/shader.h"
#include "vertex/shader.h"

HRESULT device_set_state(struct device *device, enum state_kind kind, UINT index, const void *value)
{
    if (!state_item(&device->state, kind, index))
        return INVALID("there is no %s %u", state_kind_name(kind), index);
    if (!value)
        return INVALID("the %s is null", state_kind_name(kind));
    if (device->recording)
        return state_block_record(device->recording, kind, index, value);
    state_change(&device->state, kind, index, value);
    return D3D_OK;
}

static HRESULT load_vertex_constants(struct device *device,
                                     const struct declared_constant *constants, size_t count)
{
    HRESULT result = D3D_OK;

    for (size_t i = 0; SUCCEEDED(result) && i < count; i++)
        result = device_set_state(device, STATE_VERTEX_CONSTANT, constants[i].index,
                                  &constants[i].value);
    return result;
}

HRESULT device_select_vertex_shader(struct device *device, DWORD handle)
{
    const struct vertex_shader *shader = handles_find(&device->vertex_shaders, handle);
    HRESULT result = D3D_OK;

    if (device->recording)
        result = state_block_record(device->recording, STATE_VERTEX_SHADER, 0, &handle);
    else
        device->state.vertex_shader = handle;
    if (shader && SUCCEEDED(result))
        result = load_vertex_constants(device, shader->constants, shader->constant_count);
    if (shader && SUCCEEDED(result))
        result =
            load_vertex_constants(device, shader->definitions.constants, shader->definitions.count);
    return result;
}

HRESULT device_select_pixel_shader(struct device *device, DWORD handle)
{
    const struct pixel_shader *shader = handles_find(&device->pixel_shaders, handle);
    HRESULT result = device_set_state(device, STATE_PIXEL_SHADER, 0, &handle);

    for (unsigned left = shader ? shader->definitions.registers : 0; SUCCEEDED(result) && left;
         left &= left - 1) {
        const UINT index = (UINT)__builtin_ctz(left);
        result = device_set_state(device, STATE_PIXEL_CONSTANT, index,
                                  &shader->definitions.values[index]);
    }
    return result;
}
