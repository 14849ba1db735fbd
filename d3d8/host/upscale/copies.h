/* The upscaled and MSAA surfaces of a render target or a depth buffer. */
#ifndef D3D8SW_HOST_UPSCALE_COPIES_H
#define D3D8SW_HOST_UPSCALE_COPIES_H

#include "host/internal/objects.h"

/* Where a picture can be, from the coarsest to the finest. */
enum location {
    LOCATION_NATIVE = 1 << 0,
    LOCATION_SINGLE_SAMPLED = 1 << 1,
    LOCATION_MSAA = 1 << 2,
};

/* Both are of one size, and either may be NULL. */
struct copy_surfaces {
    IDirect3DSurface9 *single_sampled, *msaa;
    IDirect3DTexture9 *texture; /* that `single_sampled` is the level of, or NULL */
};

struct image_copies {
    struct image_copies *next;
    struct host_image *image;
    struct copy_surfaces surfaces;
    bool is_upscaled;
    bool cannot_upscale, cannot_multisample; /* the host has refused, and is not asked again */

    uint32_t valid; /* the locations that have the picture, once the patch has reached them */
    struct {
        uint32_t source; /* the location that was written, or 0 */
        RECT rect;
    } patch;
    struct lock_diff *lock_diff; /* during a lock, or NULL */
};

/* Depths cannot be resolved, so a depth buffer that can be read has no copies. */
bool image_can_have_copies(const struct host_image *image);

/* Whether the device has a scale, and the image is of a size to hold the game's screen. */
bool image_is_screen_sized(const struct host_image *image);

/* The image's entry, which is made on first use. NULL if memory ran out. */
struct image_copies *copies_get(struct host_image *image);

bool copies_create_surfaces(const struct host_image *image, bool is_upscaled,
                            D3DMULTISAMPLE_TYPE samples, struct copy_surfaces *surfaces);
bool copies_add_msaa(struct image_copies *copies, D3DMULTISAMPLE_TYPE samples);

/* Releases the present surfaces, with their picture. */
void copies_replace_surfaces(struct image_copies *copies, const struct copy_surfaces *surfaces);

/* Both take images that have none. */
void copies_destroy(struct host_image *image);
void copies_swap(struct host_image *a, struct host_image *b);

#endif
