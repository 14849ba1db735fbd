#include "host/copy.h"

#include "host/batch.h"
#include "host/call.h"
#include "host/image.h"
#include "host/scale.h"
#include "host/texture.h"
#include "host/twin.h"

static HRESULT stretch(struct host_image *source, const RECT *from, struct host_image *target,
                       const RECT *to, D3DTEXTUREFILTERTYPE filter)
{
    twin_before_read(source);
    return CALL_CHECKED_IF_UP(source->host,
                              IDirect3DDevice9_StretchRect(source->host->device, source->surface,
                                                           from, target->surface, to, filter));
}

static RECT part_of(const struct host_image *image, const RECT *part)
{
    return part ? *part : whole_rect(image);
}

/* A target that is being drawn to at its own size stays so. */
static bool can_stay_sharp(const struct host_image *source, struct host_image *target)
{
    const struct host_bindings *bound = &source->host->bound;

    return twin_is_sharp(source) && (bound->target != target || bound->is_enlarged) &&
           twin_suits_enlarging(target) && twin_enlarge(target, D3DMULTISAMPLE_NONE);
}

HRESULT host_stretch(struct host_image *source, const RECT *from, struct host_image *target,
                     const RECT *to, D3DTEXTUREFILTERTYPE filter)
{
    const RECT from_part = part_of(source, from), to_part = part_of(target, to);

    batch_flush(source->host);
    if (can_stay_sharp(source, target)) {
        const RECT large = scale_rect(&source->host->options.scale, &from_part);
        return twin_take(target, &to_part, twin_sharpest(source), &large);
    }
    twin_before_patch(target);
    const HRESULT result = stretch(source, from, target, to, filter);
    if (SUCCEEDED(result))
        twin_after_patch(target, &to_part);
    return result;
}

HRESULT host_overlay(struct host_image *source, const RECT *from, struct host_image *target,
                     const RECT *to)
{
    const RECT part = part_of(target, to);

    batch_flush(source->host);
    if (twin_is_sharp(target))
        return twin_take(target, &part, source->surface, from);
    twin_before_read(target);
    return stretch(source, from, target, to, D3DTEXF_POINT);
}

HRESULT host_upload(struct host_image *source, const RECT *from, struct host_image *target,
                    const POINT *to)
{
    struct host *host = source->host;
    RECT part = part_of(source, from);

    batch_flush(host);
    twin_before_patch(target);
    const HRESULT result =
        CALL_CHECKED_IF_UP(host, IDirect3DDevice9_UpdateSurface(host->device, source->surface, from,
                                                                target->surface, to));
    OffsetRect(&part, (to ? to->x : 0) - part.left, (to ? to->y : 0) - part.top);
    if (SUCCEEDED(result))
        twin_after_patch(target, &part);
    return result;
}

HRESULT host_download(struct host_image *source, struct host_image *target)
{
    struct host *host = source->host;

    if (!(source->desc.usage & D3DUSAGE_RENDERTARGET))
        return INVALID("the host cannot read a texture of format %#x", source->desc.format);
    batch_flush(host);
    twin_before_read(source);
    const HRESULT result = CALL_CHECKED_IF_UP(
        host, IDirect3DDevice9_GetRenderTargetData(host->device, source->surface, target->surface));
    /* DXVK marks nothing, and UpdateTexture would then skip these pixels. */
    if (SUCCEEDED(result) && target->texture)
        return host_texture_add_dirty(target->texture, target->face, NULL);
    return result;
}

HRESULT host_transfer_image(const struct host_image *model, struct host_image **image)
{
    struct host_image *kept = *image = &model->host->transfer;
    const struct host_image_desc desc = {.width = model->desc.width,
                                         .height = model->desc.height,
                                         .format = model->desc.format,
                                         .pool = D3DPOOL_SYSTEMMEM};

    if (kept->any && kept->desc.width == desc.width && kept->desc.height == desc.height &&
        kept->desc.format == desc.format)
        return D3D_OK;
    host_image_destroy(kept);
    const HRESULT result = host_image_create(model->host, &desc, kept);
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
    return CALL_CHECKED_IF_UP(
        host, IDirect3DDevice9_UpdateTexture(host->device, source->any, target->any));
}
