/* The device's state, as plain data. We own all of it, so Get calls and state blocks never ask the
 * host.
 *
 * Every piece of state is an item, named by a kind and an index. A change stores the value and
 * sets the item's dirty bit, and the next draw applies the dirty items. */
#ifndef D3D8SW_STATE_STATE_H
#define D3D8SW_STATE_STATE_H

#include <d3d8sw/vs.h>

#include "base/api.h"
#include "base/map.h"
#include "resource/resource.h"
#include "state/dirty.h"

enum {
    RENDER_STATES = 256,
    TEXTURE_STAGES = 8,
    STAGE_STATES = 32,
    TRANSFORMS = 512,
    CLIP_PLANES = 32,
    PIXEL_CONSTANTS = 8,
    MAX_LIGHTS = 1 << 16,
};

/* A bound resource, on which the state has a private reference. */
struct binding {
    struct resource *resource;
    UINT_PTR number; /* a stream's stride, or the indices' base vertex */
};

struct light {
    D3DLIGHT8 parameters;
    BOOL enabled;
    struct light *previous, *next; /* among those that are enabled */
};

struct state {
    DWORD render[RENDER_STATES];
    DWORD stages[TEXTURE_STAGES][STAGE_STATES];
    struct binding textures[TEXTURE_STAGES];
    D3DMATRIX transforms[TRANSFORMS];
    D3DVIEWPORT8 viewport;
    D3DMATERIAL8 material;
    struct map lights;
    struct light *first_enabled, *last_enabled; /* in the order of their enabling */
    uint32_t enabled_lights;
    union vs_vector clip_planes[CLIP_PLANES];
    DWORD vertex_shader; /* a handle or an FVF code */
    union vs_vector vertex_constants[VS_1_CONSTANTS];
    struct binding streams[VS_MAX_STREAMS];
    struct binding indices;
    DWORD pixel_shader;
    union vs_vector pixel_constants[PIXEL_CONSTANTS];
    UINT palette;

    /* Since the last draw. Kinds that each draw reads afresh are never dirty. */
    struct dirty_bits dirty;
};

const char *state_kind_name(enum state_kind kind);
size_t state_size(enum state_kind kind);
bool state_holds_resource(enum state_kind kind);

/* The item's value, or NULL if there is no such item. */
void *state_item(struct state *state, enum state_kind kind, UINT index);

/* Checks the index and the pointer. */
HRESULT state_get(struct state *state, enum state_kind kind, UINT index, void *value);

/* Changes an item that exists. */
void state_change(struct state *state, enum state_kind kind, UINT index, const void *value);

/* The same, without the tables, for what games change most. */
static inline void state_change_word(struct state *state, enum state_kind kind, UINT index,
                                     DWORD *item, DWORD value)
{
    if (*item == value)
        return;
    *item = value;
    dirty_set(&state->dirty, kind, index);
}

static inline void state_change_transform(struct state *state, UINT index, const D3DMATRIX *matrix)
{
    if (same_words(&state->transforms[index], matrix, sizeof(*matrix)))
        return;
    state->transforms[index] = *matrix;
    dirty_set(&state->dirty, STATE_TRANSFORM, index);
}

/* For a stream or the indices. */
static inline void state_change_binding(struct binding *item, struct binding value)
{
    struct resource *replaced = item->resource;

    *item = value;
    if (replaced == value.resource)
        return;
    resource_add_private_ref(value.resource);
    resource_release_private_ref(replaced);
}

/* A game may set a light of an unknown type, which gives no light. */
static inline bool light_has_type(const D3DLIGHT8 *light)
{
    return light->Type >= D3DLIGHT_POINT && light->Type <= D3DLIGHT_DIRECTIONAL;
}

/* Makes a light with D3D8's defaults, unless it exists. */
HRESULT state_ensure_light(struct state *state, DWORD index);

/* Sets the dirty bit of every item that a draw applies. */
void state_invalidate_all(struct state *state);

/* Releases the bound resources, and frees the lights. */
void state_release(struct state *state);

#endif
