#include "resource/copy.h"

#include "base/call.h"
#include "host/copy.h"
#include "host/image.h"

static bool is_in_memory(const struct image *image)
{
    return image->bytes || host_image_is_in_memory(image->host);
}

/* The only memory that the GPU reads and writes. */
static bool is_in_hosts_memory(const struct image *image)
{
    return !image->bytes && host_image_describe(image->host)->pool == D3DPOOL_SYSTEMMEM;
}

/* Copies a region into the host's transfer surface, or out of it. */
static HRESULT copy_through(struct host_image *transfer, const D3DBOX *transfer_box,
                            struct image *image, const D3DBOX *box, bool to_transfer)
{
    D3DLOCKED_BOX staged, mapped;

    HRESULT result =
        host_image_lock(transfer, transfer_box, to_transfer ? 0 : D3DLOCK_READONLY, &staged);
    if (FAILED(result))
        return result;
    result = image_map(image, box, to_transfer ? D3DLOCK_READONLY : 0, &mapped);
    if (SUCCEEDED(result)) {
        image_copy_rows(image->format, box, to_transfer ? &mapped : &staged,
                        to_transfer ? &staged : &mapped);
        result = image_unmap(image);
    }
    host_image_unlock(transfer);
    return result;
}

static HRESULT upload(struct image *source, struct image *target, const struct region *region)
{
    const RECT from = rect_from_box(&region->from), to = rect_from_box(&region->to);
    const POINT corner = {to.left, to.top};
    struct host_image *transfer;

    if (is_in_hosts_memory(source) && source->format_code == target->format_code)
        return host_upload(source->host, &from, target->host, &corner);

    HRESULT result = host_transfer_image(target->host, &transfer);
    if (SUCCEEDED(result))
        result = copy_through(transfer, &region->to, source, &region->from, true);
    return FAILED(result) ? result : host_upload(transfer, &to, target->host, &corner);
}

static bool covers_both(const struct image *source, const struct image *target,
                        const struct region *region)
{
    const D3DBOX whole = image_whole_box(source);

    return source->width == target->width && source->height == target->height &&
           same_words(&region->from, &whole, sizeof(whole));
}

/* The host reads only whole surfaces, so *snapshot keeps this one from one region to the next. */
static HRESULT download(struct image *source, struct image *target, const struct region *region,
                        struct host_image **snapshot)
{
    if (is_in_hosts_memory(target) && covers_both(source, target, region))
        return host_download(source->host, target->host);
    if (!*snapshot) {
        HRESULT result = host_transfer_image(source->host, snapshot);
        if (SUCCEEDED(result))
            result = host_download(source->host, *snapshot);
        if (FAILED(result))
            return result;
    }
    return copy_through(*snapshot, &region->from, target, &region->to, false);
}

static HRESULT copy_region(struct image *source, struct image *target, const struct region *region,
                           struct host_image **snapshot)
{
    const RECT from = rect_from_box(&region->from), to = rect_from_box(&region->to);

    if (is_in_memory(source))
        return is_in_memory(target) ? image_copy(source, target, region)
                                    : upload(source, target, region);
    if (is_in_memory(target))
        return download(source, target, region, snapshot);
    return host_stretch(source->host, &from, target->host, &to, D3DTEXF_NONE);
}

HRESULT copy_image(struct image *source, struct image *target, const struct region *region)
{
    return copy_region(source, target, region, &(struct host_image *){NULL});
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
    struct host_image *snapshot = NULL;
    struct region region;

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
    }
    for (UINT i = 0; SUCCEEDED(result) && i < count; i++) {
        find_region(source, target, rects ? &rects[i] : NULL, points ? &points[i] : NULL, &region);
        result = copy_region(source, target, &region, &snapshot);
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
        D3DCOLOR *row = (D3DCOLOR *)((BYTE *)mapped.pBits + y * (size_t)mapped.RowPitch);
        for (size_t x = 0; x < box->Right - box->Left; x++)
            row[x] |= 0xff000000;
    }
    return image_unmap(image);
}

HRESULT copy_picture(struct host_image *picture, struct image *target, const RECT *place)
{
    const RECT all = {0, 0, (LONG)target->width, (LONG)target->height};
    const struct host_image_desc desc = {.width = (UINT)(place->right - place->left),
                                         .height = (UINT)(place->bottom - place->top),
                                         .format = D3DFMT_X8R8G8B8,
                                         .usage = D3DUSAGE_RENDERTARGET};
    struct host_image *converted, *transfer;
    RECT to, from;

    if (!IntersectRect(&to, place, &all))
        return D3D_OK;
    from = to;
    OffsetRect(&from, -place->left, -place->top);
    const struct region region = {box_from_rect(&from), box_from_rect(&to)};

    HRESULT result = host_image_create(host_image_get_host(picture), &desc, &converted);
    if (SUCCEEDED(result))
        result = host_stretch(picture, NULL, converted, NULL, D3DTEXF_NONE);
    if (SUCCEEDED(result))
        result = host_transfer_image(converted, &transfer);
    if (SUCCEEDED(result))
        result = host_download(converted, transfer);
    if (SUCCEEDED(result))
        result = copy_through(transfer, &region.from, target, &region.to, false);
    host_image_destroy(&converted);
    return FAILED(result) ? result : make_opaque(target, &region.to);
}
