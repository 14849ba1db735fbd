/* What every object that belongs to a device shares: identity and lifetime.
 *
 * The game's references are public, and ours (a bound texture, a back buffer) are private. An
 * object lives while it has either. A texture's levels share the texture's counts. A destroyed one
 * stays harmless to call for a while, even after its device has gone: see base/quarantine.h. */
#ifndef D3D8SW_RESOURCE_RESOURCE_H
#define D3D8SW_RESOURCE_RESOURCE_H

#include "base/api.h"
#include "base/map.h"
#include "resource/private_data.h"
#include "resource/sampling.h"
#include "resource/staging.h"
#include "resource/video_memory.h"

struct host;
struct resource;

enum resource_kind {
    RESOURCE_SURFACE = 1 << 0,
    RESOURCE_VOLUME = 1 << 1,
    RESOURCE_TEXTURE = 1 << 2,
    RESOURCE_VERTEX_BUFFER = 1 << 3,
    RESOURCE_INDEX_BUFFER = 1 << 4,
    RESOURCE_SWAP_CHAIN = 1 << 5,
};

/* How a kind of resource looks to the game. The layer that has the methods fills it in. */
struct resource_class {
    const void *vtable;
    enum resource_kind kind;
    D3DRESOURCETYPE type;
    const IID *interfaces[3];                 /* beside IUnknown */
    const struct resource_class *image_class; /* of its levels or back buffers */
    /* Frees all that the resource owns, and leaves it harmless to call. */
    void (*cleanup)(struct resource *resource);
};

/* The resources of one device. */
struct resources {
    struct host *host;
    IDirect3DDevice8 *device; /* for GetDevice */
    bool ending;              /* the device is being destroyed */
    bool in_software;         /* the game made its device for software vertex processing alone */
    uint32_t buffer_versions;
    struct map live; /* by address, so that a pointer is checked before it is followed */
    struct video_memory video_memory;
    struct sampling sampling;
    struct staging staging;
};

struct resource {
    IUnknown iface; /* games overwrite the vtable pointer, so nothing of ours reads it */
    const struct resource_class *class;
    struct resources *resources; /* dangling once is_destroyed is set */
    struct resource *owner;      /* itself, or a level's texture */
    ULONG public_refs, private_refs;
    bool is_destroyed;
    D3DPOOL pool;
    DWORD usage, priority;
    struct private_data *private_data;
};

/* Registers a zeroed resource. One that is its own owner starts with one private reference, and
 * must be the start of a block for free(). False if memory ran out, or the device is ending. */
bool resource_init(struct resource *resource, const struct resource_class *class,
                   struct resources *resources, struct resource *owner, D3DPOOL pool, DWORD usage);

/* The live resource that a game's pointer names, if it is of one of these kinds. */
struct resource *resource_find(const struct resources *resources, const void *pointer,
                               unsigned kinds);

/* Walks the live resources, which must not come or go meanwhile. *cursor starts at 0. */
struct resource *resource_next(const struct resources *resources, size_t *cursor);

/* Both accept NULL. */
void resource_add_private_ref(struct resource *resource);
void resource_release_private_ref(struct resource *resource);

/* For an owner whose references have changed. */
void resource_destroy_if_unused(struct resource *resource);

/* For a level or back buffer whose owner is being destroyed. */
void resource_destroy(struct resource *resource);

/* Destroys what the game still refers to when it has released the device too often. Those stay in
 * memory for good, since it may yet release them. */
void resources_abandon(struct resources *resources);

/* Once all are destroyed. */
void resources_clear(struct resources *resources);

#endif
