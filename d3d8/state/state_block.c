#include "state_block.h"

#include <string.h>

#include "base/call.h"
#include "device/device.h"
#include "shader/vertex_shader.h"
#include "tables.h"

struct item {
    enum state_kind kind;
    UINT index;
    uint64_t value[]; /* state_size(kind) bytes */
};

struct state_block {
    BYTE *items; /* end to end, in the order of recording */
    size_t size, room;
    struct map ends; /* while recording: for each item, the offset of its end */
};

static size_t item_size(enum state_kind kind)
{
    return sizeof(struct item) + (state_size(kind) + 7) / 8 * 8;
}

/* *offset starts at 0; NULL ends the walk. */
static struct item *next_item(const struct state_block *block, size_t *offset)
{
    if (*offset >= block->size)
        return NULL;
    struct item *item = (struct item *)(block->items + *offset);
    *offset += item_size(item->kind);
    return item;
}

static struct resource *item_resource(const struct item *item)
{
    struct binding binding = {0};

    if (state_holds_resource(item->kind))
        memcpy(&binding, item->value, sizeof(binding));
    return binding.resource;
}

static void item_assign(struct item *item, const void *value)
{
    struct resource *replaced = item_resource(item);

    memcpy(item->value, value, state_size(item->kind));
    resource_hold(item_resource(item));
    resource_drop(replaced);
}

static bool append(struct state_block *block, enum state_kind kind, UINT index, const void *value)
{
    const size_t size = item_size(kind);

    if (!block->items || block->size + size > block->room) {
        const size_t room = (block->size + size) * 2;
        BYTE *items = realloc(block->items, room);
        if (!items)
            return false;
        block->items = items;
        block->room = room;
    }
    struct item *item = memset(block->items + block->size, 0, size);
    block->size += size;
    item->kind = kind;
    item->index = index;
    item_assign(item, value);
    return true;
}

HRESULT state_block_record(struct state_block *block, enum state_kind kind, UINT index,
                           const void *value)
{
    const uint64_t key = (uint64_t)index * STATE_KINDS + kind;
    const size_t end = (size_t)map_get(&block->ends, key);

    if (end) {
        item_assign((struct item *)(block->items + end - item_size(kind)), value);
        return D3D_OK;
    }
    if (!map_add(&block->ends, key, (void *)(block->size + item_size(kind))))
        return NO_MEMORY();
    if (append(block, kind, index, value))
        return D3D_OK;
    map_remove(&block->ends, key);
    return NO_MEMORY();
}

void state_block_destroy(void *object)
{
    struct state_block *block = object;
    const struct item *item;

    if (!block)
        return;
    for (size_t offset = 0; (item = next_item(block, &offset));)
        resource_drop(item_resource(item));
    map_clear(&block->ends, NULL);
    free(block->items);
    free(block);
}

void state_blocks_drop_default_pool(struct device *device)
{
    const struct map_entry *entry;
    struct item *item;

    for (size_t cursor = 0; (entry = map_next(&device->state_blocks.objects, &cursor));) {
        for (size_t offset = 0; (item = next_item(entry->value, &offset));) {
            const struct resource *resource = item_resource(item);
            if (resource && resource->pool == D3DPOOL_DEFAULT)
                item_assign(item, &(struct binding){0});
        }
    }
}

/* The typed blocks that hold an item, as IN_* bits. */
static unsigned blocks_holding(enum state_kind kind, UINT index)
{
    switch (kind) {
    case STATE_RENDER:
        return render_state_facts[index].blocks;
    case STATE_STAGE:
        return stage_state_facts[index % STAGE_STATES].blocks;
    case STATE_TRANSFORM:
        return transform_exists(index) ? IN_ALL : 0;
    case STATE_LIGHT:
    case STATE_LIGHT_ENABLE:
    case STATE_VERTEX_SHADER:
    case STATE_VERTEX_CONSTANT:
        return IN_ALL | IN_VERTEX;
    case STATE_PIXEL_SHADER:
    case STATE_PIXEL_CONSTANT:
        return IN_ALL | IN_PIXEL;
    default:
        return IN_ALL;
    }
}

static bool append_if_held(struct state_block *block, struct state *state, unsigned type,
                           enum state_kind kind, UINT index)
{
    return !(blocks_holding(kind, index) & type) ||
           append(block, kind, index, state_item(state, kind, index));
}

static bool fill_typed(struct state_block *block, struct state *state, unsigned type)
{
    const struct map_entry *light;
    bool filled = true;

    for (enum state_kind kind = 0; kind < STATE_KINDS; kind++) {
        if (kind == STATE_LIGHT || kind == STATE_LIGHT_ENABLE) {
            for (size_t cursor = 0; filled && (light = map_next(&state->lights, &cursor));)
                filled = append_if_held(block, state, type, kind, (UINT)light->key);
        } else {
            for (UINT i = 0; filled && state_item(state, kind, i); i++)
                filled = append_if_held(block, state, type, kind, i);
        }
    }
    return filled;
}

/* Ends the block's growth and gives it a token; destroys it on failure. */
static HRESULT publish(struct device *device, struct state_block *block, DWORD *token)
{
    BYTE *trimmed = block->size ? realloc(block->items, block->size) : NULL;

    if (trimmed)
        block->items = trimmed;
    map_clear(&block->ends, NULL);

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
    *block = map_get(&device->state_blocks.objects, token);
    return *block ? D3D_OK : INVALID("there is no state block %#lx", token);
}

HRESULT WINAPI device_BeginStateBlock(IDirect3DDevice8 *iface)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    if (device->recording)
        return INVALID("a state block is being recorded");
    device->recording = calloc(1, sizeof(*device->recording));
    return device->recording ? D3D_OK : NO_MEMORY();
}

HRESULT WINAPI device_EndStateBlock(IDirect3DDevice8 *iface, DWORD *token)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    struct state_block *block = device->recording;
    if (!block || !token)
        return INVALID("no state block is being recorded, or the token pointer is null");
    device->recording = NULL;
    return publish(device, block, token);
}

HRESULT WINAPI device_CreateStateBlock(IDirect3DDevice8 *iface, D3DSTATEBLOCKTYPE type,
                                       DWORD *token)
{
    static const unsigned types[] = {
        [D3DSBT_ALL] = IN_ALL, [D3DSBT_PIXELSTATE] = IN_PIXEL, [D3DSBT_VERTEXSTATE] = IN_VERTEX};
    struct device *device = device_from(iface);

    ENTER("type %u", type);
    if (device->recording)
        return INVALID("a state block is being recorded");
    if (!token || type >= COUNT_OF(types) || !types[type])
        return INVALID("the token pointer is null, or there is no type %u", type);

    struct state_block *block = calloc(1, sizeof(*block));
    if (!block || !fill_typed(block, &device->state, types[type])) {
        state_block_destroy(block);
        return NO_MEMORY();
    }
    return publish(device, block, token);
}

static HRESULT apply_item(struct device *device, const struct item *item)
{
    const bool is_shader = item->kind == STATE_VERTEX_SHADER || item->kind == STATE_PIXEL_SHADER;
    DWORD handle = 0;

    if (is_shader) {
        /* A shader deleted since leaves none current, as its deletion would have. */
        memcpy(&handle, item->value, sizeof(handle));
        if (item->kind == STATE_VERTEX_SHADER)
            return vertex_shader_select(device, vertex_shader_exists(device, handle) ? handle : 0);
        if (!map_get(&device->pixel_shaders.objects, handle))
            handle = 0;
    } else if (item->kind == STATE_LIGHT || item->kind == STATE_LIGHT_ENABLE) {
        /* Reset forgets the lights. */
        const HRESULT result = state_ensure_light(device, item->index);
        if (FAILED(result))
            return result;
    }
    state_change(device, item->kind, item->index, is_shader ? (const void *)&handle : item->value);
    return D3D_OK;
}

HRESULT WINAPI device_ApplyStateBlock(IDirect3DDevice8 *iface, DWORD token)
{
    struct device *device = device_from(iface);
    struct state_block *block;
    const struct item *item;

    ENTER("%#lx", token);
    if (!token)
        return D3D_OK;
    HRESULT result = find_block(device, token, &block);
    for (size_t offset = 0; SUCCEEDED(result) && (item = next_item(block, &offset));)
        result = apply_item(device, item);
    return result;
}

HRESULT WINAPI device_CaptureStateBlock(IDirect3DDevice8 *iface, DWORD token)
{
    struct device *device = device_from(iface);
    struct state_block *block;
    struct item *item;

    ENTER("%#lx", token);
    const HRESULT result = find_block(device, token, &block);
    for (size_t offset = 0; SUCCEEDED(result) && (item = next_item(block, &offset));) {
        const void *value = state_item(&device->state, item->kind, item->index);
        if (value)
            item_assign(item, value);
    }
    return result;
}

HRESULT WINAPI device_DeleteStateBlock(IDirect3DDevice8 *iface, DWORD token)
{
    struct device *device = device_from(iface);
    struct state_block *block;

    ENTER("%#lx", token);
    const HRESULT result = find_block(device, token, &block);
    if (SUCCEEDED(result))
        state_block_destroy(map_remove(&device->state_blocks.objects, token));
    return result;
}
