/* Copies between surfaces of one format, in any pools. */
#ifndef D3D8SW_RESOURCE_COPY_H
#define D3D8SW_RESOURCE_COPY_H

#include "resource/image.h"

/* One region that lies in both images, whose pixels have one layout. */
HRESULT copy_image(struct image *source, struct image *target, const struct region *region);

/* For a region that the host copies to the GPU by itself: keeps the target's store in step. */
HRESULT copy_to_store(struct image *source, struct image *target, const struct region *region);

/* With no rectangles it copies all of the source; with no points, each to where it was. */
HRESULT copy_rects(struct image *source, const RECT *rects, UINT count, struct image *target,
                   const POINT *points);

/* Writes the picture of a render target, scaled to `place`, as far as that lies in an A8R8G8B8
 * surface in memory. */
HRESULT copy_picture(struct host_image *picture, struct image *target, const RECT *place);

#endif
