#include "api/set_state.h"

#include "base/call.h"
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

HRESULT device_select_vertex_shader(struct device *device, DWORD handle)
{
    const struct vertex_shader *shader = handles_find(&device->vertex_shaders, handle);
    HRESULT result = D3D_OK;

    if (device->recording)
        result = state_block_record(device->recording, STATE_VERTEX_SHADER, 0, &handle);
    else
        device->state.vertex_shader = handle;
    for (size_t i = 0; shader && SUCCEEDED(result) && i < shader->constant_count; i++)
        result = device_set_state(device, STATE_VERTEX_CONSTANT, shader->constants[i].index,
                                  &shader->constants[i].value);
    return result;
}
