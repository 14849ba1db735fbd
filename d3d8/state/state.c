#include "state.h"

#include <stddef.h>
#include <string.h>

#include "base/call.h"
#include "device/device.h"

/* Which waiting draws a change must not reach. */
enum affects {
    AFFECTS_NONE, /* it is used up by the time a draw waits */
    AFFECTS_FIXED_FUNCTION,
    AFFECTS_ALL,
};

enum { STAGE_ITEMS = TEXTURE_STAGES * STAGE_STATES };

#define ITEMS(member, type, count) offsetof(struct state, member), sizeof(type), count

static const struct {
    const char *name;
    size_t offset, size, count;
    enum affects affects;
} kinds[STATE_KINDS] = {
    [STATE_RENDER] = {"render state", ITEMS(render, DWORD, RENDER_STATES), AFFECTS_ALL},
    [STATE_STAGE] = {"stage state", ITEMS(stages, DWORD, STAGE_ITEMS), AFFECTS_ALL},
    [STATE_TEXTURE] = {"texture stage", ITEMS(textures, struct binding, TEXTURE_STAGES),
                       AFFECTS_ALL},
    [STATE_TRANSFORM] = {"transform", ITEMS(transforms, D3DMATRIX, TRANSFORMS),
                         AFFECTS_FIXED_FUNCTION},
    [STATE_VIEWPORT] = {"viewport", ITEMS(viewport, D3DVIEWPORT8, 1), AFFECTS_ALL},
    [STATE_MATERIAL] = {"material", ITEMS(material, D3DMATERIAL8, 1), AFFECTS_FIXED_FUNCTION},
    [STATE_LIGHT] = {"light", offsetof(struct light, parameters), sizeof(D3DLIGHT8), 0,
                     AFFECTS_FIXED_FUNCTION},
    [STATE_LIGHT_ENABLE] = {"light", offsetof(struct light, enabled), sizeof(BOOL), 0,
                            AFFECTS_FIXED_FUNCTION},
    [STATE_CLIP_PLANE] = {"clip plane", ITEMS(clip_planes, union vs_vector, CLIP_PLANES),
                          AFFECTS_ALL},
    [STATE_VERTEX_SHADER] = {"vertex shader", ITEMS(vertex_shader, DWORD, 1), AFFECTS_NONE},
    [STATE_VERTEX_CONSTANT] = {"constant", ITEMS(vertex_constants, union vs_vector, VS_1_CONSTANTS),
                               AFFECTS_NONE},
    [STATE_STREAM] = {"stream", ITEMS(streams, struct binding, VS_MAX_STREAMS), AFFECTS_NONE},
    [STATE_INDICES] = {"index buffer", ITEMS(indices, struct binding, 1), AFFECTS_NONE},
    [STATE_PIXEL_SHADER] = {"pixel shader", ITEMS(pixel_shader, DWORD, 1), AFFECTS_ALL},
    [STATE_PIXEL_CONSTANT] = {"constant", ITEMS(pixel_constants, union vs_vector, PS_CONSTANTS),
                              AFFECTS_ALL},
    [STATE_PALETTE] = {"palette", ITEMS(palette, UINT, 1), AFFECTS_NONE},
};

size_t state_size(enum state_kind kind)
{
    return kinds[kind].size;
}

bool state_holds_resource(enum state_kind kind)
{
    return kind == STATE_TEXTURE || kind == STATE_STREAM || kind == STATE_INDICES;
}

void *state_item(struct state *state, enum state_kind kind, UINT index)
{
    if (kind == STATE_LIGHT || kind == STATE_LIGHT_ENABLE) {
        BYTE *light = map_get(&state->lights, index);
        return light ? light + kinds[kind].offset : NULL;
    }
    if (index >= kinds[kind].count)
        return NULL;
    return (BYTE *)state + kinds[kind].offset + index * kinds[kind].size;
}

HRESULT state_get(struct device *device, enum state_kind kind, UINT index, void *value)
{
    const void *item = state_item(&device->state, kind, index);

    if (!item)
        return INVALID("there is no %s %u", kinds[kind].name, index);
    if (!value)
        return INVALID("the pointer for the %s is null", kinds[kind].name);
    memcpy(value, item, kinds[kind].size);
    return D3D_OK;
}

HRESULT state_set(struct device *device, enum state_kind kind, UINT index, const void *value)
{
    if (!state_item(&device->state, kind, index))
        return INVALID("there is no %s %u", kinds[kind].name, index);
    if (!value)
        return INVALID("the %s is null", kinds[kind].name);
    if (device->recording)
        return state_block_record(device->recording, kind, index, value);
    state_change(device, kind, index, value);
    return D3D_OK;
}

static bool acts_each_time(enum state_kind kind, UINT index, const void *value)
{
    /* Drivers take this point size as an order to resolve the depth buffer. */
    const DWORD resolve_depth = 0x7fa05000;

    return kind == STATE_RENDER && index == D3DRS_POINTSIZE &&
           *(const DWORD *)value == resolve_depth;
}

static bool affects_waiting_draws(const struct device *device, enum state_kind kind, UINT index)
{
    /* The projection decides between fog by z and by w, under a shader too. */
    if (kinds[kind].affects == AFFECTS_ALL ||
        (kind == STATE_TRANSFORM && index == D3DTS_PROJECTION))
        return true;
    return kinds[kind].affects == AFFECTS_FIXED_FUNCTION && !device->batch.format.shader;
}

void state_change(struct device *device, enum state_kind kind, UINT index, const void *value)
{
    void *item = state_item(&device->state, kind, index);
    struct resource *replaced = NULL;

    if (memcmp(item, value, kinds[kind].size) == 0 && !acts_each_time(kind, index, value))
        return;
    if (affects_waiting_draws(device, kind, index))
        batch_flush(device);
    if (state_holds_resource(kind)) {
        replaced = ((struct binding *)item)->resource;
        resource_hold(((const struct binding *)value)->resource);
    }
    memcpy(item, value, kinds[kind].size);
    if (kinds[kind].affects != AFFECTS_NONE)
        state_send(device, kind, index);
    resource_drop(replaced);
}

HRESULT state_ensure_light(struct device *device, DWORD index)
{
    struct map *lights = &device->state.lights;

    if (map_get(lights, index))
        return D3D_OK;
    if (lights->count >= MAX_LIGHTS)
        return REFUSE(E_OUTOFMEMORY, "a device has at most %d lights", MAX_LIGHTS);

    struct light *light = malloc(sizeof(*light));
    if (!light || !map_add(lights, index, light)) {
        free(light);
        return NO_MEMORY();
    }
    *light = (struct light){
        .parameters = {.Type = D3DLIGHT_DIRECTIONAL,
                       .Diffuse = {1, 1, 1, 0},
                       .Direction = {0, 0, 1}},
        .host_index = (DWORD)lights->count - 1,
    };
    state_send(device, STATE_LIGHT, index);
    return D3D_OK;
}

void state_release(struct state *state)
{
    for (enum state_kind kind = 0; kind < STATE_KINDS; kind++) {
        for (UINT i = 0; state_holds_resource(kind) && i < kinds[kind].count; i++) {
            struct binding *binding = state_item(state, kind, i);
            struct resource *resource = binding->resource;
            *binding = (struct binding){0};
            resource_drop(resource);
        }
    }
    map_clear(&state->lights, free);
}

void state_send_all(struct device *device)
{
    const struct map_entry *light;

    device->state.unsent_count = 0;
    for (enum state_kind kind = 0; kind < STATE_KINDS; kind++) {
        for (UINT i = 0; kinds[kind].affects != AFFECTS_NONE && i < kinds[kind].count; i++)
            state_send(device, kind, i);
    }
    for (size_t cursor = 0; (light = map_next(&device->state.lights, &cursor));) {
        state_send(device, STATE_LIGHT, (UINT)light->key);
        state_send(device, STATE_LIGHT_ENABLE, (UINT)light->key);
    }
}
