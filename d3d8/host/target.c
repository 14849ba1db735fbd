#include "host/target.h"

#include <string.h>

#include "base/format.h"
#include "host/batch.h"
#include "host/call.h"
#include "host/scale.h"
#include "host/state.h"
#include "host/submit.h"
#include "host/twin.h"

/* Depths cannot be resolved, so they must never be read. */
static bool can_have_twin(const struct host_image *depth)
{
    return !depth->texture && depth->desc.format != D3DFMT_D16_LOCKABLE;
}

/* Any target that shares a depth buffer with the back buffer gets samples with it, and sees the
 * same depths. */
static D3DMULTISAMPLE_TYPE added_samples(const struct host_image *target,
                                         const struct host_image *depth)
{
    const bool takes = depth || target->is_back_buffer || target->twin.multisampled;

    return takes && !target->desc.samples ? target->host->options.samples : D3DMULTISAMPLE_NONE;
}

static bool has_added_twins(const struct host *host, struct host_image *target,
                            struct host_image *depth)
{
    const D3DMULTISAMPLE_TYPE samples = added_samples(target, depth);

    if (depth && !can_have_twin(depth)) {
        if (host->options.scale.x.own && target->is_back_buffer)
            IGNORED("render_scale, while the depth buffer is one that the game can read");
        return false;
    }
    if (host->options.scale.x.own)
        return twin_suits_enlarging(target) && (!depth || twin_enlarge(depth, samples)) &&
               twin_enlarge(target, samples);
    return samples && SUCCEEDED(twin_ensure(target, samples)) &&
           (!depth || SUCCEEDED(twin_ensure(depth, samples)));
}

static HRESULT bind_surfaces(struct host *host, IDirect3DSurface9 *target, IDirect3DSurface9 *depth)
{
    const HRESULT result = CALL_CHECKED(IDirect3DDevice9_SetRenderTarget(host->device, 0, target));

    return FAILED(result)
               ? result
               : CALL_CHECKED(IDirect3DDevice9_SetDepthStencilSurface(host->device, depth));
}

static HRESULT bind_pair(struct host *host, struct host_image *target, struct host_image *depth)
{
    const bool added = has_added_twins(host, target, depth);
    const bool twinned = added || target->desc.samples;
    IDirect3DSurface9 *depths = !depth  ? NULL
                                : added ? twin_drawn_surface(&depth->twin)
                                        : depth->surface;

    if (twinned && !added && target->twin.is_enlarged)
        twin_shrink(target);
    memset(&host->shadow.viewport, 0xff, sizeof(host->shadow.viewport));
    const HRESULT result =
        bind_surfaces(host, twinned ? twin_drawn_surface(&target->twin) : target->surface, depths);
    if (FAILED(result))
        return result;
    if (!twinned)
        twin_before_write(target);
    host->bound.target = target;
    host->bound.depth = depth;
    host->bound.draws_to_twin = twinned;
    host->bound.is_enlarged = twinned && target->twin.is_enlarged;
    return D3D_OK;
}

bool host_try_scale(const struct host_scale *scale, struct host_image *const *images, UINT count)
{
    struct host *host = images[0]->host;
    UINT done = 0;

    host->options.scale = *scale;
    while (done < count &&
           (!can_have_twin(images[done]) || twin_enlarge(images[done], host->options.samples)))
        done++;
    if (done == count)
        return true;
    images[done]->twin.stays_small = false;
    while (done)
        twin_shrink(images[--done]);
    host->options.scale = (struct host_scale){0};
    return false;
}

HRESULT host_set_targets(struct host *host, struct host_image *target, struct host_image *depth)
{
    struct host_bindings *bound = &host->bound;

    if (bound->depth == depth && bound->target == target)
        return D3D_OK;
    batch_flush(host);
    /* A texture may be sampled from now on. */
    if (bound->target && bound->target->texture)
        twin_before_sampling(bound->target);

    const HRESULT result = bind_pair(host, target, depth);
    if (FAILED(result) && bound->target)
        bind_pair(host, bound->target, bound->depth);
    return result;
}

HRESULT target_borrow(struct host *host, IDirect3DSurface9 *surface)
{
    batch_flush(host);
    host->bound.draws_to_twin = host->bound.is_enlarged = false;
    return bind_surfaces(host, surface, NULL);
}

HRESULT target_rebind(struct host *host)
{
    const D3DVIEWPORT9 viewport = host->shadow.viewport;

    if (!host->bound.target)
        return D3D_OK;
    const HRESULT result = bind_pair(host, host->bound.target, host->bound.depth);
    /* One that was unknown still is, and is not sent. */
    return FAILED(result) ? result : host_set_viewport(host, &viewport);
}

HRESULT host_begin_scene(struct host *host)
{
    return submit_set_scene(host, true);
}

HRESULT host_end_scene(struct host *host)
{
    batch_flush(host);
    return submit_set_scene(host, false);
}

static HRESULT clear_enlarged(struct host *host, DWORD count, const D3DRECT *rects, DWORD flags,
                              D3DCOLOR color, float depth, DWORD stencil)
{
    const RECT whole = whole_rect(host->bound.target);
    HRESULT result = D3D_OK;

    for (const D3DRECT *rect = rects; SUCCEEDED(result) && rect < rects + count; rect++) {
        RECT part;
        if (!IntersectRect(&part, &(RECT){rect->x1, rect->y1, rect->x2, rect->y2}, &whole))
            continue;
        part = scale_rect(&host->options.scale, &part);
        const D3DRECT large = {part.left, part.top, part.right, part.bottom};
        result = CALL_CHECKED(
            IDirect3DDevice9_Clear(host->device, 1, &large, flags, color, depth, stencil));
    }
    return result;
}

HRESULT host_clear(struct host *host, DWORD count, const D3DRECT *rects, DWORD flags,
                   D3DCOLOR color, float depth, DWORD stencil)
{
    const struct host_image *buffer = host->bound.depth;

    /* Games clear a stencil that they did not ask for, and Windows then clears nothing at all. */
    if (buffer && !format_has_stencil(buffer->desc.format))
        flags &= ~(DWORD)D3DCLEAR_STENCIL;
    if (!flags)
        return D3D_OK;
    batch_flush(host);
    if (host->bound.draws_to_twin)
        twin_before_draw(host->bound.target);
    if (host->bound.is_enlarged && count)
        return clear_enlarged(host, count, rects, flags, color, depth, stencil);
    return CALL_CHECKED(
        IDirect3DDevice9_Clear(host->device, count, rects, flags, color, depth, stencil));
}
