#include "api/target.h"
#include "api/methods.h"
#include "api/object.h"
#include "base/call.h"
#include "base/game_memory.h"
#include "host/target.h"
#include "resource/surface.h"

void target_remember(struct device *device, struct image *render_target, struct image *depth_buffer)
{
    struct image *old_target = device->render_target, *old_depth = device->depth_buffer;

    resource_add_private_ref((struct resource *)render_target);
    resource_add_private_ref((struct resource *)depth_buffer);
    device->render_target = render_target;
    device->depth_buffer = depth_buffer;
    resource_release_private_ref((struct resource *)old_target);
    resource_release_private_ref((struct resource *)old_depth);
}

/* After a failed Reset no target is set, and the back buffer stands in. */
static struct image *current_target(const struct device *device)
{
    return device->render_target ? device->render_target : device->swap_chain->back_buffers[0];
}

D3DVIEWPORT8 target_viewport(const struct device *device)
{
    const struct image *target = current_target(device);

    return (D3DVIEWPORT8){.Width = target->width, .Height = target->height, .MaxZ = 1};
}

static HRESULT check_targets(const struct image *target, const struct image *depth)
{
    if (!(target->resource.usage & D3DUSAGE_RENDERTARGET) || !target->host)
        return INVALID("the surface is no render target");
    if (!depth)
        return D3D_OK;
    if (!(depth->resource.usage & D3DUSAGE_DEPTHSTENCIL) || !depth->host)
        return INVALID("the surface is no depth buffer");
    if (depth->width < target->width || depth->height < target->height)
        return INVALID("a depth buffer of %ux%u is smaller than the target's %ux%u", depth->width,
                       depth->height, target->width, target->height);
    if (depth->samples != target->samples)
        return INVALID("the depth buffer has multisample type %u, and the target %u",
                       depth->samples, target->samples);
    return D3D_OK;
}

HRESULT METHOD device_SetRenderTarget(IDirect3DDevice8 *iface, IDirect3DSurface8 *new_target,
                                      IDirect3DSurface8 *new_depth)
{
    struct device *device = device_from(iface);

    ENTER("%p, %p", (void *)new_target, (void *)new_depth);
    struct image *target =
        new_target ? surface_find(&device->resources, new_target) : current_target(device);
    struct image *depth = surface_find(&device->resources, new_depth);
    if (!target || (new_depth && !depth))
        return INVALID("that is no live surface of this device");
    if (device->needs_reset)
        return D3D_OK;
    const HRESULT result = check_targets(target, depth);
    if (FAILED(result))
        return result;

    host_set_targets(device->host, target->host, depth ? depth->host : NULL);
    target_remember(device, target, depth);
    if (new_target)
        device->state.viewport = target_viewport(device);
    dirty_set(&device->state.dirty, STATE_VIEWPORT, 0);
    /* Its steps are counted in the depth buffer's units. */
    if (device->state.render[D3D8_RS_ZBIAS])
        dirty_set(&device->state.dirty, STATE_RENDER, D3D8_RS_ZBIAS);
    return D3D_OK;
}

HRESULT METHOD device_GetRenderTarget(IDirect3DDevice8 *iface, IDirect3DSurface8 **surface)
{
    ENTER("%p", (void *)iface);
    if (!surface)
        return INVALID("the result pointer is null");
    *surface = resource_add_public_ref(&current_target(device_from(iface))->resource);
    return D3D_OK;
}

HRESULT METHOD device_GetDepthStencilSurface(IDirect3DDevice8 *iface, IDirect3DSurface8 **surface)
{
    ENTER("%p", (void *)iface);
    if (!surface)
        return INVALID("the result pointer is null");
    *surface = resource_add_public_ref((struct resource *)device_from(iface)->depth_buffer);
    return *surface ? D3D_OK : D3DERR_NOTFOUND;
}

HRESULT METHOD device_BeginScene(IDirect3DDevice8 *iface)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    if (device->in_scene)
        return INVALID("a scene has begun already");
    device->in_scene = true;
    if (!device->needs_reset)
        host_begin_scene(device->host);
    return D3D_OK;
}

HRESULT METHOD device_EndScene(IDirect3DDevice8 *iface)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)iface);
    if (!device->in_scene)
        return INVALID("no scene has begun");
    device->in_scene = false;
    host_end_scene(device->host);
    return D3D_OK;
}

HRESULT METHOD device_Clear(IDirect3DDevice8 *iface, DWORD count, const D3DRECT *rects, DWORD flags,
                            D3DCOLOR color, float depth, DWORD stencil)
{
    struct device *device = device_from(iface);

    ENTER("%lu rectangles, flags %#lx, %#lx, %g, %lu", count, flags, color, (double)depth, stencil);
    if (rects && count && !game_memory_is_readable(rects, (uint64_t)count * sizeof(*rects)))
        return INVALID("%lu rectangles cannot be read", count);
    if (device->needs_reset)
        return D3D_OK;
    if ((flags & (D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL)) && !device->depth_buffer)
        return INVALID("there is no depth buffer to clear");
    if (rects && !count)
        return D3D_OK;

    pipeline_apply_dirty_state(&device->pipeline);
    host_clear(device->host, rects ? count : 0, rects, flags, color, depth, stencil);
    return D3D_OK;
}
