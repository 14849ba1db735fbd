/* Memory outside the game's address space, of which a 32-bit game has little. It lies in file
 * mappings that the paging file backs, and is mapped only while it is used. The caller holds the
 * global lock. */
#ifndef D3D8SW_RESOURCE_BACKING_STORE_H
#define D3D8SW_RESOURCE_BACKING_STORE_H

#include "base/api.h"

/* All zeros is none. */
struct backing_store {
    struct store_chunk *chunk;
    UINT first_page, page_count;
};

/* Its bytes start as zeros. False if memory ran out. */
bool backing_store_create(struct backing_store *store, size_t size);
void backing_store_destroy(struct backing_store *store);

/* NULL if there is no room to map it. Calls may nest. */
BYTE *backing_store_map(const struct backing_store *store);
void backing_store_unmap(const struct backing_store *store);

#endif
