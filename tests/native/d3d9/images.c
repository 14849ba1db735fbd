/* Surfaces, volumes and textures. Only locks change their bytes. */
#include "fake.h"

enum { MOST_LEVELS = 13, CUBE_FACES = 6 };

/* A surface or a volume. */
struct image {
    struct object object;
    D3DSURFACE_DESC description;
    UINT depth;
    struct storage storage;
};

struct texture {
    struct object object;
    D3DRESOURCETYPE type;
    UINT level_count;
    struct image images[CUBE_FACES][MOST_LEVELS];
};

/* ---- Formats ---- */

struct block {
    size_t bytes, width, height;
};

/* As on most GPUs there are no palettes, no YUV and no 24-bit colour, so the DLL converts those. */
static struct block block_of(D3DFORMAT format)
{
    switch ((DWORD)format) {
    case D3DFMT_A8:
    case D3DFMT_L8:
    case D3DFMT_A4L4:
        return (struct block){1, 1, 1};
    case D3DFMT_R5G6B5:
    case D3DFMT_X1R5G5B5:
    case D3DFMT_A1R5G5B5:
    case D3DFMT_A4R4G4B4:
    case D3DFMT_X4R4G4B4:
    case D3DFMT_A8L8:
    case D3DFMT_V8U8:
    case D3DFMT_L6V5U5:
    case D3DFMT_D16:
    case D3DFMT_D16_LOCKABLE:
        return (struct block){2, 1, 1};
    case D3DFMT_A8R8G8B8:
    case D3DFMT_X8R8G8B8:
    case D3DFMT_A2B10G10R10:
    case D3DFMT_G16R16:
    case D3DFMT_X8L8V8U8:
    case D3DFMT_Q8W8V8U8:
    case D3DFMT_V16U16:
    case D3DFMT_D24S8:
    case D3DFMT_D24X8:
        return (struct block){4, 1, 1};
    case D3DFMT_Q16W16V16U16:
        return (struct block){8, 1, 1};
    case D3DFMT_DXT1:
        return (struct block){8, 4, 4};
    case D3DFMT_DXT2:
    case D3DFMT_DXT3:
    case D3DFMT_DXT4:
    case D3DFMT_DXT5:
        return (struct block){16, 4, 4};
    default:
        return (struct block){0, 1, 1};
    }
}

bool format_is_supported(D3DFORMAT format, DWORD usage)
{
    const bool is_color = format >= D3DFMT_A8R8G8B8 && format <= D3DFMT_A4R4G4B4;
    const bool is_depth = format >= D3DFMT_D16_LOCKABLE && format <= D3DFMT_D16;
    return block_of(format).bytes && (is_color || !(usage & D3DUSAGE_RENDERTARGET)) &&
           (is_depth || !(usage & D3DUSAGE_DEPTHSTENCIL));
}

bool samples_are_supported(D3DMULTISAMPLE_TYPE samples)
{
    return samples == 0 || samples == 2 || samples == 4;
}

static size_t blocks_in(size_t pixels, size_t block_side)
{
    return (pixels + block_side - 1) / block_side;
}

/* Padded, so that code which takes the pitch for the row's size goes wrong. */
static size_t row_pitch(const struct image *image)
{
    const struct block block = block_of(image->description.Format);
    return (blocks_in(image->description.Width, block.width) * block.bytes + 7) & ~(size_t)3;
}

static size_t slice_pitch(const struct image *image)
{
    return row_pitch(image) *
           blocks_in(image->description.Height, block_of(image->description.Format).height);
}

/* ---- Surfaces and volumes ---- */

static HRESULT allocate(struct image *image, D3DSURFACE_DESC description, UINT depth)
{
    if (!samples_are_supported(description.MultiSampleType))
        return D3DERR_NOTAVAILABLE;
    if (!format_is_supported(description.Format, description.Usage) ||
        description.Width - 1 >= LARGEST_SIDE || description.Height - 1 >= LARGEST_SIDE ||
        depth - 1 >= LARGEST_SIDE)
        return D3DERR_INVALIDCALL;
    image->description = description;
    image->description.Type = D3DRTYPE_SURFACE;
    image->depth = depth;
    return storage_create(&image->storage, slice_pitch(image) * depth) ? D3D_OK
                                                                       : D3DERR_OUTOFVIDEOMEMORY;
}

static D3DBOX box_of(const struct image *image, const RECT *rect)
{
    if (rect)
        return (D3DBOX){rect->left, rect->top, rect->right, rect->bottom, 0, 1};
    return (D3DBOX){0, 0, image->description.Width, image->description.Height, 0, image->depth};
}

static bool contains(const struct image *image, D3DBOX box)
{
    const D3DBOX all = box_of(image, NULL);
    return box.Left < box.Right && box.Right <= all.Right && box.Top < box.Bottom &&
           box.Bottom <= all.Bottom && box.Front < box.Back && box.Back <= all.Back;
}

static HRESULT lock_box(struct image *image, D3DLOCKED_BOX *locked, const D3DBOX *part, DWORD flags)
{
    const struct block block = block_of(image->description.Format);
    const D3DBOX box = part ? *part : box_of(image, NULL);
    const size_t row = row_pitch(image), slice = slice_pitch(image);
    if (!contains(image, box))
        return D3DERR_INVALIDCALL;
    const size_t start =
        box.Front * slice + box.Top / block.height * row + box.Left / block.width * block.bytes;
    const size_t end = (box.Back - 1) * slice + (blocks_in(box.Bottom, block.height) - 1) * row +
                       blocks_in(box.Right, block.width) * block.bytes;
    locked->RowPitch = (INT)row;
    locked->SlicePitch = (INT)slice;
    return storage_lock(&image->storage, start, end - start, flags, &locked->pBits);
}

static HRESULT lock_rect(struct image *image, D3DLOCKED_RECT *locked, const RECT *part, DWORD flags)
{
    const D3DBOX box = box_of(image, part);
    D3DLOCKED_BOX locked_box = {0};
    const HRESULT result = lock_box(image, &locked_box, &box, flags);
    *locked = (D3DLOCKED_RECT){locked_box.RowPitch, locked_box.pBits};
    return result;
}

static HRESULT unlock(struct image *image)
{
    return storage_unlock(&image->storage);
}

static HRESULT describe(const struct image *image, D3DSURFACE_DESC *description)
{
    *description = image->description;
    return D3D_OK;
}

static void destroy_surface(void *self)
{
    storage_destroy(&((struct image *)self)->storage);
}

static struct IDirect3DSurface9Vtbl surface_methods = {
    UNKNOWN_METHODS,
    .GetDesc = (void *)describe,
    .LockRect = (void *)lock_rect,
    .UnlockRect = (void *)unlock,
};

static struct IDirect3DVolume9Vtbl volume_methods = {
    UNKNOWN_METHODS,
    .LockBox = (void *)lock_box,
    .UnlockBox = (void *)unlock,
};

HRESULT surface_create(void *device, D3DSURFACE_DESC description, void *out)
{
    struct image *image = COM_CREATE(struct image, surface_methods, device);
    image->object.destroy = destroy_surface;
    const HRESULT result = allocate(image, description, 1);
    com_return(SUCCEEDED(result) ? image : NULL, out);
    com_release(image);
    return result;
}

static D3DSURFACE_DESC description_of(UINT width, UINT height, D3DFORMAT format, DWORD usage,
                                      D3DPOOL pool)
{
    return (D3DSURFACE_DESC){
        .Format = format, .Usage = usage, .Pool = pool, .Width = width, .Height = height};
}

static HRESULT create_plain(void *device, UINT width, UINT height, D3DFORMAT format, D3DPOOL pool,
                            void *out, HANDLE *shared)
{
    return surface_create(device, description_of(width, height, format, 0, pool), out);
}

static HRESULT create_target(void *device, UINT width, UINT height, D3DFORMAT format,
                             D3DMULTISAMPLE_TYPE samples, DWORD quality, BOOL is_lockable,
                             void *out, HANDLE *shared)
{
    D3DSURFACE_DESC description =
        description_of(width, height, format, D3DUSAGE_RENDERTARGET, D3DPOOL_DEFAULT);
    description.MultiSampleType = samples;
    return surface_create(device, description, out);
}

static HRESULT create_depth(void *device, UINT width, UINT height, D3DFORMAT format,
                            D3DMULTISAMPLE_TYPE samples, DWORD quality, BOOL discards, void *out,
                            HANDLE *shared)
{
    D3DSURFACE_DESC description =
        description_of(width, height, format, D3DUSAGE_DEPTHSTENCIL, D3DPOOL_DEFAULT);
    description.MultiSampleType = samples;
    return surface_create(device, description, out);
}

/* ---- Textures ---- */

static void destroy_texture(void *self)
{
    struct texture *texture = self;
    for (size_t face = 0; face < CUBE_FACES; face++)
        for (size_t level = 0; level < MOST_LEVELS; level++)
            storage_destroy(&texture->images[face][level].storage);
}

static D3DRESOURCETYPE get_type(const struct texture *texture)
{
    return texture->type;
}

static DWORD count_levels(const struct texture *texture)
{
    return texture->level_count;
}

static HRESULT get_face(struct texture *texture, D3DCUBEMAP_FACES face, UINT level, void *out)
{
    return level < texture->level_count ? com_return(&texture->images[face][level], out)
                                        : D3DERR_INVALIDCALL;
}

static HRESULT get_level(struct texture *texture, UINT level, void *out)
{
    return get_face(texture, 0, level, out);
}

static HRESULT describe_level(struct texture *texture, UINT level, D3DSURFACE_DESC *description)
{
    return level < texture->level_count ? describe(&texture->images[0][level], description)
                                        : D3DERR_INVALIDCALL;
}

static HRESULT lock_level(struct texture *texture, UINT level, D3DLOCKED_RECT *locked,
                          const RECT *part, DWORD flags)
{
    return lock_rect(&texture->images[0][level], locked, part, flags);
}

static HRESULT unlock_level(struct texture *texture, UINT level)
{
    return unlock(&texture->images[0][level]);
}

#define TEXTURE_METHODS                                                                            \
    UNKNOWN_METHODS, .GetType = (void *)get_type, .GetLevelCount = (void *)count_levels,           \
                     .PreLoad = (void *)method_succeed, .SetLOD = (void *)method_succeed,          \
                     .SetPriority = (void *)method_succeed

static struct IDirect3DTexture9Vtbl texture_methods = {
    TEXTURE_METHODS,
    .GetSurfaceLevel = (void *)get_level,
    .GetLevelDesc = (void *)describe_level,
    .LockRect = (void *)lock_level,
    .UnlockRect = (void *)unlock_level,
    .AddDirtyRect = (void *)method_succeed,
};

static struct IDirect3DCubeTexture9Vtbl cube_methods = {
    TEXTURE_METHODS,
    .GetCubeMapSurface = (void *)get_face,
    .GetLevelDesc = (void *)describe_level,
    .AddDirtyRect = (void *)method_succeed,
};

static struct IDirect3DVolumeTexture9Vtbl volume_texture_methods = {
    TEXTURE_METHODS,
    .GetVolumeLevel = (void *)get_level,
    .AddDirtyBox = (void *)method_succeed,
};

static HRESULT create_levels(struct texture *texture, D3DRESOURCETYPE type, D3DSURFACE_DESC level,
                             UINT depth, UINT wanted, void *out)
{
    const UINT all = 32 - __builtin_clz(level.Width | level.Height | depth | 1);
    HRESULT result = wanted <= all ? D3D_OK : D3DERR_INVALIDCALL;
    vtable_complete(&surface_methods, sizeof(surface_methods));
    vtable_complete(&volume_methods, sizeof(volume_methods));
    texture->object.destroy = destroy_texture;
    texture->type = type;
    texture->level_count = wanted ? wanted : all;

    for (UINT i = 0; SUCCEEDED(result) && i < texture->level_count; i++) {
        const size_t faces = type == D3DRTYPE_CUBETEXTURE ? CUBE_FACES : 1;
        for (size_t face = 0; SUCCEEDED(result) && face < faces; face++) {
            struct image *image = &texture->images[face][i];
            image->object.container = &texture->object;
            image->object.vtable =
                type == D3DRTYPE_VOLUMETEXTURE ? (void *)&volume_methods : &surface_methods;
            result = allocate(image, level, depth);
        }
        level.Width = max(level.Width / 2, 1);
        level.Height = max(level.Height / 2, 1);
        depth = max(depth / 2, 1);
    }
    com_return(SUCCEEDED(result) ? texture : NULL, out);
    com_release(texture);
    return result;
}

static HRESULT create_texture(void *device, UINT width, UINT height, UINT levels, DWORD usage,
                              D3DFORMAT format, D3DPOOL pool, void *out, HANDLE *shared)
{
    return create_levels(COM_CREATE(struct texture, texture_methods, device), D3DRTYPE_TEXTURE,
                         description_of(width, height, format, usage, pool), 1, levels, out);
}

static HRESULT create_cube(void *device, UINT side, UINT levels, DWORD usage, D3DFORMAT format,
                           D3DPOOL pool, void *out, HANDLE *shared)
{
    return create_levels(COM_CREATE(struct texture, cube_methods, device), D3DRTYPE_CUBETEXTURE,
                         description_of(side, side, format, usage, pool), 1, levels, out);
}

static HRESULT create_volume(void *device, UINT width, UINT height, UINT depth, UINT levels,
                             DWORD usage, D3DFORMAT format, D3DPOOL pool, void *out, HANDLE *shared)
{
    return create_levels(COM_CREATE(struct texture, volume_texture_methods, device),
                         D3DRTYPE_VOLUMETEXTURE, description_of(width, height, format, usage, pool),
                         depth, levels, out);
}

/* ---- Copies, which only look at their arguments ---- */

static HRESULT fill(void *device, const struct image *image, const RECT *part, D3DCOLOR color)
{
    return contains(image, box_of(image, part)) ? D3D_OK : D3DERR_INVALIDCALL;
}

static HRESULT stretch(void *device, const struct image *from, const RECT *from_part,
                       const struct image *to, const RECT *to_part, D3DTEXTUREFILTERTYPE filter)
{
    return contains(from, box_of(from, from_part)) ? fill(device, to, to_part, 0)
                                                   : D3DERR_INVALIDCALL;
}

static HRESULT update_surface(void *device, const struct image *from, const RECT *part,
                              const struct image *to, const POINT *corner)
{
    if (corner)
        touch(corner, sizeof(*corner));
    return stretch(device, from, part, to, NULL, D3DTEXF_NONE);
}

static HRESULT copy_whole(void *device, const struct object *from, const struct object *to)
{
    touch(from, sizeof(*from));
    touch(to, sizeof(*to));
    return D3D_OK;
}

static HRESULT read_front_buffer(void *device, UINT chain, const struct image *to)
{
    return fill(device, to, NULL, 0);
}

void images_set_methods(struct IDirect3DDevice9Vtbl *methods)
{
    methods->CreateOffscreenPlainSurface = (void *)create_plain;
    methods->CreateRenderTarget = (void *)create_target;
    methods->CreateDepthStencilSurface = (void *)create_depth;
    methods->CreateTexture = (void *)create_texture;
    methods->CreateCubeTexture = (void *)create_cube;
    methods->CreateVolumeTexture = (void *)create_volume;
    methods->ColorFill = (void *)fill;
    methods->StretchRect = (void *)stretch;
    methods->UpdateSurface = (void *)update_surface;
    methods->UpdateTexture = (void *)copy_whole;
    methods->GetRenderTargetData = (void *)copy_whole;
    methods->GetFrontBufferData = (void *)read_front_buffer;
}
