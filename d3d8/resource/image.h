/* A surface or a volume: one level's pixels. They are the host's, unless the host lacks their
 * format; then the bytes are ours. */
#ifndef D3D8SW_IMAGE_H
#define D3D8SW_IMAGE_H

#include "direct3d/format.h"
#include "player/antialias.h"
#include "resource.h"

enum { IMAGE_MAX_EXTENT = 1 << 15, IMAGE_MAX_BYTES = 1 << 30 };

struct image {
    struct resource resource;
    D3DFORMAT format_code;
    const struct format *format;
    UINT width, height, depth;
    D3DMULTISAMPLE_TYPE samples;

    /* NULL in a back buffer between a failed Reset and one that succeeds. */
    union {
        IUnknown *any;
        IDirect3DSurface9 *surface;
        IDirect3DVolume9 *volume;
    } host;
    BYTE *bytes; /* if not NULL, the pixels. The host then has their colours, or nothing */
    bool locked;
    struct twin twin;
};

/* One region, in two images. */
struct region {
    D3DBOX from, to;
};

extern const struct resource_class surface_class, volume_class;

/* Refuses an unknown format, and a size that is empty or past the limits. */
HRESULT image_check_size(D3DFORMAT code, UINT width, UINT height, UINT depth);

/* Whether we may keep such an image in our own bytes where the host will not have it. */
bool image_can_be_ours(const struct format *format, UINT width, UINT height);

void image_describe(struct image *image, D3DFORMAT code, UINT width, UINT height, UINT depth);
UINT image_size(const struct image *image);
D3DBOX image_whole_box(const struct image *image);
bool image_contains(const struct image *image, const D3DBOX *box);

/* Locks for our own use, whatever the game may lock. `box`, unless NULL, lies inside the image. */
HRESULT image_map(struct image *image, const D3DBOX *box, DWORD flags, D3DLOCKED_BOX *mapped);
HRESULT image_unmap(struct image *image);

/* The same for the host's pixels, even where the image has bytes of its own. */
HRESULT image_map_host(struct image *image, const D3DBOX *box, DWORD flags, D3DLOCKED_BOX *mapped);
HRESULT image_unmap_host(struct image *image);

/* Copies between two images that can be mapped, and whose pixels have one layout. */
HRESULT image_copy(struct image *source, struct image *target, const struct region *region);

/* Lets go of the host's object. */
void image_detach(struct image *image);

/* The game's Lock and Unlock, by D3D8's rules. NULL is a level that does not exist. */
HRESULT image_LockRect(struct image *image, D3DLOCKED_RECT *locked, const RECT *rect, DWORD flags);
HRESULT image_LockBox(struct image *image, D3DLOCKED_BOX *locked, const D3DBOX *box, DWORD flags);
HRESULT image_Unlock(struct image *image);

HRESULT surface_describe(const struct image *image, D3DSURFACE_DESC8 *desc);
HRESULT volume_describe(const struct image *image, D3DVOLUME_DESC8 *desc);

/* A surface of the default pool with no pixels yet, and one hold. NULL if memory ran out. */
struct image *surface_create_detached(struct device *device, DWORD usage);

/* Takes over the caller's reference to the host's surface, even when it fails. */
HRESULT surface_attach(struct image *surface, IDirect3DSurface9 *host);

static inline struct image *surface_find(const struct device *device, const void *pointer)
{
    return (struct image *)resource_find(device, pointer, RESOURCE_SURFACE);
}

static inline D3DBOX box_from_rect(const RECT *rect)
{
    return (D3DBOX){(UINT)rect->left, (UINT)rect->top, (UINT)rect->right, (UINT)rect->bottom, 0, 1};
}

static inline RECT rect_from_box(const D3DBOX *box)
{
    return (RECT){(LONG)box->Left, (LONG)box->Top, (LONG)box->Right, (LONG)box->Bottom};
}

#endif
