#include "texture.h"

#include "base/call.h"
#include "device/device.h"

enum { HOST_USAGES = D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL | D3DUSAGE_DYNAMIC };

static HRESULT check_request(const struct texture_request *request)
{
    const DWORD usage = request->usage;
    const bool is_target = usage & (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL);
    const HRESULT result =
        image_check_size(request->format, request->width, request->height, request->depth);

    if (FAILED(result))
        return result;
    const struct format *format = format_find(request->format);
    if (request->pool > D3DPOOL_SCRATCH)
        return INVALID("there is no pool %u", request->pool);
    if (usage & D3DUSAGE_WRITEONLY)
        return INVALID("a texture cannot be write-only");
    if ((usage & D3DUSAGE_DYNAMIC) &&
        (is_target || request->pool == D3DPOOL_MANAGED || request->pool == D3DPOOL_SCRATCH))
        return INVALID("a dynamic texture cannot be a target, managed, or in the scratch pool");
    if ((is_target || format->kind == FORMAT_DEPTH) && request->pool != D3DPOOL_DEFAULT)
        return INVALID("targets and depth textures must be in the default pool");
    if (is_target && format_is_expanded(format))
        return INVALID("a texture of format %#x cannot be a target", request->format);
    return D3D_OK;
}

static UINT count_levels(const struct texture_request *request)
{
    UINT most = 0;

    for (UINT extent = request->width | request->height | request->depth; extent; extent >>= 1)
        most++;
    return request->levels && request->levels < most ? request->levels : most;
}

static HRESULT create_host(struct texture *texture, const struct texture_request *request)
{
    IDirect3DDevice9 *host = texture->resource.device->host;
    const DWORD usage = request->usage & HOST_USAGES;
    const UINT levels = texture->level_count;
    HRESULT result;

    if (request->class->type == D3DRTYPE_TEXTURE)
        result = IDirect3DDevice9_CreateTexture(host, request->width, request->height, levels,
                                                usage, request->format, request->pool,
                                                &texture->host.flat, NULL);
    else if (request->class->type == D3DRTYPE_CUBETEXTURE)
        result =
            IDirect3DDevice9_CreateCubeTexture(host, request->width, levels, usage, request->format,
                                               request->pool, &texture->host.cube, NULL);
    else
        result = IDirect3DDevice9_CreateVolumeTexture(
            host, request->width, request->height, request->depth, levels, usage, request->format,
            request->pool, &texture->host.volume, NULL);
    if (FAILED(result))
        texture->host.any = NULL;
    return result;
}

static HRESULT attach_host_level(struct texture *texture, UINT face, UINT level)
{
    struct image *image = texture_image(texture, face, level);
    HRESULT result;

    if (texture->resource.class->type == D3DRTYPE_TEXTURE)
        result = IDirect3DTexture9_GetSurfaceLevel(texture->host.flat, level, &image->host.surface);
    else if (texture->resource.class->type == D3DRTYPE_CUBETEXTURE)
        result = IDirect3DCubeTexture9_GetCubeMapSurface(texture->host.cube, face, level,
                                                         &image->host.surface);
    else
        result = IDirect3DVolumeTexture9_GetVolumeLevel(texture->host.volume, level,
                                                        &image->host.volume);
    if (SUCCEEDED(result))
        return result;
    image->host.any = NULL;
    return REFUSE(result, "the host did not give level %u of its texture", level);
}

static HRESULT create_images(struct texture *texture, const struct texture_request *request)
{
    const struct resource_class *class =
        request->class->type == D3DRTYPE_VOLUMETEXTURE ? &volume_class : &surface_class;

    for (UINT i = 0; i < texture->face_count * texture->level_count; i++) {
        struct image *image = &texture->images[i];
        const UINT level = i % texture->level_count;

        image_describe(image, request->format, max(request->width >> level, 1),
                       max(request->height >> level, 1), max(request->depth >> level, 1));
        if (!resource_init(&image->resource, class, texture->resource.device, &texture->resource,
                           request->pool, request->usage))
            return NO_MEMORY();
    }
    return D3D_OK;
}

/* One block, level after level: games reach the smaller levels through the first one's pointer. */
static HRESULT allocate_bytes(struct texture *texture)
{
    const UINT count = texture->face_count * texture->level_count;
    uint64_t size = 0;

    for (UINT i = 0; i < count; i++)
        size += image_size(&texture->images[i]);
    if (!size || size > IMAGE_MAX_BYTES || !(texture->bytes = calloc(1, (size_t)size)))
        return NO_MEMORY();

    BYTE *next = texture->bytes;
    for (UINT i = 0; i < count; i++) {
        texture->images[i].bytes = next;
        next += image_size(&texture->images[i]);
    }
    return D3D_OK;
}

HRESULT texture_create_storage(struct texture *texture, const struct texture_request *request)
{
    const struct format *format = texture->images[0].format;
    struct texture_request host_request = *request;
    HRESULT result;

    if (format_is_expanded(format)) {
        result = allocate_bytes(texture);
        if (FAILED(result) || request->pool > D3DPOOL_MANAGED)
            return result;
        host_request.format = D3DFMT_A8R8G8B8;
        host_request.pool = D3DPOOL_MANAGED;
        host_request.usage = 0;
    }

    result = create_host(texture, &host_request);
    /* The scratch pool takes any format that D3D8 knows, whatever the driver. */
    if (FAILED(result) && request->pool == D3DPOOL_SCRATCH &&
        image_can_be_ours(format, request->width, request->height))
        return allocate_bytes(texture);
    if (FAILED(result))
        return REFUSE(result,
                      "the host has no texture of %ux%ux%u, format %#x, usage %#lx, pool %u",
                      request->width, request->height, request->depth, request->format,
                      request->usage, request->pool);

    for (UINT i = 0; SUCCEEDED(result) && i < texture->face_count * texture->level_count; i++)
        result = attach_host_level(texture, i / texture->level_count, i % texture->level_count);
    return result;
}

HRESULT texture_create(struct device *device, const struct texture_request *request, void **created)
{
    /* Windows leaves the pointer alone for this one fault. */
    if (!created || request->format == D3DFMT_UNKNOWN)
        return INVALID("the texture pointer is null, or the format unknown");
    *created = NULL;
    HRESULT result = check_request(request);
    if (FAILED(result))
        return result;

    const UINT faces = request->class->type == D3DRTYPE_CUBETEXTURE ? 6 : 1;
    const UINT levels = count_levels(request);
    struct texture *texture = calloc(1, sizeof(*texture) + sizeof(struct image) * faces * levels);
    if (!texture || !resource_init(&texture->resource, request->class, device, NULL, request->pool,
                                   request->usage)) {
        free(texture);
        return NO_MEMORY();
    }
    texture->face_count = faces;
    texture->level_count = levels;

    result = create_images(texture, request);
    if (SUCCEEDED(result))
        result = texture_create_storage(texture, request);
    if (FAILED(result))
        resource_drop(&texture->resource);
    else
        *created = resource_hand_over(&texture->resource);
    return result;
}

void texture_empty(struct resource *resource)
{
    struct texture *texture = (struct texture *)resource;

    for (UINT i = 0; i < texture->face_count * texture->level_count; i++) {
        if (texture->images[i].resource.class)
            resource_retire(&texture->images[i].resource);
    }
    if (texture->host.any)
        IDirect3DBaseTexture9_Release(texture->host.any);
    free(texture->bytes);
    texture->host.any = NULL;
    texture->bytes = NULL;
    texture->level_count = 0;
}

struct image *texture_image(struct texture *texture, UINT face, UINT level)
{
    if (face >= texture->face_count || level >= texture->level_count)
        return NULL;
    return &texture->images[face * texture->level_count + level];
}

HRESULT texture_GetLevel(struct texture *texture, UINT face, UINT level, void **image)
{
    ENTER("%p, face %u, level %u", (void *)texture, face, level);
    if (!image)
        return INVALID("the level pointer is null");
    *image = resource_lend((struct resource *)texture_image(texture, face, level));
    return *image ? D3D_OK : INVALID("the texture has no level %u on face %u", level, face);
}

HRESULT texture_AddDirty(struct texture *texture, UINT face, const D3DBOX *box)
{
    ENTER("%p, face %u", (void *)texture, face);
    const struct image *top = texture_image(texture, face, 0);
    if (!top)
        return INVALID("the texture has no face %u", face);
    if (box && (box->Left >= box->Right || box->Right > top->width || box->Top >= box->Bottom ||
                box->Bottom > top->height || box->Front >= box->Back || box->Back > top->depth))
        return INVALID("the dirty region is empty, or outside the texture");
    if (texture->bytes || !texture->host.any) {
        texture->expanded_with = 0;
        return D3D_OK;
    }

    const RECT rect = box ? rect_from_box(box) : (RECT){0};
    batch_flush(texture->resource.device);
    if (texture->resource.class->type == D3DRTYPE_TEXTURE)
        return HOST(IDirect3DTexture9_AddDirtyRect(texture->host.flat, box ? &rect : NULL));
    if (texture->resource.class->type == D3DRTYPE_CUBETEXTURE)
        return HOST(
            IDirect3DCubeTexture9_AddDirtyRect(texture->host.cube, face, box ? &rect : NULL));
    return HOST(IDirect3DVolumeTexture9_AddDirtyBox(texture->host.volume, box));
}

DWORD texture_SetLOD(struct texture *texture, DWORD level)
{
    ENTER("%p, %lu", (void *)texture, level);
    const DWORD old = texture->first_used_level;
    if (texture->resource.pool != D3DPOOL_MANAGED || !texture->host.any)
        return old;

    batch_flush(texture->resource.device);
    texture->first_used_level = min(level, texture->level_count - 1);
    IDirect3DBaseTexture9_SetLOD(texture->host.any, texture->first_used_level);
    return old;
}

void texture_PreLoad(struct resource *resource)
{
    const struct texture *texture = (struct texture *)resource;

    ENTER("%p", (void *)resource);
    if (resource->pool == D3DPOOL_MANAGED && texture->host.any)
        IDirect3DBaseTexture9_PreLoad(texture->host.any);
}
