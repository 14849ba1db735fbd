/* What 2D, cube and volume textures share. */
#ifndef D3D8SW_TEXTURE_H
#define D3D8SW_TEXTURE_H

#include "image.h"

struct texture {
    struct resource resource;
    /* NULL where the bytes are ours and the pool is one that cannot be drawn from. */
    union {
        IDirect3DBaseTexture9 *any;
        IDirect3DTexture9 *flat;
        IDirect3DCubeTexture9 *cube;
        IDirect3DVolumeTexture9 *volume;
    } host;
    BYTE *bytes;            /* of all levels, where they are ours */
    uint64_t expanded_with; /* the palette version that the host's colours came from, or 0 */
    DWORD first_used_level;
    UINT face_count, level_count;
    struct image images[]; /* face by face */
};

struct texture_request {
    const struct resource_class *class;
    UINT width, height, depth, levels;
    DWORD usage;
    D3DFORMAT format;
    D3DPOOL pool;
};

HRESULT texture_create(struct device *device, const struct texture_request *request,
                       void **created);
HRESULT texture_create_storage(struct texture *texture, const struct texture_request *request);
void texture_empty(struct resource *resource);

/* NULL if there is no such face or level. */
struct image *texture_image(struct texture *texture, UINT face, UINT level);

HRESULT texture_GetLevel(struct texture *texture, UINT face, UINT level, void **image);
HRESULT texture_AddDirty(struct texture *texture, UINT face, const D3DBOX *box);
DWORD texture_SetLOD(struct texture *texture, DWORD level);
void texture_PreLoad(struct resource *resource);

#endif
