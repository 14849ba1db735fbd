/* What 2D, cube and volume textures share. */
#ifndef D3D8SW_RESOURCE_TEXTURE_H
#define D3D8SW_RESOURCE_TEXTURE_H

#include "resource/image.h"

struct texture {
    struct resource resource;
    /* NULL where the bytes are ours and the pool is one that cannot be drawn from. */
    struct host_texture *host;
    BYTE *bytes;                /* of all levels, where they are ours */
    struct backing_store store; /* of the images that have one */
    struct expansion *expansions;
    struct host_texture *sampled; /* sampling_choose()'s last choice, or NULL for `host` */
    void *substitute_data;        /* for sampling.substitute; it is freed with the texture */
    DWORD lod;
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

/* The new texture has one private reference. */
HRESULT texture_create(struct resources *resources, const struct texture_request *request,
                       struct texture **created);
void texture_cleanup(struct resource *resource);

/* Gives a texture pixels, and takes the host's away. */
HRESULT texture_attach(struct texture *texture);
void texture_detach(struct texture *texture);

/* What the host binds when a draw samples this texture. */
static inline struct host_texture *texture_to_sample(const struct texture *texture)
{
    return texture->sampled ? texture->sampled : texture->host;
}

/* NULL if there is no such face or level. */
struct image *texture_image(struct texture *texture, UINT face, UINT level);

HRESULT texture_add_dirty(struct texture *texture, UINT face, const D3DBOX *box);

/* Returns the level that was the first. */
DWORD texture_set_lod(struct texture *texture, DWORD level);
void texture_preload(const struct texture *texture);

#endif
