#include "host/twin.h"

#include "host/call.h"
#include "host/scale.h"

HRESULT twin_create_surface(struct host *host, const struct host_image_desc *desc,
                            IDirect3DSurface9 **surface)
{
    HRESULT result;

    if (desc->usage & D3DUSAGE_DEPTHSTENCIL)
        result = CALL_CHECKED(IDirect3DDevice9_CreateDepthStencilSurface(
            host->device, desc->width, desc->height, desc->format, desc->samples, 0, FALSE, surface,
            NULL));
    else
        result = CALL_CHECKED(IDirect3DDevice9_CreateRenderTarget(
            host->device, desc->width, desc->height, desc->format, desc->samples, 0,
            desc->is_lockable, surface, NULL));
    if (FAILED(result))
        *surface = NULL;
    return result;
}

static struct host_image_desc twin_shape(const struct host_image *image, bool is_enlarged,
                                         D3DMULTISAMPLE_TYPE samples)
{
    const struct host_scale *scale = &image->host->options.scale;
    struct host_image_desc desc = image->desc;

    if (is_enlarged) {
        desc.width = (UINT)scale_edge(scale->x, (LONG)desc.width);
        desc.height = (UINT)scale_edge(scale->y, (LONG)desc.height);
    }
    desc.samples = samples;
    desc.is_lockable = false;
    return desc;
}

static HRESULT create_like(const struct host_image *image, bool is_enlarged,
                           D3DMULTISAMPLE_TYPE samples, IDirect3DSurface9 **surface)
{
    const struct host_image_desc desc = twin_shape(image, is_enlarged, samples);

    return twin_create_surface(image->host, &desc, surface);
}

static bool copy(const struct host_image *image, IDirect3DSurface9 *from, const RECT *from_part,
                 IDirect3DSurface9 *to, const RECT *to_part)
{
    return SUCCEEDED(CALL_CHECKED_IF_UP(
        image->host, IDirect3DDevice9_StretchRect(image->host->device, from, from_part, to, to_part,
                                                  D3DTEXF_NONE)));
}

/* A texture is sampled from its twin for as long as that is current. */
static void set_current(struct host_image *image, bool is_current)
{
    struct host *host = image->host;
    struct host_texture *texture = image->texture;
    const bool changes = image->twin.is_current != is_current;

    image->twin.is_current = is_current;
    if (!changes || !image->twin.texture)
        return;
    texture->stand_in = is_current ? (IDirect3DBaseTexture9 *)image->twin.texture : NULL;
    for (DWORD stage = 0; stage < HOST_STAGES; stage++) {
        if (host->bound.textures[stage] == texture->any)
            CALL_CHECKED(IDirect3DDevice9_SetTexture(
                host->device, stage, is_current ? texture->stand_in : texture->any));
    }
}

static void release_surfaces(struct host_twin *twin)
{
    HOST_RELEASE(twin->multisampled);
    HOST_RELEASE(twin->plain);
    HOST_RELEASE(twin->texture);
    twin->is_enlarged = false;
}

HRESULT twin_ensure(struct host_image *image, D3DMULTISAMPLE_TYPE samples)
{
    struct host_twin *twin = &image->twin;

    if (twin->multisampled)
        return D3D_OK;
    if (twin->refused)
        return D3DERR_NOTAVAILABLE;
    const HRESULT result = create_like(image, twin->is_enlarged, samples, &twin->multisampled);
    twin->refused = FAILED(result);
    if (SUCCEEDED(result) && twin_is_sharp(image))
        copy(image, twin->plain, NULL, twin->multisampled, NULL);
    return result;
}

/* Games round a copy of the screen up to a power of two. Smaller targets are for blurs and the
 * like, which count on their size. */
bool twin_suits_enlarging(const struct host_image *image)
{
    const struct host_scale *scale = &image->host->options.scale;
    UINT most = 1;

    while (most < max(scale->x.own, scale->y.own))
        most *= 2;
    return scale->x.own && (image->desc.usage & D3DUSAGE_RENDERTARGET) &&
           (!image->texture || image->texture->type == D3DRTYPE_TEXTURE) &&
           image->desc.width >= scale->x.own && image->desc.height >= scale->y.own &&
           max(image->desc.width, image->desc.height) <= most;
}

static HRESULT create_plain(const struct host_image *image, const struct host_image_desc *desc,
                            struct host_twin *twin)
{
    if (!image->texture || lock_caller_is_reentrant() ||
        IDirect3DBaseTexture9_GetLevelCount(image->texture->any) > 1)
        return twin_create_surface(image->host, desc, &twin->plain);

    HRESULT result = CALL_CHECKED(IDirect3DDevice9_CreateTexture(
        image->host->device, desc->width, desc->height, 1, D3DUSAGE_RENDERTARGET, desc->format,
        D3DPOOL_DEFAULT, &twin->texture, NULL));
    if (FAILED(result))
        twin->texture = NULL;
    else if (FAILED(result = CALL_CHECKED(
                        IDirect3DTexture9_GetSurfaceLevel(twin->texture, 0, &twin->plain))))
        twin->plain = NULL;
    return result;
}

static bool create_enlarged(const struct host_image *image, D3DMULTISAMPLE_TYPE samples,
                            struct host_twin *twin)
{
    const struct host_image_desc desc = twin_shape(image, true, D3DMULTISAMPLE_NONE);
    const D3DCAPS9 *caps = &image->host->caps;
    const bool needs_plain = !samples || !(desc.usage & D3DUSAGE_DEPTHSTENCIL);

    *twin = (struct host_twin){.is_enlarged = true};
    if (desc.width <= caps->MaxTextureWidth && desc.height <= caps->MaxTextureHeight &&
        (!needs_plain || SUCCEEDED(create_plain(image, &desc, twin))) &&
        (!samples || SUCCEEDED(create_like(image, true, samples, &twin->multisampled))))
        return true;
    log_info("render_scale: the host has no surface of %ux%u", desc.width, desc.height);
    release_surfaces(twin);
    return false;
}

bool twin_enlarge(struct host_image *image, D3DMULTISAMPLE_TYPE samples)
{
    struct host_twin *twin = &image->twin, enlarged;

    samples = image->desc.samples ? image->desc.samples : samples;
    if (twin->is_enlarged)
        return !samples || SUCCEEDED(twin_ensure(image, samples));
    if (twin->stays_small || !create_enlarged(image, samples, &enlarged)) {
        twin->stays_small = true;
        return false;
    }
    twin_before_write(image);
    release_surfaces(twin);
    *twin = enlarged;
    return true;
}

void twin_shrink(struct host_image *image)
{
    twin_before_write(image);
    release_surfaces(&image->twin);
    if (image->desc.samples && (image->desc.usage & D3DUSAGE_RENDERTARGET))
        twin_ensure(image, image->desc.samples);
}

/* Wine loses a copy to a multisampled surface from one whose pixels it has in system memory, as it
 * has after a lock. So they go by way of `plain`, which is never locked. */
static void reload(struct host_image *image)
{
    struct host_twin *twin = &image->twin;

    if ((twin->plain || SUCCEEDED(create_like(image, false, D3DMULTISAMPLE_NONE, &twin->plain))) &&
        copy(image, image->surface, NULL, twin->plain, NULL) && twin->multisampled)
        copy(image, twin->plain, NULL, twin->multisampled, NULL);
    twin->is_unresolved = false;
    set_current(image, true);
}

static IDirect3DSurface9 *resolve_enlarged(struct host_image *image)
{
    struct host_twin *twin = &image->twin;

    if (twin->is_unresolved && twin->multisampled)
        copy(image, twin->multisampled, NULL, twin->plain, NULL);
    twin->is_unresolved = false;
    return twin->plain;
}

IDirect3DSurface9 *twin_sharpest(struct host_image *image)
{
    if (twin_is_sharp(image))
        return resolve_enlarged(image);
    twin_before_read(image);
    return image->surface;
}

OUT_OF_LINE void twin_before_draw(struct host_image *image)
{
    if (!image->twin.is_current)
        reload(image);
    image->twin.is_ahead = image->twin.is_unresolved = true;
}

void twin_before_sampling(struct host_image *image)
{
    if (image->twin.texture)
        twin_sharpest(image);
    else
        twin_before_read(image);
}

/* Pixels are picked, not blended: games read back colours that stand for objects. */
void twin_before_read(struct host_image *image)
{
    struct host_twin *twin = &image->twin;

    if (twin->is_ahead &&
        copy(image, twin->is_enlarged ? resolve_enlarged(image) : twin->multisampled, NULL,
             image->surface, NULL))
        twin->is_ahead = false;
}

void twin_before_write(struct host_image *image)
{
    twin_before_read(image);
    image->twin.is_ahead = false;
    set_current(image, false);
}

void twin_before_patch(struct host_image *image)
{
    if (!twin_is_sharp(image))
        twin_before_write(image);
}

static bool copy_to_twin(struct host_image *image, const RECT *part, IDirect3DSurface9 *source,
                         const RECT *from)
{
    const struct host_twin *twin = &image->twin;
    const RECT large = scale_rect(&image->host->options.scale, part);

    return copy(image, source, from, twin->plain, &large) &&
           (!twin->multisampled || copy(image, twin->plain, &large, twin->multisampled, &large));
}

void twin_after_patch(struct host_image *image, const RECT *part)
{
    if (twin_is_sharp(image))
        copy_to_twin(image, part, image->surface, part);
}

HRESULT twin_take(struct host_image *image, const RECT *part, IDirect3DSurface9 *source,
                  const RECT *from)
{
    if (!image->twin.is_current)
        reload(image);
    image->twin.is_ahead = true;
    return copy_to_twin(image, part, source, from) ? D3D_OK : D3DERR_DRIVERINTERNALERROR;
}

void twin_destroy(struct host_image *image)
{
    set_current(image, false);
    release_surfaces(&image->twin);
    free(image->twin.watch);
    image->twin = (struct host_twin){0};
}
