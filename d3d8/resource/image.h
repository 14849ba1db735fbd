/* A surface or a volume: one level's pixels. They are the host's, unless the host lacks their
 * format; then the bytes are ours. */
#ifndef D3D8SW_RESOURCE_IMAGE_H
#define D3D8SW_RESOURCE_IMAGE_H

#include "base/format.h"
#include "host/image.h"
#include "resource/backing_store.h"
#include "resource/dirty_region.h"
#include "resource/resource.h"

enum { IMAGE_MAX_EXTENT = 1 << 15, IMAGE_MAX_BYTES = 1 << 30 };

struct image {
    struct resource resource;
    D3DFORMAT format_code;
    const struct format *format;
    UINT width, height, depth;
    D3DMULTISAMPLE_TYPE samples;
    bool is_lockable_target;

    struct host_image *host; /* NULL in a back buffer between a failed Reset and a good one */
    BYTE *bytes; /* if not NULL, the pixels. The host then has their colours, or nothing */
    /* Or NULL. A copy of what the CPU has sent to the GPU, from which D3D9 cannot read it back. */
    const struct backing_store *store;
    size_t store_offset;
    bool store_is_stale; /* the GPU has written since */

    bool locked;
    DWORD lock_flags;
    D3DBOX locked_box;

    UINT level; /* in its texture, where the top level lies this many images before it */
    /* In a top level: what has been written to any level, and not yet updated or expanded from. */
    struct dirty_region dirty;
    uint32_t revision;    /* counts the writes */
    uint64_t video_bytes; /* what it counts for in the device's video memory */
};

/* One region, in two images. */
struct region {
    D3DBOX from, to;
};

/* Refuses an unknown format, and a size that is empty or past the limits. */
HRESULT image_check_size(D3DFORMAT code, UINT width, UINT height, UINT depth);

/* Whether we may keep such an image in our own memory if the host refuses to create it. */
bool image_can_be_ours(const struct format *format, UINT width, UINT height);

void image_describe(struct image *image, D3DFORMAT code, UINT width, UINT height, UINT depth);
UINT image_size(const struct image *image);
D3DBOX image_whole_box(const struct image *image);
bool image_contains(const struct image *image, const D3DBOX *box);
bool image_is_covered_by(const struct image *image, const D3DBOX *box);

/* The whole blocks of this level that show the same part of the picture. */
D3DBOX image_box_from_top_level(const struct image *image, const D3DBOX *box);

/* Whether the host's pixels are on the GPU, where only resource/copy.h can write them. */
bool image_is_on_gpu(const struct image *image);

/* Whether image_map() gives its pixels at no great cost. */
bool image_is_in_memory(const struct image *image);

/* For a write that did not pass through image_map(). NULL is all of it. */
void image_note_write(struct image *image, const D3DBOX *box);

/* Where a box lies in bytes that have this image's layout. */
D3DLOCKED_BOX image_locate(const struct image *image, BYTE *bytes, const D3DBOX *box);

static inline BYTE *mapped_row(const D3DLOCKED_BOX *mapped, size_t row, size_t slice)
{
    return (BYTE *)mapped->pBits + slice * (size_t)mapped->SlicePitch +
           row * (size_t)mapped->RowPitch;
}

/* Locks for our own use, whatever the game may lock. `box`, unless NULL, lies inside the image. One
 * that has a store maps that, and a write to it does not reach the GPU. */
HRESULT image_map(struct image *image, const D3DBOX *box, DWORD flags, D3DLOCKED_BOX *mapped);
HRESULT image_unmap(struct image *image);

/* The game's lock and unlock, by D3D8's rules. NULL is a level that does not exist. */
HRESULT image_lock(struct image *image, D3DLOCKED_BOX *locked, const D3DBOX *box, DWORD flags);
HRESULT image_unlock(struct image *image);

/* Copies a box's worth of pixels between two mappings. */
void image_copy_rows(const struct format *format, const D3DBOX *box, const D3DLOCKED_BOX *from,
                     const D3DLOCKED_BOX *to);

/* Copies between two images that can be mapped, and whose pixels have one layout. */
HRESULT image_copy(struct image *source, struct image *target, const struct region *region);

/* Counts an image that has got its pixels, until it is detached. */
void image_count_memory(struct image *image);

/* Lets go of the host's object. */
void image_detach(struct image *image);
void image_cleanup(struct resource *resource);

#endif
