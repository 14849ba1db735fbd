#include "host/scale_lock.h"

#include <string.h>

#include "base/format.h"
#include "host/call.h"
#include "host/twin.h"

/* Changes are gathered in bands of this many rows, and parted by gaps of this many columns. */
enum { BAND = 8, GAP = 8 };

/* One allocation. Rectangles count from the corner of the part. */
struct host_watch {
    RECT part;
    D3DLOCKED_RECT locked;
    size_t pixel_size, row_size;
    BYTE *before;
    size_t change_count;
    RECT changes[];
};

static const BYTE *locked_row(const struct host_watch *watch, LONG y)
{
    return (const BYTE *)watch->locked.pBits + (ptrdiff_t)y * watch->locked.Pitch;
}

static BYTE *kept_row(const struct host_watch *watch, LONG y)
{
    return watch->before + (size_t)y * watch->row_size;
}

void scale_lock_watch(struct host_image *image, const RECT *part, const D3DLOCKED_RECT *locked)
{
    const size_t width = (size_t)(part->right - part->left);
    const size_t height = (size_t)(part->bottom - part->top);
    const size_t pixel_size = format_find(image->desc.format)->block_bytes;
    const size_t most_changes = (width / GAP + 1) * (height / BAND + 1);
    struct host_watch *watch =
        pixel_size
            ? malloc(sizeof(*watch) + most_changes * sizeof(RECT) + width * height * pixel_size)
            : NULL;

    if (!watch) {
        twin_before_write(image);
        return;
    }
    *watch = (struct host_watch){*part, *locked, pixel_size, width * pixel_size,
                                 .before = (BYTE *)&watch->changes[most_changes]};
    for (LONG y = 0; y < (LONG)height; y++)
        memcpy(kept_row(watch, y), locked_row(watch, y), watch->row_size);
    image->twin.watch = watch;
}

/* A film's frame comes to one change, not one for each band. */
static void add_change(struct host_watch *watch, const RECT *change)
{
    RECT *last = watch->change_count ? &watch->changes[watch->change_count - 1] : NULL;

    if (IsRectEmpty(change))
        return;
    if (last && last->left == change->left && last->right == change->right &&
        last->bottom == change->top)
        last->bottom = change->bottom;
    else
        watch->changes[watch->change_count++] = *change;
}

static bool has_changed(const struct host_watch *watch, LONG x, LONG y)
{
    const size_t offset = (size_t)x * watch->pixel_size;
    const BYTE *now = locked_row(watch, y) + offset, *before = kept_row(watch, y) + offset;
    bool differs = false;

    for (size_t i = 0; i < watch->pixel_size; i++)
        differs |= now[i] != before[i];
    return differs;
}

static void find_changes(struct host_watch *watch, LONG top, LONG bottom)
{
    RECT change = {0};

    while (top < bottom && !memcmp(locked_row(watch, top), kept_row(watch, top), watch->row_size))
        top++;
    for (LONG x = 0; top < bottom && x < watch->part.right - watch->part.left; x++) {
        for (LONG y = top; y < bottom; y++) {
            if (!has_changed(watch, x, y))
                continue;
            if (!change.right || x - change.right >= GAP) {
                add_change(watch, &change);
                change = (RECT){x, y, x, y};
            }
            change = (RECT){change.left, min(change.top, y), x + 1, max(change.bottom, y + 1)};
        }
    }
    add_change(watch, &change);
}

HRESULT scale_lock_end(struct host_image *image)
{
    struct host_watch *watch = image->twin.watch;
    const LONG height = watch->part.bottom - watch->part.top;

    for (LONG top = 0; top < height; top += BAND)
        find_changes(watch, top, min(top + BAND, height));
    const HRESULT result = CALL_CHECKED(IDirect3DSurface9_UnlockRect(image->surface));
    for (size_t i = 0; SUCCEEDED(result) && i < watch->change_count; i++) {
        OffsetRect(&watch->changes[i], watch->part.left, watch->part.top);
        twin_after_patch(image, &watch->changes[i]);
    }
    image->twin.watch = NULL;
    free(watch);
    return result;
}
