/* Converts pixels between the plain RGB formats. */
#ifndef D3D8SW_RESOURCE_CONVERT_H
#define D3D8SW_RESOURCE_CONVERT_H

#include "resource/image.h"

bool convert_knows(D3DFORMAT format);

/* Between two images of one size that can be mapped, in formats that it knows. */
HRESULT convert_image(struct image *source, struct image *target);

#endif
