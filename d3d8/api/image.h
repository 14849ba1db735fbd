/* The methods that surfaces, volumes and the three kinds of texture share. An image that is NULL is
 * a level that does not exist. */
#ifndef D3D8SW_API_IMAGE_H
#define D3D8SW_API_IMAGE_H

#include "resource/texture.h"

HRESULT image_LockRect(struct image *image, D3DLOCKED_RECT *locked, const RECT *rect, DWORD flags);
HRESULT image_LockBox(struct image *image, D3DLOCKED_BOX *locked, const D3DBOX *box, DWORD flags);
HRESULT image_Unlock(struct image *image);
HRESULT surface_describe(const struct image *image, D3DSURFACE_DESC8 *desc);
HRESULT volume_describe(const struct image *image, D3DVOLUME_DESC8 *desc);

HRESULT texture_Create(IDirect3DDevice8 *device, const struct texture_request *request,
                       void **created);
HRESULT texture_GetLevel(struct texture *texture, UINT face, UINT level, void **image);
HRESULT texture_AddDirty(struct texture *texture, UINT face, const D3DBOX *box);
DWORD texture_SetLOD(struct texture *texture, DWORD level);
void texture_PreLoad(struct resource *resource);

#endif
