/* The host's state, in D3D9's terms. A value that the state cache has already costs nothing, and
 * does not keep draws from merging. */
#ifndef D3D8SW_HOST_STATE_H
#define D3D8SW_HOST_STATE_H

#include "host/host.h"

void host_set_render_state(struct host *host, D3DRENDERSTATETYPE state, DWORD value);
void host_set_stage_state(struct host *host, DWORD stage, D3DTEXTURESTAGESTATETYPE state,
                          DWORD value);
void host_set_sampler_state(struct host *host, DWORD stage, D3DSAMPLERSTATETYPE state, DWORD value);

/* NULL binds none. */
void host_set_texture(struct host *host, DWORD stage, struct host_texture *texture);
void host_set_pixel_shader(struct host *host, struct host_pixel_shader *shader);

void host_set_pixel_constants(struct host *host,
                              const union vs_vector constants[HOST_PIXEL_CONSTANTS]);
void host_set_viewport(struct host *host, const D3DVIEWPORT8 *viewport);

/* In world space for the host's fixed function, and in clip space for shaded vertices. */
void host_set_clip_plane(struct host *host, DWORD index, const union vs_vector *plane);

/* What a stage's texture coordinates are multiplied by, with `scales_coordinates` (host/device.h).
 */
void host_set_coordinate_scale(struct host *host, DWORD stage, const union vs_vector *scale);

/* The host's fixed function. A light that is NULL is off. */
void host_set_transform(struct host *host, D3DTRANSFORMSTATETYPE state, const D3DMATRIX *matrix);
void host_set_material(struct host *host, const D3DMATERIAL8 *material);
void host_set_light(struct host *host, DWORD slot, const D3DLIGHT8 *light);

static inline DWORD host_light_count(const struct host *host)
{
    return min(host_caps(host)->MaxActiveLights, HOST_LIGHTS);
}

/* RESZ: the driver copies the depth buffer into the texture of stage 0 when the point size is set
 * to POINT_SIZE_RESOLVES_DEPTH. That is an action, so host_set_render_state ignores the value. */
void host_resolve_depth(struct host *host);

HRESULT host_validate_state(struct host *host, DWORD *passes);

#endif
