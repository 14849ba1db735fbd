/* One object of each kind, for tests that apply to all of them. */
#ifndef TESTS_OBJECT_KINDS_H
#define TESTS_OBJECT_KINDS_H

#include "resources.h"

enum kind {
    TEXTURE,
    CUBE_TEXTURE,
    VOLUME_TEXTURE,
    VERTEX_BUFFER,
    INDEX_BUFFER,
    RESOURCE_KINDS,
    IMAGE_SURFACE = RESOURCE_KINDS,
    RENDER_TARGET,
    DEPTH_SURFACE,
    TEXTURE_LEVEL,
    CUBE_FACE,
    VOLUME_LEVEL,
    SWAP_CHAIN, /* the only one without GetDevice and private data */
    KINDS,
};

const char *kind_name(enum kind kind);

/* 8 texels or 64 bytes on a side; a texture has all its levels. For a level, the caller's is the
 * texture's only reference. Kinds that have no choice of pool ignore it. */
HRESULT kind_try(IDirect3DDevice8 *device, enum kind kind, D3DPOOL pool, void **object);

/* The same, which must succeed, and names the kind as the test's case. */
void *kind_create(IDirect3DDevice8 *device, enum kind kind, D3DPOOL pool);

/* Binds a kind below RESOURCE_KINDS, or NULL in its place, to the first slot. */
HRESULT kind_bind(IDirect3DDevice8 *device, enum kind kind, void *object);

/* What is bound there, with a new reference. */
void *kind_bound(IDirect3DDevice8 *device, enum kind kind);

#endif
