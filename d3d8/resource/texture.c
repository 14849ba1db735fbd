#include "resource/texture.h"

#include "base/call.h"
#include "host/texture.h"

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
    if (is_target && request->class->type == D3DRTYPE_VOLUMETEXTURE)
        return INVALID("a volume texture cannot be a target");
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

static HRESULT create_images(struct texture *texture, const struct texture_request *request)
{
    for (UINT i = 0; i < texture->face_count * texture->level_count; i++) {
        struct image *image = &texture->images[i];
        const UINT level = i % texture->level_count;

        image_describe(image, request->format, max(request->width >> level, 1),
                       max(request->height >> level, 1), max(request->depth >> level, 1));
        image->level = level;
        image->dirty = (struct dirty_region){1, {image_whole_box(image)}};
        if (!resource_init(&image->resource, request->class->image_class,
                           texture->resource.resources, &texture->resource, request->pool,
                           request->usage))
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

/* D3D8's CopyRects reads and writes any surface. D3D9 cannot read a plain texture of the default
 * pool, nor copy to one on the GPU, so it becomes a render target or else gets a backing store. */
static bool is_plain_and_on_gpu(const struct texture *texture)
{
    return texture->resource.pool == D3DPOOL_DEFAULT &&
           texture->images[0].format->kind == FORMAT_COLOR &&
           !(texture->resource.usage &
             (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL | D3DUSAGE_DYNAMIC));
}

static struct host_texture_desc describe_for_host(const struct texture *texture)
{
    const struct resource *resource = &texture->resource;
    const struct image *top = &texture->images[0];
    struct host_texture_desc desc = {
        resource->class->type, top->width,      top->height,      top->depth,
        texture->level_count,  resource->usage, top->format_code, resource->pool};

    if (format_is_expanded(top->format)) {
        desc.format = format_expansion(top->format);
        desc.pool = D3DPOOL_MANAGED;
        desc.usage = 0;
    }
    /* Only a format that a back buffer can have is likely to be copied to from the GPU. */
    if (is_plain_and_on_gpu(texture) && desc.type != D3DRTYPE_VOLUMETEXTURE &&
        desc.format >= D3DFMT_A8R8G8B8 && desc.format <= D3DFMT_A4R4G4B4 &&
        host_texture_can_be_target(resource->resources->host, &desc))
        desc.usage = D3DUSAGE_RENDERTARGET;
    return desc;
}

/* CopyRects reads render targets from the GPU, and takes no volumes. But a substitute is chosen by
 * the top level's bytes, so that level is then kept for those too. */
static UINT levels_to_store(const struct texture *texture, const struct host_texture_desc *desc)
{
    if (!is_plain_and_on_gpu(texture))
        return 0;
    if (!(desc->usage & D3DUSAGE_RENDERTARGET) && desc->type != D3DRTYPE_VOLUMETEXTURE)
        return texture->level_count;
    return texture->resource.resources->sampling.substitute ? 1 : 0;
}

static HRESULT create_store(struct texture *texture, UINT levels)
{
    const UINT count = texture->face_count * texture->level_count;
    uint64_t size = 0;

    for (UINT i = 0; i < count; i++) {
        texture->images[i].store_offset = (size_t)size;
        size += texture->images[i].level < levels ? image_size(&texture->images[i]) : 0;
    }
    if (size > IMAGE_MAX_BYTES || !backing_store_create(&texture->store, (size_t)size))
        return NO_MEMORY();
    for (UINT i = 0; i < count; i++) {
        texture->images[i].store = texture->images[i].level < levels ? &texture->store : NULL;
        texture->images[i].store_is_stale = false;
    }
    return D3D_OK;
}

HRESULT texture_attach(struct texture *texture)
{
    const struct resource *resource = &texture->resource;
    const struct image *top = &texture->images[0];
    const struct host_texture_desc desc = describe_for_host(texture);
    HRESULT result;

    for (UINT i = 0; i < texture->face_count * texture->level_count; i++)
        image_count_memory(&texture->images[i]);
    if (format_is_expanded(top->format)) {
        result = allocate_bytes(texture);
        if (FAILED(result) || resource->pool > D3DPOOL_MANAGED)
            return result;
    }

    result = host_texture_create(resource->resources->host, &desc, &texture->host);
    /* The scratch pool takes any format that D3D8 knows, whatever the driver. */
    if (FAILED(result) && resource->pool == D3DPOOL_SCRATCH &&
        image_can_be_ours(top->format, top->width, top->height))
        return allocate_bytes(texture);
    if (FAILED(result))
        return REFUSE(
            result, "the host has no texture of %ux%ux%u, format %#x, usage %#lx, pool %u",
            top->width, top->height, top->depth, top->format_code, resource->usage, resource->pool);
    if (texture->bytes)
        return expansions_start(texture) ? D3D_OK : NO_MEMORY();

    for (UINT i = 0; SUCCEEDED(result) && i < texture->face_count * texture->level_count; i++)
        result = host_texture_get_image(texture->host, i / texture->level_count,
                                        i % texture->level_count, &texture->images[i].host);
    const UINT stored = levels_to_store(texture, &desc);
    return SUCCEEDED(result) && stored ? create_store(texture, stored) : result;
}

/* Its images go first. */
static void release_pixels(struct texture *texture)
{
    expansions_end(texture);
    host_texture_destroy(&texture->host);
    backing_store_destroy(&texture->store);
    free(texture->substitute_data);
    texture->substitute_data = NULL;
    texture->sampled = NULL;
}

void texture_detach(struct texture *texture)
{
    for (UINT i = 0; i < texture->face_count * texture->level_count; i++)
        image_detach(&texture->images[i]);
    release_pixels(texture);
}

HRESULT texture_create(struct resources *resources, const struct texture_request *request,
                       struct texture **created)
{
    HRESULT result = check_request(request);
    if (FAILED(result))
        return result;

    const UINT faces = request->class->type == D3DRTYPE_CUBETEXTURE ? 6 : 1;
    const UINT levels = count_levels(request);
    struct texture *texture = calloc(1, sizeof(*texture) + sizeof(struct image) * faces * levels);
    if (!texture || !resource_init(&texture->resource, request->class, resources, NULL,
                                   request->pool, request->usage)) {
        free(texture);
        return NO_MEMORY();
    }
    texture->face_count = faces;
    texture->level_count = levels;

    result = create_images(texture, request);
    if (SUCCEEDED(result))
        result = texture_attach(texture);
    if (SUCCEEDED(result) && request->pool == D3DPOOL_DEFAULT)
        result = video_memory_check(&resources->video_memory);
    if (FAILED(result))
        resource_release_private_ref(&texture->resource);
    else
        *created = texture;
    return result;
}

void texture_cleanup(struct resource *resource)
{
    struct texture *texture = (struct texture *)resource;

    for (UINT i = 0; i < texture->face_count * texture->level_count; i++) {
        if (texture->images[i].resource.class)
            resource_destroy(&texture->images[i].resource);
    }
    release_pixels(texture);
    free(texture->bytes);
    texture->bytes = NULL;
    texture->level_count = 0;
}

struct image *texture_image(struct texture *texture, UINT face, UINT level)
{
    if (face >= texture->face_count || level >= texture->level_count)
        return NULL;
    return &texture->images[face * texture->level_count + level];
}

HRESULT texture_add_dirty(struct texture *texture, UINT face, const D3DBOX *box)
{
    struct image *top = texture_image(texture, face, 0);
    if (!top)
        return INVALID("the texture has no face %u", face);
    if (box && (box->Left >= box->Right || box->Right > top->width || box->Top >= box->Bottom ||
                box->Bottom > top->height || box->Front >= box->Back || box->Back > top->depth))
        return INVALID("the dirty region is empty, or outside the texture");
    if (texture->resource.pool != D3DPOOL_DEFAULT || texture->bytes)
        image_note_write(top, box);
    return texture->bytes || !texture->host ? D3D_OK
                                            : host_texture_add_dirty(texture->host, face, box);
}

DWORD texture_set_lod(struct texture *texture, DWORD level)
{
    const DWORD old = texture->lod;
    if (texture->resource.pool != D3DPOOL_MANAGED || !texture->host)
        return old;

    texture->lod = min(level, texture->level_count - 1);
    if (texture->expansions)
        texture->resource.resources->sampling.is_stale = true;
    else
        host_texture_set_lod(texture->host, texture->lod);
    return old;
}

void texture_preload(const struct texture *texture)
{
    if (texture->resource.pool == D3DPOOL_MANAGED && texture->host)
        host_texture_preload(texture->host);
}
