#include "player/antialias.h"

#include "base/call.h"
#include "device/device.h"

static bool has_samples(const struct device *device, D3DFORMAT format, BOOL windowed,
                        D3DMULTISAMPLE_TYPE samples)
{
    return SUCCEEDED(IDirect3D9_CheckDeviceMultiSampleType(
        device->direct3d->host, device->creation.AdapterOrdinal, device->creation.DeviceType,
        format, windowed, samples, NULL));
}

void antialias_start(struct device *device, const D3DPRESENT_PARAMETERS *host_parameters)
{
    const D3DFORMAT color = device->swap_chain->back_buffers[0]->format_code;
    const D3DFORMAT depth = host_parameters->EnableAutoDepthStencil
                                ? host_parameters->AutoDepthStencilFormat
                                : D3DFMT_D16;
    const uint32_t wanted = device->player.settings->antialiasing;
    D3DMULTISAMPLE_TYPE samples = wanted;

    device->player.antialias = (struct antialias){0};
    if (wanted < 2 || host_parameters->MultiSampleType)
        return;
    while (samples >= 2 && !(has_samples(device, color, host_parameters->Windowed, samples) &&
                             has_samples(device, depth, host_parameters->Windowed, samples)))
        samples--;
    if (samples >= 2)
        device->player.antialias.samples = samples;
    log_info("antialiasing: %u samples a pixel, of the %u asked for", (unsigned)samples, wanted);
}

static bool ensure_twin(struct device *device, struct image *image)
{
    const D3DMULTISAMPLE_TYPE samples = device->player.antialias.samples;
    struct twin *twin = &image->twin;
    HRESULT result;

    if (twin->surface || twin->refused || image->samples)
        return twin->surface;
    if (image->resource.usage & D3DUSAGE_DEPTHSTENCIL)
        result = HOST(IDirect3DDevice9_CreateDepthStencilSurface(
            device->host, image->width, image->height, image->format_code, samples, 0, FALSE,
            &twin->surface, NULL));
    else
        result = HOST(IDirect3DDevice9_CreateRenderTarget(device->host, image->width, image->height,
                                                          image->format_code, samples, 0, FALSE,
                                                          &twin->surface, NULL));
    if (FAILED(result))
        *twin = (struct twin){.refused = true};
    return twin->surface;
}

/* Depths cannot be resolved, so they must never be read. Any target that shares a depth buffer with
 * the back buffer is multisampled with it, and sees the same depths. */
static bool wants_twins(const struct device *device, const struct image *target,
                        const struct image *depth)
{
    if (!depth)
        return target == device->swap_chain->back_buffers[0] || target->twin.surface;
    return depth->resource.owner == &depth->resource && depth->format_code != D3DFMT_D16_LOCKABLE;
}

static HRESULT send_pair(struct device *device, IDirect3DSurface9 *target, IDirect3DSurface9 *depth)
{
    const HRESULT result = HOST(IDirect3DDevice9_SetRenderTarget(device->host, 0, target));

    return FAILED(result) ? result
                          : HOST(IDirect3DDevice9_SetDepthStencilSurface(device->host, depth));
}

void antialias_bind(struct device *device)
{
    struct image *target = device->render_target, *depth = device->depth_buffer;

    device->player.antialias.twinned_target = NULL;
    if (!device->player.antialias.samples || !target)
        return;
    if (wants_twins(device, target, depth) && ensure_twin(device, target) &&
        (!depth || ensure_twin(device, depth))) {
        if (SUCCEEDED(
                send_pair(device, target->twin.surface, depth ? depth->twin.surface : NULL))) {
            device->player.antialias.twinned_target = target;
            return;
        }
        send_pair(device, target->host.surface, depth ? depth->host.surface : NULL);
    }
    antialias_prepare_write(target);
}

static bool copy(const struct image *image, IDirect3DSurface9 *from, IDirect3DSurface9 *to)
{
    return SUCCEEDED(HOST(IDirect3DDevice9_StretchRect(image->resource.device->host, from, NULL, to,
                                                       NULL, D3DTEXF_NONE)));
}

/* Wine loses a copy to a multisampled surface from one whose pixels it has in system memory, as it
 * has after a lock. So they go by way of a surface that is never locked or read. */
static void reload(struct device *device, struct image *target)
{
    struct twin *twin = &target->twin;

    if (!twin->relay && FAILED(HOST(IDirect3DDevice9_CreateRenderTarget(
                            device->host, target->width, target->height, target->format_code,
                            D3DMULTISAMPLE_NONE, 0, FALSE, &twin->relay, NULL))))
        twin->relay = NULL;
    if (twin->relay && copy(target, target->host.surface, twin->relay))
        copy(target, twin->relay, twin->surface);
}

void antialias_prepare_target(struct device *device)
{
    struct image *target = device->player.antialias.twinned_target;

    if (!target)
        return;
    if (!target->twin.is_current)
        reload(device, target);
    target->twin.is_current = target->twin.is_ahead = true;
}

void antialias_resolve(struct image *image)
{
    if (image && image->twin.is_ahead && copy(image, image->twin.surface, image->host.surface))
        image->twin.is_ahead = false;
}

void antialias_prepare_write(struct image *image)
{
    antialias_resolve(image);
    image->twin.is_current = image->twin.is_ahead = false;
}

void antialias_release(struct twin *twin)
{
    if (twin->surface)
        IDirect3DSurface9_Release(twin->surface);
    if (twin->relay)
        IDirect3DSurface9_Release(twin->relay);
    *twin = (struct twin){0};
}
