/* State blocks: lists of state items with their values. They live here, not in the host, so they
 * survive Reset and hold no reference on the device. */
#ifndef D3D8SW_STATE_BLOCK_H
#define D3D8SW_STATE_BLOCK_H

#include "state.h"

struct state_block;

/* Adds the item, or gives it a new value. */
HRESULT state_block_record(struct state_block *block, enum state_kind kind, UINT index,
                           const void *value);

/* Takes a struct state_block, or NULL. */
void state_block_destroy(void *object);

/* Unbinds, in every block, the resources that Reset takes away. */
void state_blocks_drop_default_pool(struct device *device);

#endif
