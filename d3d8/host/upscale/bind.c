#include "host/upscale/bind.h"

#include "host/internal/call.h"
#include "host/internal/device.h"
#include "host/upscale/locations.h"
#include "host/upscale/scale.h"
#include "host/upscale/upscaler.h"

enum { USES_COLOR = 1, USES_DEPTH = 2, RECTS_AT_ONCE = 256 };

/* ---- Textures ---- */

static IDirect3DBaseTexture9 *prepare_to_sample(const struct host_texture *texture)
{
    IDirect3DBaseTexture9 *object = texture->any;

    if (!(texture->desc.usage & D3DUSAGE_RENDERTARGET))
        return object;
    for (struct image_copies *copies = texture->host->upscaler->copies; copies;
         copies = copies->next) {
        if (copies->image->texture != texture)
            continue;
        const bool is_upscaled = copies->surfaces.texture && image_is_upscaled(copies->image);

        location_load(copies, is_upscaled ? LOCATION_SINGLE_SAMPLED : LOCATION_NATIVE);
        if (is_upscaled)
            object = (IDirect3DBaseTexture9 *)copies->surfaces.texture;
    }
    return object;
}

static void bind_textures(struct host *host)
{
    struct host_bindings *bound = &host->bound;

    for (uint32_t left = bound->dirty & DIRTY_TEXTURES; left; left &= left - 1) {
        const UINT stage = (UINT)__builtin_ctz(left);
        struct host_texture *texture = bound->textures[stage];

        state_cache_set_texture(host, stage, texture, texture ? prepare_to_sample(texture) : NULL);
    }
}

/* ---- Targets ---- */

/* Any target that shares a depth buffer with the back buffer gets samples with it. */
static D3DMULTISAMPLE_TYPE added_samples(const struct host_image *target,
                                         const struct host_image *depth)
{
    const bool takes =
        depth || target->is_back_buffer || (target->copies && target->copies->surfaces.msaa);

    return takes && !target->desc.samples ? target->host->upscaler->samples : D3DMULTISAMPLE_NONE;
}

static bool has_upscaled_depths(const struct host_image *depth)
{
    return depth && image_can_have_copies(depth) &&
           (depth->copies ? depth->copies->is_upscaled : image_is_screen_sized(depth));
}

/* A small target is left at the game's size for as long as it can be. */
static bool wants_upscaling(const struct host_image *target, const struct host_image *depth,
                            unsigned uses)
{
    return image_is_screen_sized(target) ||
           (has_upscaled_depths(depth) &&
            ((uses & USES_DEPTH) ||
             (target->copies && !(target->copies->valid & LOCATION_NATIVE))));
}

/* Whether the pair is drawn to with pixels or samples that the game did not ask for. */
static bool require_added_copies(struct host_image *target, struct host_image *depth, unsigned uses)
{
    const bool is_scaled = target->host->upscaler->scale.x.native;
    const D3DMULTISAMPLE_TYPE samples = added_samples(target, depth);

    if (!image_can_have_copies(target) ||
        !(is_scaled ? wants_upscaling(target, depth, uses) : samples != D3DMULTISAMPLE_NONE))
        return false;
    if (depth && !image_can_have_copies(depth)) {
        if (is_scaled && target->is_back_buffer)
            IGNORED("render_scale, while the depth buffer is one that the game can read");
        return false;
    }
    return (!depth || image_require_copies(depth, is_scaled, samples)) &&
           image_require_copies(target, is_scaled, samples);
}

static IDirect3DSurface9 *finest_surface(const struct image_copies *copies)
{
    return copies->surfaces.msaa ? copies->surfaces.msaa : copies->surfaces.single_sampled;
}

static OUT_OF_LINE void bind_targets(struct host *host, unsigned uses)
{
    struct upscaler *upscaler = host->upscaler;
    struct host_image *target = host->bound.target, *depth = host->bound.depth;
    const bool has_added_copies = require_added_copies(target, depth, uses);
    const bool draws_to_copy =
        has_added_copies ||
        (target->desc.samples && image_require_copies(target, false, D3DMULTISAMPLE_NONE));
    struct image_copies *copies = target->copies;
    struct targets_command surfaces = {target->surface, depth ? depth->surface : NULL};
    enum location location = LOCATION_NATIVE;

    if (draws_to_copy) {
        location = copies->surfaces.msaa ? LOCATION_MSAA : LOCATION_SINGLE_SAMPLED;
        surfaces.target = finest_surface(copies);
    }
    if (has_added_copies && depth)
        surfaces.depth = finest_surface(depth->copies);
    if (copies && (uses & USES_COLOR)) {
        location_load(copies, location);
        copies->valid = location;
    }
    upscaler->is_fitting = has_added_copies;
    upscaler->is_upscaled = has_added_copies && copies->is_upscaled;
    upscaler->depth_is_stale = !has_added_copies && has_upscaled_depths(depth);
    state_cache_set_targets(host, target, depth, surfaces);
}

static OUT_OF_LINE void bind_viewport(struct host *host)
{
    D3DVIEWPORT9 viewport = host->bound.viewport;

    if (host->upscaler->is_upscaled) {
        const RECT rect =
            scale_rect(&host->upscaler->scale, &(RECT){(LONG)viewport.X, (LONG)viewport.Y,
                                                       (LONG)(viewport.X + viewport.Width),
                                                       (LONG)(viewport.Y + viewport.Height)});

        viewport.X = (DWORD)rect.left;
        viewport.Y = (DWORD)rect.top;
        viewport.Width = (DWORD)(rect.right - rect.left);
        viewport.Height = (DWORD)(rect.bottom - rect.top);
    }
    state_cache_set_value(host, COMMAND_VIEWPORT, 0, &host->cache.values.viewport, &viewport,
                          sizeof(viewport));
}

static bool draw_uses_depth(const struct host *host)
{
    const uint64_t *render = host->cache.values.words.render;

    return render[D3DRS_STENCILENABLE] ||
           (render[D3DRS_ZENABLE] &&
            (render[D3DRS_ZWRITEENABLE] || render[D3DRS_ZFUNC] != D3DCMP_ALWAYS));
}

void upscale_bind(struct host *host)
{
    struct host_bindings *bound = &host->bound;

    /* What was just drawn to may now be sampled. */
    if (bound->dirty & DIRTY_TARGETS)
        bound->dirty |= DIRTY_TEXTURES | DIRTY_VIEWPORT;
    bind_textures(host);
    if (bound->target && (bound->dirty & (DIRTY_TARGETS | DIRTY_DEPTH_USE)))
        bind_targets(host, USES_COLOR | (draw_uses_depth(host) ? USES_DEPTH : 0));
    if (bound->dirty & ~(uint32_t)DIRTY_TEXTURES)
        bind_viewport(host);
    bound->dirty = host->upscaler->depth_is_stale ? DIRTY_DEPTH_USE : 0;
}

DWORD upscale_multisample_state(const struct host *host, DWORD value)
{
    return host->upscaler->samples ? TRUE : value;
}

/* ---- Clears ---- */

static void record_clear(struct host *host, const struct clear_command *clear, DWORD flags,
                         const D3DRECT *rects)
{
    const RECT whole = whole_rect(host->bound.target);
    DWORD done = 0;

    do {
        D3DRECT visible[RECTS_AT_ONCE];
        DWORD count = 0;

        for (; done < clear->rect_count && count < RECTS_AT_ONCE; done++) {
            const D3DRECT *given = &rects[done];
            RECT rect;

            if (!IntersectRect(&rect, &(RECT){given->x1, given->y1, given->x2, given->y2}, &whole))
                continue;
            if (host->upscaler->is_upscaled)
                rect = scale_rect(&host->upscaler->scale, &rect);
            visible[count++] = (D3DRECT){rect.left, rect.top, rect.right, rect.bottom};
        }
        if (clear->rect_count && !count)
            return;
        struct clear_command *command = command_list_append(
            host, COMMAND_CLEAR, 0, 0, sizeof(*command) + count * sizeof(*visible));

        *command = (struct clear_command){flags, clear->color, clear->depth, clear->stencil, count};
        for (DWORD i = 0; i < count; i++)
            command->rects[i] = visible[i];
    } while (done < clear->rect_count);
}

void upscale_clear(struct host *host, const struct clear_command *clear, const D3DRECT *rects)
{
    const DWORD depth_flags = clear->flags & (D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL);
    DWORD flags = clear->flags;

    if (!host->bound.target)
        return;
    host->bound.dirty |= DIRTY_TARGETS;
    bind_targets(host, USES_COLOR);
    bind_viewport(host);
    if (host->upscaler->depth_is_stale && depth_flags) {
        if (flags != depth_flags)
            record_clear(host, clear, flags & ~depth_flags, rects);
        bind_targets(host, USES_DEPTH);
        bind_viewport(host);
        flags = depth_flags;
    }
    record_clear(host, clear, flags, rects);
}
