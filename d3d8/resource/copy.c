/* Copies between surfaces. D3D9 split CopyRects into three calls that each take only certain pools,
 * so whatever they refuse goes by way of system memory. */
#include <string.h>

#include "base/call.h"
#include "base/game_memory.h"
#include "device/device.h"
#include "image.h"

static bool is_in_memory(const struct image *image)
{
    return image->bytes || image->resource.pool != D3DPOOL_DEFAULT;
}

/* A temporary surface that can stand in for another: in system memory, or as a plain target. */
static HRESULT create_stand_in(const struct image *model, D3DPOOL pool, struct image *stand_in)
{
    struct device *device = model->resource.device;
    /* The last levels of a compressed texture are smaller than any surface may be. */
    const UINT block = model->format->block_height;
    const UINT width = (model->width + block - 1) / block * block;
    const UINT height = (model->height + block - 1) / block * block;
    HRESULT result;

    *stand_in = (struct image){
        .resource = {
            .class = &surface_class, .device = device, .owner = &stand_in->resource, .pool = pool}};
    image_describe(stand_in, model->format_code, model->width, model->height, 1);
    if (pool == D3DPOOL_DEFAULT)
        result = HOST(IDirect3DDevice9_CreateRenderTarget(device->host, width, height,
                                                          model->format_code, D3DMULTISAMPLE_NONE,
                                                          0, FALSE, &stand_in->host.surface, NULL));
    else
        result = HOST(IDirect3DDevice9_CreateOffscreenPlainSurface(
            device->host, width, height, model->format_code, pool, &stand_in->host.surface, NULL));
    if (FAILED(result))
        stand_in->host.any = NULL;
    return result;
}

static HRESULT stretch(const struct image *source, const struct image *target,
                       const struct region *region)
{
    const RECT from = rect_from_box(&region->from), to = rect_from_box(&region->to);

    return IDirect3DDevice9_StretchRect(source->resource.device->host, source->host.surface, &from,
                                        target->host.surface, &to, D3DTEXF_NONE);
}

static HRESULT update(const struct image *source, const struct image *target,
                      const struct region *region)
{
    const RECT from = rect_from_box(&region->from);
    const POINT to = {(LONG)region->to.Left, (LONG)region->to.Top};

    return HOST(IDirect3DDevice9_UpdateSurface(source->resource.device->host, source->host.surface,
                                               &from, target->host.surface, &to));
}

/* Reads all of a surface of the default pool into one of its size in system memory. */
static HRESULT download(struct image *source, struct image *target)
{
    IDirect3DDevice9 *host = source->resource.device->host;
    const struct region whole = {image_whole_box(source), image_whole_box(source)};
    struct image plain;

    if (SUCCEEDED(
            IDirect3DDevice9_GetRenderTargetData(host, source->host.surface, target->host.surface)))
        return D3D_OK;
    if (source->resource.usage & D3DUSAGE_DYNAMIC)
        return image_copy(source, target, &whole);

    /* It is multisampled, or no render target. */
    HRESULT result = create_stand_in(source, D3DPOOL_DEFAULT, &plain);
    if (SUCCEEDED(result))
        result = HOST(stretch(source, &plain, &whole));
    if (SUCCEEDED(result))
        result = HOST(
            IDirect3DDevice9_GetRenderTargetData(host, plain.host.surface, target->host.surface));
    image_detach(&plain);
    return result;
}

/* From any image in memory to a surface of the default pool. */
static HRESULT upload(struct image *source, struct image *target, const struct region *region)
{
    const struct region in_place = {region->to, region->to};
    struct image staged;

    if (!source->bytes && source->resource.pool == D3DPOOL_SYSTEMMEM)
        return update(source, target, region);

    HRESULT result = create_stand_in(target, D3DPOOL_SYSTEMMEM, &staged);
    if (SUCCEEDED(result))
        result = image_copy(source, &staged, region);
    if (SUCCEEDED(result))
        result = update(&staged, target, &in_place);
    image_detach(&staged);
    return result;
}

static bool covers_both(const struct image *source, const struct image *target,
                        const struct region *region)
{
    const D3DBOX whole = image_whole_box(source);

    return source->width == target->width && source->height == target->height &&
           memcmp(&region->from, &whole, sizeof(whole)) == 0;
}

/* `snapshot` keeps the source's pixels from one region to the next, once they had to be read. */
static HRESULT copy_region(struct image *source, struct image *target, const struct region *region,
                           struct image *snapshot)
{
    if (!is_in_memory(source) && !snapshot->host.any) {
        if (!is_in_memory(target) && SUCCEEDED(stretch(source, target, region)))
            return D3D_OK;
        if (!target->bytes && target->resource.pool == D3DPOOL_SYSTEMMEM &&
            covers_both(source, target, region))
            return download(source, target);

        HRESULT result = create_stand_in(source, D3DPOOL_SYSTEMMEM, snapshot);
        if (SUCCEEDED(result))
            result = download(source, snapshot);
        if (FAILED(result))
            return result;
    }
    if (snapshot->host.any)
        source = snapshot;
    return is_in_memory(target) ? image_copy(source, target, region)
                                : upload(source, target, region);
}

/* D3D9 fills a multisampled surface only from another target, and Wine loses the copy if that one
 * was last locked or read. */
static HRESULT copy_to_multisampled(struct image *source, struct image *target,
                                    const struct region *region, struct image *snapshot)
{
    const struct region in_place = {region->to, region->to};
    struct image plain;

    HRESULT result = create_stand_in(target, D3DPOOL_DEFAULT, &plain);
    if (SUCCEEDED(result))
        result = copy_region(source, &plain, region, snapshot);
    if (SUCCEEDED(result))
        result = HOST(stretch(&plain, target, &in_place));
    image_detach(&plain);
    return result;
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
    if ((!source->bytes && !source->host.any) || (!target->bytes && !target->host.any))
        return REFUSE(D3DERR_DEVICELOST, "a surface was lost in a failed Reset");
    return D3D_OK;
}

HRESULT WINAPI device_CopyRects(IDirect3DDevice8 *iface, IDirect3DSurface8 *from, const RECT *rects,
                                UINT count, IDirect3DSurface8 *to, const POINT *points)
{
    struct device *device = device_from(iface);
    struct image snapshot = {0};
    struct region region;

    ENTER("%p to %p, %u rectangles", (void *)from, (void *)to, count);
    struct image *source = surface_find(device, from), *target = surface_find(device, to);
    HRESULT result = check_pair(source, target);
    if (FAILED(result))
        return result;
    if (!rects || !count) {
        rects = NULL;
        points = NULL;
        count = 1;
    } else if (!game_memory_is_readable(rects, (uint64_t)count * sizeof(*rects)) ||
               (points && !game_memory_is_readable(points, (uint64_t)count * sizeof(*points)))) {
        return INVALID("%u rectangles or points cannot be read", count);
    }
    for (UINT i = 0; i < count; i++) {
        if (!find_region(source, target, rects ? &rects[i] : NULL, points ? &points[i] : NULL,
                         &region))
            return INVALID("rectangle %u is not whole blocks inside both surfaces", i);
    }

    batch_flush(device);
    antialias_resolve(source);
    antialias_prepare_write(target);
    for (UINT i = 0; SUCCEEDED(result) && i < count; i++) {
        find_region(source, target, rects ? &rects[i] : NULL, points ? &points[i] : NULL, &region);
        if (target->samples && target->samples != source->samples)
            result = copy_to_multisampled(source, target, &region, &snapshot);
        else
            result = copy_region(source, target, &region, &snapshot);
    }
    image_detach(&snapshot);
    return result;
}

HRESULT WINAPI device_GetFrontBuffer(IDirect3DDevice8 *iface, IDirect3DSurface8 *to)
{
    struct device *device = device_from(iface);

    ENTER("%p", (void *)to);
    struct image *target = surface_find(device, to);
    if (!target || target->bytes || target->locked || target->resource.pool == D3DPOOL_DEFAULT ||
        target->format_code != D3DFMT_A8R8G8B8)
        return INVALID("it needs an unlocked A8R8G8B8 surface in system memory");
    if (device->needs_reset)
        return REFUSE(D3DERR_DEVICELOST, "the device waits for a Reset");
    if (device->player.window.handle)
        return window_read_front_buffer(device, target);
    return HOST(IDirect3DDevice9_GetFrontBufferData(device->host, 0, target->host.surface));
}
