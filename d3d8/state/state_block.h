/* State blocks: lists of state items with their values. They live here, not in the host, so they
 * survive Reset and hold no reference on the device. */
#ifndef D3D8SW_STATE_STATE_BLOCK_H
#define D3D8SW_STATE_STATE_BLOCK_H

#include "state/state.h"

struct state_block;

struct state_block_item {
    enum state_kind kind;
    UINT index;
    uint64_t value[]; /* state_size(kind) bytes */
};

/* An empty block to record into, and one that has what the type holds. NULL if memory ran out. */
struct state_block *state_block_create(void);
struct state_block *state_block_create_typed(struct state *state, D3DSTATEBLOCKTYPE type);

/* Adds the item, or gives it a new value. */
HRESULT state_block_record(struct state_block *block, enum state_kind kind, UINT index,
                           const void *value);

/* No item can be added after this. */
void state_block_finish(struct state_block *block);

/* Walks the shaders, then the other items in the order of recording. *offset starts at 0; NULL ends
 * the walk. */
struct state_block_item *state_block_next(const struct state_block *block, size_t *offset);

void state_block_capture(struct state_block *block, struct state *state);

/* Unbinds the resources that Reset takes away. */
void state_block_drop_default_pool(struct state_block *block);

/* `object` is a struct state_block, or NULL, so that this can be given to map_clear. */
void state_block_destroy(void *object);

#endif
