#include "host/upscale/lock_diff.h"

#include <string.h>

#include "base/format.h"
#include "host/internal/call.h"
#include "host/upscale/locations.h"

/* Changes are gathered in bands of this many rows, and parted by gaps of this many columns. */
enum { BAND = 8, GAP = 8 };

/* One allocation. Rectangles count from the corner of the part. */
struct lock_diff {
    RECT part;
    D3DLOCKED_RECT locked;
    size_t pixel_size, row_size;
    BYTE *before;
    size_t change_count;
    RECT changes[];
};

static const BYTE *locked_row(const struct lock_diff *diff, LONG y)
{
    return (const BYTE *)diff->locked.pBits + (ptrdiff_t)y * diff->locked.Pitch;
}

static BYTE *kept_row(const struct lock_diff *diff, LONG y)
{
    return diff->before + (size_t)y * diff->row_size;
}

static struct lock_diff *keep_pixels(const struct host_image *image, const RECT *part,
                                     const D3DLOCKED_RECT *locked)
{
    const size_t width = (size_t)(part->right - part->left);
    const size_t height = (size_t)(part->bottom - part->top);
    const size_t pixel_size = format_find(image->desc.format)->block_bytes;
    const size_t most_changes = (width / GAP + 1) * (height / BAND + 1);
    struct lock_diff *diff =
        pixel_size
            ? malloc(sizeof(*diff) + most_changes * sizeof(RECT) + width * height * pixel_size)
            : NULL;

    if (!diff)
        return NULL;
    *diff = (struct lock_diff){*part, *locked, pixel_size, width * pixel_size,
                               .before = (BYTE *)&diff->changes[most_changes]};
    for (LONG y = 0; y < (LONG)height; y++)
        memcpy(kept_row(diff, y), locked_row(diff, y), diff->row_size);
    return diff;
}

void lock_diff_begin(struct host_image *image, const RECT *part, const D3DLOCKED_RECT *locked)
{
    struct image_copies *copies = image->copies;

    if (!copies)
        return;
    if (image_is_upscaled(image))
        copies->lock_diff = keep_pixels(image, part, locked);
    if (!copies->lock_diff)
        copies->valid = LOCATION_NATIVE;
}

/* A film's frame comes to one change, not one for each band. */
static void add_change(struct lock_diff *diff, const RECT *change)
{
    RECT *last = diff->change_count ? &diff->changes[diff->change_count - 1] : NULL;

    if (IsRectEmpty(change))
        return;
    if (last && last->left == change->left && last->right == change->right &&
        last->bottom == change->top)
        last->bottom = change->bottom;
    else
        diff->changes[diff->change_count++] = *change;
}

static bool has_changed(const struct lock_diff *diff, LONG x, LONG y)
{
    const size_t offset = (size_t)x * diff->pixel_size;
    const BYTE *now = locked_row(diff, y) + offset, *before = kept_row(diff, y) + offset;
    bool differs = false;

    for (size_t i = 0; i < diff->pixel_size; i++)
        differs |= now[i] != before[i];
    return differs;
}

static void find_changes(struct lock_diff *diff, LONG top, LONG bottom)
{
    RECT change = {0};

    while (top < bottom && !memcmp(locked_row(diff, top), kept_row(diff, top), diff->row_size))
        top++;
    for (LONG x = 0; top < bottom && x < diff->part.right - diff->part.left; x++) {
        for (LONG y = top; y < bottom; y++) {
            if (!has_changed(diff, x, y))
                continue;
            if (!change.right || x - change.right >= GAP) {
                add_change(diff, &change);
                change = (RECT){x, y, x, y};
            }
            change = (RECT){change.left, min(change.top, y), x + 1, max(change.bottom, y + 1)};
        }
    }
    add_change(diff, &change);
}

HRESULT lock_diff_unlock(struct host_image *image)
{
    struct lock_diff *diff = image->copies ? image->copies->lock_diff : NULL;

    if (!diff)
        return CALL_CHECKED(IDirect3DSurface9_UnlockRect(image->surface));
    const LONG height = diff->part.bottom - diff->part.top;

    for (LONG top = 0; top < height; top += BAND)
        find_changes(diff, top, min(top + BAND, height));
    const HRESULT result = CALL_CHECKED(IDirect3DSurface9_UnlockRect(image->surface));
    for (size_t i = 0; SUCCEEDED(result) && i < diff->change_count; i++) {
        OffsetRect(&diff->changes[i], diff->part.left, diff->part.top);
        location_patch(image->copies, LOCATION_NATIVE, &diff->changes[i]);
    }
    image->copies->lock_diff = NULL;
    free(diff);
    return result;
}
