#include "host/copy.h"

#include "host/batch.h"
#include "host/call.h"
#include "host/image.h"
#include "host/texture.h"
#include "host/twin.h"

static HRESULT stretch(struct host_image *source, const RECT *from, struct host_image *target,
                       const RECT *to, D3DTEXTUREFILTERTYPE filter)
{
    twin_before_read(source);
    return HOST_IF_UP(source->host,
                      IDirect3DDevice9_StretchRect(source->host->device, source->surface, from,
                                                   target->surface, to, filter));
}

HRESULT host_stretch(struct host_image *source, const RECT *from, struct host_image *target,
                     const RECT *to, D3DTEXTUREFILTERTYPE filter)
{
    batch_flush(source->host);
    twin_before_write(target);
    return stretch(source, from, target, to, filter);
}

HRESULT host_overlay(struct host_image *source, const RECT *from, struct host_image *target,
                     const RECT *to)
{
    batch_flush(source->host);
    twin_before_read(target);
    return stretch(source, from, target, to, D3DTEXF_POINT);
}

HRESULT host_upload(struct host_image *source, const RECT *from, struct host_image *target,
                    const POINT *to)
{
    struct host *host = source->host;

    batch_flush(host);
    twin_before_write(target);
    return HOST_IF_UP(host, IDirect3DDevice9_UpdateSurface(host->device, source->surface, from,
                                                           target->surface, to));
}

HRESULT host_download(struct host_image *source, struct host_image *target)
{
    struct host *host = source->host;

    if (!(source->shape.usage & D3DUSAGE_RENDERTARGET))
        return INVALID("the host cannot read a texture of format %#x", source->shape.format);
    batch_flush(host);
    twin_before_read(source);
    const HRESULT result = HOST_IF_UP(
        host, IDirect3DDevice9_GetRenderTargetData(host->device, source->surface, target->surface));
    /* DXVK marks nothing, and UpdateTexture would then skip these pixels. */
    if (SUCCEEDED(result) && target->texture)
        return host_texture_add_dirty(target->texture, target->face, NULL);
    return result;
}

HRESULT host_transfer_image(const struct host_image *model, struct host_image **image)
{
    struct host_image *kept = *image = &model->host->transfer;
    const struct host_image_shape shape = {.width = model->shape.width,
                                           .height = model->shape.height,
                                           .format = model->shape.format,
                                           .pool = D3DPOOL_SYSTEMMEM};

    if (kept->any && kept->shape.width == shape.width && kept->shape.height == shape.height &&
        kept->shape.format == shape.format)
        return D3D_OK;
    host_image_destroy(kept);
    const HRESULT result = host_image_create(model->host, &shape, kept);
    return FAILED(result) ? REFUSE(result, "the host has no surface to copy through") : result;
}

void host_prepare_update(struct host_image *image)
{
    batch_flush(image->host);
    twin_before_write(image);
}

HRESULT host_update_texture(const struct host_texture *source, const struct host_texture *target)
{
    struct host *host = source->host;

    batch_flush(host);
    return HOST_IF_UP(host, IDirect3DDevice9_UpdateTexture(host->device, source->any, target->any));
}
