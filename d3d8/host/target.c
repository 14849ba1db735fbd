#include "host/target.h"

#include <string.h>

#include "base/format.h"
#include "host/batch.h"
#include "host/call.h"
#include "host/state.h"
#include "host/submit.h"
#include "host/twin.h"

/* Depths cannot be resolved, so they must never be read. Any target that shares a depth buffer with
 * the back buffer is multisampled with it, and sees the same depths. */
static bool takes_added_samples(const struct host_image *target, const struct host_image *depth)
{
    if (!depth)
        return target->is_back_buffer || target->twin.surface;
    return !depth->texture && depth->shape.format != D3DFMT_D16_LOCKABLE;
}

static bool has_added_twins(const struct host *host, struct host_image *target,
                            struct host_image *depth)
{
    const D3DMULTISAMPLE_TYPE samples = host->options.samples;

    return samples && takes_added_samples(target, depth) &&
           SUCCEEDED(twin_ensure(target, samples)) &&
           (!depth || SUCCEEDED(twin_ensure(depth, samples)));
}

static HRESULT bind_pair(struct host *host, struct host_image *target, struct host_image *depth)
{
    const bool added = !target->shape.samples && has_added_twins(host, target, depth);
    const bool twinned = added || target->shape.samples;
    IDirect3DSurface9 *depths = !depth ? NULL : added ? depth->twin.surface : depth->surface;

    memset(&host->shadow.viewport, 0xff, sizeof(host->shadow.viewport));
    HRESULT result = HOST(IDirect3DDevice9_SetRenderTarget(
        host->device, 0, twinned ? target->twin.surface : target->surface));
    if (SUCCEEDED(result))
        result = HOST(IDirect3DDevice9_SetDepthStencilSurface(host->device, depths));
    if (FAILED(result))
        return result;
    if (!twinned)
        twin_before_write(target);
    host->bound.target = target;
    host->bound.depth = depth;
    host->bound.draws_to_twin = twinned;
    return D3D_OK;
}

HRESULT host_set_targets(struct host *host, struct host_image *target, struct host_image *depth)
{
    struct host_bindings *bound = &host->bound;

    if (bound->target == target && bound->depth == depth)
        return D3D_OK;
    batch_flush(host);
    /* A texture may be sampled from now on. */
    if (bound->target && bound->target->texture)
        twin_before_read(bound->target);

    const HRESULT result = bind_pair(host, target, depth);
    if (FAILED(result) && bound->target)
        bind_pair(host, bound->target, bound->depth);
    return result;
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

HRESULT host_clear(struct host *host, DWORD count, const D3DRECT *rects, DWORD flags,
                   D3DCOLOR color, float depth, DWORD stencil)
{
    const struct host_image *buffer = host->bound.depth;

    /* Games clear a stencil that they did not ask for, and Windows then clears nothing at all. */
    if (buffer && !format_has_stencil(buffer->shape.format))
        flags &= ~(DWORD)D3DCLEAR_STENCIL;
    if (!flags)
        return D3D_OK;
    batch_flush(host);
    if (host->bound.draws_to_twin)
        twin_before_draw(host->bound.target);
    return HOST(IDirect3DDevice9_Clear(host->device, count, rects, flags, color, depth, stencil));
}
