#include "draw/send_state.h"

#include "base/log.h"
#include "host/state.h"
#include "resource/texture.h"
#include "state/tables.h"

enum { ALL_STAGES = (1 << TEXTURE_STAGES) - 1, UNINDEXED_MATRICES = 4 };

/* D3D8 left the size of a step to the driver. Here it is enough units of the depth buffer to win a
 * tie, and a part of a pixel's slope, for decals that are seen at a glancing angle. */
static OUT_OF_LINE HRESULT send_depth_bias(struct host *host, DWORD steps)
{
    const float pixels_a_step = 0.25f;
    const UINT bits = host->bound.depth ? format_depth_bits(host->bound.depth->shape.format) : 24;
    /* Depths are computed in floats, which hold 24 bits, the last of them unreliably. */
    const float step = bits < 24 ? 1.0f / (float)((1 << bits) - 1) : 4.0f / (1 << 24);
    const float towards_eye = steps ? -(float)steps : 0;
    const DWORD needed = D3DPRASTERCAPS_DEPTHBIAS | D3DPRASTERCAPS_SLOPESCALEDEPTHBIAS;

    if (steps && (host->caps.RasterCaps & needed) != needed)
        IGNORED("D3DRS_ZBIAS, in whole or in part, since the host lacks it");
    const HRESULT result =
        host_set_render_state(host, D3DRS_DEPTHBIAS, float_bits(towards_eye * step));
    return FAILED(result) ? result
                          : host_set_render_state(host, D3DRS_SLOPESCALEDEPTHBIAS,
                                                  float_bits(towards_eye * pixels_a_step));
}

static HRESULT send_render_state(struct sender *sender, UINT index, DWORD value)
{
    struct host *host = sender->host;

    switch (index) {
    case D3D8_RS_ZBIAS:
        return send_depth_bias(host, value);
    case D3DRS_ZENABLE:
        if (value != D3DZB_USEW || (host->caps.RasterCaps & D3DPRASTERCAPS_WBUFFER))
            break;
        IGNORED("W-buffering, since the host lacks it; depths are compared by z");
        return host_set_render_state(host, index, D3DZB_TRUE);
    case D3D8_RS_EDGEANTIALIAS:
        if (value)
            IGNORED("D3DRS_EDGEANTIALIAS, but for lines where the host smooths them");
        return host_set_render_state(host, D3DRS_ANTIALIASEDLINEENABLE, value);
    case D3DRS_CLIPPLANEENABLE:
        if ((uint64_t)value >> min(host->caps.MaxUserClipPlanes, CLIP_PLANES))
            IGNORED("clip planes past the host's %lu", host->caps.MaxUserClipPlanes);
        sender->stale_planes = true;
        break;
    case D3D8_RS_ZVISIBLE:
        if (value)
            IGNORED("D3DRS_ZVISIBLE, which D3D8 never supported");
        return D3D_OK;
    case D3DRS_PATCHEDGESTYLE:
        if (value != D3DPATCHEDGE_DISCRETE)
            IGNORED("D3DRS_PATCHEDGESTYLE; edges have a whole number of segments");
        return D3D_OK;
    case D3D8_RS_LINEPATTERN: /* these are ours to carry out */
    case D3D8_RS_SOFTWAREVERTEXPROCESSING:
    case D3D8_RS_PATCHSEGMENTS:
    case D3DRS_POSITIONDEGREE:
    case D3DRS_NORMALDEGREE:
        return D3D_OK;
    default:
        break;
    }
    if (render_state_facts[index].blocks)
        return host_set_render_state(host, index, value);
    if (value)
        IGNORED("render state %u, which D3D8 does not have", index);
    return D3D_OK;
}

/* The cubic filters went, and a mip filter cannot be anisotropic. */
static DWORD host_filter(UINT index, DWORD filter)
{
    if (filter <= (index == D3D8_TSS_MIPFILTER ? D3DTEXF_LINEAR : D3DTEXF_ANISOTROPIC))
        return filter;
    if (filter == D3DTEXF_ANISOTROPIC)
        IGNORED("an anisotropic mip filter; it is linear");
    else if (filter <= D3D8_TEXF_GAUSSIANCUBIC)
        IGNORED("cubic filters; they are linear");
    else
        IGNORED("filter %lu, which D3D8 does not have; it is linear", filter);
    return D3DTEXF_LINEAR;
}

static HRESULT send_stage_state(struct sender *sender, DWORD stage, UINT index)
{
    const struct state_facts *facts = &stage_state_facts[index];
    DWORD value = sender->state->stages[stage][index];

    if (index == D3DTSS_TEXCOORDINDEX || index == D3DTSS_TEXTURETRANSFORMFLAGS) {
        sender->stale_stages |= 1u << stage;
        return D3D_OK;
    }
    if (!facts->blocks) {
        if (value)
            IGNORED("stage state %u, which D3D8 does not have", index);
        return D3D_OK;
    }
    if (!facts->sampler)
        return host_set_stage_state(sender->host, stage, index, value);
    if (index >= D3D8_TSS_MAGFILTER && index <= D3D8_TSS_MIPFILTER)
        value = host_filter(index, value);
    return host_set_sampler_state(sender->host, stage, facts->sampler, value);
}

static HRESULT send_texture(const struct sender *sender, DWORD stage)
{
    const struct texture *texture = (struct texture *)sender->state->textures[stage].resource;
    const bool drawable = texture && texture->resource.pool != D3DPOOL_SCRATCH;

    if (texture && !drawable)
        IGNORED("drawing with a texture of the scratch pool");
    return host_set_texture(sender->host, stage, drawable ? &texture->host : NULL);
}

static OUT_OF_LINE HRESULT send_pixel_shader(struct sender *sender)
{
    const struct pixel_shader *shader = sender->pixel_shader =
        handles_find(sender->pixel_shaders, sender->state->pixel_shader);
    union vs_vector constants[PS_CONSTANTS];

    const HRESULT result = host_set_pixel_shader(sender->host, shader ? &shader->on_host : NULL);
    if (FAILED(result) || !shader)
        return result;
    ps_derive_constants(&shader->derived, sender->state->pixel_constants, constants);
    return host_set_pixel_constants(sender->host, constants);
}

/* The host has a few slots, which get the enabled lights whatever their numbers. */
static OUT_OF_LINE HRESULT send_lights(const struct sender *sender)
{
    const struct light *light = sender->state->first_enabled;
    HRESULT result = D3D_OK;

    for (DWORD slot = 0; SUCCEEDED(result) && slot < host_light_count(sender->host); slot++) {
        while (light && !light_has_type(&light->parameters))
            light = light->next;
        result = host_set_light(sender->host, slot, light ? &light->parameters : NULL);
        light = light ? light->next : NULL;
    }
    return result;
}

static HRESULT send_item(struct sender *sender, struct state_name name)
{
    const struct state *state = sender->state;

    switch (name.kind) {
    case STATE_RENDER:
        return send_render_state(sender, name.index, state->render[name.index]);
    case STATE_STAGE:
        return send_stage_state(sender, name.index / STAGE_STATES, name.index % STAGE_STATES);
    case STATE_TEXTURE:
        return send_texture(sender, name.index);
    case STATE_TRANSFORM:
        return host_set_transform(sender->host, name.index, &state->transforms[name.index]);
    case STATE_VIEWPORT:
        return host_set_viewport(sender->host, &state->viewport);
    case STATE_MATERIAL:
        return host_set_material(sender->host, &state->material);
    case STATE_LIGHT:
        return send_lights(sender);
    case STATE_CLIP_PLANE:
        sender->stale_planes = true;
        return D3D_OK;
    default:
        return send_pixel_shader(sender);
    }
}

static void send_or_keep(struct sender *sender, struct state_name name)
{
    if (FAILED(send_item(sender, name)))
        marks_add(&sender->refused, name.kind, name.index);
}

static bool is_for_fixed_function(struct state_name name)
{
    /* The projection decides between fog by z and by w, under a shader too. */
    if (name.kind == STATE_TRANSFORM)
        return name.index != D3DTS_PROJECTION;
    if (name.kind == STATE_RENDER)
        return render_state_facts[name.index].is_fixed_vertex;
    return name.kind == STATE_MATERIAL || name.kind == STATE_LIGHT;
}

void send_change(struct sender *sender, struct state_name name)
{
    if (name.kind == STATE_TRANSFORM) {
        if (!transform_exists(name.index) ||
            (name.index >= D3DTS_WORLD + UNINDEXED_MATRICES && !sender->sends_palette_of_matrices))
            return;
        if (name.index == D3DTS_VIEW || name.index == D3DTS_PROJECTION)
            sender->stale_planes = true;
    }
    if (!sender->host_transforms && is_for_fixed_function(name))
        marks_add(&sender->for_fixed_function, name.kind, name.index);
    else
        send_or_keep(sender, name);
}

/* Our program has put each divisor in w. */
DWORD sender_transform_flags(const struct sender *sender, DWORD stage)
{
    if (sender->path != PATH_FIXED)
        return sender->state->stages[stage][D3DTSS_TEXTURETRANSFORMFLAGS];
    return sender->projected_stages >> stage & 1 ? D3DTTFF_COUNT4 | D3DTTFF_PROJECTED : 0;
}

/* A program has routed the coordinates already. */
static OUT_OF_LINE void send_coordinates(struct sender *sender, DWORD stage)
{
    const DWORD set =
        sender->path == PATH_HOST ? sender->state->stages[stage][D3DTSS_TEXCOORDINDEX] : stage;

    if (FAILED(host_set_stage_state(sender->host, stage, D3DTSS_TEXCOORDINDEX, set)) ||
        FAILED(host_set_stage_state(sender->host, stage, D3DTSS_TEXTURETRANSFORMFLAGS,
                                    sender_transform_flags(sender, stage))))
        marks_add(&sender->refused, STATE_STAGE, stage * STAGE_STATES + D3DTSS_TEXCOORDINDEX);
}

static OUT_OF_LINE void send_planes(const struct sender *sender, const struct delivery *delivery)
{
    const struct state *state = sender->state;

    for (DWORD left = state->render[D3DRS_CLIPPLANEENABLE]; left; left &= left - 1) {
        const DWORD index = (DWORD)__builtin_ctz(left);
        union vs_vector plane = state->clip_planes[index];
        if (delivery->path == PATH_FIXED)
            fixed_clip_plane(delivery->view, state->clip_planes[index].f, plane.f);
        else if (delivery->path == PATH_UNPROJECT)
            plane = (union vs_vector){{0}};
        host_set_clip_plane(sender->host, index, &plane);
    }
}

void send_for_delivery(struct sender *sender, const struct delivery *delivery)
{
    struct state_name name;

    if (sender->path != delivery->path || sender->projected_stages != delivery->projected_stages) {
        sender->path = delivery->path;
        sender->projected_stages = delivery->projected_stages;
        sender->stale_stages = ALL_STAGES;
        sender->stale_planes = true;
    }
    for (; sender->stale_stages; sender->stale_stages &= sender->stale_stages - 1)
        send_coordinates(sender, (DWORD)__builtin_ctz(sender->stale_stages));
    if (sender->stale_planes)
        send_planes(sender, delivery);
    sender->stale_planes = false;

    sender->host_transforms = delivery->path == PATH_HOST && !delivery->is_transformed;
    while (sender->host_transforms && marks_take(&sender->for_fixed_function, &name))
        send_or_keep(sender, name);
}
