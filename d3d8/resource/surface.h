/* The surfaces that belong to no texture. Each new one has one private reference. */
#ifndef D3D8SW_RESOURCE_SURFACE_H
#define D3D8SW_RESOURCE_SURFACE_H

#include "resource/image.h"

/* One of the default pool with no pixels yet. NULL if memory ran out. */
struct image *surface_create_detached(struct resources *resources,
                                      const struct resource_class *class, DWORD usage);

/* Gives a detached render target or depth buffer pixels of this shape. */
HRESULT surface_attach(struct image *surface, const struct host_image_desc *desc);

/* For one that the host layer has given pixels. */
HRESULT surface_describe_as_host(struct image *surface);

/* A render target, a depth buffer or, with no usage, a surface in system memory. */
HRESULT surface_create(struct resources *resources, const struct resource_class *class,
                       const struct host_image_desc *desc, struct image **created);

static inline struct image *surface_find(const struct resources *resources, const void *pointer)
{
    return (struct image *)resource_find(resources, pointer, RESOURCE_SURFACE);
}

#endif
