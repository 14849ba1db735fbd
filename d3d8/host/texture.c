#include "host/texture.h"

#include "host/internal/call.h"
#include "host/internal/device.h"
#include "host/internal/objects.h"

static HRESULT create_object(struct host_texture *texture)
{
    IDirect3DDevice9 *device = texture->host->device;
    const struct host_texture_desc *desc = &texture->desc;
    const DWORD usage = desc->usage;
    const D3DPOOL pool = desc->pool;
    HRESULT result;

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
    return result;
}

bool host_texture_can_be_target(const struct host *host, const struct host_texture_desc *desc)
{
    return host_adapter_check_format(host->adapter, D3DFMT_X8R8G8B8, D3DUSAGE_RENDERTARGET,
                                     desc->type, desc->format) == D3D_OK;
}

HRESULT host_texture_create(struct host *host, const struct host_texture_desc *desc,
                            struct host_texture **created)
{
    *created = NULL;
    if (host->is_down)
        return D3DERR_DEVICELOST;

    struct host_texture *texture = malloc(sizeof(*texture));
    if (!texture)
        return NO_MEMORY();
    *texture = (struct host_texture){.host = host, .desc = *desc};
    texture->desc.usage &= D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL | D3DUSAGE_DYNAMIC;
    const HRESULT result = create_object(texture);
    if (FAILED(result))
        free(texture);
    else
        *created = texture;
    return result;
}

void host_texture_destroy(struct host_texture **pointer)
{
    struct host_texture *texture = *pointer;

    if (!texture)
        return;
    for (DWORD stage = 0; stage < HOST_STAGES; stage++) {
        if (texture->host->bound.textures[stage] == texture)
            texture->host->bound.textures[stage] = NULL;
    }
    state_cache_forget_texture(texture);
    HOST_RELEASE(texture->any);
    free(texture);
    *pointer = NULL;
}

const struct host_texture_desc *host_texture_describe(const struct host_texture *texture)
{
    return &texture->desc;
}

HRESULT host_texture_get_image(struct host_texture *texture, UINT face, UINT level,
                               struct host_image **created)
{
    const struct host_texture_desc *desc = &texture->desc;
    struct host_image *image = malloc(sizeof(*image));
    HRESULT result;

    *created = NULL;
    if (!image)
        return NO_MEMORY();
    *image = (struct host_image){
        .host = texture->host,
        .desc = {.width = max(desc->width >> level, 1),
                 .height = max(desc->height >> level, 1),
                 .format = desc->format,
                 .usage = desc->usage,
                 .pool = desc->pool},
        .texture = texture,
        .face = face,
    };
    if (desc->type == D3DRTYPE_TEXTURE)
        result =
            CALL_CHECKED(IDirect3DTexture9_GetSurfaceLevel(texture->flat, level, &image->surface));
    else if (desc->type == D3DRTYPE_CUBETEXTURE)
        result = CALL_CHECKED(
            IDirect3DCubeTexture9_GetCubeMapSurface(texture->cube, face, level, &image->surface));
    else
        result = CALL_CHECKED(
            IDirect3DVolumeTexture9_GetVolumeLevel(texture->volume, level, &image->volume));
    if (FAILED(result))
        free(image);
    else
        *created = image;
    return result;
}

HRESULT host_texture_add_dirty(struct host_texture *texture, UINT face, const D3DBOX *box)
{
    const RECT rect = box ? rect_from_box(box) : (RECT){0};

    state_cache_wait_for_texture(texture);
    if (texture->desc.type == D3DRTYPE_TEXTURE)
        return CALL_CHECKED(IDirect3DTexture9_AddDirtyRect(texture->flat, box ? &rect : NULL));
    if (texture->desc.type == D3DRTYPE_CUBETEXTURE)
        return CALL_CHECKED(
            IDirect3DCubeTexture9_AddDirtyRect(texture->cube, face, box ? &rect : NULL));
    return CALL_CHECKED(IDirect3DVolumeTexture9_AddDirtyBox(texture->volume, box));
}

void host_texture_set_lod(struct host_texture *texture, DWORD level)
{
    state_cache_wait_for_texture(texture);
    CALL_VOID(IDirect3DBaseTexture9_SetLOD(texture->any, level));
}

void host_texture_preload(const struct host_texture *texture)
{
    if (!texture->host->is_down)
        CALL_VOID(IDirect3DBaseTexture9_PreLoad(texture->any));
}

/* Wine 8 can draw black with an evicted texture that stays bound, so the next draw binds anew. */
HRESULT host_textures_evict(struct host *host)
{
    for (UINT stage = 0; stage < HOST_STAGES; stage++)
        state_cache_set_texture(host, stage, NULL, NULL);
    host->bound.dirty |= DIRTY_TEXTURES;
    command_list_submit(host);
    return host->is_down ? D3D_OK
                         : CALL_CHECKED(IDirect3DDevice9_EvictManagedResources(host->device));
}
