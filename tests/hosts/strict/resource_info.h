/* What the rules need to know of a resource, beyond its description. */
#ifndef STRICT_RESOURCE_INFO_H
#define STRICT_RESOURCE_INFO_H

#include <d3d9.h>
#include <stdbool.h>

/* Kept in the resource's private data, so they end with it. All zeros until they are first set. */
struct resource_info {
    bool stands_alone; /* a surface that is no level of a texture */
    bool lockable;     /* a target that was created so */
    bool discardable;
    unsigned locks;
};

/* Of a surface or a buffer. */
struct resource_info resource_info_get(void *resource);
void resource_info_set(void *resource, struct resource_info info);

struct surface {
    D3DSURFACE_DESC is;
    struct resource_info info;
};

struct surface surface_describe(IDirect3DSurface9 *surface);
bool surface_is_target(const struct surface *surface);
bool surface_is_plain(const struct surface *surface);

/* NULL stands for the whole surface. */
RECT surface_rectangle(const struct surface *surface, const RECT *rectangle);
bool surface_contains(const struct surface *surface, RECT rectangle);
bool surface_is_all(const struct surface *surface, RECT rectangle);

/* True of any rectangle, if the format is not compressed. */
bool surface_has_blocks_at(const struct surface *surface, RECT rectangle);

/* A level of any type of texture, described as a volume. */
D3DVOLUME_DESC texture_describe(IDirect3DBaseTexture9 *texture, UINT level);

bool format_is_compressed(D3DFORMAT format);
bool format_is_depth(D3DFORMAT format);
bool format_has_stencil(D3DFORMAT format);

#endif
