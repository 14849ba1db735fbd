#include "resource/image.h"

#include <string.h>

#include "base/call.h"
#include "host/image.h"

enum {
    LOCK_FLAGS = D3DLOCK_READONLY | D3DLOCK_NOSYSLOCK | D3DLOCK_DISCARD | D3DLOCK_NO_DIRTY_UPDATE
};

HRESULT image_check_size(D3DFORMAT code, UINT width, UINT height, UINT depth)
{
    const struct format *format = format_find(code);

    if (!format)
        return INVALID("D3D8 has no format %#x", code);
    if (!width || !height || !depth || max(width, max(height, depth)) > IMAGE_MAX_EXTENT)
        return INVALID("an image of %ux%ux%u is empty, or past the limit of %d a side", width,
                       height, depth, IMAGE_MAX_EXTENT);
    const uint64_t row = max(format_pitch(format, width), width / 2);
    if (row * format_rows(format, height) * depth > IMAGE_MAX_BYTES)
        return REFUSE(E_OUTOFMEMORY, "an image of %ux%ux%u is past the limit of 1 GiB", width,
                      height, depth);
    return D3D_OK;
}

bool image_can_be_ours(const struct format *format, UINT width, UINT height)
{
    return format_has_whole_blocks(format, width, height) &&
           (format->kind == FORMAT_COLOR || format_is_expanded(format));
}

void image_describe(struct image *image, D3DFORMAT code, UINT width, UINT height, UINT depth)
{
    image->format_code = code;
    image->format = format_find(code);
    image->width = width;
    image->height = height;
    image->depth = depth;
}

UINT image_size(const struct image *image)
{
    return format_pitch(image->format, image->width) * format_rows(image->format, image->height) *
           image->depth;
}

D3DBOX image_whole_box(const struct image *image)
{
    return (D3DBOX){0, 0, image->width, image->height, 0, image->depth};
}

/* Also asks for whole blocks, which the edge of a small level may cut short. */
bool image_contains(const struct image *image, const D3DBOX *box)
{
    const UINT across = image->format->block_width, down = image->format->block_height;

    return box->Left < box->Right && box->Right <= image->width && box->Top < box->Bottom &&
           box->Bottom <= image->height && box->Front < box->Back && box->Back <= image->depth &&
           box->Left % across == 0 && (box->Right % across == 0 || box->Right == image->width) &&
           box->Top % down == 0 && (box->Bottom % down == 0 || box->Bottom == image->height);
}

bool image_is_covered_by(const struct image *image, const D3DBOX *box)
{
    const D3DBOX whole = image_whole_box(image);

    return same_words(box, &whole, sizeof(whole));
}

/* A level of odd size leaves its last texel to the smaller level's last. */
static UINT shrink_start(UINT start, UINT level, UINT extent, UINT block)
{
    return min(start >> level, extent - 1) / block * block;
}

static UINT shrink_end(UINT end, UINT level, UINT extent, UINT block)
{
    return min((((end - 1) >> level) / block + 1) * block, extent);
}

D3DBOX image_box_from_top_level(const struct image *image, const D3DBOX *box)
{
    const UINT across = image->format->block_width, down = image->format->block_height;

    return (D3DBOX){
        .Left = shrink_start(box->Left, image->level, image->width, across),
        .Right = shrink_end(box->Right, image->level, image->width, across),
        .Top = shrink_start(box->Top, image->level, image->height, down),
        .Bottom = shrink_end(box->Bottom, image->level, image->height, down),
        .Front = shrink_start(box->Front, image->level, image->depth, 1),
        .Back = shrink_end(box->Back, image->level, image->depth, 1),
    };
}

void image_note_write(struct image *image, const D3DBOX *box)
{
    const UINT level = image->level;
    struct image *top = image - level;
    D3DBOX written = image_whole_box(top);

    if (box && !image_is_covered_by(image, box))
        written = (D3DBOX){box->Left << level,
                           box->Top << level,
                           min(box->Right << level, top->width),
                           min(box->Bottom << level, top->height),
                           box->Front << level,
                           min(box->Back << level, top->depth)};
    dirty_region_add(&top->dirty, &written);
    image->revision++;
    image->resource.resources->sampling.is_stale = true;
}

bool image_is_on_gpu(const struct image *image)
{
    return !image->bytes && !host_image_is_in_memory(image->host);
}

bool image_is_in_memory(const struct image *image)
{
    return image->store ? !image->store_is_stale : !image_is_on_gpu(image);
}

static void set_video_bytes(struct image *image, uint64_t bytes)
{
    image->resource.resources->video_memory.used += bytes - image->video_bytes;
    image->video_bytes = bytes;
}

void image_count_memory(struct image *image)
{
    if (image->resource.pool == D3DPOOL_DEFAULT)
        set_video_bytes(image, (uint64_t)image_size(image) * max((UINT)image->samples, 1));
}

void image_detach(struct image *image)
{
    set_video_bytes(image, 0);
    if (image->locked)
        image_unmap(image);
    host_image_destroy(&image->host);
    image->store = NULL;
    image->revision = 0;
}

void image_cleanup(struct resource *resource)
{
    struct image *image = (struct image *)resource;

    image_detach(image);
    if (resource->owner == resource)
        free(image->bytes);
    image->bytes = NULL;
}

/* Signed, since a 2D texture takes a rectangle that starts outside it. */
static void move_to_corner(const struct image *image, const D3DBOX *box, D3DLOCKED_BOX *mapped)
{
    const struct format *format = image->format;
    const int64_t offset =
        (int64_t)box->Front * mapped->SlicePitch +
        (int64_t)((INT)box->Top / (INT)format->block_height) * mapped->RowPitch +
        (int64_t)((INT)box->Left / (INT)format->block_width) * format->block_bytes;

    mapped->pBits = (void *)((uintptr_t)mapped->pBits + (uintptr_t)offset);
}

D3DLOCKED_BOX image_locate(const struct image *image, BYTE *bytes, const D3DBOX *box)
{
    D3DLOCKED_BOX mapped = {(INT)format_pitch(image->format, image->width),
                            (INT)(image_size(image) / image->depth), bytes};

    move_to_corner(image, box, &mapped);
    return mapped;
}

HRESULT image_map(struct image *image, const D3DBOX *box, DWORD flags, D3DLOCKED_BOX *mapped)
{
    const D3DBOX part = box ? *box : image_whole_box(image);

    if (image->locked)
        return INVALID("the image is locked already");

    if (image->bytes) {
        *mapped = image_locate(image, image->bytes, &part);
    } else if (image->store) {
        BYTE *bytes = backing_store_map(image->store);
        if (!bytes)
            return NO_MEMORY();
        *mapped = image_locate(image, bytes + image->store_offset, &part);
    } else if (image->host) {
        /* The last levels of a compressed texture are less than a block, and lock only whole. */
        const HRESULT result = host_image_lock(
            image->host, image_is_covered_by(image, &part) ? NULL : &part, flags, mapped);
        if (FAILED(result))
            return result;
    } else {
        return INVALID("the image has been released, or lost in a failed Reset");
    }
    image->locked = true;
    image->lock_flags = flags;
    image->locked_box = part;
    return D3D_OK;
}

HRESULT image_unmap(struct image *image)
{
    /* The default pool has no dirty regions, so every write to it counts. */
    const DWORD unnoted =
        D3DLOCK_READONLY | (image->resource.pool == D3DPOOL_DEFAULT ? 0 : D3DLOCK_NO_DIRTY_UPDATE);

    image->locked = false;
    if (!(image->lock_flags & unnoted))
        image_note_write(image, &image->locked_box);
    if (image->store)
        backing_store_unmap(image->store);
    return image->bytes || image->store ? D3D_OK : host_image_unlock(image->host);
}

static bool is_level_of_2d_texture(const struct image *image)
{
    return image->resource.owner->class->type == D3DRTYPE_TEXTURE;
}

/* Drivers let their own formats be locked anywhere. */
static bool takes_locks(const struct image *image)
{
    return image->resource.pool != D3DPOOL_DEFAULT || (image->resource.usage & D3DUSAGE_DYNAMIC) ||
           image->is_lockable_target || image->format_code == D3DFMT_D16_LOCKABLE ||
           image->format->kind == FORMAT_VENDOR;
}

HRESULT image_lock(struct image *image, D3DLOCKED_BOX *locked, const D3DBOX *box, DWORD flags)
{
    D3DLOCKED_BOX mapped;

    if (!locked)
        return INVALID("the result pointer is null");
    if (!image)
        return INVALID_UNLOGGED;
    if (!is_level_of_2d_texture(image) || image->resource.pool == D3DPOOL_DEFAULT)
        *locked = (D3DLOCKED_BOX){0};
    if (!takes_locks(image))
        return INVALID("an image of the default pool locks only if it is dynamic or lockable");

    /* Windows checks no rectangle of a 2D texture that is in system memory. */
    const bool outside = box && !image_contains(image, box);
    if (outside && (!is_level_of_2d_texture(image) || image->resource.pool == D3DPOOL_DEFAULT))
        return INVALID("(%d, %d)-(%d, %d) is not whole blocks inside %ux%u", (INT)box->Left,
                       (INT)box->Top, (INT)box->Right, (INT)box->Bottom, image->width,
                       image->height);

    /* D3D9 refuses what D3D8 ignores. */
    flags &= LOCK_FLAGS;
    if (!(image->resource.usage & D3DUSAGE_DYNAMIC) || box || (flags & D3DLOCK_READONLY))
        flags &= ~(DWORD)D3DLOCK_DISCARD;

    const HRESULT result = image_map(image, outside ? NULL : box, flags, &mapped);
    if (FAILED(result))
        return result;
    if (outside)
        move_to_corner(image, box, &mapped);
    *locked = mapped;
    return D3D_OK;
}

HRESULT image_unlock(struct image *image)
{
    if (!image)
        return INVALID("the texture has no such level");
    if (image->locked)
        return image_unmap(image);

    const bool lockable =
        image->resource.pool != D3DPOOL_DEFAULT || (image->resource.usage & D3DUSAGE_DYNAMIC);
    if (is_level_of_2d_texture(image) && lockable)
        return D3D_OK;
    return INVALID("the image is not locked");
}

void image_copy_rows(const struct format *format, const D3DBOX *box, const D3DLOCKED_BOX *from,
                     const D3DLOCKED_BOX *to)
{
    const size_t row_bytes = format_row_bytes(format, box->Right - box->Left);
    const size_t rows = format_rows(format, box->Bottom - box->Top);

    for (size_t z = 0; z < box->Back - box->Front; z++) {
        for (size_t y = 0; y < rows; y++)
            memcpy(mapped_row(to, y, z), mapped_row(from, y, z), row_bytes);
    }
}

HRESULT image_copy(struct image *source, struct image *target, const struct region *region)
{
    D3DLOCKED_BOX from, to;

    if (!source->format->block_bytes)
        return INVALID("the layout of format %#x is unknown", source->format_code);
    HRESULT result = image_map(source, &region->from, D3DLOCK_READONLY, &from);
    if (FAILED(result))
        return result;
    result = image_map(target, &region->to, 0, &to);
    if (SUCCEEDED(result)) {
        image_copy_rows(source->format, &region->from, &from, &to);
        result = image_unmap(target);
    }
    image_unmap(source);
    return result;
}
