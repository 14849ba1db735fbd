/* What every object that belongs to a device shares: identity, lifetime and private data.
 *
 * The game's references are counted apart from our own holds (a bound texture, a back buffer).
 * An object lives while it has either, and keeps its device alive only while the game refers to
 * it. A texture's levels share the texture's counts. */
#ifndef D3D8SW_RESOURCE_H
#define D3D8SW_RESOURCE_H

#include "base/api.h"

struct device;
struct private_data;
struct resource;

enum resource_kind {
    RESOURCE_SURFACE = 1 << 0,
    RESOURCE_VOLUME = 1 << 1,
    RESOURCE_TEXTURE = 1 << 2,
    RESOURCE_VERTEX_BUFFER = 1 << 3,
    RESOURCE_INDEX_BUFFER = 1 << 4,
    RESOURCE_SWAP_CHAIN = 1 << 5,
};

struct resource_class {
    const void *vtable;
    enum resource_kind kind;
    D3DRESOURCETYPE type;
    const IID *interfaces[3]; /* beside IUnknown */
    /* Lets go of all that the resource owns, and leaves it harmless to call. */
    void (*empty)(struct resource *resource);
};

struct resource {
    IUnknown iface; /* games overwrite the vtable pointer, so nothing of ours reads it */
    const struct resource_class *class;
    struct device *device;
    struct resource *owner; /* itself, or a level's texture */
    ULONG references, holds;
    bool dead;
    D3DPOOL pool;
    DWORD usage, priority;
    struct private_data *private_data;
};

/* Dead resources stay in memory for a while: games release twice, and bind what they released. */
struct graveyard {
    struct resource *graves[256];
    size_t next;
};

/* Makes a zeroed resource known. One that is its own owner starts with one hold, and must be the
 * start of a block for free(). False if memory ran out, or the device is ending. */
bool resource_init(struct resource *resource, const struct resource_class *class,
                   struct device *device, struct resource *owner, D3DPOOL pool, DWORD usage);

/* The live resource of this device that a game's pointer names, if it is of one of these kinds. */
struct resource *resource_find(const struct device *device, const void *pointer, unsigned kinds);

/* Walks the device's live resources, which must not come or go meanwhile. *cursor starts at 0. */
struct resource *resource_next(const struct device *device, size_t *cursor);

/* Both accept NULL. */
void resource_hold(struct resource *resource);
void resource_drop(struct resource *resource);

/* The interface pointer, with a new reference for the game. NULL gives NULL. */
void *resource_lend(struct resource *resource);

/* The same, in exchange for the hold that a new resource starts with. */
void *resource_hand_over(struct resource *resource);

/* Ends a resource whose owner ends. */
void resource_retire(struct resource *resource);

/* Ends what the game still refers to when it has released the device too often. Those stay in
 * memory for good, since it may yet release them. */
void resources_abandon(struct device *device);

void graveyard_clear(struct graveyard *graveyard);

/* The methods that every interface has. */
HRESULT resource_QueryInterface(struct resource *resource, REFIID iid, void **object);
ULONG resource_AddRef(struct resource *resource);
ULONG resource_Release(struct resource *resource);
HRESULT resource_GetDevice(struct resource *resource, IDirect3DDevice8 **device);
HRESULT resource_GetContainer(struct resource *resource, REFIID iid, void **container);
DWORD resource_SetPriority(struct resource *resource, DWORD priority);
DWORD resource_GetPriority(struct resource *resource);

#endif
