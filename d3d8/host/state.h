/* The host's state, in D3D9's words. A value that the host has already costs nothing, and parts no
 * draws. After a failure the same value is sent again. */
#ifndef D3D8SW_HOST_STATE_H
#define D3D8SW_HOST_STATE_H

#include "host/host.h"

HRESULT host_set_render_state(struct host *host, D3DRENDERSTATETYPE state, DWORD value);
HRESULT host_set_stage_state(struct host *host, DWORD stage, D3DTEXTURESTAGESTATETYPE state,
                             DWORD value);
HRESULT host_set_sampler_state(struct host *host, DWORD stage, D3DSAMPLERSTATETYPE state,
                               DWORD value);

/* NULL, or one that the host does not have, binds none. */
HRESULT host_set_texture(struct host *host, DWORD stage, const struct host_texture *texture);
HRESULT host_set_pixel_shader(struct host *host, const struct host_pixel_shader *shader);

HRESULT host_set_pixel_constants(struct host *host,
                                 const union vs_vector constants[HOST_PIXEL_CONSTANTS]);
HRESULT host_set_viewport(struct host *host, const D3DVIEWPORT8 *viewport);

/* In world space for the host's fixed function, and in clip space for shaded vertices. */
void host_set_clip_plane(struct host *host, DWORD index, const union vs_vector *plane);

/* For `scales_coordinates`. */
HRESULT host_set_coordinate_scale(struct host *host, DWORD stage, const union vs_vector *scale);

/* The host's fixed function. A light that is NULL is off. */
HRESULT host_set_transform(struct host *host, D3DTRANSFORMSTATETYPE state, const D3DMATRIX *matrix);
HRESULT host_set_material(struct host *host, const D3DMATERIAL8 *material);
HRESULT host_set_light(struct host *host, DWORD slot, const D3DLIGHT8 *light);

static inline DWORD host_light_count(const struct host *host)
{
    return min(host->caps.MaxActiveLights, HOST_LIGHTS);
}

/* POINT_SIZE_RESOLVES_DEPTH is an order, which only this passes on. */
void host_resolve_depth(struct host *host);

HRESULT host_validate_state(struct host *host, DWORD *passes);

#endif
