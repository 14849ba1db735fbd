#include "resource/copy.h"

#include "base/call.h"
#include "host/copy.h"
#include "host/image.h"

enum {
    /* Staging images have few sizes, so that they can be used again. */
    LEAST_STAGING_EXTENT = 16,
    /* Waiting for the GPU once more costs about as much as reading this many pixels. */
    PIXELS_OF_A_READ_BACK = 1 << 16,
};

/* A part of an image, in a staging image that starts at `box`'s corner. */
struct staged {
    struct host_image *image;
    D3DBOX box;
};

/* The only memory that the GPU reads and writes. */
static bool is_in_hosts_memory(const struct image *image)
{
    return !image->bytes && host_image_describe(image->host)->pool == D3DPOOL_SYSTEMMEM;
}

static bool has_whole_blocks(const struct image *image)
{
    return format_has_whole_blocks(image->format, image->width, image->height);
}

/* ---- Staging ---- */

static void widen(UINT *start, UINT *end, UINT extent)
{
    UINT size = LEAST_STAGING_EXTENT;

    while (size < *end - *start)
        size *= 2;
    size = min(size, extent);
    *start = min(*start, extent - size);
    *end = *start + size;
}

/* The part of an image that is staged for a box. */
static D3DBOX staged_part(const struct image *image, const D3DBOX *box)
{
    const D3DBOX whole = image_whole_box(image);
    D3DBOX part = *box;

    widen(&part.Left, &part.Right, image->width);
    widen(&part.Top, &part.Bottom, image->height);
    return image->format->kind == FORMAT_VENDOR || 2 * box_volume(&part) > box_volume(&whole)
               ? whole
               : part;
}

static HRESULT find_staging(struct resources *resources, const D3DBOX *part, D3DFORMAT format,
                            DWORD usage, struct host_image **image)
{
    const struct host_image_desc desc = {.width = part->Right - part->Left,
                                         .height = part->Bottom - part->Top,
                                         .format = format,
                                         .usage = usage};
    const HRESULT result = staging_find(&resources->staging, resources->host, &desc, image);

    return FAILED(result) ? REFUSE(result, "the host has no surface to copy through") : result;
}

/* Where a box of the image lies in the staging image. */
static D3DBOX box_in(const struct staged *staged, const D3DBOX *box)
{
    const UINT left = staged->box.Left, top = staged->box.Top;

    return (D3DBOX){box->Left - left, box->Top - top, box->Right - left, box->Bottom - top, 0, 1};
}

/* Copies between the part `staged_box` of what is staged, and `box` of an image in memory. */
static HRESULT copy_staged(const struct staged *staged, const D3DBOX *staged_box,
                           struct image *image, const D3DBOX *box, bool to_staging)
{
    const D3DBOX inside = box_in(staged, staged_box);
    D3DLOCKED_BOX staging, mapped;

    HRESULT result =
        host_image_lock(staged->image, box_contains(staged_box, &staged->box) ? NULL : &inside,
                        to_staging ? 0 : D3DLOCK_READONLY, &staging);
    if (FAILED(result))
        return result;
    result = image_map(image, box, to_staging ? D3DLOCK_READONLY : 0, &mapped);
    if (SUCCEEDED(result)) {
        image_copy_rows(image->format, box, to_staging ? &mapped : &staging,
                        to_staging ? &staging : &mapped);
        result = image_unmap(image);
    }
    host_image_unlock(staged->image);
    return result;
}

/* ---- To the GPU ---- */

static HRESULT upload_by_staging(struct image *source, struct image *target,
                                 const struct region *region)
{
    struct staged staged = {.box = staged_part(target, &region->to)};
    const D3DBOX inside = box_in(&staged, &region->to);
    const RECT from = rect_from_box(&inside);
    const POINT corner = {(LONG)region->to.Left, (LONG)region->to.Top};
    const bool is_whole = image_is_covered_by(target, &region->to);

    HRESULT result = find_staging(target->resource.resources, &staged.box, target->format_code, 0,
                                  &staged.image);
    if (SUCCEEDED(result))
        result = copy_staged(&staged, &region->to, source, &region->from, true);
    if (SUCCEEDED(result))
        result = host_upload(staged.image, is_whole ? NULL : &from, target->host,
                             is_whole ? NULL : &corner);
    return result;
}

/* A level whose edge cuts through blocks can only be sent whole. */
static HRESULT upload_from_store(struct image *image, const D3DBOX *box)
{
    const D3DBOX part = has_whole_blocks(image) ? *box : image_whole_box(image);

    return upload_by_staging(image, image, &(struct region){part, part});
}

HRESULT copy_to_store(struct image *source, struct image *target, const struct region *region)
{
    if (image_is_covered_by(target, &region->to))
        target->store_is_stale = false;
    /* UpdateTexture takes a locked source, which we cannot map. A render target needs no store. */
    if (source->locked && (host_image_describe(target->host)->usage & D3DUSAGE_RENDERTARGET))
        target->store_is_stale = true;
    if (target->store && !target->store_is_stale)
        return image_copy(source, target, region);
    image_note_write(target, &region->to);
    return D3D_OK;
}

static HRESULT upload(struct image *source, struct image *target, const struct region *region)
{
    const RECT from = rect_from_box(&region->from);
    const POINT corner = {(LONG)region->to.Left, (LONG)region->to.Top};

    const HRESULT result = copy_to_store(source, target, region);
    if (FAILED(result))
        return result;
    if (target->store && !has_whole_blocks(target))
        return upload_from_store(target, &region->to);
    if (is_in_hosts_memory(source) && source->format_code == target->format_code)
        return host_upload(source->host, &from, target->host, &corner);
    return upload_by_staging(source, target, region);
}

/* ---- From the GPU ---- */

/* The host reads back only whole surfaces, so a part is first copied to a small one. */
static HRESULT read_back(struct image *source, const D3DBOX *box, struct staged *staged)
{
    struct resources *resources = source->resource.resources;
    struct host_image *read = source->host;
    HRESULT result = D3D_OK;

    *staged = (struct staged){.box = staged_part(source, box)};
    if (!image_is_covered_by(source, &staged->box)) {
        const RECT part = rect_from_box(&staged->box);
        result = find_staging(resources, &staged->box, source->format_code, D3DUSAGE_RENDERTARGET,
                              &read);
        if (SUCCEEDED(result))
            result = host_stretch(source->host, &part, read, NULL, D3DTEXF_NONE);
    }
    if (SUCCEEDED(result))
        result = find_staging(resources, &staged->box, source->format_code, 0, &staged->image);
    return FAILED(result) ? result : host_download(read, staged->image);
}

static bool can_download_directly(const struct image *source, const struct image *target,
                                  const struct region *region)
{
    return is_in_hosts_memory(target) && image_is_covered_by(source, &region->from) &&
           image_is_covered_by(target, &region->to);
}

/* `shared`, unless NULL, has been read back already and contains the region. */
static HRESULT download(struct image *source, struct image *target, const struct region *region,
                        const struct staged *shared)
{
    struct staged own;

    if (!shared && can_download_directly(source, target, region)) {
        image_note_write(target, NULL);
        return host_download(source->host, target->host);
    }
    const HRESULT result = shared ? D3D_OK : read_back(source, &region->from, &own);
    return FAILED(result)
               ? result
               : copy_staged(shared ? shared : &own, &region->from, target, &region->to, false);
}

static HRESULT copy_on_gpu(struct image *source, struct image *target, const struct region *region)
{
    const RECT from = rect_from_box(&region->from), to = rect_from_box(&region->to);

    if (target->store && !(host_image_describe(target->host)->usage & D3DUSAGE_RENDERTARGET)) {
        const HRESULT result = download(source, target, region, NULL);
        return FAILED(result) ? result : upload_from_store(target, &region->to);
    }
    target->store_is_stale = true;
    image_note_write(target, &region->to);
    return host_stretch(source->host, &from, target->host, &to, D3DTEXF_NONE);
}

/* ---- Any two images ---- */

HRESULT copy_image(struct image *source, struct image *target, const struct region *region)
{
    if (image_is_in_memory(source))
        return image_is_on_gpu(target) ? upload(source, target, region)
                                       : image_copy(source, target, region);
    return image_is_on_gpu(target) ? copy_on_gpu(source, target, region)
                                   : download(source, target, region, NULL);
}

static bool find_region(const struct image *source, const struct image *target, const RECT *rect,
                        const POINT *point, struct region *region)
{
    region->from = rect ? box_from_rect(rect) : image_whole_box(source);
    region->to = region->from;
    if (point) {
        region->to.Left = (UINT)point->x;
        region->to.Top = (UINT)point->y;
        region->to.Right += region->to.Left - region->from.Left;
        region->to.Bottom += region->to.Top - region->from.Top;
    }
    return image_contains(source, &region->from) && image_contains(target, &region->to);
}

static HRESULT check_pair(const struct image *source, const struct image *target)
{
    if (!source || !target || source == target)
        return INVALID("it needs two different surfaces of this device");
    if (source->format_code != target->format_code)
        return INVALID("formats %#x and %#x differ", source->format_code, target->format_code);
    if (source->format->kind == FORMAT_DEPTH)
        return INVALID("depth surfaces cannot be copied");
    if (source->locked || target->locked)
        return INVALID("a surface is locked");
    if ((!source->bytes && !source->host) || (!target->bytes && !target->host))
        return REFUSE(D3DERR_DEVICELOST, "a surface was lost in a failed Reset");
    return D3D_OK;
}

HRESULT copy_rects(struct image *source, const RECT *rects, UINT count, struct image *target,
                   const POINT *points)
{
    struct region region;
    struct staged shared = {0};
    D3DBOX bounds = {0};
    uint64_t cost_one_by_one = 0;

    HRESULT result = check_pair(source, target);
    if (FAILED(result))
        return result;
    if (!rects || !count) {
        rects = NULL;
        points = NULL;
        count = 1;
    }
    for (UINT i = 0; i < count; i++) {
        if (!find_region(source, target, rects ? &rects[i] : NULL, points ? &points[i] : NULL,
                         &region))
            return INVALID("rectangle %u is not whole blocks inside both surfaces", i);
        bounds = i ? box_union(&bounds, &region.from) : region.from;
        cost_one_by_one += box_volume(&region.from) + PIXELS_OF_A_READ_BACK;
    }
    if (count > 1 && !image_is_in_memory(source) && !image_is_on_gpu(target) &&
        box_volume(&bounds) < cost_one_by_one)
        result = read_back(source, &bounds, &shared);
    for (UINT i = 0; SUCCEEDED(result) && i < count; i++) {
        find_region(source, target, rects ? &rects[i] : NULL, points ? &points[i] : NULL, &region);
        result = shared.image ? download(source, target, &region, &shared)
                              : copy_image(source, target, &region);
    }
    return result;
}

static HRESULT make_opaque(struct image *image, const D3DBOX *box)
{
    D3DLOCKED_BOX mapped;

    const HRESULT result = image_map(image, box, 0, &mapped);
    if (FAILED(result))
        return result;
    for (size_t y = 0; y < box->Bottom - box->Top; y++) {
        D3DCOLOR *row = (D3DCOLOR *)mapped_row(&mapped, y, 0);
        for (size_t x = 0; x < box->Right - box->Left; x++)
            row[x] |= 0xff000000;
    }
    return image_unmap(image);
}

HRESULT copy_picture(struct host_image *picture, struct image *target, const RECT *place)
{
    const RECT all = {0, 0, (LONG)target->width, (LONG)target->height};
    struct resources *resources = target->resource.resources;
    struct staged staged = {.box = {0, 0, (UINT)(place->right - place->left),
                                    (UINT)(place->bottom - place->top), 0, 1}};
    struct host_image *converted;
    RECT to, from;

    if (!IntersectRect(&to, place, &all))
        return D3D_OK;
    from = to;
    OffsetRect(&from, -place->left, -place->top);
    const struct region region = {box_from_rect(&from), box_from_rect(&to)};

    HRESULT result =
        find_staging(resources, &staged.box, D3DFMT_X8R8G8B8, D3DUSAGE_RENDERTARGET, &converted);
    if (SUCCEEDED(result))
        result = host_stretch(picture, NULL, converted, NULL, D3DTEXF_NONE);
    if (SUCCEEDED(result))
        result = find_staging(resources, &staged.box, D3DFMT_X8R8G8B8, 0, &staged.image);
    if (SUCCEEDED(result))
        result = host_download(converted, staged.image);
    if (SUCCEEDED(result))
        result = copy_staged(&staged, &region.from, target, &region.to, false);
    return FAILED(result) ? result : make_opaque(target, &region.to);
}
