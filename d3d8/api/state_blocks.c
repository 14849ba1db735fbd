/* The device's methods for state blocks. */
#include <string.h>

#include "api/methods.h"
#include "api/set_state.h"
#include "base/call.h"
#include "base/fvf.h"

/* Finishes the block and gives it a token; destroys it on failure. */
static HRESULT publish(struct device *device, struct state_block *block, DWORD *token)
{
    state_block_finish(block);

    const DWORD handle = handles_add(&device->state_blocks, block);
    if (!handle) {
        state_block_destroy(block);
        return NO_MEMORY();
    }
    *token = handle;
    return D3D_OK;
}

static HRESULT find_block(struct device *device, DWORD token, struct state_block **block)
{
    if (device->recording)
        return INVALID("a state block is being recorded");
    *block = handles_find(&device->state_blocks, token);
    return *block ? D3D_OK : INVALID("there is no state block %#lx", token);
}

HRESULT METHOD device_BeginStateBlock(IDirect3DDevice8 *iface)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    if (device->recording)
        return INVALID("a state block is being recorded");
    device->recording = state_block_create();
    return device->recording ? D3D_OK : NO_MEMORY();
}

HRESULT METHOD device_EndStateBlock(IDirect3DDevice8 *iface, DWORD *token)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    struct state_block *block = device->recording;
    if (!block || !token)
        return INVALID("no state block is being recorded, or the token pointer is null");
    device->recording = NULL;
    return publish(device, block, token);
}

HRESULT METHOD device_CreateStateBlock(IDirect3DDevice8 *iface, D3DSTATEBLOCKTYPE type,
                                       DWORD *token)
{
    struct device *device = device_from(iface);

    ENTER("type %u", type);
    if (device->recording)
        return INVALID("a state block is being recorded");
    if (!token || type < D3DSBT_ALL || type > D3DSBT_VERTEXSTATE)
        return INVALID("the token pointer is null, or there is no type %u", type);

    struct state_block *block = state_block_create_typed(&device->state, type);
    return block ? publish(device, block, token) : NO_MEMORY();
}

/* A shader that has been deleted since leaves none current, as its deletion would have. */
static HRESULT apply_shader(struct device *device, const struct state_block_item *item)
{
    DWORD handle;

    memcpy(&handle, item->value, sizeof(handle));
    if (item->kind == STATE_PIXEL_SHADER)
        return device_select_pixel_shader(
            device, handles_find(&device->pixel_shaders, handle) ? handle : 0);
    return device_select_vertex_shader(
        device, fvf_is_valid(handle) || handles_find(&device->vertex_shaders, handle) ? handle : 0);
}

static HRESULT apply_item(struct device *device, const struct state_block_item *item)
{
    if (item->kind == STATE_VERTEX_SHADER || item->kind == STATE_PIXEL_SHADER)
        return apply_shader(device, item);
    if (item->kind == STATE_LIGHT || item->kind == STATE_LIGHT_ENABLE) {
        /* Reset forgets the lights. */
        const HRESULT result = state_ensure_light(&device->state, item->index);
        if (FAILED(result))
            return result;
    }
    state_change(&device->state, item->kind, item->index, item->value);
    return D3D_OK;
}

HRESULT METHOD device_ApplyStateBlock(IDirect3DDevice8 *iface, DWORD token)
{
    struct device *device = device_from(iface);
    struct state_block *block;
    const struct state_block_item *item;

    ENTER("%#lx", token);
    if (!token)
        return D3D_OK;
    HRESULT result = find_block(device, token, &block);
    for (size_t offset = 0; SUCCEEDED(result) && (item = state_block_next(block, &offset));)
        result = apply_item(device, item);
    return result;
}

HRESULT METHOD device_CaptureStateBlock(IDirect3DDevice8 *iface, DWORD token)
{
    struct device *device = device_from(iface);
    struct state_block *block;

    ENTER("%#lx", token);
    const HRESULT result = find_block(device, token, &block);
    if (SUCCEEDED(result))
        state_block_capture(block, &device->state);
    return result;
}

HRESULT METHOD device_DeleteStateBlock(IDirect3DDevice8 *iface, DWORD token)
{
    struct device *device = device_from(iface);
    struct state_block *block;

    ENTER("%#lx", token);
    const HRESULT result = find_block(device, token, &block);
    if (SUCCEEDED(result))
        state_block_destroy(map_remove(&device->state_blocks.objects, token));
    return result;
}
