#include "host/state.h"

#include "host/internal/call.h"
#include "host/internal/device.h"
#include "host/internal/objects.h"
#include "host/upscale/bind.h"

void host_set_render_state(struct host *host, D3DRENDERSTATETYPE state, DWORD value)
{
    if (state == D3DRS_MULTISAMPLEANTIALIAS)
        value = upscale_multisample_state(host, value);
    if (state != D3DRS_POINTSIZE || value != POINT_SIZE_RESOLVES_DEPTH)
        state_cache_set_render_state(host, state, value);
}

void host_set_stage_state(struct host *host, DWORD stage, D3DTEXTURESTAGESTATETYPE state,
                          DWORD value)
{
    state_cache_set_stage_state(host, stage, state, value);
}

/* A game that asks for point sampling needs it, for text or for a table, and so keeps it. */
static DWORD with_anisotropy(const struct host *host, D3DSAMPLERSTATETYPE state, DWORD value)
{
    const DWORD degree = min(host->options.anisotropy, host->caps.MaxAnisotropy);

    if (state == D3DSAMP_MAXANISOTROPY && degree)
        return degree;
    if (state == D3DSAMP_MINFILTER && degree > 1 && value > D3DTEXF_POINT &&
        (host->caps.TextureFilterCaps & D3DPTFILTERCAPS_MINFANISOTROPIC))
        return D3DTEXF_ANISOTROPIC;
    return value;
}

void host_set_sampler_state(struct host *host, DWORD stage, D3DSAMPLERSTATETYPE state, DWORD value)
{
    state_cache_set_sampler_state(host, stage, state, with_anisotropy(host, state, value));
}

void host_set_texture(struct host *host, DWORD stage, struct host_texture *texture)
{
    if (texture && texture->desc.pool == D3DPOOL_SYSTEMMEM &&
        !(host->caps.DevCaps & D3DDEVCAPS_TEXTURESYSTEMMEMORY)) {
        IGNORED("drawing with a texture in system memory, since the host cannot");
        texture = NULL;
    }
    host->bound.textures[stage] = texture;
    host->bound.dirty |= 1u << stage;
}

void host_set_pixel_shader(struct host *host, struct host_pixel_shader *shader)
{
    state_cache_set_pixel_shader(host, shader);
}

void host_set_pixel_constants(struct host *host,
                              const union vs_vector constants[HOST_PIXEL_CONSTANTS])
{
    state_cache_set_value(host, COMMAND_PIXEL_CONSTANTS, 0, host->cache.values.pixel_constants,
                          constants, sizeof(host->cache.values.pixel_constants));
}

void host_set_viewport(struct host *host, const D3DVIEWPORT8 *viewport)
{
    host->bound.viewport = *viewport;
    host->bound.dirty |= DIRTY_VIEWPORT;
}

void host_set_clip_plane(struct host *host, DWORD index, const union vs_vector *plane)
{
    state_cache_set_value(host, COMMAND_CLIP_PLANE, index, &host->cache.values.clip_planes[index],
                          plane, sizeof(*plane));
}

void host_set_coordinate_scale(struct host *host, DWORD stage, const union vs_vector *scale)
{
    state_cache_set_value(host, COMMAND_VERTEX_CONSTANT, stage,
                          &host->cache.values.vertex_constants[stage], scale, sizeof(*scale));
}

void host_set_transform(struct host *host, D3DTRANSFORMSTATETYPE state, const D3DMATRIX *matrix)
{
    state_cache_set_value(host, COMMAND_TRANSFORM, state, &host->cache.values.transforms[state],
                          matrix, sizeof(*matrix));
}

void host_set_material(struct host *host, const D3DMATERIAL8 *material)
{
    state_cache_set_value(host, COMMAND_MATERIAL, 0, &host->cache.values.material, material,
                          sizeof(*material));
}

void host_set_light(struct host *host, DWORD slot, const D3DLIGHT8 *light)
{
    if (light)
        state_cache_set_value(host, COMMAND_LIGHT, slot, &host->cache.values.lights[slot], light,
                              sizeof(*light));
    state_cache_enable_light(host, slot, light != NULL);
}

void host_resolve_depth(struct host *host)
{
    upscale_bind(host);
    command_list_append(host, COMMAND_RESOLVE_DEPTH, 0, 0, 0);
    host->cache.values.words.render[D3DRS_POINTSIZE] = STATE_UNKNOWN;
}

HRESULT host_validate_state(struct host *host, DWORD *passes)
{
    upscale_bind(host);
    command_list_submit(host);
    /* D3D9 wants a vertex format first. */
    replay_use_plain_format(&host->replay);
    return CALL_UNLOGGED(IDirect3DDevice9_ValidateDevice(host->device, passes));
}
