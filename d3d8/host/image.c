#include "host/image.h"

#include "host/batch.h"
#include "host/call.h"
#include "host/scale.h"
#include "host/scale_lock.h"
#include "host/twin.h"

static HRESULT create_target(struct host *host, struct host_image *image)
{
    const struct host_image_desc *desc = &image->desc;
    const bool has_twin = desc->samples && (desc->usage & D3DUSAGE_RENDERTARGET);
    struct host_image_desc own = *desc;

    if (desc->samples && host_adapter_check_samples(host->adapter, desc->format, TRUE,
                                                    desc->samples) == D3DERR_NOTAVAILABLE)
        return REFUSE(D3DERR_NOTAVAILABLE, "format %#x has no multisample type %u", desc->format,
                      desc->samples);
    if (has_twin)
        own.samples = D3DMULTISAMPLE_NONE;
    const HRESULT result = twin_create_surface(host, &own, &image->surface);
    return SUCCEEDED(result) && has_twin ? twin_ensure(image, desc->samples) : result;
}

HRESULT host_image_create(struct host *host, const struct host_image_desc *desc,
                          struct host_image *image)
{
    HRESULT result;

    *image = (struct host_image){.host = host, .desc = *desc};
    if (host->is_down)
        return REFUSE(D3DERR_DEVICELOST, "the device waits for a Reset");
    if (desc->usage) {
        result = create_target(host, image);
        if (FAILED(result))
            host_image_destroy(image);
        return result;
    }
    result = CALL_UNLOGGED(IDirect3DDevice9_CreateOffscreenPlainSurface(
        host->device, desc->width, desc->height, desc->format, desc->pool, &image->surface, NULL));
    if (FAILED(result))
        image->any = NULL;
    return result;
}

void host_image_destroy(struct host_image *image)
{
    if (!image->any)
        return;

    struct host_bindings *bound = &image->host->bound;
    if (bound->target == image || bound->depth == image || image->twin.texture)
        batch_flush(image->host);
    if (bound->target == image || bound->depth == image) {
        bound->target = bound->depth = NULL;
        bound->draws_to_twin = bound->is_enlarged = false;
    }
    twin_destroy(image);
    HOST_RELEASE(image->any);
}

static bool is_volume(const struct host_image *image)
{
    return image->texture && image->texture->type == D3DRTYPE_VOLUMETEXTURE;
}

/* Games fill one texture while draws with another wait. */
static void flush_if_in_use(const struct host_image *image)
{
    const struct host_bindings *bound = &image->host->bound;
    bool in_use = bound->target == image || bound->depth == image;

    for (size_t stage = 0; image->texture && stage < HOST_STAGES; stage++)
        in_use = in_use || bound->textures[stage] == image->texture->any;
    if (in_use)
        batch_flush(image->host);
}

HRESULT host_image_lock(struct host_image *image, const D3DBOX *box, DWORD flags,
                        D3DLOCKED_BOX *locked)
{
    const RECT rect = box ? rect_from_box(box) : whole_rect(image);
    const bool writes = !(flags & D3DLOCK_READONLY);
    D3DLOCKED_RECT flat = {0};

    flush_if_in_use(image);
    twin_before_read(image);
    if (writes)
        twin_before_patch(image);
    if (is_volume(image))
        return CALL_CHECKED(IDirect3DVolume9_LockBox(image->volume, locked, box, flags));

    const HRESULT result =
        CALL_CHECKED(IDirect3DSurface9_LockRect(image->surface, &flat, box ? &rect : NULL, flags));
    if (SUCCEEDED(result) && writes && twin_is_sharp(image))
        scale_lock_watch(image, &rect, &flat);
    *locked = (D3DLOCKED_BOX){flat.Pitch, 0, flat.pBits};
    return result;
}

HRESULT host_image_unlock(struct host_image *image)
{
    flush_if_in_use(image);
    if (is_volume(image))
        return CALL_CHECKED(IDirect3DVolume9_UnlockBox(image->volume));
    if (image->twin.watch)
        return scale_lock_end(image);
    return CALL_CHECKED(IDirect3DSurface9_UnlockRect(image->surface));
}
