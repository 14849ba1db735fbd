#include "host/upscale/copies.h"

#include "host/internal/call.h"
#include "host/internal/device.h"
#include "host/internal/surface_object.h"
#include "host/upscale/scale.h"
#include "host/upscale/upscaler.h"

static bool is_depth(const struct host_image *image)
{
    return image->desc.usage & D3DUSAGE_DEPTHSTENCIL;
}

bool image_can_have_copies(const struct host_image *image)
{
    if (is_depth(image))
        return !image->texture && image->desc.format != D3DFMT_D16_LOCKABLE;
    return (image->desc.usage & D3DUSAGE_RENDERTARGET) && !image->is_native_only;
}

/* Games round a copy of the screen up to a power of two. Smaller targets are for blurs and the
 * like, which count on their size. */
bool image_is_screen_sized(const struct host_image *image)
{
    const struct host_scale *scale = &image->host->upscaler->scale;
    UINT most = 1;

    while (most < max(scale->x.native, scale->y.native))
        most *= 2;
    return scale->x.native && (!image->texture || image->texture->desc.type == D3DRTYPE_TEXTURE) &&
           image->desc.width >= scale->x.native && image->desc.height >= scale->y.native &&
           max(image->desc.width, image->desc.height) <= most;
}

struct image_copies *copies_get(struct host_image *image)
{
    struct upscaler *upscaler = image->host->upscaler;

    if (!image->copies && (image->copies = malloc(sizeof(*image->copies)))) {
        *image->copies = (struct image_copies){
            .next = upscaler->copies, .image = image, .valid = LOCATION_NATIVE};
        upscaler->copies = image->copies;
    }
    return image->copies;
}

static struct host_image_desc describe_copy(const struct host_image *image, bool is_upscaled,
                                            D3DMULTISAMPLE_TYPE samples)
{
    const struct host_scale *scale = &image->host->upscaler->scale;
    struct host_image_desc desc = image->desc;

    if (is_upscaled) {
        desc.width = (UINT)scale_edge(scale->x, (LONG)desc.width);
        desc.height = (UINT)scale_edge(scale->y, (LONG)desc.height);
    }
    desc.samples = samples;
    desc.is_lockable = false;
    return desc;
}

static HRESULT create_texture(struct host *host, const struct host_image_desc *desc,
                              struct copy_surfaces *surfaces)
{
    HRESULT result = CALL_CHECKED(IDirect3DDevice9_CreateTexture(
        host->device, desc->width, desc->height, 1, D3DUSAGE_RENDERTARGET, desc->format,
        D3DPOOL_DEFAULT, &surfaces->texture, NULL));

    if (FAILED(result))
        surfaces->texture = NULL;
    else if (FAILED(result = CALL_CHECKED(IDirect3DTexture9_GetSurfaceLevel(
                        surfaces->texture, 0, &surfaces->single_sampled))))
        surfaces->single_sampled = NULL;
    return result;
}

/* A texture that has mipmaps, or is small, is sampled at the game's size. */
static HRESULT create_single_sampled(const struct host_image *image, bool is_upscaled,
                                     struct copy_surfaces *surfaces)
{
    const struct host_image_desc desc = describe_copy(image, is_upscaled, D3DMULTISAMPLE_NONE);

    if (is_upscaled && image->texture && image->texture->desc.levels == 1 &&
        image_is_screen_sized(image))
        return create_texture(image->host, &desc, surfaces);
    return surface_object_create(image->host, &desc, &surfaces->single_sampled);
}

static void release_surfaces(struct copy_surfaces *surfaces)
{
    HOST_RELEASE(surfaces->msaa);
    HOST_RELEASE(surfaces->single_sampled);
    HOST_RELEASE(surfaces->texture);
}

/* Wine loses a copy to a multisampled surface from one whose pixels it has in system memory, as it
 * has after a lock. So even at the game's size they go by way of one that is never locked. */
bool copies_create_surfaces(const struct host_image *image, bool is_upscaled,
                            D3DMULTISAMPLE_TYPE samples, struct copy_surfaces *surfaces)
{
    const struct host_image_desc desc = describe_copy(image, is_upscaled, samples);
    const D3DCAPS9 *caps = &image->host->caps;
    const bool needs_single_sampled =
        is_depth(image) ? is_upscaled && !samples : is_upscaled || samples;

    *surfaces = (struct copy_surfaces){0};
    if ((!is_upscaled ||
         (desc.width <= caps->MaxTextureWidth && desc.height <= caps->MaxTextureHeight)) &&
        (!needs_single_sampled || SUCCEEDED(create_single_sampled(image, is_upscaled, surfaces))) &&
        (!samples || SUCCEEDED(surface_object_create(image->host, &desc, &surfaces->msaa))))
        return true;
    if (is_upscaled)
        log_info("render_scale: the host has no surface of %ux%u", desc.width, desc.height);
    release_surfaces(surfaces);
    return false;
}

bool copies_add_msaa(struct image_copies *copies, D3DMULTISAMPLE_TYPE samples)
{
    const struct host_image_desc desc = describe_copy(copies->image, copies->is_upscaled, samples);

    return SUCCEEDED(surface_object_create(copies->image->host, &desc, &copies->surfaces.msaa));
}

void copies_replace_surfaces(struct image_copies *copies, const struct copy_surfaces *surfaces)
{
    struct host_image *image = copies->image;

    if (copies->surfaces.texture)
        state_cache_forget_texture(image->texture);
    if (copies->surfaces.single_sampled || copies->surfaces.msaa)
        state_cache_forget_image(image);
    image->host->bound.dirty |= DIRTY_TARGETS | DIRTY_TEXTURES;
    release_surfaces(&copies->surfaces);
    copies->surfaces = *surfaces;
    copies->valid = LOCATION_NATIVE;
    copies->patch.source = 0;
}

void copies_destroy(struct host_image *image)
{
    struct image_copies *copies = image->copies, **link = &image->host->upscaler->copies;

    if (!copies)
        return;
    copies_replace_surfaces(copies, &(struct copy_surfaces){0});
    while (*link != copies)
        link = &(*link)->next;
    *link = copies->next;
    free(copies->lock_diff);
    free(copies);
    image->copies = NULL;
}

void copies_swap(struct host_image *a, struct host_image *b)
{
    struct image_copies *copies = a->copies;

    a->copies = b->copies;
    b->copies = copies;
    if (a->copies)
        a->copies->image = a;
    if (b->copies)
        b->copies->image = b;
}
