/* Converts pixels between the plain RGB formats. */
#ifndef D3D8SW_RESOURCE_CONVERT_H
#define D3D8SW_RESOURCE_CONVERT_H

#include "resource/channels.h"
#include "resource/image.h"

/* NULL for a format that it does not know. */
const struct channel_layout *convert_layout(D3DFORMAT format);
bool convert_knows(D3DFORMAT format);

/* Between two images of one size that can be mapped, in formats that it knows. */
HRESULT convert_image(struct image *source, struct image *target);

#endif
