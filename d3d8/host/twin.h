/* Multisampling and `render_scale`. Inside this folder only, and with no draw waiting.
 *
 * A render target's own surface has the game's size and one sample a pixel, so it can be locked,
 * copied, sampled and presented with any swap effect. The host draws to its twin instead, which has
 * more samples, more pixels or both. The twin is resolved into the surface before anything reads
 * that, and reloaded after anything else has written it. An enlarged twin takes only the part that
 * was written, and is itself what gets sampled, copied and presented.
 *
 * A depth buffer has a twin only for samples or pixels that the game did not ask for. */
#ifndef D3D8SW_HOST_TWIN_H
#define D3D8SW_HOST_TWIN_H

#include "host/host.h"

/* The host's render target or depth buffer of this shape. */
HRESULT twin_create_surface(struct host *host, const struct host_image_desc *desc,
                            IDirect3DSurface9 **surface);

/* Gives the image a multisampled twin of its own size, unless it has one. */
HRESULT twin_ensure(struct host_image *image, D3DMULTISAMPLE_TYPE samples);

/* Whether the host has a scale, and the render target is one that holds the game's screen. */
bool twin_suits_enlarging(const struct host_image *image);

/* Gives the image a twin at the host's scale, unless it has one. False if there can be none. */
bool twin_enlarge(struct host_image *image, D3DMULTISAMPLE_TYPE samples);

/* Takes the image back to its own size. */
void twin_shrink(struct host_image *image);

static inline IDirect3DSurface9 *twin_drawn_surface(const struct host_twin *twin)
{
    return twin->multisampled ? twin->multisampled : twin->plain;
}

/* Whether the picture is to be had at the host's scale. */
static inline bool twin_is_sharp(const struct host_image *image)
{
    return image->twin.is_enlarged && image->twin.is_current;
}

/* The single-sampled surface that has the picture at its sharpest. */
IDirect3DSurface9 *twin_sharpest(struct host_image *image);

void twin_before_draw(struct host_image *image);
void twin_before_sampling(struct host_image *image);
void twin_before_read(struct host_image *image);
void twin_before_write(struct host_image *image);

/* Around a write to a part of the image's own surface, which leaves the rest as sharp as it was. */
void twin_before_patch(struct host_image *image);
void twin_after_patch(struct host_image *image, const RECT *part);

/* Copies a surface's pixels straight into a part of an enlarged twin. */
HRESULT twin_take(struct host_image *image, const RECT *part, IDirect3DSurface9 *source,
                  const RECT *from);

void twin_destroy(struct host_image *image);

#endif
