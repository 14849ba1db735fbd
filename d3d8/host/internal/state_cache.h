/* The state that the host will have once the command list is replayed. A value that it has already
 * is not recorded, and so does not keep draws from merging. */
#ifndef D3D8SW_HOST_INTERNAL_STATE_CACHE_H
#define D3D8SW_HOST_INTERNAL_STATE_CACHE_H

#include "host/internal/commands.h"

enum {
    HOST_RENDER_STATES = 256,
    HOST_STAGE_STATES = D3DTSS_CONSTANT + 1,
    HOST_SAMPLER_STATES = D3DSAMP_DMAPOFFSET + 1,
    HOST_TRANSFORMS = 512,
};

/* Wider than a state, so that no state has this value. */
#define STATE_UNKNOWN UINT64_MAX

struct state_words {
    uint64_t render[HOST_RENDER_STATES];
    uint64_t stages[HOST_STAGES][HOST_STAGE_STATES];
    uint64_t samplers[HOST_STAGES][HOST_SAMPLER_STATES];
};

struct state_cache {
    /* A value with every bit set is unknown. */
    struct {
        struct state_words words;
        D3DLIGHT9 lights[HOST_LIGHTS];
        D3DMATERIAL9 material;
        D3DVIEWPORT9 viewport;
        union vs_vector pixel_constants[HOST_PIXEL_CONSTANTS];
        union vs_vector vertex_constants[HOST_STAGES];
        union vs_vector clip_planes[HOST_CLIP_PLANES];
        D3DMATRIX transforms[HOST_TRANSFORMS];
    } values;
    uint64_t lights_enabled[HOST_LIGHTS];
    struct host_pixel_shader *pixel_shader;

    /* D3D9's objects may be the upscaled copies of ours. */
    IDirect3DBaseTexture9 *texture_objects[HOST_STAGES];
    struct host_texture *textures[HOST_STAGES];
    struct targets_command target_surfaces;
    struct host_image *target, *depth;
};

/* For a new or reset device. */
void state_cache_init(struct state_cache *cache);

void state_cache_set_render_state(struct host *host, UINT state, DWORD value);
void state_cache_set_stage_state(struct host *host, UINT stage, UINT state, DWORD value);
void state_cache_set_sampler_state(struct host *host, UINT stage, UINT state, DWORD value);
void state_cache_enable_light(struct host *host, UINT slot, bool is_enabled);
void state_cache_set_pixel_shader(struct host *host, struct host_pixel_shader *shader);

/* For the rest of `values`, of which `cached` is one. */
void state_cache_set_value(struct host *host, enum command_type type, UINT index, void *cached,
                           const void *value, size_t size);

void state_cache_set_texture(struct host *host, UINT stage, struct host_texture *texture,
                             IDirect3DBaseTexture9 *object);

/* A change makes the viewport unknown, as D3D9 resets it. */
void state_cache_set_targets(struct host *host, struct host_image *target, struct host_image *depth,
                             struct targets_command surfaces);

/* Both submit the command list if any of it may read or write the object. */
void state_cache_wait_for_texture(struct host_texture *texture);
void state_cache_wait_for_image(struct host_image *image);

/* Both do the same for an object that is about to be released, and keep nothing of it. */
void state_cache_forget_texture(struct host_texture *texture);
void state_cache_forget_image(struct host_image *image);

#endif
