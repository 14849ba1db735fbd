/* UpdateTexture. */
#ifndef D3D8SW_RESOURCE_UPDATE_TEXTURE_H
#define D3D8SW_RESOURCE_UPDATE_TEXTURE_H

#include "resource/texture.h"

HRESULT texture_update(struct texture *source, struct texture *target);

#endif
