#include "host/gamma.h"

#include <string.h>

#include "base/gamma_ramp.h"
#include "host/draw.h"
#include "host/internal/call.h"
#include "host/internal/device.h"
#include "host/internal/objects.h"
#include "host/shaders.h"
#include "host/state.h"
#include "host/target.h"
#include "host/texture.h"

enum { PICTURE_STAGE = 0, TABLE_STAGE, STAGES };

/* clang-format off */
static const uint32_t look_up[] = {
    0xffff0200,                                                 /* ps_2_0 */
    0x05000051, 0xa00f0000, 0x3f7f0000, 0x3b000000, 0, 0,       /* def c0, 255/256, 1/512, 0, 0 */
    0x0200001f, 0x80000000, 0xb0030000,                         /* dcl t0.xy */
    0x0200001f, 0x90000000, 0xa00f0800,                         /* dcl_2d s0 */
    0x0200001f, 0x90000000, 0xa00f0801,                         /* dcl_2d s1 */
    0x03000042, 0x800f0000, 0xb0e40000, 0xa0e40800,             /* texld r0, t0, s0 */
    0x04000004, 0x800f0001, 0x80000000, 0xa0000000, 0xa0550000, /* mad r1, r0.x, c0.x, c0.y */
    0x04000004, 0x800f0002, 0x80550000, 0xa0000000, 0xa0550000, /* mad r2, r0.y, c0.x, c0.y */
    0x04000004, 0x800f0003, 0x80aa0000, 0xa0000000, 0xa0550000, /* mad r3, r0.z, c0.x, c0.y */
    0x03000042, 0x800f0001, 0x80e40001, 0xa0e40801,             /* texld r1, r1, s1 */
    0x03000042, 0x800f0002, 0x80e40002, 0xa0e40801,             /* texld r2, r2, s1 */
    0x03000042, 0x800f0003, 0x80e40003, 0xa0e40801,             /* texld r3, r3, s1 */
    0x02000001, 0x80020001, 0x80e40002,                         /* mov r1.y, r2 */
    0x02000001, 0x80040001, 0x80e40003,                         /* mov r1.z, r3 */
    0x02000001, 0x800f0800, 0x80e40001,                         /* mov oC0, r1 */
    0x0000ffff,
};
/* clang-format on */

struct setting {
    DWORD state, value;
};

static const struct setting render_states[] = {
    {D3DRS_ZENABLE, FALSE},
    {D3DRS_STENCILENABLE, FALSE},
    {D3DRS_ALPHATESTENABLE, FALSE},
    {D3DRS_ALPHABLENDENABLE, FALSE},
    {D3DRS_FOGENABLE, FALSE},
    {D3DRS_SPECULARENABLE, FALSE},
    {D3DRS_CULLMODE, D3DCULL_NONE},
    {D3DRS_FILLMODE, D3DFILL_SOLID},
    {D3DRS_COLORWRITEENABLE, 0xf},
    {D3DRS_CLIPPLANEENABLE, 0},
    {D3DRS_WRAP0, 0},
};
static const struct setting stage_states[] = {{D3DTSS_TEXCOORDINDEX, 0},
                                              {D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_DISABLE}};
static const struct setting sampler_states[] = {
    {D3DSAMP_ADDRESSU, D3DTADDRESS_CLAMP}, {D3DSAMP_ADDRESSV, D3DTADDRESS_CLAMP},
    {D3DSAMP_MAGFILTER, D3DTEXF_POINT},    {D3DSAMP_MINFILTER, D3DTEXF_POINT},
    {D3DSAMP_MIPFILTER, D3DTEXF_NONE},
};

/* Values for the states above, as the state cache has them. */
struct values {
    uint64_t render[COUNT_OF(render_states)];
    uint64_t stage[COUNT_OF(stage_states)];
    uint64_t samplers[STAGES][COUNT_OF(sampler_states)];
};

void gamma_set(struct host_gamma *gamma, const D3DGAMMARAMP *ramp)
{
    gamma->ramp = *ramp;
    gamma->is_set = true;
    gamma->table_is_current = gamma->changes_colors = false;
    for (int i = 0; i < GAMMA_LEVELS; i++)
        gamma->changes_colors |=
            ramp->red[i] >> 8 != i || ramp->green[i] >> 8 != i || ramp->blue[i] >> 8 != i;
}

void gamma_get(const struct host_gamma *gamma, D3DGAMMARAMP *ramp)
{
    *ramp = gamma->is_set ? gamma->ramp : gamma_ramp_identity();
}

static HRESULT create_texture(struct host *host, const struct host_texture_desc *desc,
                              struct host_texture **texture, struct host_image **image)
{
    const HRESULT result = host_texture_create(host, desc, texture);

    return FAILED(result) ? result : host_texture_get_image(*texture, 0, 0, image);
}

static bool create_objects(struct host_gamma *gamma, const struct host_image *screen)
{
    struct host *host = screen->host;
    const struct host_texture_desc table = {D3DRTYPE_TEXTURE, GAMMA_LEVELS,   1, 1, 1, 0,
                                            D3DFMT_X8R8G8B8,  D3DPOOL_MANAGED};
    struct host_texture_desc picture = table;

    picture.width = screen->desc.width;
    picture.height = screen->desc.height;
    picture.usage = D3DUSAGE_RENDERTARGET;
    picture.pool = D3DPOOL_DEFAULT;
    return SUCCEEDED(create_texture(host, &table, &gamma->table, &gamma->table_image)) &&
           SUCCEEDED(create_texture(host, &picture, &gamma->picture, &gamma->picture_image)) &&
           host->caps.PixelShaderVersion >= D3DPS_VERSION(2, 0) &&
           SUCCEEDED(host_pixel_shader_create(host, look_up, &gamma->shader));
}

static bool fill_table(struct host_gamma *gamma)
{
    const D3DGAMMARAMP *ramp = &gamma->ramp;
    D3DLOCKED_BOX locked;

    if (FAILED(host_image_lock(gamma->table_image, NULL, 0, &locked)))
        return false;
    for (size_t i = 0; i < GAMMA_LEVELS; i++)
        ((D3DCOLOR *)locked.pBits)[i] = 0xff000000 | (ramp->red[i] & 0xff00u) << 8 |
                                        (ramp->green[i] & 0xff00u) | ramp->blue[i] >> 8;
    return SUCCEEDED(host_image_unlock(gamma->table_image));
}

struct host_image *gamma_prepare(struct host_gamma *gamma, const struct host_image *screen)
{
    /* Real full screen takes any ramp, and a Reset may have brought it here. */
    if (!gamma->changes_colors || gamma->is_refused || lock_caller_is_reentrant() ||
        !gamma_ramp_check(&gamma->ramp))
        return NULL;
    if (!gamma->shader && !create_objects(gamma, screen)) {
        IGNORED("the gamma ramp, since the host gives no ps_2_0 shader or no texture for it");
        gamma->is_refused = true;
        return NULL;
    }
    gamma->table_is_current = gamma->table_is_current || fill_table(gamma);
    return gamma->table_is_current ? gamma->picture_image : NULL;
}

/* A value that was unknown has yet to be sent by its owner, and so needs no restoring. */
static DWORD choose(const struct setting *ours, const uint64_t *cached, uint64_t *kept,
                    bool restores)
{
    if (!restores)
        *kept = cached[ours->state];
    return restores && *kept != STATE_UNKNOWN ? (DWORD)*kept : ours->value;
}

/* Gives the host our values and keeps its own or, with `restores`, gives those back. */
static void exchange_states(struct host *host, struct values *kept, bool restores)
{
    const struct state_words *cached = &host->cache.values.words;

    for (size_t i = 0; i < COUNT_OF(render_states); i++) {
        const struct setting *ours = &render_states[i];
        host_set_render_state(host, ours->state,
                              choose(ours, cached->render, &kept->render[i], restores));
    }
    for (size_t i = 0; i < COUNT_OF(stage_states); i++) {
        const struct setting *ours = &stage_states[i];
        host_set_stage_state(
            host, PICTURE_STAGE, ours->state,
            choose(ours, cached->stages[PICTURE_STAGE], &kept->stage[i], restores));
    }
    for (DWORD stage = 0; stage < STAGES; stage++) {
        for (size_t i = 0; i < COUNT_OF(sampler_states); i++) {
            const struct setting *ours = &sampler_states[i];
            host_set_sampler_state(
                host, stage, ours->state,
                choose(ours, cached->samplers[stage], &kept->samplers[stage][i], restores));
        }
    }
}

static void draw_rectangle(const struct host_image *screen, const RECT *place)
{
    MASK_FLOAT_TRAPS();
    struct host *host = screen->host;
    float corners[4][6];

    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const float x = (float)(i & 1 ? place->right : place->left);
        const float y = (float)(i & 2 ? place->bottom : place->top);
        const float corner[] = {x - 0.5f,
                                y - 0.5f,
                                0,
                                1,
                                x / (float)screen->desc.width,
                                y / (float)screen->desc.height};
        memcpy(corners[i], corner, sizeof(corner));
    }
    const struct host_format format = {.fvf = D3DFVF_XYZRHW | D3DFVF_TEX1,
                                       .stride = sizeof(*corners)};

    host_draw_vertices(host, &format, D3DPT_TRIANGLESTRIP, corners, 4);
}

void gamma_draw(const struct host_gamma *gamma, const struct host_image *screen, const RECT *place)
{
    struct host *host = screen->host;
    struct host_image target = {
        .host = host, .surface = screen->surface, .desc = screen->desc, .is_native_only = true};
    const struct host_bindings bindings = host->bound;
    struct host_pixel_shader *shader = host->cache.pixel_shader;
    struct values kept;

    target.desc.samples = D3DMULTISAMPLE_NONE;
    exchange_states(host, &kept, false);
    host_set_targets(host, &target, NULL);
    host_set_viewport(host, &(D3DVIEWPORT8){0, 0, target.desc.width, target.desc.height, 0, 1});
    host_set_texture(host, PICTURE_STAGE, gamma->picture);
    host_set_texture(host, TABLE_STAGE, gamma->table);
    host_set_pixel_shader(host, gamma->shader);
    draw_rectangle(screen, place);
    target_end_frame(host);
    state_cache_forget_image(&target);

    host->bound = bindings;
    host->bound.dirty |= DIRTY_TARGETS | DIRTY_TEXTURES;
    host_set_pixel_shader(host, shader);
    exchange_states(host, &kept, true);
}

void gamma_release(struct host_gamma *gamma, struct host *host)
{
    host_image_destroy(&gamma->picture_image);
    host_image_destroy(&gamma->table_image);
    host_texture_destroy(&gamma->picture);
    host_texture_destroy(&gamma->table);
    host_pixel_shader_destroy(host, &gamma->shader);
    gamma->is_refused = gamma->table_is_current = false;
}
