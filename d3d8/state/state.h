/* The device's state. We own all of it, so Get calls and state blocks never ask the host.
 *
 * Every piece of state is an item, named by a kind and an index, and all items change through
 * state_set. That one place records into a state block, drops a change that changes nothing, ends
 * the merged draw that the change would affect, and tells the host. */
#ifndef D3D8SW_STATE_H
#define D3D8SW_STATE_H

#include <d3d8sw/vs.h>

#include "base/api.h"
#include "base/map.h"
#include "pixel/ps_translate.h"

struct device;
struct resource;

enum {
    RENDER_STATES = 256,
    TEXTURE_STAGES = 8,
    STAGE_STATES = 32,
    TRANSFORMS = 512,
    CLIP_PLANES = 32,
    MAX_LIGHTS = 1 << 16,
    MAX_UNSENT = 16,
};

enum state_kind {
    STATE_RENDER,
    STATE_STAGE, /* index: stage * STAGE_STATES + state */
    STATE_TEXTURE,
    STATE_TRANSFORM,
    STATE_VIEWPORT,
    STATE_MATERIAL,
    STATE_LIGHT,
    STATE_LIGHT_ENABLE,
    STATE_CLIP_PLANE,
    STATE_VERTEX_SHADER,
    STATE_VERTEX_CONSTANT,
    STATE_STREAM,
    STATE_INDICES,
    STATE_PIXEL_SHADER,
    STATE_PIXEL_CONSTANT,
    STATE_PALETTE,
    STATE_KINDS,
};

struct state_name {
    enum state_kind kind;
    UINT index;
};

/* An item that holds its resource. */
struct binding {
    struct resource *resource;
    UINT_PTR number; /* a stream's stride, or the indices' base vertex */
};

struct light {
    D3DLIGHT8 parameters;
    BOOL enabled;
    DWORD host_index; /* dense, since a host may allocate every index below the highest */
};

struct state {
    DWORD render[RENDER_STATES];
    DWORD stages[TEXTURE_STAGES][STAGE_STATES];
    struct binding textures[TEXTURE_STAGES];
    D3DMATRIX transforms[TRANSFORMS];
    D3DVIEWPORT8 viewport;
    D3DMATERIAL8 material;
    struct map lights;
    union vs_vector clip_planes[CLIP_PLANES];
    DWORD vertex_shader; /* a handle or an FVF code */
    union vs_vector vertex_constants[VS_1_CONSTANTS];
    struct binding streams[VS_MAX_STREAMS];
    struct binding indices;
    DWORD pixel_shader;
    union vs_vector pixel_constants[PS_CONSTANTS];
    UINT palette;

    /* The changes that the host failed to take. A count past the array's size stands for all. */
    struct state_name unsent[MAX_UNSENT];
    size_t unsent_count;
};

size_t state_size(enum state_kind kind);
bool state_holds_resource(enum state_kind kind);

/* The item's value, or NULL if there is no such item. */
void *state_item(struct state *state, enum state_kind kind, UINT index);

/* These two check the index and the pointer. */
HRESULT state_get(struct device *device, enum state_kind kind, UINT index, void *value);
HRESULT state_set(struct device *device, enum state_kind kind, UINT index, const void *value);

/* Changes an item that exists, even while a state block is being recorded. */
void state_change(struct device *device, enum state_kind kind, UINT index, const void *value);

/* Makes a light with D3D8's defaults, unless it exists. */
HRESULT state_ensure_light(struct device *device, DWORD index);

/* Lets go of the resources and lights, without telling the host. */
void state_release(struct state *state);

/* Sets a released state as a new device has it, and tells the host. */
void state_set_defaults(struct device *device);

/* Tells the host of one item, or of all. */
void state_send(struct device *device, enum state_kind kind, UINT index);
void state_send_all(struct device *device);

/* Tries again what the host failed to take: the game believes it set, and will not set it again. */
void state_send_unsent(struct device *device);

#endif
