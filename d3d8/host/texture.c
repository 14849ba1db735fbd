#include "host/texture.h"

#include "base/format.h"
#include "host/batch.h"
#include "host/call.h"
#include "host/state.h"

static HRESULT create_as(struct host_texture *texture, const struct host_texture_desc *desc,
                         DWORD usage, D3DPOOL pool)
{
    IDirect3DDevice9 *device = texture->host->device;
    HRESULT result;

    texture->usage = usage;
    texture->pool = pool;
    if (desc->type == D3DRTYPE_TEXTURE)
        result = CALL_UNLOGGED(IDirect3DDevice9_CreateTexture(device, desc->width, desc->height,
                                                              desc->levels, usage, desc->format,
                                                              pool, &texture->flat, NULL));
    else if (desc->type == D3DRTYPE_CUBETEXTURE)
        result = CALL_UNLOGGED(IDirect3DDevice9_CreateCubeTexture(
            device, desc->width, desc->levels, usage, desc->format, pool, &texture->cube, NULL));
    else
        result = CALL_UNLOGGED(IDirect3DDevice9_CreateVolumeTexture(
            device, desc->width, desc->height, desc->depth, desc->levels, usage, desc->format, pool,
            &texture->volume, NULL));
    if (FAILED(result))
        texture->any = NULL;
    return result;
}

/* Only a format that a back buffer can have is likely to be copied to from the GPU. */
static bool can_be_target(const struct host *host, const struct host_texture_desc *desc)
{
    return desc->format >= D3DFMT_A8R8G8B8 && desc->format <= D3DFMT_A4R4G4B4 &&
           host_adapter_check_format(host->adapter, D3DFMT_X8R8G8B8, D3DUSAGE_RENDERTARGET,
                                     desc->type, desc->format) == D3D_OK;
}

HRESULT host_texture_create(struct host *host, const struct host_texture_desc *desc,
                            struct host_texture *texture)
{
    const DWORD usage =
        desc->usage & (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL | D3DUSAGE_DYNAMIC);

    *texture = (struct host_texture){.host = host, .type = desc->type};
    if (host->is_down)
        return D3DERR_DEVICELOST;
    if (usage || desc->pool != D3DPOOL_DEFAULT || desc->type == D3DRTYPE_VOLUMETEXTURE ||
        format_find(desc->format)->kind != FORMAT_COLOR)
        return create_as(texture, desc, usage, desc->pool);
    if (can_be_target(host, desc))
        return create_as(texture, desc, D3DUSAGE_RENDERTARGET, D3DPOOL_DEFAULT);
    return create_as(texture, desc, 0, D3DPOOL_MANAGED);
}

void host_texture_destroy(struct host_texture *texture)
{
    for (DWORD stage = 0; texture->any && stage < HOST_STAGES; stage++) {
        IDirect3DBaseTexture9 **bound = &texture->host->bound.textures[stage];
        if (*bound == texture->any) {
            host_set_texture(texture->host, stage, NULL);
            *bound = UNKNOWN_UNLESS_NULL(*bound);
        }
    }
    HOST_RELEASE(texture->any);
}

HRESULT host_texture_get_image(struct host_texture *texture, const struct host_texture_desc *desc,
                               UINT face, UINT level, struct host_image *image)
{
    HRESULT result;

    *image = (struct host_image){
        .host = texture->host,
        .desc = {.width = max(desc->width >> level, 1),
                 .height = max(desc->height >> level, 1),
                 .format = desc->format,
                 .usage = texture->usage,
                 .pool = texture->pool},
        .texture = texture,
        .face = face,
    };
    if (texture->type == D3DRTYPE_TEXTURE)
        result =
            CALL_CHECKED(IDirect3DTexture9_GetSurfaceLevel(texture->flat, level, &image->surface));
    else if (texture->type == D3DRTYPE_CUBETEXTURE)
        result = CALL_CHECKED(
            IDirect3DCubeTexture9_GetCubeMapSurface(texture->cube, face, level, &image->surface));
    else
        result = CALL_CHECKED(
            IDirect3DVolumeTexture9_GetVolumeLevel(texture->volume, level, &image->volume));
    if (FAILED(result))
        image->any = NULL;
    return result;
}

HRESULT host_texture_add_dirty(const struct host_texture *texture, UINT face, const D3DBOX *box)
{
    const RECT rect = box ? rect_from_box(box) : (RECT){0};

    batch_flush(texture->host);
    if (texture->type == D3DRTYPE_TEXTURE)
        return CALL_CHECKED(IDirect3DTexture9_AddDirtyRect(texture->flat, box ? &rect : NULL));
    if (texture->type == D3DRTYPE_CUBETEXTURE)
        return CALL_CHECKED(
            IDirect3DCubeTexture9_AddDirtyRect(texture->cube, face, box ? &rect : NULL));
    return CALL_CHECKED(IDirect3DVolumeTexture9_AddDirtyBox(texture->volume, box));
}

void host_texture_set_lod(const struct host_texture *texture, DWORD level)
{
    batch_flush(texture->host);
    CALL_VOID(IDirect3DBaseTexture9_SetLOD(texture->any, level));
}

void host_texture_preload(const struct host_texture *texture)
{
    if (!texture->host->is_down)
        CALL_VOID(IDirect3DBaseTexture9_PreLoad(texture->any));
}

HRESULT host_textures_evict(struct host *host)
{
    batch_flush(host);
    return host->is_down ? D3D_OK
                         : CALL_CHECKED(IDirect3DDevice9_EvictManagedResources(host->device));
}
