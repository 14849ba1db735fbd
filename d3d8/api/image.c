#include "api/image.h"

#include "api/device.h"
#include "api/object.h"
#include "base/call.h"

HRESULT image_LockBox(struct image *image, D3DLOCKED_BOX *locked, const D3DBOX *box, DWORD flags)
{
    ENTER("%p, flags %#lx", (void *)image, flags);
    return image_lock(image, locked, box, flags);
}

HRESULT image_Unlock(struct image *image)
{
    ENTER("%p", (void *)image);
    return image_unlock(image);
}

HRESULT image_LockRect(struct image *image, D3DLOCKED_RECT *locked, const RECT *rect, DWORD flags)
{
    if (!locked)
        return INVALID("the result pointer is null");

    const D3DBOX box = rect ? box_from_rect(rect) : (D3DBOX){0};
    D3DLOCKED_BOX mapped = {locked->Pitch, 0, locked->pBits};
    const HRESULT result = image_LockBox(image, &mapped, rect ? &box : NULL, flags);
    *locked = (D3DLOCKED_RECT){mapped.RowPitch, mapped.pBits};
    return result;
}

HRESULT surface_describe(const struct image *image, D3DSURFACE_DESC8 *desc)
{
    ENTER("%p", (const void *)image);
    if (!desc)
        return INVALID("the description pointer is null");
    if (!image)
        return INVALID_UNLOGGED;
    *desc = (D3DSURFACE_DESC8){image->format_code,   D3DRTYPE_SURFACE,  image->resource.usage,
                               image->resource.pool, image_size(image), image->samples,
                               image->width,         image->height};
    return D3D_OK;
}

HRESULT volume_describe(const struct image *image, D3DVOLUME_DESC8 *desc)
{
    ENTER("%p", (const void *)image);
    if (!desc)
        return INVALID("the description pointer is null");
    if (!image)
        return INVALID_UNLOGGED;
    *desc = (D3DVOLUME_DESC8){image->format_code,   D3DRTYPE_VOLUME,   image->resource.usage,
                              image->resource.pool, image_size(image), image->width,
                              image->height,        image->depth};
    return D3D_OK;
}

HRESULT texture_Create(IDirect3DDevice8 *device, const struct texture_request *request,
                       void **created)
{
    struct texture *texture;

    /* Windows leaves the pointer alone for this one fault. */
    if (!created || request->format == D3DFMT_UNKNOWN)
        return INVALID("the texture pointer is null, or the format unknown");
    const HRESULT result = texture_create(&device_from(device)->resources, request, &texture);
    *created = SUCCEEDED(result) ? resource_make_ref_public(&texture->resource) : NULL;
    return result;
}

HRESULT texture_GetLevel(struct texture *texture, UINT face, UINT level, void **image)
{
    ENTER("%p, face %u, level %u", (void *)texture, face, level);
    if (!image)
        return INVALID("the level pointer is null");
    *image = resource_add_public_ref((struct resource *)texture_image(texture, face, level));
    return *image ? D3D_OK : INVALID_UNLOGGED;
}

HRESULT texture_AddDirty(struct texture *texture, UINT face, const D3DBOX *box)
{
    ENTER("%p, face %u", (void *)texture, face);
    return texture_add_dirty(texture, face, box);
}

DWORD texture_SetLOD(struct texture *texture, DWORD level)
{
    ENTER("%p, %lu", (void *)texture, level);
    return texture_set_lod(texture, level);
}

void texture_PreLoad(struct resource *resource)
{
    ENTER("%p", (void *)resource);
    texture_preload((struct texture *)resource);
}
