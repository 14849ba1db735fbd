/* The host's textures. */
#ifndef D3D8SW_HOST_TEXTURE_H
#define D3D8SW_HOST_TEXTURE_H

#include "host/host.h"

struct host_texture_desc {
    D3DRESOURCETYPE type;
    UINT width, height, depth, levels;
    DWORD usage;
    D3DFORMAT format;
    D3DPOOL pool;
};

bool host_texture_can_be_target(const struct host *host, const struct host_texture_desc *desc);

HRESULT host_texture_create(struct host *host, const struct host_texture_desc *desc,
                            struct host_texture **created);

/* Sets the pointer, which may be NULL, to NULL. Its images are destroyed first. */
void host_texture_destroy(struct host_texture **pointer);

const struct host_texture_desc *host_texture_describe(const struct host_texture *texture);

HRESULT host_texture_get_image(struct host_texture *texture, UINT face, UINT level,
                               struct host_image **created);

/* NULL stands for all of the face. */
HRESULT host_texture_add_dirty(struct host_texture *texture, UINT face, const D3DBOX *box);

void host_texture_set_lod(struct host_texture *texture, DWORD level);
void host_texture_preload(const struct host_texture *texture);
HRESULT host_textures_evict(struct host *host);

#endif
