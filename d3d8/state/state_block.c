#include "state/state_block.h"

#include <string.h>

#include "base/call.h"
#include "resource/resource.h"
#include "state/tables.h"

struct state_block {
    BYTE *items; /* end to end */
    size_t size, room;
    struct map ends; /* while recording: for each item, the offset of its end */
};

static size_t item_size(enum state_kind kind)
{
    return sizeof(struct state_block_item) + (state_size(kind) + 7) / 8 * 8;
}

struct state_block_item *state_block_next(const struct state_block *block, size_t *offset)
{
    if (*offset >= block->size)
        return NULL;
    struct state_block_item *item = (struct state_block_item *)(block->items + *offset);
    *offset += item_size(item->kind);
    return item;
}

static struct resource *item_resource(const struct state_block_item *item)
{
    struct binding binding = {0};

    if (state_holds_resource(item->kind))
        memcpy(&binding, item->value, sizeof(binding));
    return binding.resource;
}

static void item_assign(struct state_block_item *item, const void *value)
{
    struct resource *replaced = item_resource(item);

    memcpy(item->value, value, state_size(item->kind));
    resource_add_private_ref(item_resource(item));
    resource_release_private_ref(replaced);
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
    struct state_block_item *item = memset(block->items + block->size, 0, size);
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
        item_assign((struct state_block_item *)(block->items + end - item_size(kind)), value);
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
    const struct state_block_item *item;

    if (!block)
        return;
    for (size_t offset = 0; (item = state_block_next(block, &offset));)
        resource_release_private_ref(item_resource(item));
    map_clear(&block->ends, NULL);
    free(block->items);
    free(block);
}

/* The typed blocks that hold an item, as IN_* bits. */
static unsigned blocks_holding(enum state_kind kind, UINT index)
{
    switch (kind) {
    case STATE_RENDER:
        return render_state_info[index].blocks;
    case STATE_STAGE:
        return stage_state_info[index % STAGE_STATES].blocks;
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

struct state_block *state_block_create(void)
{
    return calloc(1, sizeof(struct state_block));
}

struct state_block *state_block_create_typed(struct state *state, D3DSTATEBLOCKTYPE type)
{
    static const unsigned types[] = {
        [D3DSBT_ALL] = IN_ALL, [D3DSBT_PIXELSTATE] = IN_PIXEL, [D3DSBT_VERTEXSTATE] = IN_VERTEX};
    struct state_block *block = state_block_create();

    if (block && fill_typed(block, state, types[type]))
        return block;
    state_block_destroy(block);
    return NULL;
}

/* Setting a shader loads its constants, and the block's own constants must override those. */
static void move_shaders_to_front(struct state_block *block)
{
    uint64_t moved[(sizeof(struct state_block_item) + sizeof(uint64_t)) / sizeof(uint64_t)];
    const struct state_block_item *item;

    for (size_t end = 0; (item = state_block_next(block, &end));) {
        if (item->kind != STATE_VERTEX_SHADER && item->kind != STATE_PIXEL_SHADER)
            continue;
        memcpy(moved, item, sizeof(moved));
        memmove(block->items + sizeof(moved), block->items, end - sizeof(moved));
        memcpy(block->items, moved, sizeof(moved));
    }
}

void state_block_finish(struct state_block *block)
{
    BYTE *trimmed = block->size ? realloc(block->items, block->size) : NULL;

    if (trimmed)
        block->items = trimmed;
    map_clear(&block->ends, NULL);
    move_shaders_to_front(block);
}

void state_block_capture(struct state_block *block, struct state *state)
{
    struct state_block_item *item;

    for (size_t offset = 0; (item = state_block_next(block, &offset));) {
        const void *value = state_item(state, item->kind, item->index);
        if (value)
            item_assign(item, value);
    }
}

void state_block_drop_default_pool(struct state_block *block)
{
    struct state_block_item *item;

    for (size_t offset = 0; (item = state_block_next(block, &offset));) {
        const struct resource *resource = item_resource(item);
        if (resource && resource->pool == D3DPOOL_DEFAULT)
            item_assign(item, &(struct binding){0});
    }
}
