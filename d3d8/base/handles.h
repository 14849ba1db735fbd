/* The numbers by which a game names its shaders and state blocks. All zeros is an empty table. */
#ifndef D3D8SW_HANDLES_H
#define D3D8SW_HANDLES_H

#include "base/map.h"

struct handles {
    struct map objects;
    uint32_t issued;
};

/* Returns 0 if memory ran out. A handle is odd, which sets it apart from an FVF code, and is not
 * issued again for 2^30 calls, so that a stale one names nothing. */
static inline uint32_t handles_add(struct handles *handles, void *object)
{
    uint32_t handle;

    do
        handle = (++handles->issued & 0x3fffffff) * 2 + 1;
    while (map_get(&handles->objects, handle));
    return map_add(&handles->objects, handle, object) ? handle : 0;
}

/* NULL if the handle names nothing. */
static inline void *handles_find(const struct handles *handles, uint32_t handle)
{
    return handle & 1 ? map_get(&handles->objects, handle) : NULL;
}

#endif
