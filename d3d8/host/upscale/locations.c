#include "host/upscale/locations.h"

#include "host/internal/device.h"
#include "host/upscale/scale.h"
#include "host/upscale/upscaler.h"

static struct image_view view_of(const struct host_image *image, enum location location,
                                 const RECT *rect)
{
    const struct image_copies *copies = image->copies;
    const RECT native = rect ? *rect : whole_rect(image);

    if (location == LOCATION_NATIVE)
        return (struct image_view){image->surface, native, false};
    return (struct image_view){
        location == LOCATION_MSAA ? copies->surfaces.msaa : copies->surfaces.single_sampled,
        copies->is_upscaled ? scale_rect(&image->host->upscaler->scale, &native) : native,
        copies->is_upscaled};
}

/* Pixels are picked, not blended: games read back colours that stand for objects. */
static void record_copy(struct host_image *image, enum location from, enum location to,
                        const RECT *rect)
{
    const struct image_view source = view_of(image, from, rect), target = view_of(image, to, rect);
    struct stretch_command *stretch =
        command_list_append(image->host, COMMAND_STRETCH, 0, 0, sizeof(*stretch));

    *stretch = (struct stretch_command){source.surface, target.surface, source.rect, target.rect};
    image->last_list = image->host->list.serial;
}

void location_patch(struct image_copies *copies, enum location source, const RECT *rect)
{
    if (source == LOCATION_NATIVE && (copies->valid & ~(uint32_t)LOCATION_NATIVE))
        record_copy(copies->image, LOCATION_NATIVE, LOCATION_SINGLE_SAMPLED, rect);
    if (copies->valid & LOCATION_MSAA)
        record_copy(copies->image, LOCATION_SINGLE_SAMPLED, LOCATION_MSAA, rect);
}

/* Whoever image_prepare let write has done so by the next use of the image. */
static void apply_patch(struct image_copies *copies)
{
    if (copies->patch.source)
        location_patch(copies, copies->patch.source, &copies->patch.rect);
    copies->patch.source = 0;
}

void location_load(struct image_copies *copies, enum location location)
{
    enum location source = LOCATION_SINGLE_SAMPLED;

    apply_patch(copies);
    if (copies->valid & location)
        return;
    if (location == LOCATION_SINGLE_SAMPLED)
        source = copies->valid & LOCATION_MSAA ? LOCATION_MSAA : LOCATION_NATIVE;
    else if (location == LOCATION_NATIVE && !copies->is_upscaled)
        source = LOCATION_MSAA;
    location_load(copies, source);
    record_copy(copies->image, source, location, NULL);
    copies->valid |= location;
    /* The next draw must make its own location the only valid one again. */
    copies->image->host->bound.dirty |= DIRTY_TARGETS;
}

bool image_is_upscaled(const struct host_image *image)
{
    return image->copies && image->copies->is_upscaled && image->copies->valid != LOCATION_NATIVE;
}

static bool replace_copies(struct image_copies *copies, bool is_upscaled,
                           D3DMULTISAMPLE_TYPE samples)
{
    bool *is_refused = is_upscaled ? &copies->cannot_upscale : &copies->cannot_multisample;
    struct copy_surfaces surfaces = {0};

    if (is_upscaled || samples)
        *is_refused =
            *is_refused || !copies_create_surfaces(copies->image, is_upscaled, samples, &surfaces);
    if (is_upscaled && *is_refused)
        return false;
    location_load(copies, LOCATION_NATIVE);
    copies_replace_surfaces(copies, &surfaces);
    copies->is_upscaled = is_upscaled;
    return !samples || surfaces.msaa;
}

bool image_require_copies(struct host_image *image, bool is_upscaled, D3DMULTISAMPLE_TYPE samples)
{
    struct image_copies *copies = copies_get(image);
    const bool is_multisampled_itself = image->desc.usage & D3DUSAGE_DEPTHSTENCIL;

    if (!copies)
        return false;
    if (image->desc.samples && (is_upscaled || !is_multisampled_itself))
        samples = image->desc.samples;
    if (copies->is_upscaled == is_upscaled && (!samples || copies->surfaces.msaa))
        return true;
    if (!copies->is_upscaled || !is_upscaled)
        return replace_copies(copies, is_upscaled, samples);
    copies->cannot_multisample = copies->cannot_multisample || !copies_add_msaa(copies, samples);
    return !copies->cannot_multisample;
}

/* The finer locations stay valid, since the rectangle is copied to them afterwards. */
static void begin_write(struct image_copies *copies, enum location location, const RECT *rect)
{
    const uint32_t coarser = location - 1, finer = ~(coarser | location);

    apply_patch(copies);
    if (copies->is_upscaled && (copies->valid & finer)) {
        copies->patch.source = location;
        copies->patch.rect = rect ? *rect : whole_rect(copies->image);
        copies->valid &= ~coarser;
    } else {
        location_load(copies, location);
        copies->valid = location;
    }
}

/* A target that is being drawn to at the game's size stays so. */
static bool can_write_upscaled(struct host_image *image)
{
    const struct host *host = image->host;

    return (host->cache.target != image || host->upscaler->is_upscaled) &&
           image_can_have_copies(image) && image_is_screen_sized(image) &&
           image_require_copies(image, true, D3DMULTISAMPLE_NONE);
}

struct image_view image_prepare(struct host_image *image, enum image_use use, const RECT *rect)
{
    const bool is_upscaled = use == IMAGE_READ_UPSCALED
                                 ? image_is_upscaled(image)
                                 : use == IMAGE_WRITE_UPSCALED && can_write_upscaled(image);
    const enum location location = is_upscaled ? LOCATION_SINGLE_SAMPLED : LOCATION_NATIVE;
    struct image_copies *copies = image->copies;

    if (copies) {
        if (use >= IMAGE_WRITE)
            begin_write(copies, location, rect);
        else
            location_load(copies, location);
        if (use == IMAGE_MODIFY)
            copies->valid = LOCATION_NATIVE;
        image->host->bound.dirty |= DIRTY_TARGETS | DIRTY_TEXTURES;
    }
    state_cache_wait_for_image(image);
    return view_of(image, location, rect);
}
